package dev.petrol.parsing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import java.util.List;
import java.util.stream.Stream;

/** Helpers that run a handler on a text. */
final class HandlerRuns {
  private HandlerRuns() {}

  static <A> Result<A> parseText(ParserHandler handler, Parser<String, A> parser, String text) {
    return handler.parse(parser, Input.text(text), Options.DEFAULT);
  }

  static <A> List<A> parseAllValues(ParserHandler handler, Parser<String, A> parser, String text) {
    Result<Stream<A>> all = handler.parseAll(parser, Input.text(text), Options.DEFAULT);
    return all instanceof Result.Rejected ? List.of() : all.orThrow().toList();
  }

  static ParseError parseToError(ParserHandler handler, Parser<String, ?> parser, String text) {
    return assertInstanceOf(Result.Rejected.class, parseText(handler, parser, text)).error();
  }

  /** Asserts that {@code result} was stopped for {@code reason}, and returns its message. */
  static String assertStopped(Result.Stopped.Reason reason, Result<?> result) {
    Result.Stopped<?> stopped = assertInstanceOf(Result.Stopped.class, result);
    assertEquals(reason, stopped.reason(), stopped.message());
    return stopped.message();
  }
}
