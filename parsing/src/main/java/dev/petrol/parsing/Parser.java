package dev.petrol.parsing;

import static dev.petrol.parsing.ir.Node.Repeat.UNBOUNDED;
import static dev.petrol.parsing.ir.Nodes.uncheckedCast;

import dev.petrol.parsing.engine.TabledParser;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.ir.ConversionFailure;
import dev.petrol.parsing.ir.DeclaredContinuation;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.ParserAccessor;
import dev.petrol.parsing.reference.derivative.DerivativeEngine;
import dev.petrol.parsing.registry.AccessorRegistry;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.support.HeapGuard;
import io.vavr.control.Either;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collector;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A grammar with a typed value for each parse. {@link Parsers} creates the primitive parsers and
 * the methods here combine them. A parser is immutable and thread-safe; its first run compiles it,
 * so keep it in a constant.
 *
 * <p>The functions passed to a parser must be pure: a handler may delay, repeat or skip their
 * calls.
 *
 * @param <I> the type of the input: {@code String}, {@code ByteBuffer}, or a {@code List} of tokens
 * @param <A> the type of the value
 */
public sealed class Parser<I, A extends @Nullable Object> permits Rule {
  static {
    AccessorRegistry.registerAccessor(
        Parser.class,
        new ParserAccessor<Parser<?, ?>>() {
          @Override
          public Node getNode(Parser<?, ?> parser) {
            return parser.node;
          }

          @Override
          public Parser<?, ?> createParser(Node node) {
            return new Parser<>(node);
          }
        });
  }

  private final Node node;
  private volatile @Nullable TabledParser tabled;
  private volatile @Nullable DerivativeEngine derivative;

  Parser(Node node) {
    this.node = node;
  }

  /**
   * Parses all of {@code input}. If it is ambiguous, selects the tree that prefers earlier
   * alternatives and longer repetitions, and marks the result as ambiguous.
   *
   * @throws GrammarException if the grammar is invalid, regardless of the input
   */
  public Result<A> parse(I input) {
    return parse(input, Options.DEFAULT);
  }

  /** Like {@link #parse(Object)}, with the limits and the tracer in {@code options}. */
  public Result<A> parse(I input, Options options) {
    return parse(input, Handlers.TABLED, options);
  }

  /** Like {@link #parse(Object)}, under {@code handler}. */
  public Result<A> parse(I input, ParserHandler handler) {
    return parse(input, handler, Options.DEFAULT);
  }

  /** Like {@link #parse(Object)}, under {@code handler} and with {@code options}. */
  public Result<A> parse(I input, ParserHandler handler, Options options) {
    return parseInput(toInput(input), handler, options);
  }

  /**
   * Like {@link #parse(Object)}, for any {@link Input}, such as that of a {@code CharSequence} or a
   * {@code byte[]}.
   */
  public Result<A> parseInput(Input<I> input) {
    return parseInput(input, Handlers.TABLED, Options.DEFAULT);
  }

  /** Like {@link #parseInput(Input)}, under {@code handler} and with {@code options}. */
  public Result<A> parseInput(Input<I> input, ParserHandler handler, Options options) {
    Result<A> result = handler.parse(this, input, options);
    return result instanceof Result.Rejected<A> rejected
        ? uncheckedCast(getTabledEngine().recover(input, options, rejected.error()))
        : result;
  }

  /**
   * Returns whether all of {@code input} is in the language, without computing its value.
   *
   * @throws StoppedException if the run is stopped
   */
  public boolean accepts(I input) {
    return HeapGuard.callGuarded(() -> getTabledEngine().accepts(toInput(input), Options.DEFAULT));
  }

  /** Like {@link #accepts(Object)}, under {@code handler}. */
  public boolean accepts(I input, ParserHandler handler) {
    return accepts(input, handler, Options.DEFAULT);
  }

  /** Like {@link #accepts(Object)}, under {@code handler} and with {@code options}. */
  public boolean accepts(I input, ParserHandler handler, Options options) {
    return acceptsInput(toInput(input), handler, options);
  }

  /** Like {@link #accepts(Object)}, for any {@link Input}. */
  public boolean acceptsInput(Input<I> input) {
    return acceptsInput(input, Handlers.TABLED, Options.DEFAULT);
  }

  /** Like {@link #acceptsInput(Input)}, under {@code handler} and with {@code options}. */
  public boolean acceptsInput(Input<I> input, ParserHandler handler, Options options) {
    Result<@Nullable Void> result = handler.recognize(this, input, options);
    if (result instanceof Result.Stopped<?> stopped) {
      throw new StoppedException(stopped);
    }
    return result.isAccepted();
  }

