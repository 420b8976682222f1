package dev.petrol.regex.syntax;

import dev.petrol.parsing.input.CharSet;
import java.util.regex.PatternSyntaxException;

/**
 * A position in a pattern, with the flags in effect there. It hides {@code \Q…\E}, white space and
 * comments from the parsers.
 */
final class PatternCursor {
  static final int END = -1;

  /** Set on a code point that is quoted, so that it equals no metacharacter. */
  private static final int QUOTED = 1 << 24;

  final String pattern;
  int flags;

  /** See {@link ParsedPattern#stepsByCodePoint}. */
  boolean stepsByCodePoint;

  /** The offset of the last surrogate or pair of them that is written without an escape, or -1. */
  int lastSurrogate = -1;

  private final int[] symbols;
  private final int[] offsets;
  private int length;
  private int index;
  private int depth;
  private int rangeCount;

  PatternCursor(String pattern, int flags) {
    int unknownFlags = flags & ~Flags.ALL;
    if (unknownFlags != 0) {
      throw new IllegalArgumentException("Unknown flag 0x" + Integer.toHexString(unknownFlags));
    }
    if (pattern.length() > ParsedPattern.MAX_LENGTH) {
      throw new PatternLimitException(
          "The pattern is longer than the limit of " + ParsedPattern.MAX_LENGTH + " characters",
          pattern,
          ParsedPattern.MAX_LENGTH);
    }
    this.pattern = pattern;
    this.flags = (flags & Flags.UNICODE_CHARACTER_CLASS) == 0 ? flags : flags | Flags.UNICODE_CASE;
    this.symbols = new int[pattern.length()];
    this.offsets = new int[pattern.length() + 1];
    resolveQuoting();
  }

  private void resolveQuoting() {
    boolean literal = hasFlag(Flags.LITERAL);
    boolean quoted = literal;
    boolean escaped = false;
    for (int position = 0; position < pattern.length(); ) {
      int codePoint = pattern.codePointAt(position);
      if (Character.isSurrogate(pattern.charAt(position))) {
        stepsByCodePoint = true;
        lastSurrogate = position;
      }
      boolean escapes = codePoint == '\\' && !escaped && !literal;
      if (escapes && pattern.startsWith(quoted ? "E" : "Q", position + 1)) {
        quoted = !quoted;
        position += 2;
      } else {
        escaped = escapes && !quoted;
        offsets[length] = position;
        symbols[length++] = quoted ? codePoint | QUOTED : codePoint;
        position += Character.charCount(codePoint);
      }
    }
    offsets[length] = pattern.length();
  }

  /** Returns the literal code point of {@code symbol}. */
  static int toCodePoint(int symbol) {
    return symbol & ~QUOTED;
  }

  boolean hasFlag(int flag) {
    return (flags & flag) != 0;
  }

  /** Skips any white space and comments, and returns the next symbol. */
  int peek() {
    if (hasFlag(Flags.COMMENTS)) {
      skipWhitespaceAndComments();
    }
    return peekRaw(0);
  }

  /** Returns the symbol at {@code distance} from the next, counting white space and comments. */
  int peekRaw(int distance) {
    return index + distance < length ? symbols[index + distance] : END;
  }

  int next() {
    peek();
    return nextRaw();
  }

  int nextRaw() {
    return index < length ? symbols[index++] : END;
  }

  /** Consumes the next symbol if it equals {@code symbol}. */
  boolean consumeIf(int symbol) {
    boolean present = peek() == symbol;
    if (present) {
      index++;
    }
    return present;
  }

  private void skipWhitespaceAndComments() {
    boolean inComment = false;
    for (; index < length; index++) {
      int symbol = symbols[index];
      if (inComment && endsComment(toCodePoint(symbol))) {
        inComment = false;
        symbol = toCodePoint(symbol);
      }
      inComment |= symbol == '#';
      if (!inComment && symbol != ' ' && (symbol < '\t' || symbol > '\r')) {
        return;
      }
    }
  }

  private boolean endsComment(int codePoint) {
    return codePoint == 0
        || (hasFlag(Flags.UNIX_LINES)
            ? codePoint == '\n'
            : PredefinedClasses.isLineTerminator(codePoint));
  }

  /** Returns a mark that {@link #reset} returns to. */
  int mark() {
    return index;
  }

  void reset(int mark) {
    index = mark;
  }

  /** Returns the index in the pattern of the next symbol. */
  int getOffset() {
    return offsets[index];
  }

  /** Returns the span from {@code start} to the end of the last symbol consumed. */
  PatternSpan getSpanFrom(int start) {
    int end =
        index == 0 ? 0 : offsets[index - 1] + Character.charCount(toCodePoint(symbols[index - 1]));
    return new PatternSpan(start, Math.max(start, end));
  }

  /**
   * Counts the ranges of {@code set}, parsed at {@code offset}, towards the limit, and returns it.
   */
  CharSet recordClass(CharSet set, int offset) {
    stepsByCodePoint |= PredefinedClasses.needsSurrogates(set);
    rangeCount += set.rangeCount();
    if (rangeCount > ParsedPattern.MAX_RANGES) {
      throw new PatternLimitException(
          "The pattern's classes hold more than the limit of "
              + ParsedPattern.MAX_RANGES
              + " ranges",
          pattern,
          offset);
    }
    return set;
  }

  void enterNesting(int offset) {
    if (++depth > ParsedPattern.MAX_NESTING) {
      throw new PatternLimitException(
          "Groups and classes nest more deeply than the limit of " + ParsedPattern.MAX_NESTING,
          pattern,
          offset);
    }
  }

  void exitNesting() {
    depth--;
  }

  PatternSyntaxException createError(String description, int offset) {
    return new PatternSyntaxException(description, pattern, offset);
  }

  /** Returns the error for a {@code construct} that the JDK supports and this engine does not. */
  PatternSyntaxException createUnsupportedError(String construct, int offset) {
    return createError("Unsupported construct: " + construct, offset);
  }
}
