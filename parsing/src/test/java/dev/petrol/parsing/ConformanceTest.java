package dev.petrol.parsing;

import static dev.petrol.parsing.HandlerRuns.assertStopped;
import static dev.petrol.parsing.HandlerRuns.parseAllValues;
import static dev.petrol.parsing.HandlerRuns.parseText;
import static dev.petrol.parsing.HandlerRuns.parseToError;
import static dev.petrol.parsing.Parsers.anyChar;
import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.firstOf;
import static dev.petrol.parsing.Parsers.literal;
import static dev.petrol.parsing.Parsers.lookahead;
import static dev.petrol.parsing.Parsers.not;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.satisfy;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.parsing.Parsers.succeed;
import static dev.petrol.parsing.result.Options.DEFAULT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import dev.petrol.parsing.trace.Profile;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract of every handler, including user-defined ones. */
@ParameterizedClass
@MethodSource("provideHandlers")
class ConformanceTest {
  private static final Parser<String, Integer> DIGIT = range('0', '9').map(c -> c - '0');
  private static final Parser<String, Integer> DEPTH =
      rule("nest", self -> self.between(string("("), string(")")).map(n -> n + 1).optional(0));

  @Parameter ParserHandler handler;

  static Stream<ParserHandler> provideHandlers() {
    return Stream.concat(Stream.of(Handlers.values()), Stream.of(new ComposedHandler()));
  }

  @Test
  void consumesEntireInput() {
    assertEquals(new Result.Accepted<>(2, false), parseText(handler, DEPTH, "(())"));
    assertEquals(new Result.Accepted<>(0, false), parseText(handler, DEPTH, ""));
    assertEquals(List.of(ParseError.END_OF_INPUT), parseToError(handler, DEPTH, "()x").expected());
  }

  @Test
  void recognizesAndCounts() {
    assertTrue(handler.recognize(DEPTH, Input.text("()"), DEFAULT).isAccepted());
    assertEquals(2, handler.recognize(DEPTH, Input.text("(("), DEFAULT).errors().get(0).offset());
    assertEquals(Count.of(1), handler.count(DEPTH, Input.text("()"), DEFAULT).orThrow());
    assertEquals(1, handler.count(DEPTH, Input.text("("), DEFAULT).errors().size());
  }

  @Test
  void prefersEarlierAlternativesAndLongerRepetitions() {
    var run = string("a").many().source();
    var split = sequence(run, run, (left, right) -> left + "|" + right);
    boolean detectsAmbiguity = handler != Handlers.COMMITTED;
    assertEquals(new Result.Accepted<>("aa|", detectsAmbiguity), parseText(handler, split, "aa"));
    assertEquals(1, parseText(handler, string("a").as(1).or(string("a").as(2)), "a").orThrow());
  }

  @Test
  void resultsFormABag() {
    var twice = string("a").or(string("a"));
    int count = handler == Handlers.COMMITTED ? 1 : 8;
    assertEquals(
        Collections.nCopies(count, "aaa"), parseAllValues(handler, twice.many().source(), "aaa"));
  }

  @Test
  void onlyRequiredIterationsMayBeEmpty() {
    var maybe = string("a").optional("-");
    assertEquals(List.of(List.of("-", "-")), parseAllValues(handler, maybe.times(2, 5), ""));
    assertEquals(List.of(List.of("a", "a")), parseAllValues(handler, maybe.many(), "aa"));
  }

  @Test
  void bindSelectsParserFromValue() {
    var counted = DIGIT.flatMap(n -> anyChar().times(n).source()).many();
    assertEquals(List.of("ab", "", "3"), parseText(handler, counted, "2ab013").orThrow());
    assertEquals(3, parseToError(handler, counted, "3ab").offset());
  }

  @Test
  void filterReportsExpectedLabel() {
    var even = DIGIT.filter(n -> n % 2 == 0, "an even digit");
    assertEquals(4, parseText(handler, even, "4").orThrow());
    assertEquals(List.of("an even digit"), parseToError(handler, even, "5").expected());
  }

  @Test
  void supportsUnboundedLookahead() {
    var letters = range('a', 'z').longestRun();
    var call = letters.followedBy(string("("));
    var word = choice(lookahead(call).then(call).as("call"), not(call).then(letters).as("name"));
    assertEquals(List.of("call"), parseAllValues(handler, word, "print("));
    assertEquals(List.of("name"), parseAllValues(handler, word, "print"));
  }

  @Test
  void orderedChoiceNeverBacktracks() {
    var ordered = firstOf(string("a"), string("ab")).followedBy(string("c"));
    assertEquals("a", parseText(handler, ordered, "ac").orThrow());
    assertEquals(1, parseToError(handler, ordered, "abc").offset());
  }

  @Test
  void consumesCodePointsAndReportsCharOffsets() {
    var spans = anyChar().mapWithSpan((c, span) -> span.start() + ".." + span.end()).many();
    assertEquals(List.of("0..2", "2..3"), parseText(handler, spans, "\uD83D\uDE00a").orThrow());
  }

