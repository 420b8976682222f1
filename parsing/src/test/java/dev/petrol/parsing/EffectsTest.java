package dev.petrol.parsing;

import static dev.petrol.parsing.HandlerRuns.assertStopped;
import static dev.petrol.parsing.HandlerRuns.parseAllValues;
import static dev.petrol.parsing.HandlerRuns.parseText;
import static dev.petrol.parsing.HandlerRuns.parseToError;
import static dev.petrol.parsing.Handlers.BACKTRACKING;
import static dev.petrol.parsing.Handlers.COMMITTED;
import static dev.petrol.parsing.Handlers.DERIVATIVE;
import static dev.petrol.parsing.Handlers.TABLED;
import static dev.petrol.parsing.Parsers.anyChar;
import static dev.petrol.parsing.Parsers.lookahead;
import static dev.petrol.parsing.Parsers.not;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.parsing.Parsers.succeed;
import static dev.petrol.parsing.result.Options.DEFAULT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import io.vavr.collection.HashSet;
import io.vavr.collection.Set;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Variables, environments, logs and a user's own effect, inside parsers. */
class EffectsTest {
  private static final Parser<String, String> A = string("a");
  private static final Parser<String, String> B = string("b");
  private static final Parser<String, String> REST = anyChar().many().source();
  private static final Variable<Integer> COUNT = Variable.named("count");
  private static final Log<String> LOG = Log.named("notes");
  private static final Effect<Halt> HALTING = Effect.named("halting");

  /** The handlers that accept left recursion. */
  static Stream<ParserHandler> provideGeneralHandlers() {
    return Stream.of(TABLED, DERIVATIVE);
  }

  static Stream<ParserHandler> provideHandlers() {
    return Stream.concat(
        provideGeneralHandlers(), Stream.of(BACKTRACKING, COMMITTED, new ComposedHandler()));
  }

  private record Halt() implements Operation<Halt, String> {}

  private record StubHandler(Function<Halt, Reply<Halt, Nil, Integer, String>> replies)
      implements Handler<Halt, Nil, Integer, String, String> {
    @Override
    public Reply<Halt, Nil, Integer, String> reply(Command<Halt> operation, Integer state) {
      return replies.apply((Halt) operation);
    }

    @Override
    public Free<Nil, String> finish(String result, Integer state) {
      return Free.pure(result);
    }
  }

  private static final Parser<String, String> HALT = HALTING.perform(new Halt());

  private static Parser<String, String> handleHalt(Parser<String, String> parser) {
    return HALTING.handle(new StubHandler(halt -> Reply.abort(Free.pure("halted"))), 0, parser);
  }

  private static Parser<String, String> incrementCount(Parser<String, String> parser) {
    return COUNT.update(parser, (count, value) -> count + 1);
  }

  private static Parser<String, Integer> readFinalCount(Parser<String, ?> parser) {
    return COUNT.startingWith(0, parser.then(COUNT.get()));
  }

  private static Parser<String, String> logValue(Parser<String, String> parser) {
    return LOG.write(parser, value -> value);
  }

  private static Parser<String, List<String>> collectLog(Parser<String, ?> parser) {
    return LOG.collect(parser, (value, entries) -> entries);
  }

  @ParameterizedTest
  @MethodSource("provideHandlers")
  void symbolTableDropsDeclarationsAtBlockExit(ParserHandler handler) {
    Variable<Set<String>> declared = Variable.named("declared");
    Parser<String, String> name = range('a', 'z').source();
    Parser<String, String> declaration = declared.update(string("+").then(name), Set::add);
    Parser<String, String> use = declared.filter(name, Set::contains, "a declared name");
    Parser<String, String> items =
        rule(
            "items",
            self ->
                declaration
                    .or(use)
                    .or(declared.scoped(self.between(string("{"), string("}"))))
                    .many()
                    .source());
    Parser<String, String> program = declared.startingWith(HashSet.empty(), items);
    assertTrue(parseText(handler, program, "+x{+yxy}x").isAccepted());
    assertEquals(7, parseToError(handler, program, "+x{+y}y").offset());
    assertEquals(List.of("a declared name"), parseToError(handler, program, "+x{+y}y").expected());
  }

