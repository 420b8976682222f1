package dev.petrol.parsing;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.Tracer;
import dev.petrol.parsing.run.ParseResults;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An execution strategy for parsers. {@link Handlers} has the four built-in ones. To define
 * another, use {@link ProgramHandler}, or implement {@link #parseAll} by handling the effects of
 * the program that an {@link Embedding} returns.
 *
 * <p>Each method parses the whole input. An invalid grammar causes a {@link
 * dev.petrol.parsing.result.GrammarException}; every other outcome is a {@link Result}.
 */
public interface ParserHandler {
  /**
   * Returns the value of every parse, lazily, the preferred one first. The stream of an accepted
   * input is not empty, and it may throw a {@link dev.petrol.parsing.result.StoppedException}.
   */
  <I, A extends @Nullable Object> Result<Stream<A>> parseAll(
      Parser<I, A> parser, Input<I> input, Options options);

  /** Returns the preferred value, and whether there are others. */
  default <I, A extends @Nullable Object> Result<A> parse(
      Parser<I, A> parser, Input<I> input, Options options) {
    return ParseResults.takeFirst(parseAll(parser, input, options));
  }

  /** Returns whether {@code input} has a parse. It need not detect ambiguity. */
  default <I> Result<@Nullable Void> recognize(
      Parser<I, ?> parser, Input<I> input, Options options) {
    return parseAll(parser, input, options).<@Nullable Void>map(values -> null);
  }

  /** Returns the number of parses. An input that has none is rejected. */
  default <I> Result<Count> count(Parser<I, ?> parser, Input<I> input, Options options) {
    return ParseResults.catchStopped(
        () -> parseAll(parser, input, options).map(values -> Count.of(values.count())));
  }

  /** Returns a handler that behaves like this one, and reports each rule call to {@code tracer}. */
  default ParserHandler traced(Tracer tracer) {
    return new TracingHandler(this, tracer);
  }
}
