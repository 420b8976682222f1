package dev.petrol.parsing;

import static dev.petrol.parsing.HandlerRuns.parseText;
import static dev.petrol.parsing.Parsers.firstOf;
import static dev.petrol.parsing.Parsers.oneOf;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** No handler recurses on the JVM stack, or traverses a long input twice. */
class DeepInputTest {
  @ParameterizedTest
  @EnumSource(names = {"BACKTRACKING", "COMMITTED", "DERIVATIVE"})
  void parsesNestingOfDepthOneMillion(Handlers handler) {
    Parser<String, Integer> depth =
        rule(
            "nest",
            self ->
                oneOf("x").as(0).or(sequence(oneOf("("), self, oneOf(")"), (l, n, r) -> n + 1)));
    assertEquals(1_000_000, parseText(handler, depth, buildNestedInput(1_000_000)).orThrow());
  }

  @ParameterizedTest
  @EnumSource
  void parsesDeepNestingThroughOrderedChoice(Handlers handler) {
    Parser<String, Integer> depth =
        rule(
            "nest",
            self ->
                firstOf(self.between(oneOf("("), oneOf(")")).map(n -> n + 1), oneOf("x").as(0)));
    assertEquals(30_000, parseText(handler, depth, buildNestedInput(30_000)).orThrow());
  }

  @ParameterizedTest
  @EnumSource
  void aLongRepetitionIsCollectedOnce(Handlers handler) {
    var count = oneOf("a").many(Collectors.counting());
    assertEquals(100_000, parseText(handler, count, "a".repeat(100_000)).orThrow());
  }

  private static String buildNestedInput(int depth) {
    return "(".repeat(depth) + "x" + ")".repeat(depth);
  }
}
