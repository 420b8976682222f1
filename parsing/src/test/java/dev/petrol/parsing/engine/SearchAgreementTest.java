package dev.petrol.parsing.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.access.ParserAccess;
import dev.petrol.parsing.engine.vm.SearchLimits;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.random.ParserTerm;
import dev.petrol.parsing.random.ParserTerm.TermKind;
import dev.petrol.parsing.random.RandomParser;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.Tracer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** The limits of the search for the preferred tree change no value, ambiguity verdict or error. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
@StatisticsReport(onFailureOnly = true)
class SearchAgreementTest {
  private static final Options REFERENCE = Options.DEFAULT.withSteps(4_000).withFuel(300);
  private static final Options LIMITED = Options.DEFAULT.withSteps(20_000);

  /** A tracer selects the program without rewrites, and the general parser for every choice. */
  private static final Options TRACED = LIMITED.withTracer(new Tracer() {});

  /** No search, an unlimited one, one with a low step limit, and two with small windows. */
  private static final List<SearchLimits> LIMITS =
      List.of(
          SearchLimits.NONE,
          new SearchLimits(Long.MAX_VALUE, 0, Integer.MAX_VALUE),
          new SearchLimits(4, 1, Integer.MAX_VALUE),
          new SearchLimits(Long.MAX_VALUE, 0, 2),
          new SearchLimits(20, 2, 8));

  @Property(seed = "31", tries = 200)
  void agreesWithBacktrackingUnderEveryLimit(@ForAll Random random) {
    Set<TermKind> kinds =
        List.of(RandomParser.CONTEXT_FREE, RandomParser.FRESH_BINDS, RandomParser.EFFECTFUL)
            .get(random.nextInt(3));
    checkGrammar(RandomParser.of(random, kinds), random, SearchAgreementTest::parseByBacktracking);
  }

  @Property(seed = "32", tries = 120)
  void agreesWithChartOnCommonPrefixes(@ForAll Random random) {
    Set<TermKind> kinds =
        random.nextBoolean() ? RandomParser.CONTEXT_FREE : RandomParser.PURE_COMBINATORS;
    List<ParserTerm> plain = RandomParser.of(random, kinds).rules();
    List<ParserTerm> rules = new ArrayList<>();
    for (ParserTerm rule : plain) {
      ParserTerm prefix =
          createTerm(TermKind.PAIR, createText(random), createCall(random, plain.size()));
      ParserTerm choice =
          createTerm(
              random.nextInt(4) == 0 ? TermKind.OR_ELSE : TermKind.OR,
              createTerm(TermKind.PAIR, prefix, createText(random)),
              createTerm(TermKind.PAIR, prefix, createText(random)));
      rules.add(createTerm(TermKind.OR, choice, rule));
    }
    checkGrammar(new RandomParser(rules), random, SearchAgreementTest::parseByChart);
  }

  @Property(seed = "33", tries = 120)
  void agreesWithChartOnIndirectLeftRecursion(@ForAll Random random) {
    int ruleCount = 2 + random.nextInt(3);
    List<ParserTerm> rules = new ArrayList<>();
    for (int index = 0; index < ruleCount; index++) {
      ParserTerm body = createText(random);
      for (int count = 1 + random.nextInt(2); count > 0; count--) {
        ParserTerm call = createCall(random, ruleCount);
        ParserTerm alternative =
            random.nextInt(5) == 0 ? call : createTerm(TermKind.PAIR, call, createText(random));
        alternative = random.nextBoolean() ? createTerm(TermKind.SPAN, alternative) : alternative;
        body =
            random.nextBoolean()
                ? createTerm(TermKind.OR, body, alternative)
                : createTerm(TermKind.OR, alternative, body);
      }
      rules.add(body);
    }
    checkGrammar(new RandomParser(rules), random, SearchAgreementTest::parseByChart);
  }

  /**
   * Parses by backtracking. Counting first excludes the inputs with infinitely or exponentially
   * many branches.
   */
  private static Result<String> parseByBacktracking(Parser<String, String> parser, String text) {
    Result<Count> count = Handlers.BACKTRACKING.count(parser, Input.text(text), REFERENCE);
    return count instanceof Result.Stopped
        ? count.map(String::valueOf)
        : parser.parse(text, Handlers.BACKTRACKING, REFERENCE);
  }

  private static Result<String> parseByChart(Parser<String, String> parser, String text) {
    return parser.parse(text, TRACED);
  }

  private static void checkGrammar(
      RandomParser subject,
      Random random,
      BiFunction<Parser<String, String>, String, Result<String>> reference) {
    subject.checkProperty(
        random,
        grammar -> {
          Parser<String, String> parser = grammar.toParser();
          List<TabledParser> engines;
          try {
            engines =
                LIMITS.stream()
                    .map(limits -> new TabledParser(ParserAccess.getNode(parser), limits))
                    .toList();
          } catch (GrammarException selfNegation) {
            return text -> {};
          }
          return text -> assertAgreement(reference.apply(parser, text), engines, text);
        });
    Statistics.coverage(
        coverage -> {
          coverage.check("ambiguous").percentage(percentage -> percentage > 1);
          coverage.check("unambiguous").percentage(percentage -> percentage > 3);
          coverage.check("rejected").percentage(percentage -> percentage > 10);
        });
  }

  private static void assertAgreement(
      Result<String> expected, List<TabledParser> engines, String text) {
    if (expected instanceof Result.Stopped) {
      return;
    }
    Statistics.collect(
        expected instanceof Result.Accepted<String> accepted
            ? accepted.ambiguous() ? "ambiguous" : "unambiguous"
            : "rejected");
    for (TabledParser engine : engines) {
      String limits = engine.searchLimits.toString();
      assertEquals(
          summarizeResult(expected),
          summarizeResult(engine.parse(Input.text(text), Options.DEFAULT)),
          limits);
      assertEquals(
          expected.isAccepted(), engine.accepts(Input.text(text), Options.DEFAULT), limits);
    }
  }

  private static Object summarizeResult(Result<?> result) {
    return result.errors().isEmpty() ? result : result.errors().toString();
  }

  private static ParserTerm createText(Random random) {
    return new ParserTerm(TermKind.TEXT, random.nextInt(9), List.of());
  }

  private static ParserTerm createCall(Random random, int ruleCount) {
    return new ParserTerm(TermKind.CALL, random.nextInt(ruleCount), List.of());
  }

  private static ParserTerm createTerm(TermKind kind, ParserTerm... parts) {
    return new ParserTerm(kind, 0, List.of(parts));
  }
}
