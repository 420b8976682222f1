package dev.petrol.regex.engine;

import dev.petrol.regex.syntax.Assertion;
import dev.petrol.regex.syntax.PredefinedClasses;
import dev.petrol.regex.syntax.WordCharacters;

/**
 * Evaluates assertions from the traits of the two characters adjacent to a position, where these
 * suffice. Elsewhere, as at the bounds of a region or next to a combining mark, the result is
 * {@code UNDECIDED}, and the scan evaluates the assertion on the text.
 */
final class CharTraits {
  enum AssertionResult {
    HOLDS,
    FAILS,
    UNDECIDED
  }

  /** The trait of an adjacent character that is missing, or that depends on further characters. */
  static final int UNKNOWN = 1;

  private static final int LINE_FEED = 2;
  private static final int CARRIAGE_RETURN = 4;
  private static final int TERMINATOR = 8;
  private static final int WORD = 16;
  private static final int UNICODE_WORD = 32;

  /** How many values the traits of a character can have. */
  static final int COMBINATION_COUNT = 64;

  /** The only trait of the position before the start of the text, or after its end. */
  static final int EDGE = 64;

  private static final int WORD_ASSERTIONS =
      Assertion.WORD_BOUNDARY.toBit() | Assertion.NOT_WORD_BOUNDARY.toBit();
  private static final int UNICODE_WORD_ASSERTIONS =
      Assertion.UNICODE_WORD_BOUNDARY.toBit() | Assertion.NOT_UNICODE_WORD_BOUNDARY.toBit();
  private static final int POSITION_ASSERTIONS =
      Assertion.TEXT_START.toBit()
          | Assertion.TEXT_END.toBit()
          | Assertion.PREVIOUS_MATCH_END.toBit();

  private CharTraits() {}

  /** Returns the traits of {@code codePoint} that are relevant to the mask {@code assertions}. */
  static int computeTraits(int codePoint, int assertions) {
    int traits = 0;
    if ((assertions & ~(WORD_ASSERTIONS | UNICODE_WORD_ASSERTIONS | POSITION_ASSERTIONS)) != 0
        && PredefinedClasses.isLineTerminator(codePoint)) {
      traits =
          TERMINATOR | (codePoint == '\n' ? LINE_FEED : codePoint == '\r' ? CARRIAGE_RETURN : 0);
    }
    if ((assertions & (WORD_ASSERTIONS | UNICODE_WORD_ASSERTIONS)) != 0
        && (WordCharacters.isMark(codePoint) || ColumnMap.isSurrogate(codePoint))) {
      return UNKNOWN;
    }
    if ((assertions & WORD_ASSERTIONS) != 0 && WordCharacters.isWordCharacter(codePoint, false)) {
      traits |= WORD;
    }
    if ((assertions & UNICODE_WORD_ASSERTIONS) != 0
        && WordCharacters.isWordCharacter(codePoint, true)) {
      traits |= UNICODE_WORD;
    }
    return traits;
  }

  static AssertionResult evaluateAssertion(Assertion assertion, int before, int after) {
    if (((before | after) & UNKNOWN) != 0) {
      return AssertionResult.UNDECIDED;
    }
    boolean insideCrlf = (before & CARRIAGE_RETURN) != 0 && (after & LINE_FEED) != 0;
    boolean atStart = before == EDGE;
    boolean atEnd = after == EDGE;
    return switch (assertion) {
      case TEXT_START -> toResult(atStart);
      case TEXT_END -> toResult(atEnd);
      case PREVIOUS_MATCH_END -> AssertionResult.UNDECIDED;
      case LAST_LINE_END, UNIX_LAST_LINE_END ->
          (after & TERMINATOR) != 0 ? AssertionResult.UNDECIDED : toResult(atEnd);
      case LINE_START -> toResult(!atEnd && (before & (EDGE | TERMINATOR)) != 0 && !insideCrlf);
      case UNIX_LINE_START -> toResult(!atEnd && (before & (EDGE | LINE_FEED)) != 0);
      case LINE_END -> toResult((after & (EDGE | TERMINATOR)) != 0 && !insideCrlf);
      case UNIX_LINE_END -> toResult((after & (EDGE | LINE_FEED)) != 0);
      case WORD_BOUNDARY -> toResult(((before ^ after) & WORD) != 0);
      case NOT_WORD_BOUNDARY -> toResult(((before ^ after) & WORD) == 0);
      case UNICODE_WORD_BOUNDARY -> toResult(((before ^ after) & UNICODE_WORD) != 0);
      case NOT_UNICODE_WORD_BOUNDARY -> toResult(((before ^ after) & UNICODE_WORD) == 0);
      case NOT_INSIDE_CRLF -> toResult(!insideCrlf);
    };
  }

  static AssertionResult toResult(boolean holds) {
    return holds ? AssertionResult.HOLDS : AssertionResult.FAILS;
  }
}
