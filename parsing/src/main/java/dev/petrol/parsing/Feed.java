package dev.petrol.parsing;

import static dev.petrol.parsing.ir.Nodes.uncheckedCast;

import dev.petrol.parsing.reference.derivative.AppendableInput;
import dev.petrol.parsing.reference.derivative.DerivativeSession;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.run.ParseResults;
import dev.petrol.parsing.support.HeapGuard;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An incremental parse whose input is pushed to it, under the derivative handler. It may be queried
 * at any time: no query ends the input. It is not thread-safe, and it retains its input.
 *
 * <p>The limits in its options apply to its whole lifetime. Once one is exceeded, a query that does
 * not return a {@link Result} throws a {@link dev.petrol.parsing.result.StoppedException}. Tracing
 * is not supported.
 *
 * @param <A> the type of the value
 */
public abstract sealed class Feed<A extends @Nullable Object> {
  private final DerivativeSession session;

  private Feed(DerivativeSession session) {
    this.session = session;
  }

  /** Starts an incremental parse of text that arrives in chunks. */
  public static <A extends @Nullable Object> Text<A> text(Parser<String, A> parser) {
    return text(parser, Options.DEFAULT);
  }

  /** Starts an incremental parse of text, with the limits in {@code options}. */
  public static <A extends @Nullable Object> Text<A> text(
      Parser<String, A> parser, Options options) {
    return new Text<>(parser, new AppendableInput.OfText(), options);
  }

  /** Starts an incremental parse of tokens. */
  public static <T, A extends @Nullable Object> Tokens<T, A> tokens(Parser<List<T>, A> parser) {
    return tokens(parser, Options.DEFAULT);
  }

  /** Starts an incremental parse of tokens, with the limits in {@code options}. */
  public static <T, A extends @Nullable Object> Tokens<T, A> tokens(
      Parser<List<T>, A> parser, Options options) {
    return new Tokens<>(parser, new AppendableInput.OfTokens<>(), options);
  }

  /** Returns whether the input so far has a parse. */
  public final boolean isComplete() {
    return HeapGuard.callGuarded(session::isComplete);
  }

  /**
   * Returns false if no continuation of the current input can be accepted. True is not a guarantee:
   * a filter, a bind or a lookahead may still reject every continuation.
   */
  public final boolean isViable() {
    return HeapGuard.callGuarded(session::predictNextSymbols).isViable();
  }

  /** Returns the expected next symbols, in the format of {@link ParseError#expected}. */
  public final List<String> expected() {
    List<String> expected =
        new ArrayList<>(HeapGuard.callGuarded(session::predictNextSymbols).symbols());
    if (isComplete()) {
      expected.add(ParseError.END_OF_INPUT);
    }
    return List.copyOf(expected);
  }

  /** Returns the preferred value of the input so far. */
  public final Result<A> result() {
    return ParseResults.takeFirst(results());
  }

  /** Returns every value of the input so far, lazily, the preferred one first. */
  public final Result<Stream<A>> results() {
    return uncheckedCast(session.computeValues().map(HeapGuard::guardStream));
  }

  /**
   * A feed of text.
   *
   * @param <A> the type of the value
   */
  public static final class Text<A extends @Nullable Object> extends Feed<A> {
    private static final int CHARS_PER_READ = 8192;

    private final AppendableInput.OfText buffer;

    private Text(Parser<String, A> parser, AppendableInput.OfText buffer, Options options) {
      super(parser.getDerivativeEngine().startSession(buffer, options));
      this.buffer = buffer;
    }

    /** Appends {@code chunk}. A trailing high surrogate is deferred until the next chunk. */
    public Text<A> feed(CharSequence chunk) {
      buffer.append(chunk);
      return this;
    }

    /**
     * Appends characters from {@code reader} until it ends or the input is no longer {@linkplain
     * #isViable viable}. Does not close {@code reader}.
     */
    public Text<A> feed(Reader reader) throws IOException {
      char[] chunk = new char[CHARS_PER_READ];
      while (isViable()) {
        int length = reader.read(chunk);
        if (length < 0) {
          buffer.flush();
          break;
        }
        buffer.append(new String(chunk, 0, length));
      }
      return this;
    }
  }

  /**
   * A feed of tokens.
   *
   * @param <T> the type of a token
   * @param <A> the type of the value
   */
  public static final class Tokens<T, A extends @Nullable Object> extends Feed<A> {
    private final AppendableInput.OfTokens<T> buffer;

    private Tokens(Parser<List<T>, A> parser, AppendableInput.OfTokens<T> buffer, Options options) {
      super(parser.getDerivativeEngine().startSession(buffer, options));
      this.buffer = buffer;
    }

    /** Appends {@code token}. */
    public Tokens<T, A> feed(T token) {
      buffer.add(token);
      return this;
    }
  }
}
