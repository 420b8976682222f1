package dev.petrol.cfg;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.testing.GrammarArbitraries;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Parsers;
import dev.petrol.parsing.result.Ambiguity;
import dev.petrol.parsing.result.Ambiguity.Reading;
import dev.petrol.parsing.result.Branch;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;

@StatisticsReport(onFailureOnly = true)
class FirstAmbiguityTest {
  private static final Options LOW_MEMORY = Options.DEFAULT.withMemory(1 << 20);

  @Provide
  Arbitrary<Grammar> generateGrammars() {
    return GrammarArbitraries.generateAny();
  }

  /** The reference is a filtered forest, which searches the chart of the whole input. */
  @Property(seed = "24", tries = 150)
  void localSearchAgreesWithFullChart(@ForAll("generateGrammars") Grammar grammar) {
    Parser<String, ?> dots = Parsers.string(".").many();
    Parser<String, Tree> parser = CompiledGrammar.of(grammar).parser().between(dots, dots);
    for (String padding : List.of("", ".".repeat(300))) {
      for (String input : GrammarArbitraries.enumerateInputs(3).stream().skip(1).toList()) {
        Result<Forest<Tree>> result = parser.forest(padding + input + padding);
        if (result instanceof Result.Accepted<Forest<Tree>> forest) {
          Statistics.collect(forest.ambiguous());
          assertEquals(
              summarizeAmbiguity(forest.value().filter(branch -> true)),
              summarizeAmbiguity(forest.value()),
              input);
        }
      }
    }
    Statistics.coverage(coverage -> coverage.check(true).count(hitCount -> hitCount > 500));
  }

  /**
   * For a cyclic forest only the span is compared, since the innermost rule depends on where the
   * cycle is broken.
   */
  private static Optional<List<?>> summarizeAmbiguity(Forest<?> forest) {
    boolean cyclic = forest.count().finite().isEmpty();
    return forest
        .ambiguity()
        .map(
            ambiguity ->
                cyclic
                    ? List.of(ambiguity.start(), ambiguity.end())
                    : List.of(
                        ambiguity.rule(),
                        ambiguity.start(),
                        ambiguity.end(),
                        ambiguity.readings().get(0),
                        ambiguity.readings().size()));
  }

  @Test
  void reportsOnlyAmbiguousSpanOfLongMatch() {
    String abnf = "s = \"!\" / *(x / one / two)\nx = \"x\"\none = \"a\"\ntwo = \"a\"";
    String input = ("x".repeat(50_000) + "a").repeat(3);
    List<Reading> readings =
        List.of(
            new Reading(1, List.of(new Branch("one", 0, 50_000, 50_001))),
            new Reading(1, List.of(new Branch("two", 0, 50_000, 50_001))));
    assertEquals(
        new Ambiguity("s", 50_000, 50_001, 50_000, readings), findFirstAmbiguity(abnf, input));
  }

  @Test
  void reportsFullSpanOfRuleThatStartsBeforeItsChoice() {
    String abnf = "s = *(\".\" / t)\nt = x (y / z) x\nx = \"x\"\ny = \"a\"\nz = \"a\"";
    Ambiguity ambiguity = findFirstAmbiguity(abnf, ".".repeat(50_000) + "xax" + ".".repeat(50_000));
    assertEquals(
        List.of("t", 50_000, 50_003),
        List.of(ambiguity.rule(), ambiguity.start(), ambiguity.end()));
    assertEquals(
        List.of("x", "z", "x"),
        ambiguity.readings().get(1).parts().stream().map(Branch::rule).toList());
  }

  @Test
  void ignoresThreadsThatMergeAndThenFail() {
    String abnf =
        "s = *(t \"!\" / u \"?\")\nt = \"(\" t \")\" / \"a\" / \"a\"\nu = \"(\" u \")\" / \"a\"";
    assertEquals(
        6 * 10_000 + 2, findFirstAmbiguity(abnf, "((a))?".repeat(10_000) + "((a))!").start());
  }

  private static Ambiguity findFirstAmbiguity(String abnf, String input) {
    return Abnf.compile(abnf)
        .parser()
        .forest(input, LOW_MEMORY)
        .orThrow()
        .ambiguity()
        .orElseThrow();
  }
}