  @ParameterizedTest
  @MethodSource("provideHandlers")
  void failedBranchAndLookaheadDiscardTheirEffects(ParserHandler handler) {
    Parser<String, String> a = logValue(incrementCount(A));
    Parser<String, String> parser = lookahead(a).then(not(a.then(A))).then(a.then(A).or(a.then(B)));
    assertEquals(List.of(1), parseAllValues(handler, readFinalCount(collectLog(parser)), "ab"));
    assertEquals(
        List.of(List.of("a")),
        parseAllValues(handler, COUNT.startingWith(0, collectLog(parser)), "ab"));
  }

  @ParameterizedTest
  @MethodSource("provideHandlers")
  void lookaheadReadsStateAndOrderedChoiceKeepsUpdates(ParserHandler handler) {
    Parser<String, String> third = COUNT.filter(A, (count, a) -> count == 2, "a third");
    assertEquals(
        List.of(2),
        parseAllValues(
            handler, readFinalCount(not(third).then(incrementCount(A)).many().then(A)), "aaa"));
    assertEquals(
        List.of(1), parseAllValues(handler, readFinalCount(incrementCount(A).orElse(A)), "a"));
  }

  @ParameterizedTest
  @MethodSource("provideHandlers")
  void environmentOverrideIsScoped(ParserHandler handler) {
    Environment<Integer> depth = Environment.named("depth");
    Parser<String, Integer> ask = depth.ask();
    Parser<String, List<Integer>> asks =
        sequence(List.of(ask, depth.local(outer -> outer + 1, A.then(ask)), ask));
    assertEquals(List.of(List.of(7, 8, 7)), parseAllValues(handler, depth.supply(7, asks), "a"));
  }

  @ParameterizedTest
  @MethodSource("provideHandlers")
  void entriesOfDiscardedValuesReachNearestCollector(ParserHandler handler) {
    Parser<String, String> some = LOG.writeIf(A.or(B), "b"::equals, value -> "saw " + value);
    Parser<String, ?> parser = logValue(A).source().then(collectLog(logValue(A))).then(some.many());
    assertEquals(
        List.of(List.of("a", "saw b")), parseAllValues(handler, collectLog(parser), "aaaba"));
  }

  @ParameterizedTest
  @MethodSource("provideHandlers")
  void abortExitsHandlerAtCurrentOffsetAndKeepsOuterEffects(ParserHandler handler) {
    Parser<String, String> aborted =
        handleHalt(logValue(incrementCount(A)).then(HALT).then(string("never")));
    Parser<String, String> both =
        sequence(aborted, REST, (value, rest) -> value + " before " + rest);
    Parser<String, String> all =
        COUNT.map(LOG.collect(both, (value, entries) -> value + entries), (n, value) -> value + n);
    assertEquals(
        List.of("halted before b[a]1"), parseAllValues(handler, COUNT.startingWith(0, all), "ab"));
    assertEquals(
        List.of("halted before [a]1"), parseAllValues(handler, COUNT.startingWith(0, all), "a"));
  }

  @ParameterizedTest
  @MethodSource("provideHandlers")
  void anAbortCountsAsAResultOfAnOperand(ParserHandler handler) {
    Parser<String, String> aborting = A.then(HALT).then(B);
    assertEquals(List.of(), parseAllValues(handler, handleHalt(not(aborting).then(A)), "a"));
    assertEquals(List.of("halted"), parseAllValues(handler, handleHalt(aborting.orElse(A)), "a"));
  }

  @ParameterizedTest
  @MethodSource("provideHandlers")
  void rejectsHandlerThatCapturesOrSubstitutes(ParserHandler handler) {
    for (StubHandler stubHandler :
        List.of(
            new StubHandler(halt -> Reply.capture(halt, rest -> rest.resume("", 0))),
            new StubHandler(halt -> Reply.substitute(halt, Free.pure(""), 0)))) {
      Parser<String, String> parser = HALTING.handle(stubHandler, 0, A.then(HALT));
      var exception = assertThrows(GrammarException.class, () -> parseText(handler, parser, "a"));
      assertTrue(
          exception.getMessage().contains("neither answers nor aborts"), exception::getMessage);
    }
  }

