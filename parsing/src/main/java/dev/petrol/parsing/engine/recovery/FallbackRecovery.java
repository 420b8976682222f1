package dev.petrol.parsing.engine.recovery;

import dev.petrol.parsing.engine.gll.FallbackRun;
import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Error recovery by a parser's own recovery points. A first pass finds the errors, and allows just
 * enough fallbacks to get past each. A second computes the value with the fewest fallbacks. It
 * allows them only near an error and at the recovery points that are active there, so it reads the
 * rest of the input at full speed.
 */
public final class FallbackRecovery {
  /** A fallback may start at any of this many offsets before an error. */
  private static final int TEXT_MARGIN = 128;

  private static final int TOKEN_MARGIN = 24;

  private final RecoveryDriver driver;
  private final EditedInput input;

  /** The offsets at which a fallback may start in the second pass. */
  private final BitSet candidates = new BitSet();

  /** For the start of a recovery point, the first error at which it was active. */
  private final Map<Integer, ParseError> errorsByStart = new HashMap<>();

  private FallbackRecovery(RecoveryDriver driver) {
    this.driver = driver;
    this.input = new EditedInput(driver.input);
  }

  /** Returns the partial value and its errors, or {@code rejection} if no fallback helps. */
  public static Result<Object> recover(RecoveryDriver driver, ParseError rejection) {
    FallbackRecovery recovery = new FallbackRecovery(driver);
    if (recovery.findErrors()) {
      FallbackRun run = driver.createFallbackRun(recovery.candidates);
      if (run.accepts() && !run.getFallbacks().isEmpty()) {
        List<ParseError> errors = run.getFallbacks().stream().map(recovery::findError).toList();
        return new Result.Recovered<>(Nodes.uncheckedCast(run.getValue()), errors);
      }
    }
    return new Result.Rejected<>(rejection);
  }

  /** Returns whether the input has errors, and fallbacks get past all of them. */
  private boolean findErrors() {
    int failureOffset = driver.findFailure(input);
    if (failureOffset < 0 || !driver.hasRecoveryPoints()) {
      return false;
    }
    while (failureOffset >= 0) {
      int errorEnd = addError(driver.createSite(input, failureOffset));
      // The nearest fallbacks come first, since the run must resume before the earliest one.
      int start = errorEnd + 1;
      for (long distance = getMargin(); failureOffset >= 0 && failureOffset <= errorEnd; ) {
        if (start == 0) {
          return false;
        }
        start = (int) Math.max(0, errorEnd - distance);
        distance *= 4;
        if (driver.allowFallbacks(candidates, start, errorEnd)) {
          failureOffset = driver.findFailure(input);
        }
      }
    }
    return true;
  }

  /** Records the error at {@code site}, and returns the furthest offset that a branch reached. */
  private int addError(ErrorSite site) {
    ParseError error = ErrorBuilder.buildError(site);
    for (int start : site.diagnosis.findRecoveryPoints()) {
      candidates.set(start);
      errorsByStart.putIfAbsent(start, error);
    }
    // Several branches may have been alive since the last snapshot, and some may have failed.
    int start = Math.min(site.offset - getMargin(), driver.findTrialStart(site.offset));
    int end = site.diagnosis.getFurthestOffset();
    candidates.set(Math.max(0, start), end + 1);
    return end;
  }

  /** Prefers the error of the first pass, which has the enclosing rules and other alternatives. */
  private ParseError findError(FallbackRun.Fallback fallback) {
    ParseError known = errorsByStart.get(fallback.start());
    return known != null
        ? known
        : driver.explainBody(fallback.body(), fallback.start(), fallback.handlers());
  }

  private int getMargin() {
    return input.original.isTokens() ? TOKEN_MARGIN : TEXT_MARGIN;
  }
}
