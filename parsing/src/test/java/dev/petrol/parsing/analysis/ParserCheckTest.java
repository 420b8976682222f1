package dev.petrol.parsing.analysis;

import static dev.petrol.effects.verify.Transformers.ptAll;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.verify.Semantics;
import dev.petrol.effects.verify.Spec;
import dev.petrol.effects.verify.Verdict;
import dev.petrol.effects.verify.Wp;
import dev.petrol.parsing.Embedding;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Parsers;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ParserCheckTest {
  private final Parser<String, Integer> digit = range('0', '9').map(c -> c - '0').named("digit");
  private final Parser<String, Integer> leftRecursive =
      Parsers.rule("e", e -> sequence(e.followedBy(string("-")), digit, (a, b) -> a - b).or(digit));
  private final Parser<String, Integer> ambiguous =
      Parsers.rule("e", e -> sequence(e.followedBy(string("-")), e, (a, b) -> a - b).or(digit));

  private static boolean isDifference(String text, int value) {
    return Arrays.stream(text.split("-"))
            .mapToInt(Integer::parseInt)
            .reduce((a, b) -> a - b)
            .orElseThrow()
        == value;
  }

  private static String getUnknownReason(Verdict verdict) {
    return assertInstanceOf(Verdict.Unknown.class, verdict).reason();
  }

  private static Verdict.Fails asFailure(Verdict verdict) {
    return assertInstanceOf(Verdict.Fails.class, verdict);
  }

  @Test
  void aLeftRecursiveParserIsSound() {
    Verdict verdict = ParserCheck.of(leftRecursive).isSound(ParserCheckTest::isDifference);
    verdict.assertHolds();
    assertTrue(verdict.bound().inputs() > 50, verdict::toString);
  }

  @Test
  void counterexampleListsRulesOfViolatingTree() {
    assertEquals(
        """
        fails: the postcondition is false (checked 2 inputs in 3 steps)
        input: 7-2-1
        path:
          e reads "7-2-1" at 0, by alternative 1
          e reads "7" at 0, by alternative 2
          digit reads "7" at 0, by alternative 1
          e reads "2-1" at 2, by alternative 1
          e reads "2" at 2, by alternative 2
          digit reads "2" at 2, by alternative 1
          e reads "1" at 4, by alternative 2
          digit reads "1" at 4, by alternative 1
        outcome: 6""",
        ParserCheck.of(ambiguous, List.of("7-2", "oops", "7-2-1"))
            .isSound(ParserCheckTest::isDifference)
            .toString());
  }

  @Test
  void eachValueIsTracedToItsOwnTree() {
    Parser<String, String> spans =
        Parsers.rule(
            "s",
            s ->
                sequence(s, s, (a, b) -> a + b)
                    .or(string("a").map(a -> ""))
                    .mapWithSpan(
                        (inside, span) ->
                            span.start() + "+" + (span.end() - span.start()) + " " + inside));
    for (String tree : spans.parses("aaaaa").toList()) {
      Verdict verdict =
          ParserCheck.of(spans, List.of("aaaaa")).isSound((text, t) -> !t.equals(tree));
      assertEquals(
          tree,
          asFailure(verdict)
              .path()
              .map(event -> event.toString().split("[\" ,]+"))
              .map(words -> words[4] + "+" + words[2].length() + " ")
              .mkString());
    }
  }

  @Test
  void aRoundTripNeedsThePrintedFormToParseToItsValueAlone() {
    ParserCheck<String, Integer> check = ParserCheck.of(leftRecursive);
    check.roundTrips(n -> n >= 0 ? n.toString() : "0" + "-1".repeat(-n)).assertHolds();

    Verdict.Fails rejected = asFailure(check.roundTrips(String::valueOf, List.of(3, -3)));
    assertEquals("the printed form of -3 is rejected", rejected.reason());
    assertEquals("-3", rejected.input().get());
    assertEquals(
        "the printed form of 3 parses to another value",
        asFailure(ParserCheck.of(ambiguous).roundTrips(n -> "5-1-1", List.of(3))).reason());
    assertTrue(check.roundTrips(String::valueOf).fails());
  }

  @Test
  void aCheckThatTestedNothingIsUnknown() {
    assertEquals(
        "no input put the specification to the test",
        getUnknownReason(ParserCheck.of(leftRecursive, List.of("x")).isSound((text, n) -> false)));
    assertEquals(
        "no input put the specification to the test",
        getUnknownReason(
            ParserCheck.of(leftRecursive).meets(text -> new Spec<>(false, n -> false))));
  }

  @Test
  void uncheckedTreesGiveUnknownUnlessInputIsSample() {
    String highlyAmbiguousInput = "1" + "-1".repeat(9);
    assertEquals(
        "on input " + highlyAmbiguousInput + ", there are more than 1000 trees",
        getUnknownReason(
            ParserCheck.of(ambiguous, List.of(highlyAmbiguousInput)).isSound((text, n) -> true)));
    ParserCheck.of(ambiguous).isSound((text, n) -> n <= 9 * text.length()).assertHolds();

    Parser<String, Integer> cyclic = Parsers.rule("c", c -> digit.or(c.map(n -> n + 1)));
    assertEquals(
        "on input 1, a rule derives itself, so there are infinitely many trees",
        getUnknownReason(ParserCheck.of(cyclic, List.of("1")).isSound((text, n) -> n == 1)));
  }

  @Test
  void aStoppedRunIsUnknown() {
    var limited =
        ParserCheck.of(ambiguous, List.of("1-1-1-1")).withOptions(Options.DEFAULT.withSteps(3));
    assertTrue(getUnknownReason(limited.isSound((text, n) -> true)).contains("3 steps"));
    assertTrue(getUnknownReason(limited.roundTrips(String::valueOf)).contains("3 steps"));

    Thread.currentThread().interrupt();
    Verdict verdict = ParserCheck.of(leftRecursive).isSound((text, n) -> true);
    assertTrue(Thread.interrupted());
    assertTrue(getUnknownReason(verdict).contains("interrupted"));
  }

  @Test
  void anActionThatThrowsIsAFailureButASpecificationThatThrowsIsNot() {
    var check = ParserCheck.of(digit.map(n -> 1 / n), List.of("1", "0"));
    assertEquals("0", asFailure(check.isSound((text, n) -> true)).input().get());
    assertEquals("0", asFailure(check.roundTrips(String::valueOf)).input().get());
    assertThrows(ArithmeticException.class, () -> check.isSound((text, n) -> n / (n - 1) > 0));
  }

  @Test
  void tokensAreShownAsAList() {
    Parser<List<String>, String> word = Parsers.literal("go").named("word");
    Verdict verdict = ParserCheck.of(word, List.of(List.of("go"))).isSound((in, out) -> false);
    assertEquals("word reads [go] at 0, by alternative 1", asFailure(verdict).path().mkString());
  }

  @Test
  void anEmbeddedParserThatIsUnfoldedIntoLeftRecursionIsUnknown() {
    var embedding = Embedding.<String>plain();
    var run = embedding.start(Input.text("1-2"), Options.DEFAULT);
    Semantics<Row<Nondet, Nil>, Unit> demonic = Semantics.of(ptAll());
    var wp = Wp.of(demonic, run.read(Embedding.unfold(run, embedding.embed(leftRecursive))));

    assertTrue(getUnknownReason(wp.refines(Spec.of(n -> n <= 1))).startsWith("left recursion at"));
    assertTrue(wp.refines(Spec.of(n -> n == -1)).fails());
  }

  @Test
  void anActionThatThrowsBeforeAFilterIsAFailureToo() {
    var check = ParserCheck.of(digit.map(n -> 1 / n).filter(n -> n >= 0, "a quotient"));
    Verdict.Fails fails = asFailure(check.isSound((text, n) -> true));
    assertEquals("0", fails.input().get());
    assertTrue(fails.reason().contains("ArithmeticException"));
  }

  @Test
  void rejectsParserWithEmptyLanguage() {
    var check = ParserCheck.of(Parsers.<String, Integer>fail());
    assertThrows(GrammarException.class, () -> check.isSound((text, n) -> true));
  }
}
