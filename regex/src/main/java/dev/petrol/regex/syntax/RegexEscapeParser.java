package dev.petrol.regex.syntax;

import dev.petrol.parsing.input.CharSet;
import org.jspecify.annotations.Nullable;

/** Parses the escapes that mean the same inside a class and outside one. */
final class RegexEscapeParser {
  private RegexEscapeParser() {}

  /** Returns whether the cursor is at an escape that denotes one code point. */
  static boolean isAtCodePointEscape(PatternCursor cursor) {
    return "123456789ABDGHPRSVWXZbdhkpsvwz".indexOf(cursor.peekRaw(1)) < 0;
  }

  /** Parses a class escape. At any other escape, returns null and consumes nothing. */
  static @Nullable CharSet parseClassEscape(PatternCursor cursor) {
    int start = cursor.getOffset();
    int letter = cursor.peekRaw(1);
    boolean property = letter == 'p' || letter == 'P';
    CharSet set = PredefinedClasses.ofLetter(letter, cursor.flags);
    if (set == null && !property) {
      return null;
    }
    cursor.nextRaw();
    cursor.nextRaw();
    if (set != null) {
      cursor.stepsByCodePoint |= cursor.hasFlag(Flags.UNICODE_CHARACTER_CLASS) && letter == 's';
      return cursor.recordClass(set, start);
    }
    String name =
        cursor.peek() == '{' || cursor.peek() == PatternCursor.END
            ? parseBracedName(cursor, start)
            : Character.toString(PatternCursor.toCodePoint(cursor.next()));
    set = PropertyNames.resolveProperty(name, cursor.flags);
    if (set == null) {
      throw cursor.createError("Unknown character property {" + name + "}", start);
    }
    cursor.stepsByCodePoint |= CodePoints.getMaxCodePoint(set) > 0xFF;
    return cursor.recordClass(letter == 'P' ? set.complement() : set, start);
  }

  /** Parses an escape that denotes one code point. */
  static int parseCodePointEscape(PatternCursor cursor) {
    int start = cursor.getOffset();
    cursor.nextRaw();
    int symbol = cursor.nextRaw();
    return switch (symbol) {
      case PatternCursor.END -> throw cursor.createError("A backslash ends the pattern", start);
      case 'a' -> 0x07;
      case 'e' -> 0x1B;
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'v' -> 0x0B; // Only as the end of a range; elsewhere it is a class.
      case '0' -> parseOctal(cursor, start);
      case 'c' -> parseControl(cursor, start);
      case 'u' -> parseUtf16(cursor, start);
      case 'x' ->
          cursor.consumeIf('{') ? parseBracedHex(cursor, start) : parseHex(cursor, 2, start);
      case 'N' -> parseNamedCharacter(cursor, start);
      default -> {
        if (symbol < 128 && Character.isLetterOrDigit(symbol)) {
          throw cursor.createError("The escape \\" + (char) symbol + " has no meaning here", start);
        }
        yield symbol;
      }
    };
  }

  /** Returns the value of the ASCII digit {@code symbol} in {@code radix}, or -1. */
  static int getDigitValue(int symbol, int radix) {
    return symbol >= 0 && symbol < 128 ? Character.digit(symbol, radix) : -1;
  }

  private static int parseOctal(PatternCursor cursor, int start) {
    if (getDigitValue(cursor.peek(), 8) < 0) {
      throw cursor.createError("Expected an octal digit after \\0", start);
    }
    int value = 0;
    for (int count = 0;
        count < 3 && value < 0x20 && getDigitValue(cursor.peek(), 8) >= 0;
        count++) {
      value = value * 8 + getDigitValue(cursor.next(), 8);
    }
    return value;
  }

  private static int parseControl(PatternCursor cursor, int start) {
    int symbol = cursor.next();
    if (symbol != PatternCursor.toCodePoint(symbol)) {
      throw cursor.createError("Expected a character after \\c", start);
    }
    return symbol ^ 0x40;
  }

  private static int parseHex(PatternCursor cursor, int count, int start) {
    int value = 0;
    for (int i = 0; i < count; i++) {
      int digit = getDigitValue(cursor.next(), 16);
      if (digit < 0) {
        throw cursor.createError("Expected " + count + " hexadecimal digits in the escape", start);
      }
      value = value * 16 + digit;
    }
    return value;
  }

  private static int parseBracedHex(PatternCursor cursor, int start) {
    int value = 0;
    do {
      int digit = getDigitValue(cursor.next(), 16);
      if (digit < 0) {
        throw cursor.createError("Expected hexadecimal digits and } after \\x{", start);
      }
      value = value * 16 + digit;
      if (value > Character.MAX_CODE_POINT) {
        throw cursor.createError("The code point is above U+10FFFF", start);
      }
    } while (!cursor.consumeIf('}'));
    return value;
  }

  /** Two escapes that make a surrogate pair are one code point. */
  private static int parseUtf16(PatternCursor cursor, int start) {
    char high = (char) parseHex(cursor, 4, start);
    int mark = cursor.mark();
    if (Character.isHighSurrogate(high) && cursor.consumeIf('\\') && cursor.consumeIf('u')) {
      char low = (char) parseHex(cursor, 4, start);
      if (Character.isLowSurrogate(low)) {
        return Character.toCodePoint(high, low);
      }
    }
    cursor.reset(mark);
    return high;
  }

  private static int parseNamedCharacter(PatternCursor cursor, int start) {
    String name = parseBracedName(cursor, start);
    try {
      return Character.codePointOf(name);
    } catch (IllegalArgumentException unknown) {
      throw cursor.createError("Unknown character name {" + name + "}", start);
    }
  }

  private static String parseBracedName(PatternCursor cursor, int start) {
    if (!cursor.consumeIf('{')) {
      throw cursor.createError("Expected a name in braces after the escape", start);
    }
    cursor.peek();
    StringBuilder name = new StringBuilder();
    for (int symbol = cursor.nextRaw(); symbol != '}'; symbol = cursor.nextRaw()) {
      if (symbol == PatternCursor.END) {
        throw cursor.createError("The name in this escape has no closing }", start);
      }
      name.appendCodePoint(PatternCursor.toCodePoint(symbol));
    }
    return name.toString();
  }
}