  @Test
  void parsesTokens() {
    Parser<List<Object>, Object> number = satisfy(Integer.class::isInstance, "a number");
    var list = number.someSeparatedBy(literal("+"));
    assertEquals(
        List.of(-1, 2), handler.parse(list, Input.tokens(List.of(-1, "+", 2)), DEFAULT).orThrow());
    ParseError error = handler.parse(list, Input.tokens(List.of(1, "+")), DEFAULT).errors().get(0);
    assertEquals(2, error.offset());
    assertEquals(List.of("a number"), error.expected());
  }

  @Test
  void aValueMayBeNull() {
    assertEquals(new Result.Accepted<>(null, false), parseText(handler, succeed(null), ""));
    var nulls = string("a").as(null).times(2);
    assertEquals(Collections.nCopies(2, null), parseText(handler, nulls, "aa").orThrow());
  }

  @Test
  void runsNoActionOfFailedBranch() {
    var divisor = DIGIT.some(Collectors.summingInt(n -> n)).map(n -> 10 / n);
    assertEquals(2, parseText(handler, divisor.followedBy(string(";")), "05;").orThrow());
  }

  @Test
  void errorReportsPositionLabelsRangesAndRules() {
    var item = choice(string("nil"), range('0', '4').source(), range('5', '9').source());
    var list = item.named("item").followedBy(string("\n")).some().named("list");
    ParseError inLiteral = parseToError(handler, list, "1\nnx");
    assertEquals("2:1 \"nx\"", inLiteral.place() + " " + inLiteral.found());
    assertEquals(List.of("\"nil\"", "\"0\"-\"9\"", "end of input"), inLiteral.expected());
    assertEquals(List.of("list"), parseToError(handler, list, "1x").rules());
    assertEquals(List.of("\"nil\"", "\"0\"-\"9\""), parseToError(handler, list, "x").expected());
  }

  @Test
  void grammarErrorIsDetectedForAnyInput() {
    var undefined = string("a").then(Parsers.<String, String>rule("missing"));
    var exception = assertThrows(GrammarException.class, () -> parseText(handler, undefined, ""));
    assertTrue(exception.getMessage().contains("missing is never defined"));
    Parser<String, Void> paradox = rule("paradox", self -> not(self));
    assertThrows(GrammarException.class, () -> parseText(handler, paradox, ""));
  }

  @Test
  void eachLimitHasDistinctStopReason() {
    Input<String> input = Input.text("(".repeat(2000) + ")".repeat(2000));
    assertStopped(Reason.OUT_OF_FUEL, handler.parse(DEPTH, input, DEFAULT.withFuel(50)));
    assertStopped(Reason.STEP_LIMIT, handler.count(DEPTH, input, DEFAULT.withSteps(50)));
    assertStopped(Reason.MEMORY_LIMIT, handler.recognize(DEPTH, input, DEFAULT.withMemory(500)));
    assertTrue(handler.parse(DEPTH, input, DEFAULT.withFuel(20_000)).isAccepted());
  }

  @Test
  void anInterruptStopsTheRunAndStaysSet() {
    Thread.currentThread().interrupt();
    Result<Integer> result = parseText(handler, DEPTH, "(".repeat(50_000));
    assertTrue(Thread.interrupted());
    assertStopped(Reason.INTERRUPTED, result);
  }

  @Test
  void infiniteBindResultsStopTheRun() {
    Parser<String, Integer> naturals =
        rule("naturals", self -> choice(self.flatMap(n -> succeed(n + 1)), succeed(0)));
    Result<Count> result = handler.count(naturals, Input.text(""), DEFAULT.withFuel(100));
    boolean isGeneral = handler == Handlers.TABLED || handler == Handlers.DERIVATIVE;
    assertStopped(isGeneral ? Reason.OUT_OF_FUEL : Reason.DIVERGED, result);
  }

  @Test
  void aProfileCountsTheRulesAndChangesNoResult() {
    Profile profile = new Profile();
    assertEquals(
        parseText(handler, DEPTH, "(())"), parseText(handler.traced(profile), DEPTH, "(())"));
    assertEquals(List.of("nest"), profile.rows().stream().map(Profile.Row::rule).toList());
    assertEquals(3, profile.rows().get(0).calls());
  }

  @Test
  void parserIsThreadSafe() {
    Parser<String, Integer> fresh = DEPTH.map(n -> -n);
    assertFalse(
        IntStream.range(0, 64)
            .parallel()
            .anyMatch(
                n -> parseText(handler, fresh, "(".repeat(n) + ")".repeat(n)).orThrow() != -n));
  }

  @Test
  void deepGrammarIsStackSafe() {
    Parser<String, Integer> chain = succeed(0);
    for (int i = 0; i < 20_000; i++) {
      chain = chain.followedBy(string("a")).map(n -> n + 1);
    }
    assertEquals(20_000, parseText(handler, chain, "a".repeat(20_000)).orThrow());
  }
}
