package dev.petrol.parsing;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Assertions on the result of running a parser. */
final class ParseAssertions {
  private ParseAssertions() {}

  /** Asserts the values of all trees as a bag, and that the first is the preferred one. */
  static <I> void assertParses(Parser<I, ?> parser, I input, Object... expectedValues) {
    assertEquals(
        toBag(Stream.of(expectedValues)), toBag(parser.parses(input)), "parses of " + input);
    assertEquals(expectedValues.length > 0, parser.accepts(input), "accepts " + input);
    if (expectedValues.length > 0) {
      assertEquals(
          new Result.Accepted<>(expectedValues[0], expectedValues.length > 1), parser.parse(input));
    }
  }

  /** Asserts that each of the four handlers returns {@code expectedValue} as the only value. */
  static <I> void assertEveryHandlerReturns(Parser<I, ?> parser, I input, Object expectedValue) {
    for (Handlers handler : Handlers.values()) {
      assertEquals(
          List.of(expectedValue), parser.parses(input, handler).toList(), handler.toString());
      assertEquals(expectedValue, parser.parse(input, handler).uniqueOrThrow(), handler.toString());
      assertTrue(parser.accepts(input, handler), handler.toString());
    }
  }

  /** Asserts that each of the four handlers rejects {@code input} with {@code expectedMessage}. */
  static <I> void assertEveryHandlerReports(Parser<I, ?> parser, I input, String expectedMessage) {
    for (Handlers handler : Handlers.values()) {
      Result<?> result = parser.parse(input, handler);
      assertEquals(
          expectedMessage,
          assertInstanceOf(Result.Rejected.class, result, handler.toString()).error().message(),
          handler.toString());
    }
  }

  static Map<Object, Long> toBag(Stream<?> values) {
    return values.collect(groupingBy(value -> value, counting()));
  }

  static <I> void assertRejects(Parser<I, ?> parser, I input) {
    assertParses(parser, input);
  }

  static <I> ParseError getParseError(Parser<I, ?> parser, I input) {
    return assertInstanceOf(Result.Rejected.class, parser.parse(input)).error();
  }
}
