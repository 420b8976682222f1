package dev.petrol.regex.syntax;

import dev.petrol.parsing.input.CharSet;
import org.jspecify.annotations.Nullable;

/** The predefined classes: the dot, {@code \d}, {@code \s} and their like. */
public final class PredefinedClasses {
  /** The characters that end a line, unless the flag {@code d} is set. */
  public static final CharSet LINE_TERMINATORS = CharSet.anyOf("\n\r\u0085\u2028\u2029");

  static final CharSet DIGIT = CharSet.range('0', '9');
  static final CharSet LETTER = CharSet.range('a', 'z').union(CharSet.range('A', 'Z'));
  public static final CharSet WORD = LETTER.union(DIGIT).union(CharSet.of('_'));
  static final CharSet SPACE = CharSet.range('\t', '\r').union(CharSet.of(' '));
  static final CharSet VERTICAL_SPACE = LINE_TERMINATORS.union(CharSet.range(0x0B, 0x0C));

  private static final CharSet HORIZONTAL_SPACE =
      CharSet.anyOf(" \t\u00A0\u1680\u180E\u202F\u205F\u3000").union(CharSet.range(0x2000, 0x200A));
  private static final CharSet DOT = LINE_TERMINATORS.complement();
  private static final CharSet UNIX_DOT = CharSet.of('\n').complement();

  private PredefinedClasses() {}

  /** Returns whether a code point is one of {@link #LINE_TERMINATORS}. */
  public static boolean isLineTerminator(int c) {
    return c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029;
  }

  /** Returns whether a set has a surrogate, or a member that is written with two. */
  static boolean needsSurrogates(CharSet set) {
    for (int i = set.rangeCount() - 1; i >= 0 && set.last(i) >= Character.MIN_SURROGATE; i--) {
      if (set.last(i) > Character.MAX_VALUE || set.first(i) <= Character.MAX_SURROGATE) {
        return true;
      }
    }
    return false;
  }

  static CharSet getDotSet(int flags) {
    if ((flags & Flags.DOTALL) != 0) {
      return CharSet.ALL;
    }
    return (flags & Flags.UNIX_LINES) != 0 ? UNIX_DOT : DOT;
  }

  /** Returns the class that {@code letter} denotes after a backslash, or null. */
  static @Nullable CharSet ofLetter(int letter, int flags) {
    boolean unicode = (flags & Flags.UNICODE_CHARACTER_CLASS) != 0;
    CharSet set =
        switch (letter) {
          case 'd', 'D' -> unicode ? UnicodeProperty.DIGIT.getCharSet() : DIGIT;
          case 's', 'S' -> unicode ? UnicodeProperty.WHITE_SPACE.getCharSet() : SPACE;
          case 'w', 'W' -> unicode ? UnicodeProperty.WORD.getCharSet() : WORD;
          case 'h', 'H' -> HORIZONTAL_SPACE;
          case 'v', 'V' -> VERTICAL_SPACE;
          default -> null;
        };
    return set != null && letter < 'a' ? set.complement() : set;
  }
}