  /**
   * Returns the value of every tree of the whole input, lazily, the preferred one first. A rejected
   * input has none.
   *
   * @throws StoppedException if the run is stopped, here or while the stream is read
   */
  public Stream<A> parses(I input) {
    return parses(input, Handlers.TABLED);
  }

  /** Like {@link #parses(Object)}, under {@code handler}. */
  public Stream<A> parses(I input, ParserHandler handler) {
    return parses(input, handler, Options.DEFAULT);
  }

  /** Like {@link #parses(Object)}, under {@code handler} and with {@code options}. */
  public Stream<A> parses(I input, ParserHandler handler, Options options) {
    Result<Stream<A>> results = handler.parseAll(this, toInput(input), options);
    return results instanceof Result.Rejected ? Stream.empty() : results.orThrow();
  }

  /** Returns the packed forest of all trees of {@code input}, to count, filter or fold them. */
  public Result<Forest<A>> forest(I input) {
    return forest(input, Options.DEFAULT);
  }

  /** Like {@link #forest(Object)}, with the limits in {@code options}. */
  public Result<Forest<A>> forest(I input, Options options) {
    return uncheckedCast(
        getTabledEngine().parseForest(toInput(input), options).map(HeapGuardedForest::new));
  }

  /** Applies {@code function} to the value. */
  public <B extends @Nullable Object> Parser<I, B> map(Function<? super A, ? extends B> function) {
    return new Parser<>(new Node.Mapped(getNode(), uncheckedCast(function)));
  }

  /**
   * Applies {@code conversion}, which rejects the value by returning a message as a {@code Left}.
   * The error then has that message, and points at the consumed text.
   */
  public <B extends @Nullable Object> Parser<I, B> mapOrReject(
      Function<? super A, ? extends Either<String, ? extends B>> conversion) {
    Node converted =
        new Node.Spanned(
            getNode(),
            (value, input, start, end) -> {
              Either<String, ? extends B> result = conversion.apply(uncheckedCast(value));
              return result.isRight()
                  ? result.get()
                  : new ConversionFailure(result.getLeft(), end - start);
            });
    return new Parser<>(
        new Node.Filter(
            converted, value -> !(value instanceof ConversionFailure), "another value"));
  }

  /** Applies {@code function} to the value and the span of text that it was parsed from. */
  public <B extends @Nullable Object> Parser<I, B> mapWithSpan(
      BiFunction<? super A, Span, ? extends B> function) {
    return new Parser<>(
        new Node.Spanned(
            getNode(),
            (value, input, start, end) ->
                function.apply(uncheckedCast(value), input.span(start, end))));
  }

  /** Replaces the value with a constant. */
  public <B extends @Nullable Object> Parser<I, B> as(B value) {
    return new Parser<>(new Node.Pick(List.of(getNode(), new Node.Succeed(value)), 1));
  }

  /** Replaces the value with the consumed input. */
  public Parser<I, I> source() {
    return new Parser<>(new Node.Slice(getNode()));
  }

  /**
   * Keeps the results whose value satisfies {@code test}. An error reports {@code expected}, at the
   * end of the rejected match.
   */
  public Parser<I, A> filter(Predicate<? super A> test, String expected) {
    return new Parser<>(new Node.Filter(getNode(), uncheckedCast(test), expected));
  }

  /** Keeps the results that consume input. */
  public Parser<I, A> nonEmpty() {
    return new Parser<>(new Node.NonEmpty(getNode()));
  }

  /**
   * Monadic bind: continues with the parser that {@code next} returns for the value. It is opaque
   * to analyses, unlike {@link #flatMapUsing}, {@link Parsers#take(Parser)} and the other
   * data-dependent combinators.
   */
  public <B extends @Nullable Object> Parser<I, B> flatMap(
      Function<? super A, ? extends Parser<I, ? extends B>> next) {
    return new Parser<>(
        new Node.Bind(getNode(), value -> next.apply(uncheckedCast(value)).getNode()));
  }