  @ParameterizedTest
  @MethodSource("provideHandlers")
  void rejectsUnhandledOperationEvenInsideBind(ParserHandler handler) {
    for (Parser<String, String> use :
        List.of(logValue(B), incrementCount(B), COUNT.scoped(B), HALT)) {
      assertThrows(GrammarException.class, () -> parseText(handler, A.then(use), ""));
      var exception =
          assertThrows(GrammarException.class, () -> parseText(handler, A.flatMap(a -> use), "ab"));
      assertTrue(exception.getMessage().contains("no handler round it"), exception::getMessage);
    }
  }

  @ParameterizedTest
  @MethodSource("provideHandlers")
  void ruleMayReenterAtSameOffsetInAnotherState(ParserHandler handler) {
    Parser<String, String> belowLimit =
        COUNT.filter(succeed(""), (count, none) -> count < 3, "a count below 3");
    Parser<String, String> bounded =
        rule("bounded", self -> incrementCount(belowLimit).then(self).then(A).or(B));
    assertEquals(List.of(3), parseAllValues(handler, readFinalCount(bounded), "baaa"));
    assertEquals(List.of(), parseAllValues(handler, readFinalCount(bounded), "baaaa"));
  }

  @ParameterizedTest
  @MethodSource("provideHandlers")
  void aRuleThatIsAlwaysInANewStateIsStopped(ParserHandler handler) {
    Parser<String, String> nonTerminating =
        rule("infinite", self -> incrementCount(succeed("")).then(self).then(A).or(B));
    assertStopped(Reason.OUT_OF_FUEL, parseText(handler, readFinalCount(nonTerminating), "ba"));
  }

  @ParameterizedTest
  @MethodSource("provideHandlers")
  void nestedScopesAndCollectorsAreStackSafe(ParserHandler handler) {
    Parser<String, Integer> nested =
        rule(
            "nested",
            self ->
                LOG.collect(
                        COUNT.scoped(LOG.write(A.then(self), String::valueOf)),
                        (depth, entries) -> depth + entries.size())
                    .or(B.as(0)));
    String text = "a".repeat(3_000) + "b";
    assertEquals(3_000, parseText(handler, COUNT.startingWith(0, nested), text).orThrow());
  }

  @ParameterizedTest
  @MethodSource("provideGeneralHandlers")
  void stateAndEntriesPropagateThroughLeftRecursion(ParserHandler handler) {
    Parser<String, String> item = logValue(COUNT.map(incrementCount(A), (count, a) -> a + count));
    Parser<String, String> list = rule("list", self -> self.then(item).or(item));
    assertEquals(
        List.of(List.of("a1", "a2", "a3")),
        parseAllValues(handler, COUNT.startingWith(0, collectLog(list)), "aaa"));
  }

  @ParameterizedTest
  @MethodSource("provideGeneralHandlers")
  void leftRecursionMayEnterScopeOnEachIteration(ParserHandler handler) {
    Parser<String, String> list =
        rule(
            "list",
            self ->
                COUNT
                    .scoped(collectLog(self))
                    .then(incrementCount(A))
                    .or(logValue(incrementCount(B))));
    assertEquals(List.of(1), parseAllValues(handler, readFinalCount(collectLog(list)), "baaa"));
  }

  @ParameterizedTest
  @MethodSource("provideGeneralHandlers")
  void leftRecursionThroughHandlerTerminatesUnderFilter(ParserHandler handler) {
    Parser<String, String> list =
        rule("list", self -> sequence(handleHalt(self), A, String::concat).or(B));
    assertEquals(List.of("baa"), parseAllValues(handler, list.filter(x -> true, "any"), "baa"));
    assertEquals(1, parseToError(handler, list.filter(x -> true, "any"), "bb").offset());
  }

