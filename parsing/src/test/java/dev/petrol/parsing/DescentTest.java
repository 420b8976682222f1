package dev.petrol.parsing;

import static dev.petrol.parsing.HandlerRuns.assertStopped;
import static dev.petrol.parsing.HandlerRuns.parseAllValues;
import static dev.petrol.parsing.HandlerRuns.parseText;
import static dev.petrol.parsing.HandlerRuns.parseToError;
import static dev.petrol.parsing.Handlers.BACKTRACKING;
import static dev.petrol.parsing.Handlers.COMMITTED;
import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.family;
import static dev.petrol.parsing.Parsers.not;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.parsing.Parsers.succeed;
import static dev.petrol.parsing.result.Options.DEFAULT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import dev.petrol.parsing.trace.Profile;
import dev.petrol.parsing.trace.TraceLog;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The two recursive-descent handlers: backtracking and committed. */
class DescentTest {
  private static final Parser<String, String> A = string("a");

  @ParameterizedTest
  @EnumSource(names = {"BACKTRACKING", "COMMITTED"})
  void hiddenLeftRecursionStopsImmediatelyAndReportsCycle(Handlers handler) {
    Rule<String, String> list = rule("list");
    var item = string("-").optional().named("sign").then(list).named("item");
    list.define(item.followedBy(A), A);
    var start = string("\n[").then(list).named("start");
    String message =
        assertStopped(
            Reason.DIVERGED, handler.parse(start, Input.text("\n[aa"), DEFAULT.withSteps(100)));
    assertTrue(message.startsWith("left recursion at 2:2: list -> item -> list reads"), message);
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKTRACKING", "COMMITTED"})
  void aRuleMayRunTwiceAtOneOffsetIfNotInsideItself(Handlers handler) {
    var blank = string(" ").many().named("blank");
    assertTrue(parseText(handler, blank.then(blank).then(A), "a").isAccepted());
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKTRACKING", "COMMITTED", "DERIVATIVE"})
  void selfNegationThroughBindIsStopped(Handlers handler) {
    Parser<String, Void> paradox =
        rule("paradox", self -> succeedWithZero().flatMap(n -> not(self)));
    assertTrue(
        assertStopped(Reason.DIVERGED, parseText(handler, paradox, "a")).contains("paradox"));
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKTRACKING", "COMMITTED", "DERIVATIVE"})
  void infiniteDescentWithoutRepeatedRuleRunsOutOfFuel(Handlers handler) {
    Function<Integer, Parser<String, String>> down = family("down", (p, n) -> p.apply(n + 1));
    String message = assertStopped(Reason.OUT_OF_FUEL, parseText(handler, down.apply(0), "a"));
    assertTrue(message.contains("in rule down(10000)"), message);
    assertStopped(Reason.OUT_OF_FUEL, parseText(handler, buildCountdown(-1), ""));
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKTRACKING", "COMMITTED", "DERIVATIVE"})
  void moreFuelLetsBindsNestDeeper(Handlers handler) {
    var options = DEFAULT.withFuel(12_000);
    assertTrue(handler.parse(buildCountdown(11_000), Input.text(""), options).isAccepted());
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKTRACKING", "COMMITTED"})
  void eachBranchHasItsOwnFuel(Handlers handler) {
    var letter = A.named("letter");
    var parser = choice(letter.times(3).then(string("x")), letter.times(3).then(string("y")));
    assertTrue(handler.parse(parser, Input.text("aaay"), DEFAULT.withFuel(3)).isAccepted());
    assertStopped(
        Reason.OUT_OF_FUEL, handler.parse(parser, Input.text("aaay"), DEFAULT.withFuel(2)));
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKTRACKING", "COMMITTED"})
  void fuelConsumedInOrderedChoiceIsNotRestored(Handlers handler) {
    var parser = A.named("letter").orElse(string("b")).times(3);
    assertTrue(handler.parse(parser, Input.text("aaa"), DEFAULT.withFuel(3)).isAccepted());
    assertStopped(
        Reason.OUT_OF_FUEL, handler.parse(parser, Input.text("aaa"), DEFAULT.withFuel(2)));
  }

  @Test
  void backtrackingEnumeratesInfiniteResultsLazily() {
    var first = BACKTRACKING.parseAll(enumerateFrom(0), Input.text(""), DEFAULT).orThrow().limit(4);
    assertEquals(List.of(0, 1, 2, 3), first.toList());
    assertStopped(
        Reason.OUT_OF_FUEL,
        BACKTRACKING.count(enumerateFrom(0), Input.text(""), DEFAULT.withFuel(100)));
  }

  @Test
  void recognizingStopsAtTheFirstSuccess() {
    Parser<String, String> late = rule("late", self -> A.or(self.then(A)));
    assertTrue(BACKTRACKING.recognize(late, Input.text("a"), DEFAULT).isAccepted());
    assertStopped(Reason.DIVERGED, parseText(BACKTRACKING, late, "a"));
  }

  @Test
  void committedNeverBacktracksIntoChoiceOrRepetition() {
    for (Parser<String, ?> parser : List.of(A.or(string("aa")), A.many().then(A))) {
      assertTrue(parseText(BACKTRACKING, parser, "aa").isAccepted());
      assertFalse(parseText(COMMITTED, parser, "aa").isAccepted());
    }
  }

  @Test
  void underANegationCommittedAcceptsWhatOthersReject() {
    var parser = not(A.many().then(A)).then(A);
    assertTrue(parseText(COMMITTED, parser, "a").isAccepted());
    assertFalse(parseText(BACKTRACKING, parser, "a").isAccepted());
  }

  @Test
  void choiceCatchesFailureButNotError() {
    var failing = A.then(string("b")).or(string("ac"));
    var withNoFail = A.then(string("b").nofail()).or(string("ac"));
    assertEquals("ac", parseText(COMMITTED, failing, "ac").orThrow());
    assertEquals(List.of("\"b\""), parseToError(COMMITTED, withNoFail, "ac").expected());
    assertEquals(List.of("ac"), parseAllValues(BACKTRACKING, withNoFail, "ac"));
  }

  @Test
  void insideALookaheadAnErrorIsOnlyAFailure() {
    assertTrue(parseText(COMMITTED, not(string("b").nofail()).then(A), "a").isAccepted());
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKTRACKING", "COMMITTED"})
  void aTraceShowsEachCallAndAProfileCountsThem(Handlers handler) {
    StringBuilder log = new StringBuilder();
    Profile profile = new Profile();
    var word = A.named("letter").some().named("word");
    parseText(handler.traced(new TraceLog(log)).traced(profile), word, "a");
    assertEquals(
        """
        enter word 0
        enter letter 0
        match letter 0..1
        enter letter 1
        fail  letter 1
        match word 0..1
        """,
        log.toString());
    assertEquals(
        List.of(new Profile.Row("letter", 2, 1, 1), new Profile.Row("word", 1, 1, 0)),
        profile.rows());
  }

  private static Parser<String, Integer> succeedWithZero() {
    return succeed(0);
  }

  private static Parser<String, Integer> buildCountdown(int n) {
    return n == 0 ? succeedWithZero() : succeedWithZero().flatMap(zero -> buildCountdown(n - 1));
  }

  private static Parser<String, Integer> enumerateFrom(int n) {
    return choice(succeed(n), succeedWithZero().flatMap(zero -> enumerateFrom(n + 1)));
  }
}