  /**
   * Like {@link #flatMap}, but declares that every rule, effect and {@code flatMap} in a parser
   * that {@code next} returns lies inside one of the {@code declared} parsers, which are compared
   * by identity. The termination report assumes that, and a run that violates it throws a {@link
   * GrammarException}.
   */
  public <B extends @Nullable Object> Parser<I, B> flatMapUsing(
      List<? extends Parser<I, ?>> declared,
      Function<? super A, ? extends Parser<I, ? extends B>> next) {
    return new Parser<>(
        DeclaredContinuation.buildBind(
            getNode(),
            declared.stream().map(Parser::getNode).toList(),
            value -> next.apply(uncheckedCast(value)).getNode()));
  }

  /** Parses this and then {@code next}, and keeps the value of {@code next}. */
  public <B extends @Nullable Object> Parser<I, B> then(Parser<I, B> next) {
    return new Parser<>(new Node.Pick(List.of(getNode(), next.getNode()), 1));
  }

  /** Parses this and then {@code next}, and keeps the value of this. */
  public Parser<I, A> followedBy(Parser<I, ?> next) {
    return new Parser<>(new Node.Pick(List.of(getNode(), next.getNode()), 0));
  }

  /** Parses this, provided that {@code next} does not match after it. */
  public Parser<I, A> notFollowedBy(Parser<I, ?> next) {
    return followedBy(Parsers.not(next));
  }

  /** Parses {@code open}, this and {@code close}, and keeps the value of this. */
  public Parser<I, A> between(Parser<I, ?> open, Parser<I, ?> close) {
    return new Parser<>(new Node.Pick(List.of(open.getNode(), getNode(), close.getNode()), 1));
  }

  /** Symmetric choice: yields every result of this and every result of {@code other}. */
  public Parser<I, A> or(Parser<I, ? extends A> other) {
    return new Parser<>(new Node.Choice(List.of(getNode(), other.getNode())));
  }

  /** Ordered choice: yields the results of {@code other} only if this parser has no result. */
  public Parser<I, A> orElse(Parser<I, ? extends A> other) {
    return new Parser<>(new Node.Ordered(getNode(), other.getNode()));
  }

  /** Parses this or the empty input. A null value becomes an empty {@code Optional}. */
  public Parser<I, Optional<A>> optional() {
    return this.<Optional<A>>map(Optional::ofNullable).optional(Optional.empty());
  }

  /** Parses this, or consumes no input and yields {@code absent}. */
  public Parser<I, A> optional(A absent) {
    return or(Parsers.succeed(absent));
  }

  /**
   * Repeats this zero or more times. Every iteration must consume, so the repetition terminates.
   */
  public Parser<I, List<A>> many() {
    return many(CompositeNodes.toList());
  }

  /** Like {@link #many()}, but collects the values with {@code collector}. */
  public <R extends @Nullable Object> Parser<I, R> many(Collector<? super A, ?, R> collector) {
    return times(0, UNBOUNDED, collector);
  }

  /** Repeats this one or more times. Every iteration after the first must consume. */
  public Parser<I, List<A>> some() {
    return some(CompositeNodes.toList());
  }

  /** Like {@link #some()}, but collects the values with {@code collector}. */
  public <R extends @Nullable Object> Parser<I, R> some(Collector<? super A, ?, R> collector) {
    return times(1, UNBOUNDED, collector);
  }

  /** Repeats this exactly {@code count} times. */
  public Parser<I, List<A>> times(int count) {
    return times(count, count);
  }

  /**
   * Repeats this from {@code min} to {@code max} times; {@code Integer.MAX_VALUE} means unbounded.
   * The iterations after the first {@code min} must consume.
   */
  public Parser<I, List<A>> times(int min, int max) {
    return times(min, max, CompositeNodes.toList());
  }

  /** Like {@link #times(int, int)}, but collects the values with {@code collector}. */
  public <R extends @Nullable Object> Parser<I, R> times(
      int min, int max, Collector<? super A, ?, R> collector) {
    return new Parser<>(CompositeNodes.buildRepeat(getNode(), getNode(), min, max, collector));
  }

  /** Repeats this zero or more times, separated by {@code separator}. */
  public Parser<I, List<A>> manySeparatedBy(Parser<I, ?> separator) {
    return manySeparatedBy(separator, CompositeNodes.toList());
  }

  /** Like {@link #manySeparatedBy(Parser)}, but collects the values with {@code collector}. */
  public <R extends @Nullable Object> Parser<I, R> manySeparatedBy(
      Parser<I, ?> separator, Collector<? super A, ?, R> collector) {
    // A single repetition with min 0 would require the first item to consume, and so reject ",a".
    return someSeparatedBy(separator, collector).or(times(0, 0, collector));
  }

