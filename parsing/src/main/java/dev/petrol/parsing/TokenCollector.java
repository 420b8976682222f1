package dev.petrol.parsing;

import dev.petrol.parsing.input.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the matches of a {@link Lexer} from left to right, and computes each token's indent. */
sealed class TokenCollector<K> permits IndentationCollector {
  private static final int TAB_STOP = 8;

  /** A token whose indent is not yet known. One without a kind is a line end. */
  record Lexeme<K>(@Nullable K kind, Span span) {}

  /** The span at which the tokens violate a layout rule, and what was expected there. */
  record LayoutError(Span span, String expected) {}

  /** The tokens of a text, and the first layout error, if any. */
  record LexerOutput<K>(List<Token<K>> tokens, @Nullable LayoutError layoutError) {}

  final List<Token<K>> tokens = new ArrayList<>();
  private int offset;
  private int indent;

  void addLexeme(Lexeme<K> lexeme) {
    if (lexeme.kind != null) {
      tokens.add(new Token<>(lexeme.kind, lexeme.span, computeIndent(lexeme.span)));
    }
  }

  LexerOutput<K> buildOutput() {
    return new LexerOutput<>(List.copyOf(tokens), null);
  }

  /**
   * Returns the indent of {@code span}. It resumes counting from the previous call's offset, so
   * that a long line takes linear time.
   */
  final int computeIndent(Span span) {
    String text = span.source().text();
    int columns = indent;
    for (int index = offset; index < span.start(); index++) {
      char c = text.charAt(index);
      if (c == '\n' || c == '\r') {
        columns = 0;
      } else if (c == '\t') {
        columns = (columns / TAB_STOP + 1) * TAB_STOP;
      } else if (!Character.isLowSurrogate(c)
          || index == 0
          || !Character.isHighSurrogate(text.charAt(index - 1))) {
        columns++;
      }
    }
    offset = span.start();
    indent = columns;
    return columns;
  }
}
