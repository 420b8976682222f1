package dev.petrol.parsing.engine.value;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Node;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** An input, with fast access to its symbols as a string if they are code points or bytes. */
public final class InputView {
  /** Shared strings of one character, since text with escapes is often sliced into those. */
  private static final String[] ASCII = new String[128];

  static {
    for (char c = 0; c < ASCII.length; c++) {
      ASCII[c] = String.valueOf(c);
    }
  }

  private final Input<?> input;
  private final int length;
  private final boolean isText;
  private final boolean isTokens;
  private final CharSequence chars;

  public InputView(Input<?> input) {
    this.input = input;
    this.length = input.length();
    Object content = input.slice(0, length);
    this.isText = content instanceof String;
    this.isTokens = !isText && !(content instanceof ByteBuffer);
    this.chars = isText ? (String) content : isTokens ? "" : input.span(0, length).text();
  }

  private InputView(InputView original, Input<?> input, CharSequence chars) {
    this.input = input;
    this.length = input.length();
    this.isText = original.isText;
    this.isTokens = original.isTokens;
    this.chars = isTokens ? "" : chars;
  }

  /** Returns a view of {@code edited}, which has the same kind of symbols, without copying it. */
  public InputView withContent(Input<?> edited, CharSequence editedChars) {
    return new InputView(this, edited, editedChars);
  }

  /** Returns a view with the symbols that this one had when it was created. */
  public InputView detachFromBuffer() {
    return isText || isTokens
        ? this
        : new InputView(Input.bytes(chars.toString().getBytes(StandardCharsets.ISO_8859_1)));
  }

  public Input<?> getInput() {
    return input;
  }

  public int length() {
    return length;
  }

  public boolean isText() {
    return isText;
  }

  public boolean isTokens() {
    return isTokens;
  }

  /** Returns a {@code char} for each offset, or the empty string if the symbols are tokens. */
  public CharSequence getChars() {
    return chars;
  }

  /**
   * Returns whether {@code terminal} matches the symbol at {@code offset}, which may be the end of
   * the input.
   */
  public boolean matchesAt(Node.Terminal terminal, int offset) {
    if (offset >= length) {
      return false;
    }
    return (!isTokens && terminal instanceof Node.Chars set)
        ? set.getCharSet().contains(Character.codePointAt(chars, offset))
        : terminal.test(input.symbolAt(offset));
  }

  /**
   * Returns the end offset of {@code terminal} at {@code offset}, or {@code ~offset} if it does not
   * match.
   */
  public int matchTerminal(Node.Terminal terminal, int offset) {
    return matchesAt(terminal, offset) ? getNextOffset(offset) : ~offset;
  }

  /** Returns the offset after the symbol at {@code offset}. */
  public int getNextOffset(int offset) {
    return splitsSurrogatePair(offset + 1) ? offset + 2 : offset + 1;
  }

  /** Returns whether {@code offset} lies between the two chars of a surrogate pair. */
  public boolean splitsSurrogatePair(int offset) {
    return offset > 0
        && offset < chars.length()
        && Character.isSurrogatePair(chars.charAt(offset - 1), chars.charAt(offset));
  }

  int countCodePoints(int start, int end) {
    // For a Latin-1 string, String.codePointCount takes constant time.
    return chars instanceof String text
        ? text.codePointCount(start, end)
        : Character.codePointCount(chars, start, end);
  }

  int getPreviousOffset(int offset) {
    return splitsSurrogatePair(offset - 1) ? offset - 2 : offset - 1;
  }

  Object symbolAt(int offset) {
    return input.symbolAt(offset);
  }

  Object slice(int start, int end) {
    if (!isText) {
      return input.slice(start, end);
    }
    return end == start + 1 && chars.charAt(start) < ASCII.length
        ? ASCII[chars.charAt(start)]
        : chars.subSequence(start, end).toString();
  }
}