  /** Repeats this one or more times, separated by {@code separator}. */
  public Parser<I, List<A>> someSeparatedBy(Parser<I, ?> separator) {
    return someSeparatedBy(separator, CompositeNodes.toList());
  }

  /** Like {@link #someSeparatedBy(Parser)}, but collects the values with {@code collector}. */
  public <R extends @Nullable Object> Parser<I, R> someSeparatedBy(
      Parser<I, ?> separator, Collector<? super A, ?, R> collector) {
    return new Parser<>(
        CompositeNodes.buildRepeat(
            getNode(), separator.then(this).getNode(), 1, UNBOUNDED, collector));
  }

  /** Like {@link #manySeparatedBy(Parser)}, but allows a trailing {@code separator}. */
  public Parser<I, List<A>> manySeparatedOrEndedBy(Parser<I, ?> separator) {
    return someSeparatedOrEndedBy(separator).or(times(0));
  }

  /** Like {@link #someSeparatedBy(Parser)}, but allows a trailing {@code separator}. */
  public Parser<I, List<A>> someSeparatedOrEndedBy(Parser<I, ?> separator) {
    return new Parser<>(
        CompositeNodes.buildOptionalSuffix(
            someSeparatedBy(separator).getNode(), separator.getNode()));
  }

  /**
   * Repeats this one or more times, for as long as it matches; the value is the consumed input.
   * Unlike {@link #some()} it is possessive, so a number or a name cannot be split in two.
   */
  public Parser<I, I> longestRun() {
    return new Parser<>(CompositeNodes.buildLongestRun(getNode(), 1));
  }

  /** Like {@link #longestRun}, but consumes no input if this parser does not match. */
  public Parser<I, I> longestRunOrEmpty() {
    return new Parser<>(CompositeNodes.buildLongestRun(getNode(), 0));
  }

  /**
   * Parses this and skips the remaining input, so that a run parses a prefix. The stream of {@code
   * prefix().parses(input)} is the classic list of successes.
   */
  public Parser<I, Prefix<A>> prefix() {
    Node withEnd =
        new Node.Spanned(
            getNode(), (value, input, start, end) -> new Prefix<A>(uncheckedCast(value), end));
    return new Parser<>(new Node.Pick(List.of(withEnd, CompositeNodes.buildSkip(Node.ANY, 0)), 0));
  }

  /** Wraps this in a rule: errors, traces and reports use {@code name}, and results are shared. */
  public Parser<I, A> named(String name) {
    return Parsers.rule(name, self -> this);
  }

  /**
   * Reports {@code expected} in errors instead of the symbols expected at this parser's start. An
   * empty label omits them.
   */
  public Parser<I, A> label(String expected) {
    return new Parser<>(new Node.Label(getNode(), expected));
  }

  /**
   * Hutton's {@code nofail}: under the committed handler a failure of this is an error, which ends
   * the run instead of trying another alternative. Other handlers lose no parse by it.
   */
  public Parser<I, A> nofail() {
    return new Parser<>(new Node.NoFail(getNode()));
  }

  /**
   * Marks a recovery point. If an input is rejected, a second run parses {@code fallback} where
   * this parser fails, records the error and continues; its result is then {@code Recovered}.
   */
  public Parser<I, A> recover(Parser<I, ? extends A> fallback) {
    return new Parser<>(new Node.Recover(getNode(), fallback.getNode()));
  }

  Node getNode() {
    return node;
  }

  /** Racing threads may each create an engine; the race is benign. */
  TabledParser getTabledEngine() {
    TabledParser engine = tabled;
    if (engine == null) {
      engine = new TabledParser(getNode());
      tabled = engine;
    }
    return engine;
  }

  DerivativeEngine getDerivativeEngine() {
    DerivativeEngine engine = derivative;
    if (engine == null) {
      engine = new DerivativeEngine(getNode());
      derivative = engine;
    }
    return engine;
  }

  /** Validates the grammar, and returns its root node. */
  Node getValidatedNode() {
    getTabledEngine();
    return getNode();
  }

  private static <I> Input<I> toInput(I input) {
    if (input instanceof String text) {
      return uncheckedCast(Input.text(text));
    } else if (input instanceof List<?> tokens) {
      return uncheckedCast(Input.tokens(tokens));
    } else if (input instanceof ByteBuffer bytes) {
      return uncheckedCast(Input.bytes(bytes));
    }
    throw new IllegalArgumentException(
        "a parser reads a String, a ByteBuffer or a List of tokens, not a "
            + input.getClass().getName());
  }
}
