package dev.petrol.parsing.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.access.ParserAccess;
import dev.petrol.parsing.facts.NodeGraph;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.random.RandomParser;
import dev.petrol.parsing.report.HandlerVerdict;
import dev.petrol.parsing.report.Report;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The analyses on every combinator, lookahead, filters and binds among them. */
class RandomParserAnalysisTest {
  private static final int MAX_VALUES = 100;
  private static final Options LOW_STEP_LIMIT = Options.DEFAULT.withSteps(20_000);
  private static final List<String> INPUTS = List.of("", "a", "b", "ab", "aa", "bc", "abc", "aab");

  private static boolean isValidGrammar(Parser<String, String> parser) {
    try {
      return !new NodeGraph(ParserAccess.getNode(parser)).getNodes().isEmpty();
    } catch (GrammarException selfNegation) {
      return false;
    }
  }

  private static Optional<Reason> findStopReason(
      Handlers handler, Parser<String, String> parser, String input, Options options) {
    return handler.count(parser, Input.text(input), options) instanceof Result.Stopped<?> stopped
        ? Optional.of(stopped.reason()).filter(reason -> reason != Reason.STEP_LIMIT)
        : Optional.empty();
  }

  @Property(seed = "46", tries = 1500)
  void runsConfirmEveryVerdict(@ForAll Random random) {
    RandomParser grammar = RandomParser.of(random, RandomParser.PURE_COMBINATORS);
    checkVerdicts(grammar.toParser(), grammar, random);
  }

  @Property(seed = "47", tries = 1000)
  void runsConfirmEveryVerdictOnOutlinesAndAborts(@ForAll Random random) {
    RandomDependentParser grammar = new RandomDependentParser(random, RandomDependentParser.ABORTS);
    checkVerdicts(grammar.toParser(), grammar, random);
  }

  private static void checkVerdicts(Parser<String, String> parser, Object grammar, Random random) {
    Assume.that(isValidGrammar(parser));
    Report report = Analysis.of(parser).termination();

    assertEquals(report.terminates(Handlers.BACKTRACKING), report.certificate().isPresent());
    report
        .certificate()
        .ifPresent(
            certificate ->
                assertEquals(
                    List.of(), Analysis.of(parser).verify(certificate), grammar::toString));
    String input = INPUTS.get(random.nextInt(INPUTS.size()));
    for (HandlerVerdict verdict : report.verdicts()) {
      Handlers handler = verdict.handler();
      if (verdict.kind() == HandlerVerdict.Kind.TERMINATES) {
        long fuel =
            report
                .bounds()
                .filter(bounds -> handler == Handlers.BACKTRACKING)
                .flatMap(bounds -> bounds.fuel(input.length()))
                .map(BigInteger::longValueExact)
                .orElse(Options.UNLIMITED);
        assertEquals(
            Optional.empty(),
            findStopReason(handler, parser, input, LOW_STEP_LIMIT.withFuel(fuel)),
            () -> handler + " on " + input + ": " + grammar);
      } else if (verdict.witness().isPresent()) {
        assertEquals(
            Optional.of(Reason.DIVERGED),
            findStopReason(handler, parser, verdict.witness().get(), Options.DEFAULT),
            grammar::toString);
      }
    }
  }

  @Property(seed = "67", tries = 300)
  void everySentenceIsAccepted(@ForAll Random random) {
    RandomParser grammar = RandomParser.of(random, RandomParser.PURE_COMBINATORS);
    checkSentences(grammar.toParser(), grammar);
  }

  @Property(seed = "68", tries = 200, maxDiscardRatio = 10)
  void everySentenceOfOutlinesAndAbortsIsAccepted(@ForAll Random random) {
    RandomDependentParser grammar = new RandomDependentParser(random, RandomDependentParser.ABORTS);
    checkSentences(grammar.toParser(), grammar);
  }

  private static void checkSentences(Parser<String, String> parser, Object grammar) {
    Assume.that(
        isValidGrammar(parser) && Analysis.of(parser).termination().terminates(Handlers.TABLED));
    Assume.that(INPUTS.stream().anyMatch(parser::accepts));

    for (String sentence : Analysis.of(parser).generate(1, 4).limit(5).toList()) {
      assertTrue(parser.accepts(sentence), sentence + ": " + grammar);
    }
  }

  @Property(seed = "66", tries = 600, maxDiscardRatio = 20)
  void theTransformKeepsTheBagOfValues(@ForAll Random random) {
    RandomParser grammar = RandomParser.of(random, RandomParser.CONTEXT_FREE);
    Parser<String, String> parser = grammar.toParser();
    Assume.that(isValidGrammar(parser) && !grammar.toString().contains("END"));
    Report report = Analysis.of(parser).termination();
    Assume.that(!report.leftRecursive().isEmpty() && report.cyclic().isEmpty());

    Parser<String, String> transformed = LeftCorner.transform(parser);

    Analysis.of(transformed).termination().assertTerminates(Handlers.BACKTRACKING);
    for (String input : INPUTS) {
      List<String> expectedValues = parseSortedValues(Handlers.DERIVATIVE, parser, input);
      if (expectedValues.size() < MAX_VALUES) {
        assertEquals(
            expectedValues,
            parseSortedValues(Handlers.BACKTRACKING, transformed, input),
            input + ": " + grammar);
      }
    }
  }

  private static List<String> parseSortedValues(
      Handlers handler, Parser<String, String> parser, String input) {
    Result<Stream<String>> all = handler.parseAll(parser, Input.text(input), Options.DEFAULT);
    return all instanceof Result.Rejected
        ? List.of()
        : all.orThrow().limit(MAX_VALUES).sorted().toList();
  }
}
