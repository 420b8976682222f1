package dev.petrol.effects.standard;

import io.vavr.collection.Array;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Objects;

/** An immutable position in an input: the state of the {@link Symbol} effect. */
public final class Cursor<T> {
  private final Input<T> input;
  private final int position;

  private Cursor(Input<T> input, int position) {
    this.input = input;
    this.position = position;
  }

  /** Returns a cursor at the start of {@code text}, which is read as code points. */
  public static Cursor<Integer> overText(CharSequence text) {
    return new Cursor<>(new Text(text.toString()), 0);
  }

  /** Returns a cursor at the start of {@code tokens}. */
  public static <T> Cursor<T> overTokens(Iterable<? extends T> tokens) {
    return new Cursor<>(new Tokens<>(Array.<T>ofAll(tokens)), 0);
  }

  /** The {@code char} index in a text, or the index in a list of tokens. */
  public int position() {
    return position;
  }

  /** Returns the remaining input length, in the units of {@link #position}. */
  public int remaining() {
    return input.length() - position;
  }

  /** Whether the whole input has been consumed. */
  public boolean atEnd() {
    return remaining() == 0;
  }

  /** The next symbol, or none at the end. */
  public Option<T> peek() {
    return atEnd() ? Option.none() : Option.some(input.getSymbol(position));
  }

  /** Returns the cursor after the next symbol, or this cursor at the end of the input. */
  public Cursor<T> advance() {
    return atEnd() ? this : new Cursor<>(input, input.getNextPosition(position));
  }

  /** Returns the cursor at the position {@code target} of the same input. */
  public Cursor<T> at(int target) {
    return new Cursor<>(input, Objects.checkIndex(target, input.length() + 1));
  }

  /**
   * Returns the symbols from position {@code from}, inclusive, to position {@code to}, exclusive.
   */
  public List<T> slice(int from, int to) {
    Objects.checkFromToIndex(from, to, input.length());
    List<T> reversed = List.empty();
    for (int index = from; index < to; index = input.getNextPosition(index)) {
      reversed = reversed.prepend(input.getSymbol(index));
    }
    return reversed.reverse();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Cursor<?> that && position == that.position && input.equals(that.input);
  }

  @Override
  public int hashCode() {
    return 31 * input.length() + position;
  }

  @Override
  public String toString() {
    return input + " at " + position;
  }

  private interface Input<T> {
    int length();

    T getSymbol(int position);

    int getNextPosition(int position);
  }

  private record Text(String text) implements Input<Integer> {
    @Override
    public int length() {
      return text.length();
    }

    @Override
    public Integer getSymbol(int position) {
      return text.codePointAt(position);
    }

    @Override
    public int getNextPosition(int position) {
      return position + Character.charCount(text.codePointAt(position));
    }

    @Override
    public String toString() {
      return '"' + text + '"';
    }
  }

  private record Tokens<T>(Array<T> tokens) implements Input<T> {
    @Override
    public int length() {
      return tokens.size();
    }

    @Override
    public T getSymbol(int position) {
      return tokens.get(position);
    }

    @Override
    public int getNextPosition(int position) {
      return position + 1;
    }

    @Override
    public String toString() {
      return tokens.mkString("[", ", ", "]");
    }
  }
}
