package dev.petrol.parsing;

import static dev.petrol.parsing.HandlerRuns.assertStopped;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.parsing.result.Options.DEFAULT;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.effects.Free;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rows.Parsing;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The limits of a run also apply to the program that encloses its embedded parsers. */
class EmbeddedLimitsTest {
  private static final Embedding<String, Parsing<RuleCall, Object, Integer>> TEXT =
      Embedding.text(Parsing.rec(), Parsing.symbol(), Parsing.nondet());
  private static final Free<Parsing<RuleCall, Object, Integer>, String> A = TEXT.embed(string("a"));
  private static final Options LOW_MEMORY_LIMIT = DEFAULT.withMemory(1_000_000);

  private interface Body extends UnaryOperator<Free<Parsing<RuleCall, Object, Integer>, String>> {}

  static List<Body> provideLeftRecursions() {
    return List.of(
        self -> self.then(A),
        self -> Nondet.choice(Parsing.nondet(), self.then(A), A),
        self -> Nondet.choice(Parsing.nondet(), self, A),
        self -> Nondet.choice(Parsing.nondet(), A.then(A).then(A), self.then(A)),
        self -> TEXT.embed(string(" ").many()).then(self).then(A),
        self -> Symbol.peek(Parsing.<RuleCall, Object, Integer>symbol()).then(self).then(A));
  }

  private static Free<Parsing<RuleCall, Object, Integer>, String> buildRecursiveProgram(Body body) {
    return Free.defer(() -> body.apply(buildRecursiveProgram(body)));
  }

  private static Result<String> parseProgram(Body body, String text, Options options) {
    var run = TEXT.start(Input.text(text), options);
    return run.parse(
        () -> Nondet.all(run.read(Embedding.unfold(run, buildRecursiveProgram(body)))));
  }

  @ParameterizedTest
  @MethodSource("provideLeftRecursions")
  void aLeftRecursionThroughDeferIsStoppedByEitherLimit(Body body) {
    assertStopped(Reason.STEP_LIMIT, parseProgram(body, "aa", DEFAULT.withSteps(20_000)));
    assertStopped(Reason.MEMORY_LIMIT, parseProgram(body, "aa", LOW_MEMORY_LIMIT));
  }

  @Test
  void programThatKeepsConsumingStaysWithinMemoryLimit() {
    Body skip =
        self ->
            Symbol.next(Parsing.<RuleCall, Object, Integer>symbol(), Parsing.nondet())
                .flatMap(symbol -> symbol == '!' ? Free.pure("found") : self);
    assertEquals(
        "found", parseProgram(skip, "a".repeat(100_000) + "!", LOW_MEMORY_LIMIT).orThrow());
  }
}
