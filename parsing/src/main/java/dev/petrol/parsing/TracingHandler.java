package dev.petrol.parsing;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.Tracer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A handler that adds {@code tracer} to every run, in addition to any tracer in the options. */
record TracingHandler(ParserHandler handler, Tracer tracer) implements ParserHandler {
  @Override
  public <I, A extends @Nullable Object> Result<Stream<A>> parseAll(
      Parser<I, A> parser, Input<I> input, Options options) {
    return handler.parseAll(parser, input, addTracer(options));
  }

  @Override
  public <I, A extends @Nullable Object> Result<A> parse(
      Parser<I, A> parser, Input<I> input, Options options) {
    return handler.parse(parser, input, addTracer(options));
  }

  @Override
  public <I> Result<@Nullable Void> recognize(
      Parser<I, ?> parser, Input<I> input, Options options) {
    return handler.recognize(parser, input, addTracer(options));
  }

  @Override
  public <I> Result<Count> count(Parser<I, ?> parser, Input<I> input, Options options) {
    return handler.count(parser, input, addTracer(options));
  }

  @Override
  public String toString() {
    return handler.toString();
  }

  private Options addTracer(Options options) {
    return options.withTracer(
        options.tracer().<Tracer>map(other -> new CompositeTracer(tracer, other)).orElse(tracer));
  }

  private record CompositeTracer(Tracer first, Tracer second) implements Tracer {
    @Override
    public void entered(String rule, int start) {
      first.entered(rule, start);
      second.entered(rule, start);
    }

    @Override
    public void matched(String rule, int start, int end) {
      first.matched(rule, start, end);
      second.matched(rule, start, end);
    }

    @Override
    public void failed(String rule, int start) {
      first.failed(rule, start);
      second.failed(rule, start);
    }
  }
}
