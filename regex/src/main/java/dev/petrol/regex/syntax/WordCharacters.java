package dev.petrol.regex.syntax;

import dev.petrol.parsing.input.CharSet;

/** The characters that {@code \b} distinguishes. */
public final class WordCharacters {
  /** From Java 19 on, {@code \b} agrees with {@code \w}; before, any letter or digit counted. */
  private static final boolean ASCII_ONLY = Runtime.version().feature() >= 19;

  private static final boolean[] ASCII_WORD = new boolean[128];

  static {
    for (int c = 0; c < ASCII_WORD.length; c++) {
      ASCII_WORD[c] = c == '_' || Character.isLetterOrDigit(c);
    }
  }

  private WordCharacters() {}

  /** Returns whether {@code codePoint} is a word character in every context. */
  public static boolean isWordCharacter(int codePoint, boolean unicode) {
    if (codePoint < 128) {
      return ASCII_WORD[codePoint];
    }
    return unicode
        ? UnicodeProperty.WORD.test(codePoint)
        : !ASCII_ONLY && Character.isLetterOrDigit(codePoint);
  }

  /** Returns the code points that satisfy {@link #isWordCharacter}. */
  public static CharSet getWordSet(boolean unicode) {
    if (unicode) {
      return UnicodeProperty.WORD.getCharSet();
    }
    return ASCII_ONLY
        ? PredefinedClasses.WORD
        : UnicodeProperty.LETTER_OR_DIGIT.getCharSet().union(PredefinedClasses.WORD);
  }

  /** Returns whether a code point is a mark, which is part of a word after a letter or digit. */
  public static boolean isMark(int codePoint) {
    return codePoint >= 0x300 && UnicodeProperty.NON_SPACING_MARK.test(codePoint);
  }
}
