package dev.petrol.cfg;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.cfg.testing.BruteForceParser;
import dev.petrol.cfg.testing.GrammarArbitraries;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/**
 * End-to-end differential tests from grammar to trees, against unoptimized reference
 * implementations.
 */
@StatisticsReport(onFailureOnly = true)
class RandomGrammarsTest {
  private static final List<String> INPUTS = GrammarArbitraries.enumerateInputs(3);
  private static final BigInteger MAX_ENUMERATED_TREES = BigInteger.valueOf(200);

  @Provide
  Arbitrary<Grammar> generateGrammars() {
    return GrammarArbitraries.generateAny();
  }

  @Property(seed = "20", tries = 400)
  void tabledCountsAndTreesMatchBruteForce(@ForAll("generateGrammars") Grammar grammar) {
    Parser<String, Tree> parser = CompiledGrammar.of(grammar).parser();
    for (String input : INPUTS) {
      Count count = BruteForceParser.countTrees(grammar, input);
      String kind = count.finite().map(n -> n.min(BigInteger.TWO).toString()).orElse("infinite");
      Statistics.collect(kind);
      Result<Tree> result = parser.parse(input);
      assertEquals(!kind.equals("0"), parser.accepts(input), input);
      assertEquals(!kind.equals("0"), result.isAccepted(), input);
      if (result instanceof Result.Accepted<Tree> accepted) {
        Forest<Tree> forest = parser.forest(input).orThrow();
        assertEquals(count, forest.count(), input);
        assertEquals(!kind.equals("1"), accepted.ambiguous(), input);
        assertEquals(accepted.value(), forest.stream().findFirst().orElseThrow(), input);
        if (isEnumerable(count)) {
          assertEquals(
              BruteForceParser.listTrees(grammar, input),
              forest.stream().map(BruteForceParser::formatTree).sorted().toList(),
              input);
        }
      }
    }
    Statistics.coverage(
        coverage ->
            Stream.of("0", "1", "2", "infinite")
                .forEach(kind -> coverage.check(kind).count(hitCount -> hitCount > 100)));
  }

  @Property(seed = "21", tries = 400)
  void tabledMatchesBacktrackingTreesAndPreference(@ForAll("generateGrammars") Grammar grammar) {
    Parser<String, Tree> parser = CompiledGrammar.of(grammar).parser();
    Options bounded = Options.DEFAULT.withSteps(20_000);
    for (String input : INPUTS) {
      Result<Count> count = Handlers.BACKTRACKING.count(parser, Input.text(input), bounded);
      Statistics.collect(count.getClass().getSimpleName());
      if (count instanceof Result.Rejected<Count> rejected) {
        assertEquals(
            rejected.error().offset(),
            parser.parse(input).errors().get(0).offset(),
            () -> grammar + " on " + input);
      } else if (count.isAccepted() && isEnumerable(count.orThrow())) {
        List<Tree> trees =
            Handlers.BACKTRACKING.parseAll(parser, Input.text(input), bounded).orThrow().toList();
        assertEquals(trees.get(0), parser.parse(input).orThrow(), input);
        assertEquals(formatSorted(trees.stream()), formatSorted(parser.parses(input)), input);
      }
    }
    Statistics.coverage(coverage -> coverage.check("Accepted").percentage(percent -> percent > 5));
  }

  @Property(seed = "22", tries = 400)
  void printedGrammarRoundTrips(@ForAll("generateGrammars") Grammar grammar) {
    assertEquals(grammar, printAndRead(grammar, grammar.notation()));
  }

  @Property(seed = "23", tries = 200)
  void printingInOtherNotationPreservesLanguage(@ForAll("generateGrammars") Grammar grammar) {
    Notation other = grammar.notation() == Notation.ABNF ? Notation.IXML : Notation.ABNF;
    CompiledGrammar original = CompiledGrammar.of(grammar);
    CompiledGrammar printed = CompiledGrammar.of(printAndRead(grammar, other));
    for (String input : INPUTS) {
      assertEquals(original.accepts(input), printed.accepts(input), input);
    }
  }

  private static Grammar printAndRead(Grammar grammar, Notation notation) {
    return GrammarReader.of(notation).read(Source.of(notation.print(grammar)));
  }

  private static boolean isEnumerable(Count count) {
    return count.finite().filter(n -> n.compareTo(MAX_ENUMERATED_TREES) <= 0).isPresent();
  }

  private static List<String> formatSorted(Stream<Tree> trees) {
    return trees.map(BruteForceParser::formatTree).sorted().toList();
  }
}
