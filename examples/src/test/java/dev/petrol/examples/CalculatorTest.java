package dev.petrol.examples;

import static dev.petrol.examples.Calculator.EXPRESSION;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalculatorTest {
  @ParameterizedTest
  @CsvSource({
    "1-2-3, -4",
    "8/4/2, 1",
    "' 1 + 2 * 3 ', 7",
    "(1+2)*3, 9",
    "2--1.5, 3.5",
    "-(1-3)*2, 4"
  })
  void evaluatesExpression(String text, double expected) {
    assertEquals(expected, EXPRESSION.parse(text).uniqueOrThrow());
  }

  @Test
  void associatesMillionTermsToTheLeft() {
    String text =
        IntStream.rangeClosed(1, 1_000_000).mapToObj(Integer::toString).collect(joining("-"));
    assertEquals(2 - 500_000_500_000.0, EXPRESSION.parse(text).uniqueOrThrow());
  }

  @Test
  void reportsExpectedTokens() {
    var error = EXPRESSION.parse("1 + * 2").errors().get(0);
    assertEquals("1:5", error.place().toString());
    assertEquals("[a number, \"-\", \"(\"]", error.expected().toString());
  }
}
