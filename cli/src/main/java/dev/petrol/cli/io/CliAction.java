package dev.petrol.cli.io;

/** A command whose arguments picocli has populated. */
public interface CliAction {
  /**
   * Runs the command. The process exits with the highest code among the result, a thrown {@link
   * Failure} and any failures {@linkplain Console#reportFailure reported} during the run.
   */
  ExitCode run(Console console);
}
