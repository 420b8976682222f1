package dev.petrol.parsing.engine.chart;

import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Rule;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.StoppedException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** The preferred tree of a highly ambiguous input is the right one, and its cost is cubic. */
class PreferenceTest {
  private static final int MAX_GROWTH_PER_DOUBLING = 12;
  private static final int RULE_COUNT = 3;

  /** With {@code repeats}, a letter and any number of {@code right}; otherwise two rules. */
  private record Alternative(boolean repeats, int left, int right) {}

  @Example
  void concatenationIsCubic() {
    Parser<String, String> longestFirst = rule("s", s -> s.then(s).or(string("a")));
    Parser<String, String> shortestFirst = rule("s", s -> string("a").or(s.then(s)));
    assertCubic(longestFirst, "a"::repeat);
    assertCubic(shortestFirst, "a"::repeat);
  }

  @Example
  void infixOperatorIsCubic() {
    assertCubic(
        rule("s", s -> s.then(string("+")).then(s).or(string("1"))), n -> "1" + "+1".repeat(n - 1));
  }

  @Example
  void elementsWithOptionalEndTagsAreCubic() {
    Parser<String, String> element =
        rule("element", self -> string("<").followedBy(self.many().then(string(">")).optional()));
    assertCubic(element, n -> "<" + "<<<>>".repeat(n / 2) + ">");
  }

  /** The texts are long enough for a parse to drop links before it reaches the end. */
  @Property(seed = "1", tries = 12, shrinking = ShrinkingMode.OFF)
  void preferredTreeHasTheLeastSequenceOfChoices(@ForAll Random random) {
    List<List<Alternative>> grammar =
        Stream.generate(() -> generateAlternatives(random)).limit(RULE_COUNT).toList();
    int length = 40 + random.nextInt(10);
    String text = "a".repeat(length);
    Parser<String, String> parser = buildParser(grammar);
    String expected = new LeastChoices(grammar).derive(0, length);
    assertEquals(new Result.Accepted<>(expected, true), parser.parse(text), grammar::toString);
    assertEquals(expected, parser.forest(text).orThrow().stream().findFirst().orElseThrow());
  }

  private static void assertCubic(Parser<String, ?> parser, IntFunction<String> textOfSize) {
    String text = textOfSize.apply(60);
    long limit = 1000;
    while (!findsFirstTree(parser, text, limit)) {
      limit += limit / 8;
    }
    long insufficientLimit = limit * 8 / 9;
    assertTrue(
        findsFirstTree(parser, textOfSize.apply(120), MAX_GROWTH_PER_DOUBLING * insufficientLimit));
  }

  /** Reads the tree from a forest, so that it comes from the chart however a parse finds it. */
  private static boolean findsFirstTree(Parser<String, ?> parser, String text, long maxSteps) {
    try {
      return parser.forest(text, Options.DEFAULT.withSteps(maxSteps)).orThrow().stream()
          .findFirst()
          .isPresent();
    } catch (StoppedException stepLimit) {
      return false;
    }
  }

  /** Returns the alternatives of a rule. One repeats, so the rule matches every length. */
  private static List<Alternative> generateAlternatives(Random random) {
    List<Alternative> alternatives = new ArrayList<>();
    for (boolean repeats : new boolean[] {false, true, random.nextBoolean()}) {
      alternatives.add(
          new Alternative(repeats, random.nextInt(RULE_COUNT), random.nextInt(RULE_COUNT)));
    }
    Collections.shuffle(alternatives, random);
    return alternatives;
  }

  /** Builds a parser whose value has a digit for each choice, in the order of backtracking. */
  private static Parser<String, String> buildParser(List<List<Alternative>> grammar) {
    List<Rule<String, String>> rules =
        IntStream.range(0, RULE_COUNT).<Rule<String, String>>mapToObj(i -> rule("r" + i)).toList();
    for (int i = 0; i < RULE_COUNT; i++) {
      List<Parser<String, String>> branches = new ArrayList<>();
      for (Alternative alternative : grammar.get(i)) {
        Parser<String, String> right = rules.get(alternative.right());
        Parser<String, String> body =
            alternative.repeats()
                ? string("a").then(right.map("0"::concat).many(joining("", "", "1")))
                : sequence(rules.get(alternative.left()), right, String::concat);
        branches.add(body.map(Integer.toString(branches.size())::concat));
      }
      rules.get(i).define(choice(branches));
    }
    return rules.get(0);
  }

  /** The reference: the least value of {@link #buildParser} for each length, by memoised search. */
  private static final class LeastChoices {
    private final List<List<Alternative>> grammar;
    private final Map<List<?>, String> memo = new HashMap<>();

    LeastChoices(List<List<Alternative>> grammar) {
      this.grammar = grammar;
    }

    String derive(int rule, int length) {
      return memoize(
          List.of("rule", rule, length),
          () ->
              IntStream.range(0, grammar.get(rule).size())
                  .boxed()
                  .flatMap(
                      i ->
                          deriveAlternative(grammar.get(rule).get(i), length)
                              .map(choices -> i + choices)));
    }

    private Stream<String> deriveAlternative(Alternative alternative, int length) {
      return alternative.repeats()
          ? Stream.of(deriveRepetition(alternative.right(), length - 1))
          : IntStream.range(1, length)
              .mapToObj(
                  split ->
                      derive(alternative.left(), split)
                          + derive(alternative.right(), length - split));
    }

    private String deriveRepetition(int rule, int length) {
      return length == 0
          ? "1"
          : memoize(
              List.of("repetition", rule, length),
              () ->
                  IntStream.rangeClosed(1, length)
                      .mapToObj(
                          split ->
                              "0" + derive(rule, split) + deriveRepetition(rule, length - split)));
    }

    private String memoize(List<?> key, Supplier<Stream<String>> candidates) {
      String least = memo.get(key);
      if (least == null) {
        least = candidates.get().min(String::compareTo).orElseThrow();
        memo.put(key, least);
      }
      return least;
    }
  }
}
