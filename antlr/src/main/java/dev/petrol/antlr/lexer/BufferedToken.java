package dev.petrol.antlr.lexer;

import dev.petrol.cfg.Lexeme;
import dev.petrol.parsing.input.Span;
import java.util.List;

/** A view of one row of a {@link TokenBuffer}. */
record BufferedToken(TokenBuffer tokens, int row) implements Lexeme {
  @Override
  public String type() {
    return tokens.vocabulary.getType(tokens.getField(row, TokenBuffer.TYPE)).name();
  }

  @Override
  public String channel() {
    return tokens.vocabulary.getChannelName(tokens.getField(row, TokenBuffer.CHANNEL));
  }

  @Override
  public Span span() {
    return tokens.source.span(
        tokens.getField(row, TokenBuffer.START), tokens.getField(row, TokenBuffer.END));
  }

  @Override
  public List<Lexeme> hiddenBefore() {
    int first = row;
    while (first > 0 && tokens.getField(first - 1, TokenBuffer.CHANNEL) != 0) {
      first--;
    }
    return tokens.sliceRows(first, row);
  }

  @Override
  public List<Lexeme> hiddenAfter() {
    int end = row + 1;
    while (end < tokens.getRowCount() && tokens.getField(end, TokenBuffer.CHANNEL) != 0) {
      end++;
    }
    return tokens.sliceRows(row + 1, end);
  }

  /** Returns the type, the text and the position, as in {@code NAME(x)@1:5}. */
  @Override
  public String toString() {
    return type() + "(" + text() + ")@" + span();
  }
}
