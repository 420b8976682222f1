package dev.petrol.cli.io;

/** A command's exit code. The constants are in ascending numeric order. */
public enum ExitCode {
  /** 0: every input was accepted, or the check holds. */
  OK,
  /** 1: an input was rejected, or the check has a finding. */
  FINDING,
  /** 2: invalid usage, an unreadable file, or an invalid grammar or pattern. */
  ERROR,
  /** 3: out of fuel, divergence detected while running, or a limit reached. */
  LIMIT;

  @SuppressWarnings("EnumOrdinal") // The constants are declared in the order of their codes.
  public int toInt() {
    return ordinal();
  }

  public ExitCode max(ExitCode other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
