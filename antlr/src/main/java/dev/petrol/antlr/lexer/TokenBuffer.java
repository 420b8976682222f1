package dev.petrol.antlr.lexer;

import dev.petrol.antlr.syntax.Vocabulary;
import dev.petrol.cfg.Lexeme;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.ir.NumberedKinds;
import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/**
 * The tokens of one input, stored as rows of ints. As an {@link Input} it exposes the tokens of the
 * default channel, and allocates a token object only on access.
 */
public final class TokenBuffer implements Input<List<Lexeme>>, NumberedKinds {
  /**
   * A lexical error: a span that matches no token.
   *
   * @param failureOffset the offset at which the longest partial match failed
   * @param isModeStackUnderflow whether the error is a {@code popMode} on an empty stack
   */
  public record LexicalError(int start, int failureOffset, int end, boolean isModeStackUnderflow) {}

  static final int TYPE = 0;
  static final int CHANNEL = 1;
  static final int START = 2;
  static final int END = 3;
  private static final int ROW_WIDTH = 4;

  final Source source;
  final Vocabulary vocabulary;
  private final IntList rows;

  /** The row indexes of the tokens on the default channel. */
  private final IntList defaultChannelRows;

  private final List<LexicalError> errors = new ArrayList<>();

  TokenBuffer(Source source, Vocabulary vocabulary, Budget budget) {
    this.source = source;
    this.vocabulary = vocabulary;
    this.rows = new IntList(budget);
    this.defaultChannelRows = new IntList(budget);
  }

  /** Returns the tokens of all channels. */
  public List<Lexeme> getAllTokens() {
    return sliceRows(0, getRowCount());
  }

  /** Returns the spans that were skipped as lexical errors, in input order. */
  public List<LexicalError> getErrors() {
    return errors;
  }

  @Override
  public int length() {
    return defaultChannelRows.size();
  }

  @Override
  public Lexeme symbolAt(int offset) {
    return new BufferedToken(this, defaultChannelRows.get(offset));
  }

  @Override
  public int getKindAt(int offset) {
    return getField(defaultChannelRows.get(offset), TYPE);
  }

  @Override
  public int after(int offset) {
    return offset + 1;
  }

  @Override
  public List<Lexeme> slice(int start, int end) {
    return new TokenListView(end - start, index -> symbolAt(start + index));
  }

  @Override
  public Span span(int start, int end) {
    int from =
        start < length() ? getField(defaultChannelRows.get(start), START) : source.text().length();
    return source.span(from, start < end ? getField(defaultChannelRows.get(end - 1), END) : from);
  }

  void add(int type, int channel, int start, int end) {
    if (channel == 0) {
      defaultChannelRows.add(getRowCount());
    }
    int row = rows.reserveSlots(ROW_WIDTH);
    rows.set(row + TYPE, type);
    rows.set(row + CHANNEL, channel);
    rows.set(row + START, start);
    rows.set(row + END, end);
  }

  /** Records {@code error}, merging it with the previous error if the two are adjacent. */
  void addError(LexicalError error) {
    LexicalError last = errors.isEmpty() ? null : errors.get(errors.size() - 1);
    if (last != null && last.end() == error.start()) {
      errors.set(
          errors.size() - 1,
          new LexicalError(
              last.start(), last.failureOffset(), error.end(), last.isModeStackUnderflow()));
    } else {
      errors.add(error);
    }
  }

  int getRowCount() {
    return rows.size() / ROW_WIDTH;
  }

  int getField(int row, int field) {
    return rows.get(row * ROW_WIDTH + field);
  }

  List<Lexeme> sliceRows(int firstRow, int endRow) {
    return new TokenListView(endRow - firstRow, index -> new BufferedToken(this, firstRow + index));
  }

  private static final class TokenListView extends AbstractList<Lexeme> implements RandomAccess {
    private final int size;
    private final IntFunction<Lexeme> token;

    TokenListView(int size, IntFunction<Lexeme> token) {
      this.size = size;
      this.token = token;
    }

    @Override
    public Lexeme get(int index) {
      return token.apply(Objects.checkIndex(index, size));
    }

    @Override
    public int size() {
      return size;
    }
  }
}
