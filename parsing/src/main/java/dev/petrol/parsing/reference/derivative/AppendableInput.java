package dev.petrol.parsing.reference.derivative;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.input.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An input to which symbols can be appended. */
public abstract sealed class AppendableInput<I> implements Input<I> {
  private @Nullable Input<I> snapshot;

  /** Returns a copy of the input so far. */
  abstract Input<I> createSnapshot();

  /** A span references its source, which must not change, so it is created from a snapshot. */
  @Override
  public final Span span(int start, int end) {
    if (snapshot == null || snapshot.length() != length()) {
      snapshot = createSnapshot();
    }
    return snapshot.span(start, end);
  }

  /** An appendable text. */
  public static final class OfText extends AppendableInput<String> {
    private final StringBuilder text = new StringBuilder();
    private int length;

    /** Creates an empty text. */
    public OfText() {}

    /** Appends {@code chunk}. A trailing high surrogate is buffered, as it may start a pair. */
    public void append(CharSequence chunk) {
      if (!chunk.isEmpty()) {
        text.append(chunk);
        boolean endsInHighSurrogate = Character.isHighSurrogate(chunk.charAt(chunk.length() - 1));
        length = text.length() - (endsInHighSurrogate ? 1 : 0);
      }
    }

    /** Appends the buffered high surrogate, if any, at the end of the input. */
    public void flush() {
      length = text.length();
    }

    @Override
    public int length() {
      return length;
    }

    @Override
    public Object symbolAt(int offset) {
      return text.codePointAt(offset);
    }

    @Override
    public int after(int offset) {
      return offset + Character.charCount(text.codePointAt(offset));
    }

    @Override
    public String slice(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    Input<String> createSnapshot() {
      return Input.text(slice(0, length));
    }
  }

  /** An appendable list of tokens. */
  public static final class OfTokens<T> extends AppendableInput<List<T>> {
    private final List<T> tokens = new ArrayList<>();

    /** Creates an empty list. */
    public OfTokens() {}

    /** Adds a token. */
    public void add(T token) {
      tokens.add(Objects.requireNonNull(token));
    }

    @Override
    public int length() {
      return tokens.size();
    }

    @Override
    public Object symbolAt(int offset) {
      return tokens.get(offset);
    }

    @Override
    public int after(int offset) {
      return offset + 1;
    }

    @Override
    public List<T> slice(int start, int end) {
      return List.copyOf(tokens.subList(start, end));
    }

    @Override
    Input<List<T>> createSnapshot() {
      return Input.tokens(tokens);
    }
  }
}
