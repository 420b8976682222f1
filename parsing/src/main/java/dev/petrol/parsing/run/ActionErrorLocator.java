package dev.petrol.parsing.run;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.ParseException;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.support.ParseErrors;
import dev.petrol.parsing.text.TextWords;
import java.util.Arrays;
import java.util.List;

/** Attaches an input position to an exception from a semantic action, as a suppressed exception. */
public final class ActionErrorLocator {
  private ActionErrorLocator() {}

  /** Returns {@code thrown}, with the last word before {@code offset} attached as its position. */
  public static RuntimeException attachPosition(
      RuntimeException thrown, Input<?> input, int offset) {
    if (needsPosition(thrown)) {
      ParseError error =
          ParseError.at(input, findLastWordStart(input, offset), List.of(), List.of());
      String reason = "an action failed after reading " + error.found();
      ParseException positionMarker = new ParseException(ParseErrors.withReason(error, reason));
      positionMarker.setStackTrace(new StackTraceElement[0]);
      thrown.addSuppressed(positionMarker);
    }
    return thrown;
  }

  /**
   * Returns {@code thrown}, with a position if one can be found: {@code reparse} parses the input
   * again with a handler that attaches positions, and if it throws the same type, that position is
   * copied.
   */
  public static RuntimeException locateByReparsing(RuntimeException thrown, Runnable reparse) {
    if (needsPosition(thrown)) {
      try {
        reparse.run();
      } catch (RuntimeException rethrown) {
        if (rethrown.getClass().equals(thrown.getClass()) && needsPosition(thrown)) {
          Arrays.stream(rethrown.getSuppressed())
              .filter(ParseException.class::isInstance)
              .forEach(thrown::addSuppressed);
        }
      }
    }
    return thrown;
  }

  private static boolean needsPosition(RuntimeException thrown) {
    return !(thrown instanceof StoppedException || thrown instanceof GrammarException)
        && ParseException.placeOf(thrown).isEmpty();
  }

  private static int findLastWordStart(Input<?> input, int offset) {
    if (offset == 0 || !(input.slice(0, 0) instanceof String)) {
      return Math.max(0, offset - 1);
    }
    String text = input.span(0, 0).source().text();
    int end = offset;
    while (end > 1 && TextWords.isBlank(text.charAt(end - 1))) {
      end--;
    }
    return TextWords.findWordStart(text, end);
  }
}
