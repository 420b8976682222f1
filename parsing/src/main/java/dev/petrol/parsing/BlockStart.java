package dev.petrol.parsing;

import dev.petrol.parsing.input.Input;

/**
 * The position of the first token of an {@linkplain OffsideRule offside} block, relative to the
 * preceding lines. It is not compared with the previous line alone, which may be the continuation
 * of a header that starts further left.
 *
 * @param indent the token's indent, or {@link #NO_TOKEN}
 * @param isAligned whether an earlier line has this indent, and no token since has a smaller one
 * @param isLeftmost whether no earlier token has a smaller indent
 */
record BlockStart(int indent, boolean isAligned, boolean isLeftmost) {
  /** The indent at the end of the input. */
  static final int NO_TOKEN = Integer.MAX_VALUE;

  /** The backward scan ends after this many aligned lines, which keeps parsing linear. */
  private static final int MAX_ALIGNED_LINES = 100;

  /** Returns the position of the token at {@code offset}. */
  static BlockStart of(Input<?> tokens, int offset) {
    if (offset == tokens.length()) {
      return new BlockStart(NO_TOKEN, false, false);
    }
    int indent = getToken(tokens, offset).indent();
    int alignedLineCount = 0;
    for (int index = offset - 1; index >= 0 && alignedLineCount < MAX_ALIGNED_LINES; index--) {
      int earlierIndent = getToken(tokens, index).indent();
      if (earlierIndent < indent) {
        return new BlockStart(indent, alignedLineCount > 0, false);
      } else if (earlierIndent == indent && startsLine(tokens, index)) {
        alignedLineCount++;
      }
    }
    return new BlockStart(indent, alignedLineCount > 0, true);
  }

  private static boolean startsLine(Input<?> tokens, int index) {
    return index == 0
        || getToken(tokens, index - 1).span().line() < getToken(tokens, index).span().line();
  }

  private static Token<?> getToken(Input<?> tokens, int index) {
    return (Token<?>) tokens.symbolAt(index);
  }
}
