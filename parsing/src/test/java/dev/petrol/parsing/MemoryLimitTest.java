package dev.petrol.parsing;

import static dev.petrol.parsing.HandlerRuns.assertStopped;
import static dev.petrol.parsing.Handlers.DERIVATIVE;
import static dev.petrol.parsing.Parsers.lookahead;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.parsing.Parsers.succeed;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.petrol.parsing.analysis.Analysis;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import dev.petrol.parsing.result.StoppedException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The memory that a run retains counts against its limit, even if the parse is neither deep nor
 * ambiguous.
 */
class MemoryLimitTest {
  private static final Options LOW_MEMORY_LIMIT =
      Options.DEFAULT.withMemory(200_000).withSteps(5_000_000);
  private static final Parser<String, String> A = string("a");

  private static void assertExceedsMemoryLimit(
      Handlers handler, Parser<String, ?> parser, String text) {
    assertStopped(Reason.MEMORY_LIMIT, handler.parse(parser, Input.text(text), LOW_MEMORY_LIMIT));
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKTRACKING", "COMMITTED", "DERIVATIVE"})
  void requiredIterationsCountTowardLimit(Handlers handler) {
    assertExceedsMemoryLimit(handler, Parsers.<String, Integer>succeed(0).times(2_000_000_000), "");
    assertExceedsMemoryLimit(handler, A.times(100).times(500), "a".repeat(50_000));
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKTRACKING", "COMMITTED", "DERIVATIVE"})
  void exponentialTreeCountsTowardLimit(Handlers handler) {
    Parser<String, Integer> tree = succeed(1);
    for (int level = 0; level < 40; level++) {
      tree = sequence(tree, tree, Integer::sum);
    }
    assertExceedsMemoryLimit(handler, tree, "");
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKTRACKING", "COMMITTED", "DERIVATIVE"})
  void logEntriesOfDiscardedValuesCountTowardLimit(Handlers handler) {
    Log<Integer> log = Log.named("log");
    Parser<String, Integer> tree = log.write(succeed(1), one -> one);
    for (int level = 0; level < 40; level++) {
      tree = tree.then(tree);
    }
    assertExceedsMemoryLimit(handler, log.collect(tree, (one, entries) -> entries.size()), "");
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKTRACKING", "COMMITTED", "DERIVATIVE"})
  void nestedLookaheadsCountTowardLimit(Handlers handler) {
    Parser<String, String> ahead = rule("ahead", self -> A.followedBy(lookahead(self)));
    assertExceedsMemoryLimit(handler, ahead, "a".repeat(50_000));
  }

  @Test
  void heapExhaustionDoesNotMaskSyntaxError() {
    Parser<String, ?> heapExhausting =
        A.<String>map(
                a -> {
                  throw new OutOfMemoryError();
                })
            .many();
    assertStopped(Reason.MEMORY_LIMIT, heapExhausting.parse("aaa"));
    assertEquals(3, heapExhausting.parse("aaa?").errors().get(0).offset());
  }

  @Test
  void heapExhaustionStopsMethodsWithoutResult() {
    Parser<String, String> exhausting = A.map(MemoryLimitTest::exhaustHeap);
    Parser<String, String> filtered = exhausting.filter(a -> true, "a");
    Forest<String> forest = exhausting.forest("a").orThrow();
    for (Executable call :
        List.<Executable>of(
            () -> filtered.accepts("a"),
            () -> exhausting.parses("a").toList(),
            () -> A.or(A).or(exhausting).parses("a", Handlers.BACKTRACKING).toList(),
            () -> forest.stream().toList(),
            () -> forest.likeliest(branch -> 1),
            () -> Feed.text(filtered).feed("a").isComplete(),
            () -> Analysis.of(createExhaustingRule()).generate(1).findFirst(),
            () -> Analysis.of(createExhaustingRule()).termination(),
            () -> Analysis.of(createExhaustingRule()).check())) {
      assertEquals(Reason.MEMORY_LIMIT, assertThrows(StoppedException.class, call).reason());
    }
  }

  private static Parser<String, String> createExhaustingRule() {
    return Parsers.<String, String, String>family("r", (self, key) -> string(exhaustHeap(key)))
        .apply("a");
  }

  private static String exhaustHeap(String value) {
    throw new OutOfMemoryError();
  }

  @Test
  void memoizedLookaheadResultsCountTowardLimit() {
    Parser<String, ?> longLookahead =
        lookahead(A.notFollowedBy(string("ab")).many().then(string("!")));
    assertExceedsMemoryLimit(DERIVATIVE, longLookahead, "a".repeat(50_000));
  }
}