  @ParameterizedTest
  @MethodSource("provideGeneralHandlers")
  void hiddenLeftRecursionUnderStateFilterTerminatesInLookahead(ParserHandler handler) {
    Rule<String, String> list = rule("list");
    Parser<String, String> filtered = COUNT.filter(list, (count, value) -> true, "any");
    list.define(
        sequence(succeed(""), filtered, A, (empty, left, right) -> left + right),
        rule("pair", self -> sequence(B, list.orElse(B), String::concat)),
        A);
    assertEquals(List.of("bb"), parseAllValues(handler, COUNT.startingWith(0, list), "bb"));
  }

  @ParameterizedTest
  @MethodSource("provideGeneralHandlers")
  void abortUnwindsCallOfSameRuleInEarlierState(ParserHandler handler) {
    class HaltAfterCountdown implements Handler<Halt, Nil, Integer, String, String> {
      @Override
      public Reply<Halt, Nil, Integer, String> reply(Command<Halt> operation, Integer remaining) {
        return remaining == 0
            ? Reply.abort(Free.pure("halted"))
            : Reply.answer((Halt) operation, "", remaining - 1);
      }

      @Override
      public Free<Nil, String> finish(String result, Integer remaining) {
        return Free.pure(result);
      }
    }
    Parser<String, String> list = rule("list", self -> HALT.then(self.source()).then(A).or(B));
    Parser<String, String> handled = HALTING.handle(new HaltAfterCountdown(), 1, list);
    assertEquals("halted", parseText(handler, handled.filter(x -> true, "any"), "").orThrow());
  }

  @ParameterizedTest
  @MethodSource("provideGeneralHandlers")
  void abortUnwindsLeftRecursionOnce(ParserHandler handler) {
    Parser<String, String> item = logValue(A).or(B.then(HALT));
    Parser<String, String> list = rule("list", self -> self.then(item).or(item));
    Parser<String, String> all = LOG.collect(handleHalt(list), (value, entries) -> value + entries);
    assertEquals(List.of("halted[a, a]"), parseAllValues(handler, all, "aab"));
    assertEquals(
        List.of("halted[a, a]"), parseAllValues(handler, all.filter(x -> true, "any"), "aab"));
  }

  @ParameterizedTest
  @MethodSource("provideGeneralHandlers")
  void logDoesNotPreventMemoization(ParserHandler handler) {
    Parser<String, String> s =
        rule("s", self -> logValue(sequence(self, self, (x, y) -> "(" + x + y + ")")).or(A));
    BigInteger catalan40 = new BigInteger("2622127042276492108820");
    var options = DEFAULT.withSteps(2_000_000);
    assertEquals(
        Count.of(catalan40),
        handler.count(collectLog(s), Input.text("a".repeat(41)), options).orThrow());
    assertEquals(
        List.of(List.of("(aa)", "((aa)a)"), List.of("(aa)", "(a(aa))")),
        parseAllValues(handler, collectLog(s), "aaa"));
  }

  @Test
  void backtrackingDetectsLeftRecursionThatOnlyWrites() {
    Parser<String, String> list =
        rule("list", self -> logValue(succeed("")).then(self).then(A).or(B));
    assertStopped(Reason.DIVERGED, parseText(BACKTRACKING, collectLog(list), "ba"));
  }

  @ParameterizedTest
  @MethodSource("provideGeneralHandlers")
  void ruleWithInfinitelyManyExitStatesIsStopped(ParserHandler handler) {
    Parser<String, String> step = incrementCount(succeed("")).filter(none -> true, "a step");
    Parser<String, String> nonTerminating = rule("infinite", self -> self.then(step).or(A));
    assertStopped(Reason.OUT_OF_FUEL, parseText(handler, readFinalCount(nonTerminating), "a"));
  }

  @Test
  void recoversAtARecoveryPointWhoseBodyAborts() {
    Parser<String, String> parser =
        handleHalt(HALT.or(A).recover(A).optional("").recover(string("bb")).or(B));
    for (Handlers handler : List.of(Handlers.TABLED, Handlers.COMMITTED)) {
      Result<String> result = parser.parse("bb", handler);
      assertEquals("bb", assertInstanceOf(Result.Recovered.class, result).value());
      assertEquals(0, result.errors().get(0).offset());
    }
  }
}
