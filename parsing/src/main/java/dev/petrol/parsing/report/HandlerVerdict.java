package dev.petrol.parsing.report;

import dev.petrol.parsing.Handlers;
import java.util.Locale;
import java.util.Optional;

/**
 * Whether one handler terminates on every input.
 *
 * @param handler the handler
 * @param kind the verdict
 * @param reason a human-readable explanation
 * @param witness if it diverges, an input on which it does, unless that is too long to print
 */
public record HandlerVerdict(Handlers handler, Kind kind, String reason, Optional<String> witness) {
  /** The three verdicts. Each prints in lower case. */
  public enum Kind {
    /** Every run ends with a result or a rejection. */
    TERMINATES,
    /** On some input the handler does not terminate unless it is stopped. */
    DIVERGES,
    /** The analysis is inconclusive. */
    UNKNOWN;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
