package dev.petrol.parsing;

import static dev.petrol.parsing.HandlerRuns.assertStopped;
import static dev.petrol.parsing.HandlerRuns.parseAllValues;
import static dev.petrol.parsing.HandlerRuns.parseText;
import static dev.petrol.parsing.HandlerRuns.parseToError;
import static dev.petrol.parsing.Parsers.range;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Free;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Reader;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.Rows.Parsing;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** A hand-written program runs under every handler. */
@ParameterizedClass
@EnumSource(Handlers.class)
class LiftingTest {
  @Parameter Handlers handler;

  @Test
  void runsRecursiveProgram() {
    Parser<String, Integer> depth =
        liftProgram(
            name ->
                chooseBetween(
                    expectSymbol('(')
                        .then(callRule(name))
                        .zip(expectSymbol(')'), (n, close) -> n + 1),
                    Free.pure(0)));
    assertEquals(2_000, parseText(handler, depth, "(".repeat(2_000) + ")".repeat(2_000)).orThrow());
    assertEquals(3, parseToError(handler, depth, "(()x").offset());
  }

  @Test
  void leftRecursiveProgramNeedsGeneralHandler() {
    Parser<String, Integer> length =
        liftProgram(
            name ->
                chooseBetween(
                    callRule(name).zip(expectSymbol('a'), (n, a) -> n + 1), Free.pure(0)));
    Result<Integer> result = parseText(handler, length, "aaa");
    if (handler == Handlers.TABLED || handler == Handlers.DERIVATIVE) {
      assertEquals(new Result.Accepted<>(3, false), result);
    } else {
      assertTrue(assertStopped(Reason.DIVERGED, result).contains("start -> start"));
    }
  }

  @Test
  void choicesKeepOrderAndMultiplicity() {
    Parser<String, Integer> some =
        liftProgram(name -> Nondet.oneOf(Parsing.nondet(), List.of(1, 2, 2)));
    assertEquals(
        handler == Handlers.COMMITTED ? List.of(1) : List.of(1, 2, 2),
        parseAllValues(handler, some, ""));
  }

  @Test
  void supportsPeekSliceAndEndOfInput() {
    Free<Parsing<String, Integer, Integer>, Integer> position = Symbol.position(Parsing.symbol());
    var program =
        expectSymbol('a')
            .then(position)
            .flatMap(end -> Symbol.text(Parsing.<String, Integer, Integer>symbol(), 0, end))
            .zip(Symbol.peek(Parsing.symbol()), (text, next) -> text + next)
            .zip(
                Parsing.<String, Integer, Integer>symbol().perform(new Symbol.Next<>()),
                (text, next) -> text + next);
    Parser<String, String> parser = Lifting.text(LiftingTest::callRule, program);
    assertEquals("aSome(98)Some(98)", parseText(handler, parser, "ab").orThrow());
    assertEquals("aNoneNone", parseText(handler, parser, "a").orThrow());
  }

  @Test
  void aProgramMayEmbedParsers() {
    Embedding<String, Parsing<RuleCall, Object, Integer>> embedding =
        Embedding.text(Parsing.rec(), Parsing.symbol(), Parsing.nondet());
    var digit = embedding.embed(range('0', '9').map(c -> c - '0').named("digit"));
    var product = Lifting.text(digit.zip(digit, (a, b) -> a * b));
    assertEquals(List.of(42, 6), parseText(handler, product.many(), "6723").orThrow());
    // Only the committed handler reports its own expectations, which do not name character classes.
    assertEquals(
        List.of(handler == Handlers.COMMITTED ? "\"0\"-\"9\"" : "digit"),
        parseToError(handler, product, "6x").expected());
  }

  @Test
  void rejectsProgramThatSeeksBackward() {
    Parser<String, Integer> rewinding =
        liftProgram(
            name -> expectSymbol('a').then(Symbol.seek(Parsing.symbol(), 0)).map(unit -> 0));
    assertThrows(GrammarException.class, () -> parseText(handler, rewinding, "a"));
  }

  @Test
  void attemptCatchesExceptionAfterCallAndInsideInlinedCallee() {
    Function<String, Free<Parsing<String, Integer, Integer>, Integer>> valid =
        name -> expectSymbol('a').map(unit -> 0);
    var afterCall = recoverFromDivision(callRule("callee").map(divisor -> 1 / divisor));
    assertEquals(List.of(-1), parseAllValues(handler, Lifting.text(valid, afterCall), "a"));

    var throwing = valid.andThen(callee -> callee.map(divisor -> 1 / divisor));
    var inlined = Rec.inline(Parsing.rec(), throwing, recoverFromDivision(callRule("callee")));
    assertEquals(List.of(-1), parseAllValues(handler, Lifting.text(throwing, inlined), "a"));
  }

  private static Free<Parsing<String, Integer, Integer>, Integer> recoverFromDivision(
      Free<Parsing<String, Integer, Integer>, Integer> program) {
    return program.attempt(ArithmeticException.class).map(outcome -> outcome.getOrElse(-1));
  }

  @Test
  void rejectsCallInsideInterceptionUnlessInlined() {
    Function<String, Free<Parsing<String, Integer, Integer>, Integer>> body =
        name -> chooseBetween(Free.pure(1), Free.pure(2));
    var intercepted = Parsing.<String, Integer, Integer>nondet().intercept(callRule("callee"));
    var program =
        Nondet.fold(0, Integer::sum, intercepted).zip(expectSymbol('a'), (sum, unit) -> sum);
    GrammarException thrown =
        assertThrows(
            GrammarException.class, () -> parseText(handler, Lifting.text(body, program), "a"));
    assertTrue(thrown.getMessage().contains("cannot call callee inside"), thrown.getMessage());
    var inlined = Rec.inline(Parsing.rec(), body, program);
    assertEquals(List.of(3), parseAllValues(handler, Lifting.text(body, inlined), "a"));
  }

  @Test
  void allowsCallInsideHandlerOfLocalEffect() {
    Free<Row<Reader<Integer>, Parsing<String, Integer, Integer>>, Integer> call =
        callRule("callee").widen();
    var parser = Lifting.text(name -> expectSymbol('a').map(unit -> 1), Reader.run(0, call));
    assertEquals(1, parseText(handler, parser, "a").orThrow());
  }

  @Test
  void nonTerminatingProgramReachesStepLimit() {
    Parser<String, Integer> nonTerminating = liftProgram(name -> loopForever());
    assertStopped(
        Reason.STEP_LIMIT,
        handler.parse(nonTerminating, Input.text(""), Options.DEFAULT.withSteps(50)));
  }

  private static Parser<String, Integer> liftProgram(
      Function<String, Free<Parsing<String, Integer, Integer>, Integer>> body) {
    return Lifting.text(body, callRule("start"));
  }

  private static Free<Parsing<String, Integer, Integer>, Integer> callRule(String name) {
    return Rec.call(Parsing.rec(), name);
  }

  private static Free<Parsing<String, Integer, Integer>, Integer> chooseBetween(
      Free<Parsing<String, Integer, Integer>, Integer> left,
      Free<Parsing<String, Integer, Integer>, Integer> right) {
    return Nondet.choice(Parsing.nondet(), left, right);
  }

  private static Free<Parsing<String, Integer, Integer>, Unit> expectSymbol(int expected) {
    return Symbol.next(Parsing.<String, Integer, Integer>symbol(), Parsing.nondet())
        .flatMap(actual -> Nondet.guard(Parsing.nondet(), actual == expected));
  }

  private static Free<Parsing<String, Integer, Integer>, Integer> loopForever() {
    return Free.defer(LiftingTest::loopForever);
  }
}
