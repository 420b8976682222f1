package dev.petrol.parsing;

import static dev.petrol.parsing.HandlerRuns.assertStopped;
import static dev.petrol.parsing.HandlerRuns.parseAllValues;
import static dev.petrol.parsing.HandlerRuns.parseText;
import static dev.petrol.parsing.Handlers.DERIVATIVE;
import static dev.petrol.parsing.Parsers.anyChar;
import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.fail;
import static dev.petrol.parsing.Parsers.family;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.rule;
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
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import dev.petrol.parsing.trace.Profile;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

/** The examples of Danielsson's paper. */
class DerivativeTest {
  private static final Parser<String, String> A = string("a");

  @Test
  void parsesLeftRecursiveGrammarOfIntroduction() {
    Rule<String, Integer> term = rule("term");
    Rule<String, Integer> factor = rule("factor");
    var number = range('0', '9').longestRun().map(Integer::parseInt);
    var atom = number.or(term.between(string("("), string(")")));
    term.define(factor, term.flatMap(x -> string("+").then(factor).map(y -> x + y)));
    factor.define(atom, factor.flatMap(x -> string("*").then(atom).map(y -> x * y)));
    assertEquals(List.of(75), parseAllValues(DERIVATIVE, term, "1+2*(30+4)+2*3"));
  }

  @Test
  void leftRightIsGuardedAndAcceptsNothing() {
    Parser<String, String> leftRight = rule("left-right", self -> self.then(self));
    assertEquals(List.of(), parseAllValues(DERIVATIVE, leftRight, ""));
    assertEquals(List.of(), parseAllValues(DERIVATIVE, leftRight, "a"));
  }

  @Test
  void theInitialBagHoldsEachEmptyParse() {
    Parser<String, Integer> bit = choice(succeed(0), succeed(1), A.as(9));
    var sums = bit.flatMap(x -> bit.map(y -> x + y));
    assertEquals(
        List.of(0, 1, 1, 2), parseAllValues(DERIVATIVE, sums, "").stream().sorted().toList());
  }

  @Test
  void rejectsUnguardedDefinitionAndReportsCycle() {
    assertUnguarded("bad -> bad", rule("bad", self -> self));
    assertUnguarded("bad2 -> bad2", rule("bad2", self -> self.then(self).optional("")));
    Rule<String, String> list = rule("list");
    var item = A.optional().named("sign").then(list.some()).source().named("item");
    list.define(string("b"), item);
    assertUnguarded("list -> item -> list", A.then(list));
  }

  @Test
  void detectsCycleThroughBindAtRunTime() {
    Parser<String, String> cyclic =
        rule("cyclic", self -> A.or(Parsers.<String, Integer>succeed(0).flatMap(n -> self)));
    String message = assertStopped(Reason.OUT_OF_FUEL, parseText(DERIVATIVE, cyclic, "a"));
    assertTrue(message.contains("cyclic -> cyclic"), message);
    assertTrue(DERIVATIVE.recognize(cyclic, Input.text("a"), DEFAULT).isAccepted());
  }

  @Test
  void infiniteValuesStopRunUnderDefaultOptions() {
    Parser<String, Integer> doubling =
        rule("n", self -> choice(succeed(0), self.flatMap(n -> choice(succeed(n), succeed(-n)))));
    assertStopped(Reason.OUT_OF_FUEL, parseText(DERIVATIVE, doubling, ""));
  }

  @Test
  void theExponentialExampleTakesLinearlyManySteps() {
    Parser<String, String> p = Parsers.<String, Boolean>fail().flatMap(b -> fail());
    // Alone, p fails at the first symbol. Here it is restarted at each offset.
    var restarted = A.or(p).many().then(p.optional("none"));
    for (int n : new int[] {100, 10_000}) {
      Input<String> input = Input.text("a".repeat(n));
      assertEquals(1, DERIVATIVE.parse(p, input, DEFAULT.withSteps(20)).errors().size());
      assertEquals(
          "none", DERIVATIVE.parse(restarted, input, DEFAULT.withSteps(30L * n)).orThrow());
    }
  }

