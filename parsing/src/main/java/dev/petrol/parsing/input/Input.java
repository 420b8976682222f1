package dev.petrol.parsing.input;

import java.nio.ByteBuffer;
import java.util.List;

/**
 * A parser's input, as a handler accesses it: symbols at offsets. The symbols of a text are code
 * points, as {@link Integer}s, and its offsets are {@code char} indexes. The symbols of bytes are
 * the {@code Integer}s from 0 to 255.
 *
 * @param <I> {@code String}, {@code ByteBuffer}, or a {@code List} of tokens
 */
public interface Input<I> {
  /** Returns a text as input. */
  static Input<String> text(CharSequence text) {
    return new TextInput(Source.of(text));
  }

  /** Returns bytes as input. They are not copied, and must not change while it is in use. */
  static Input<ByteBuffer> bytes(byte[] bytes) {
    return bytes(ByteBuffer.wrap(bytes));
  }

  /**
   * Like {@link #bytes(byte[])}, for the remaining bytes of a buffer. Offsets are relative to its
   * position, which is not changed. Slices are read-only views.
   */
  static Input<ByteBuffer> bytes(ByteBuffer bytes) {
    return new ByteInput(bytes);
  }

  /** Returns a copy of a list of tokens as input. */
  static <T> Input<List<T>> tokens(List<? extends T> tokens) {
    return new TokenInput<>(List.copyOf(tokens));
  }

  /** Returns the offset of the end of the input. */
  int length();

  /** Returns the symbol at {@code offset}, which must be less than {@link #length}. */
  Object symbolAt(int offset);

  /** Returns the offset that follows the symbol at {@code offset}. */
  int after(int offset);

  /** Returns the input from {@code start}, inclusive, to {@code end}, exclusive. */
  I slice(int start, int end);

  /**
   * Returns the span of text from {@code start} to {@code end}. For {@link Located} tokens it is
   * their source text; other tokens are formatted on one line. Bytes are decoded as Latin-1.
   */
  Span span(int start, int end);
}
