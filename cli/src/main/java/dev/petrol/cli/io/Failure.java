package dev.petrol.cli.io;

import dev.petrol.parsing.input.Span;
import java.util.List;
import java.util.Optional;

/** A diagnostic and its exit code. Throw it to abort, or report it to continue. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public static final String HEAP_SIZE_HINT =
      "give Java more with -Xmx, as in PETROL_JAVA_OPTS=-Xmx8g ./petrol or java -Xmx8g -jar";

  /** One error of a diagnostic, as structured data for SARIF. */
  public record LocatedError(String file, Optional<Span> span, String message) {}

  private final ExitCode exitCode;
  private final transient List<LocatedError> errors;

  /** Takes the complete diagnostic, as {@link InputDocument#formatDiagnostic} formats it. */
  public Failure(ExitCode exitCode, String diagnostic) {
    this(exitCode, diagnostic, List.of());
  }

  public Failure(ExitCode exitCode, String diagnostic, List<LocatedError> errors) {
    super(diagnostic, null, false, false);
    this.exitCode = exitCode;
    this.errors = List.copyOf(errors);
  }

  /** Returns a failure that is not associated with a file. */
  public static Failure of(ExitCode exitCode, String message) {
    return new Failure(exitCode, "petrol: " + message);
  }

  /** Returns the failure for running out of heap while processing {@code subject}. */
  public static Failure ofOutOfMemory(String subject) {
    return new Failure(
        ExitCode.LIMIT,
        subject
            + ": the heap's limit of "
            + ByteSize.ofMaxHeap()
            + " is reached; "
            + HEAP_SIZE_HINT);
  }

  public ExitCode getExitCode() {
    return exitCode;
  }

  /** Returns the individual errors, or an empty list if there is only the diagnostic text. */
  public List<LocatedError> getErrors() {
    return errors;
  }

  public String getDiagnostic() {
    return String.valueOf(getMessage());
  }
}