  @Test
  void leftRecursionTakesLinearlyManySteps() {
    Parser<String, Integer> length =
        rule("length", self -> self.followedBy(A).map(n -> n + 1).optional(0));
    Input<String> input = Input.text("a".repeat(10_000));
    assertEquals(10_000, DERIVATIVE.parse(length, input, DEFAULT.withSteps(500_000)).orThrow());
  }

  @Test
  void rightRecursionTakesLinearlyManySteps() {
    Parser<String, Integer> length =
        rule("length", self -> A.then(self).map(n -> n + 1).optional(0));
    Input<String> input = Input.text("a".repeat(10_000) + ";");
    assertEquals(
        10_000,
        DERIVATIVE
            .parse(length.followedBy(string(";")), input, DEFAULT.withSteps(600_000))
            .orThrow());
  }

  @Test
  void recognitionRetainsNoConsumedInput() {
    Input<String> input = Input.text("a".repeat(20_000));
    var small = DEFAULT.withMemory(20_000);
    assertTrue(DERIVATIVE.recognize(A.many(), input, small).isAccepted());
    assertStopped(Reason.MEMORY_LIMIT, DERIVATIVE.parse(A.many(), input, small));
  }

  @Test
  void countsWithoutEnumeratingAndEnumeratesLazily() {
    Parser<String, String> s =
        rule("s", self -> sequence(self, self, (x, y) -> "(" + x + y + ")").or(A));
    Input<String> input = Input.text("a".repeat(41));
    BigInteger catalan40 = new BigInteger("2622127042276492108820");
    assertEquals(Count.of(catalan40), DERIVATIVE.count(s, input, DEFAULT).orThrow());
    assertEquals(10, DERIVATIVE.parseAll(s, input, DEFAULT).orThrow().limit(10).distinct().count());
    assertEquals(new Result.Accepted<>("(((aa)a)a)", true), parseText(DERIVATIVE, s, "aaaa"));
  }

  /** Section 4.5: any function from inputs to lists of results is a parser. */
  @Property(seed = "45", tries = 100)
  void grammarOfAFunctionGivesThatFunction(
      @ForAll Function<String, List<Boolean>> f,
      @ForAll @CharRange(from = 'a', to = 'c') @StringLength(max = 20) String text) {
    assertEquals(
        f.apply(text).stream().sorted().toList(),
        parseAllValues(DERIVATIVE, buildGrammar(f, ""), text).stream().sorted().toList());
  }

  /** Section 3.5: without bind, infinitely many rules recognise any language. */
  @Test
  void anInfiniteGrammarRecognisesThePrimes() {
    Function<Integer, Parser<String, Integer>> after =
        family(
            "after",
            (next, n) ->
                A.then(next.apply(n + 1))
                    .or(BigInteger.valueOf(n).isProbablePrime(40) ? succeed(n) : fail()));
    assertEquals(List.of(401), parseAllValues(DERIVATIVE, after.apply(0), "a".repeat(401)));
    assertFalse(parseText(DERIVATIVE, after.apply(0), "a".repeat(403)).isAccepted());
  }

  @Test
  void aProfileCountsTheCallsThatNeverMatched() {
    Profile profile = new Profile();
    var parser = string("ab").named("ab").or(string("ac").named("ac"));
    parseText(DERIVATIVE.traced(profile), parser, "ac");
    assertEquals(
        List.of(new Profile.Row("ab", 1, 0, 1), new Profile.Row("ac", 1, 1, 0)), profile.rows());
  }

  private static <R> Parser<String, R> buildGrammar(Function<String, List<R>> f, String prefix) {
    return anyChar()
        .flatMap(c -> buildGrammar(f, prefix + Character.toString(c)))
        .or(choice(f.apply(prefix).stream().map(Parsers::<String, R>succeed).toList()));
  }

  private static void assertUnguarded(String cycle, Parser<String, String> parser) {
    var exception = assertThrows(GrammarException.class, () -> Feed.text(parser));
    assertTrue(exception.getMessage().contains("unguarded: in " + cycle), exception.getMessage());
  }
}
