package dev.petrol.parsing.engine.chart;

import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Rule;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.StoppedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** In a cyclic grammar, the preferred tree is backtracking's first, if backtracking finds one. */
@StatisticsReport(onFailureOnly = true)
class CycleBreakerTest {
  private static final int RULE_COUNT = 5;

  @Example
  void prefersFirstAlternativeWhereCycleHasTwoEntries() {
    Parser<String, String> parser = buildParser(List.of("1 2", "2 a", "a 1"));
    assertEquals(new Result.Accepted<>("000a", true), parser.parse("a"));
    assertEquals(
        new Result.Accepted<>("000a", true), buildParser(List.of("2 1", "a 2", "1 a")).parse("a"));
  }

  @Property(seed = "1", tries = 500, shrinking = ShrinkingMode.OFF)
  void agreesWithFirstTreeOfBacktracking(@ForAll Random random) {
    List<String> grammar =
        IntStream.range(0, RULE_COUNT).mapToObj(i -> generateRule(i, random)).toList();
    Parser<String, String> parser = buildParser(grammar);
    String text = "a".repeat(1 + random.nextInt(2));
    Optional<String> expected = findFirstTreeByBacktracking(parser, text);
    expected.ifPresent(tree -> assertEquals(tree, parser.parse(text).orThrow(), grammar + text));
    Statistics.collect(expected.isPresent());
    Statistics.coverage(coverage -> coverage.check(true).percentage(percentage -> percentage > 20));
  }

  private static Optional<String> findFirstTreeByBacktracking(
      Parser<String, String> parser, String text) {
    try {
      return parser.parses(text, Handlers.BACKTRACKING).findFirst();
    } catch (StoppedException diverged) {
      return Optional.empty();
    }
  }

  /** Only the last alternative may close a cycle, so that backtracking often finds a tree first. */
  private static String generateRule(int rule, Random random) {
    return String.join(
        " ",
        generateSymbol(rule + 1, random)
            + (random.nextInt(4) == 0 ? generateSymbol(1, random) : ""),
        generateSymbol(rule + 1, random),
        generateSymbol(1, random));
  }

  /** Returns the letter, or the call of a rule whose index is at least {@code minRule}. */
  private static String generateSymbol(int minRule, Random random) {
    int rule = random.nextInt(minRule, RULE_COUNT + 1);
    return rule == RULE_COUNT ? "a" : Integer.toString(rule);
  }

  /**
   * Builds a parser whose value has the index of each alternative taken. In {@code grammar}, spaces
   * separate a rule's alternatives, and a digit calls the rule with that index.
   */
  private static Parser<String, String> buildParser(List<String> grammar) {
    List<Rule<String, String>> rules =
        IntStream.range(0, grammar.size())
            .<Rule<String, String>>mapToObj(i -> rule("r" + i))
            .toList();
    for (int i = 0; i < rules.size(); i++) {
      List<Parser<String, String>> branches = new ArrayList<>();
      for (String alternative : grammar.get(i).split(" ", -1)) {
        Stream<Parser<String, String>> parts =
            alternative.chars().mapToObj(c -> c == 'a' ? string("a") : rules.get(c - '0'));
        Parser<String, String> body =
            parts.reduce((left, right) -> sequence(left, right, String::concat)).orElseThrow();
        branches.add(body.map(Integer.toString(branches.size())::concat));
      }
      rules.get(i).define(choice(branches));
    }
    return rules.get(0);
  }
}
