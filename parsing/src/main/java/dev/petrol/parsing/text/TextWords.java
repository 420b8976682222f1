package dev.petrol.parsing.text;

/**
 * Splits a text into words, and describes them, for the error messages of a scannerless grammar.
 */
public final class TextWords {
  private static final int MAX_CODE_POINTS_SHOWN = 40;

  private TextWords() {}

  /** Returns whether a code point belongs in a name or a number. */
  public static boolean isWordPart(int codePoint) {
    return codePoint == '_' || Character.isLetterOrDigit(codePoint);
  }

  public static boolean isQuote(int codePoint) {
    return codePoint == '"' || codePoint == '\'';
  }

  /**
   * Returns the end of the word at {@code start}, or of the one code point if no word starts there,
   * but at most {@code limit}.
   */
  public static int findWordEnd(CharSequence text, int start, int limit) {
    int end = Character.offsetByCodePoints(text, start, 1);
    if (end < limit && text.charAt(start) == '\r' && text.charAt(end) == '\n') {
      return end + 1;
    }
    if (isWordPart(Character.codePointAt(text, start))) {
      while (end < limit && isWordPart(Character.codePointAt(text, end))) {
        end = Character.offsetByCodePoints(text, end, 1);
      }
    }
    return Math.min(end, limit);
  }

  /**
   * Returns the first offset from {@code start} on that is not blank, but at most {@code limit}.
   */
  public static int skipBlanks(CharSequence text, int start, int limit) {
    int offset = start;
    while (offset < limit && isBlank(text.charAt(offset))) {
      offset++;
    }
    return offset;
  }

  /** Returns the start of the word that ends at an offset, or of the one code point before it. */
  public static int findWordStart(CharSequence text, int end) {
    int start = Character.offsetByCodePoints(text, end, -1);
    if (isWordPart(Character.codePointAt(text, start))) {
      while (start > 0 && isWordPart(Character.codePointBefore(text, start))) {
        start = Character.offsetByCodePoints(text, start, -1);
      }
    }
    return start;
  }

  /** Returns whether a code point is a space, a tab or part of a line end. */
  public static boolean isBlank(int codePoint) {
    return codePoint == ' ' || codePoint == '\t' || codePoint == '\n' || codePoint == '\r';
  }

  /** Returns {@code text} in quotes, or the name of a tab or a line end. */
  public static String describeText(String text) {
    return switch (text) {
      case "\n", "\r\n" -> "end of line";
      case "\r" -> "carriage return";
      case "\t" -> "tab";
      default -> Quoting.quoteLiteral(text);
    };
  }

  /** Like {@link #describeText}, but truncates a long {@code text}. */
  public static String describeTruncated(String text) {
    return text.codePointCount(0, text.length()) <= MAX_CODE_POINTS_SHOWN
        ? describeText(text)
        : describeText(text.substring(0, text.offsetByCodePoints(0, MAX_CODE_POINTS_SHOWN)))
            + "...";
  }
}
