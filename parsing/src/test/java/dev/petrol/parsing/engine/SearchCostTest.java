package dev.petrol.parsing.engine;

import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.firstOf;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static java.util.stream.Collectors.counting;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Rule;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.StoppedException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Checks that the step count for an ambiguous or unfactored grammar is proportional to the size of
 * the returned tree.
 */
class SearchCostTest {
  private static final Parser<String, Integer> ONE = string("a").as(1);

  @ParameterizedTest
  @ValueSource(ints = {2_000, 50_000})
  void nestedListIsLinearAndAmbiguous(int count) {
    Parser<String, Integer> depth =
        rule(
            "list",
            list ->
                ONE.then(string(",").then(list).many())
                    .map(items -> items.isEmpty() ? 1 : items.get(0) + 1));
    String text = "a,".repeat(count) + "a";
    assertEquals(new Result.Accepted<>(count + 1, true), depth.parse(text, limitSteps(text)));
  }

  @Test
  void locatesAmbiguityAmongManyPartialTreesInSubcubicTime() {
    Parser<String, Integer> parser =
        rule("list", list -> ONE.followedBy(string(",").then(list).many()));
    Options options = Options.DEFAULT.withSteps(3_000_000);
    Forest<Integer> forest = parser.forest("a,".repeat(2_000) + "a", options).orThrow();
    assertEquals("list", forest.ambiguity().orElseThrow().rule());
  }

  @Test
  void chainOfOptionalClausesIsLinear() {
    Rule<String, String> statement = rule("statement");
    statement.define(
        string("w")
            .followedBy(statement.many())
            .followedBy(string("o").then(statement.many()).optional())
            .followedBy(string("d").optional()),
        string("m"));
    String text = "wmmo".repeat(4_000);
    assertEquals(new Result.Accepted<>("w", true), statement.parse(text, limitSteps(text)));
  }

  @Test
  void ambiguityIsComputedLazily() {
    AtomicInteger filterCalls = new AtomicInteger();
    Parser<String, Integer> second = ONE.filter(one -> filterCalls.incrementAndGet() > 0, "one");
    var result = (Result.Accepted<Integer>) ONE.or(second).parse("a");
    assertEquals(0, filterCalls.get());
    assertTrue(
        result.map(String::valueOf) instanceof Result.Accepted<String> mapped
            && mapped.ambiguous());
    assertTrue(result.ambiguous());
    assertEquals(1, filterCalls.get());
  }

  @Test
  void searchForSecondTreeObeysStepLimit() {
    Parser<String, ?> pairs =
        rule("pairs", self -> string("a").then(self.many()).then(self.many()).as(0));
    Parser<String, ?> parser =
        choice(string("a").many().then(string("!")), pairs.then(string("!?")));
    String text = "a".repeat(300) + "!";
    var result = (Result.Accepted<?>) parser.parse(text, limitSteps(text));
    assertThrows(StoppedException.class, result::ambiguous);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void nestedCommonPrefixesAreLinear(boolean isOrdered) {
    Rule<String, Integer> sum = rule("sum");
    Rule<String, Integer> product = rule("product");
    var atom = ONE.some().map(List::size).or(sum.between(string("("), string(")")));
    var addition = sequence(product, string("+"), sum, (left, plus, right) -> left + right);
    var multiplication = sequence(atom, string("*"), product, (left, times, right) -> left * right);
    sum.define(isOrdered ? firstOf(addition, product) : choice(addition, product));
    product.define(isOrdered ? firstOf(multiplication, atom) : choice(multiplication, atom));
    int depth = 20_000;
    String nested = "(".repeat(depth) + "a" + ")".repeat(depth);
    assertEquals(1, sum.parse(nested, limitSteps(nested)).uniqueOrThrow());
    String added = "(".repeat(depth) + "a" + "+a)".repeat(depth);
    assertEquals(depth + 1, sum.parse(added, limitSteps(added)).uniqueOrThrow());
  }

  @Test
  void indirectLeftRecursionRunsInConstantMemory() {
    Rule<String, Integer> prefix = rule("prefix");
    Rule<String, Integer> variable = rule("variable");
    Rule<String, Integer> call = rule("call");
    prefix.define(variable, call);
    variable.define(ONE, prefix.followedBy(string(".a")).map(count -> count + 1));
    call.define(prefix.followedBy(string("()")).map(count -> count + 1));
    String text = "a" + ".a()".repeat(20_000);
    Options options = limitSteps(text).withMemory(16_384);
    assertEquals(40_001, call.parse(text, options).uniqueOrThrow());
    assertEquals(40_002, variable.parse(text + ".a", options).uniqueOrThrow());
    assertFalse(variable.accepts(text));
  }

  @Test
  void boundedRepetitionOfAmbiguousItemsIsLinear() {
    Parser<String, ?> word = range('a', 'z').some().named("word");
    Parser<String, ?> lines =
        choice(word, string(" ")).times(1, 998).followedBy(string("\n")).many();
    String text = ("hello world ".repeat(75) + "\n").repeat(5);
    assertTrue(lines.parse(text, limitSteps(text)).isAccepted());
    String invalidText = text + "!" + text;
    assertEquals(
        text.length(), lines.parse(invalidText, limitSteps(invalidText)).errors().get(0).offset());
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 64, 65, 66, 1_024, 1_025, 2_500})
  void boundedRepetitionPrefersTheTreeOfBacktracking(int max) {
    for (var item :
        List.of(
            choice(string("aa"), string("a"), string("b")),
            choice(string("a"), string("aa"), string("b")))) {
      Parser<String, List<String>> parser = item.times(0, max);
      for (int count : new int[] {max / 2 - 1, max - 2, max - 1, max}) {
        String text = "b".repeat(count) + "aa";
        assertEquals(
            parser.parse(text, Handlers.BACKTRACKING).toString(), parser.parse(text).toString());
      }
    }
  }

  @Test
  void findsAlternativeEvictedFromSearchWindow() {
    Parser<String, Integer> nested =
        rule("nested", self -> self.between(string("("), string(")")).or(ONE));
    Parser<String, Integer> count = nested.many().map(List::size);
    Parser<String, Integer> parser =
        choice(count.followedBy(string("!")), count.followedBy(string("?")).map(size -> -size));
    String items = "((a))".repeat(40_000);
    assertEquals(-40_000, parser.parse(items + "?").uniqueOrThrow());
    assertEquals(40_000, parser.parse(items + "!").uniqueOrThrow());
  }

  @Test
  void allParsesOfUnambiguousInputNeedNoChart() {
    Parser<String, Long> count = ONE.named("item").many(counting());
    Options options = Options.DEFAULT.withMemory(16_384);
    assertEquals(
        List.of(100_000L), count.parses("a".repeat(100_000), Handlers.TABLED, options).toList());
  }

  private static Options limitSteps(String text) {
    return Options.DEFAULT.withSteps(60L * text.length());
  }
}
