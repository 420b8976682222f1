package dev.petrol.parsing.analysis;

import static dev.petrol.parsing.Handlers.BACKTRACKING;
import static dev.petrol.parsing.Handlers.DERIVATIVE;
import static dev.petrol.parsing.analysis.RandomDependentParser.BINDS;
import static dev.petrol.parsing.analysis.RandomDependentParser.EFFECTS;
import static dev.petrol.parsing.analysis.RandomDependentParser.OUTLINES;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.access.ParserAccess;
import dev.petrol.parsing.certificate.CertificateChecker;
import dev.petrol.parsing.facts.NodeGraph;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.report.Bounds;
import dev.petrol.parsing.report.Certificate;
import dev.petrol.parsing.report.Report;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Checks the analyses of random parsers with outlines and effects against actual runs. Each test
 * fails if too few parsers exercise its property.
 */
class DependentParserSoundnessTest {
  private static final List<String> INPUTS = List.of("", "a", "b", "aa", "ab", "bb", "aab");

  /** Far more steps than a terminating parser of this size needs on these inputs. */
  private static final Options HIGH_STEP_LIMIT = Options.DEFAULT.withSteps(1_000_000);

  private static final Options LOW_STEP_LIMIT = Options.DEFAULT.withSteps(1_000);

  private static List<RandomDependentParser> generateValidParsers(
      List<String> combinatorKinds, long seed, int count) {
    Random random = new Random(seed);
    return Stream.generate(() -> new RandomDependentParser(random, combinatorKinds))
        .filter(DependentParserSoundnessTest::isValidGrammar)
        .limit(count)
        .toList();
  }

  private static boolean isValidGrammar(RandomDependentParser grammar) {
    try {
      return !new NodeGraph(ParserAccess.getNode(grammar.toParser())).getNodes().isEmpty();
    } catch (GrammarException selfNegation) {
      return false;
    }
  }

  private static Optional<Reason> findStopReason(
      Handlers handler, Parser<String, ?> parser, String input, Options options) {
    return handler.count(parser, Input.text(input), options) instanceof Result.Stopped<?> stopped
        ? Optional.of(stopped.reason())
        : Optional.empty();
  }

  @Test
  void terminationVerdictOnOutlinesIsSound() {
    checkVerdicts(OUTLINES, List.of(Handlers.values()));
  }

  @Test
  void terminationVerdictOnEffectsIsSound() {
    checkVerdicts(EFFECTS, List.of(Handlers.values()));
  }

  @Test
  void terminationVerdictOnDeclaredAndGuardedBindsIsSound() {
    checkVerdicts(BINDS, List.of(Handlers.values()));
  }

  @Test
  void reportedFuelBoundSuffices() {
    int boundedCount = 0;
    for (List<String> kinds : List.of(OUTLINES, EFFECTS, BINDS)) {
      for (RandomDependentParser grammar : generateValidParsers(kinds, 6, 400)) {
        Parser<String, String> parser = grammar.toParser();
        Optional<Bounds> bounds = Analysis.of(parser).termination().bounds();
        if (bounds.flatMap(Bounds::fuelPerPosition).isEmpty()) {
          continue;
        }
        boundedCount++;
        // Without a rule around it, no call adds fuel that a bind could use.
        for (Parser<String, String> start : List.of(parser, grammar.toParserWithoutStartRule())) {
          Bounds startBounds = Analysis.of(start).termination().bounds().orElseThrow();
          for (String input : INPUTS) {
            long fuel = startBounds.fuel(input.length()).orElseThrow().longValueExact();
            assertEquals(
                Optional.empty(),
                findStopReason(BACKTRACKING, start, input, HIGH_STEP_LIMIT.withFuel(fuel)),
                () -> "fuel " + fuel + " on " + input + ": " + grammar);
          }
        }
      }
    }
    assertTrue(boundedCount > 200, "boundedCount must exceed 200: " + boundedCount);
  }

  private static void checkVerdicts(List<String> combinatorKinds, List<Handlers> handlers) {
    int certifiedCount = 0;
    int leftRecursiveCount = 0;
    for (RandomDependentParser grammar : generateValidParsers(combinatorKinds, 1, 250)) {
      Parser<String, String> parser = grammar.toParser();
      Report report = Analysis.of(parser).termination();
      for (Handlers handler : handlers) {
        for (String input : report.terminates(handler) ? INPUTS : List.<String>of()) {
          assertEquals(
              Optional.empty(),
              findStopReason(handler, parser, input, HIGH_STEP_LIMIT),
              () -> handler + " on " + input + ": " + grammar);
        }
      }
      // These parsers have no plain flatMap, so only left recursion prevents a certificate.
      if (report.leftRecursive().isEmpty()) {
        certifiedCount++;
        Certificate certificate = report.certificate().orElseThrow();
        assertEquals(List.of(), Analysis.of(parser).verify(certificate), grammar::toString);
      } else if (report.terminates(DERIVATIVE)) {
        leftRecursiveCount++;
      }
    }
    assertTrue(
        certifiedCount > 80 && leftRecursiveCount > 5,
        certifiedCount + " and " + leftRecursiveCount);
  }

  @Test
  void noCertificateIsAcceptedForAParserThatDiverges() {
    int divergingCount = 0;
    for (RandomDependentParser grammar : generateValidParsers(EFFECTS, 2, 200)) {
      Parser<String, String> parser = grammar.toParser();
      if (INPUTS.stream()
          .anyMatch(
              input ->
                  findStopReason(BACKTRACKING, parser, input, LOW_STEP_LIMIT).orElse(null)
                      == Reason.DIVERGED)) {
        divergingCount++;
        Map<String, Node.Nonterminal> rules = new HashMap<>();
        for (Node node : new NodeGraph(ParserAccess.getNode(parser)).getNodes()) {
          if (node instanceof Node.Nonterminal rule) {
            rules.put(rule.getName(), rule);
          }
        }
        for (Certificate invalidCertificate : enumerateCertificates(List.copyOf(rules.keySet()))) {
          assertFalse(
              CertificateChecker.findViolations(
                      ParserAccess.getNode(parser), rules, invalidCertificate)
                  .isEmpty(),
              () -> invalidCertificate + ": " + grammar);
        }
      }
    }
    assertTrue(divergingCount > 20, divergingCount + " diverge");
  }

  /** Returns every set of claims about some rules, with ranks up to the highest that can hold. */
  private static List<Certificate> enumerateCertificates(List<String> rules) {
    int claimsPerRule = 4 * (rules.size() + 1);
    List<Certificate> all = new ArrayList<>();
    for (int code = 0; code < Math.pow(claimsPerRule, rules.size()); code++) {
      List<String> nullable = new ArrayList<>();
      List<String> unproductive = new ArrayList<>();
      Map<String, Integer> rank = new HashMap<>();
      int digits = code;
      for (String rule : rules) {
        int claims = digits % claimsPerRule;
        digits /= claimsPerRule;
        if ((claims & 1) != 0) {
          nullable.add(rule);
        }
        if ((claims & 2) != 0) {
          unproductive.add(rule);
        }
        if (claims / 4 < rules.size()) {
          rank.put(rule, claims / 4);
        }
      }
      all.add(new Certificate("", nullable, unproductive, rank));
    }
    return all;
  }

  @Test
  void transformRejectsParserOrPreservesValues() {
    int transformedCount = 0;
    for (RandomDependentParser grammar : generateValidParsers(EFFECTS, 3, 600)) {
      Parser<String, String> parser = grammar.toParser();
      Parser<String, String> result;
      try {
        result = LeftCorner.transform(parser);
      } catch (GrammarException exception) {
        assertTrue(exception.getMessage().contains("cannot move"), exception.getMessage());
        continue;
      }
      if (ParserAccess.getNode(result).equals(ParserAccess.getNode(parser))
          || !Analysis.of(parser).termination().terminates(DERIVATIVE)) {
        continue;
      }
      transformedCount++;
      for (String input : INPUTS) {
        assertEquals(
            parseDistinctValues(parser, input),
            parseDistinctValues(result, input),
            input + ": " + grammar);
      }
    }
    assertTrue(transformedCount > 5, transformedCount + " were transformed");
  }

  private static List<String> parseDistinctValues(Parser<String, String> parser, String input) {
    Result<Stream<String>> all = DERIVATIVE.parseAll(parser, Input.text(input), HIGH_STEP_LIMIT);
    return all instanceof Result.Rejected
        ? List.of()
        : all.orThrow().limit(1000).distinct().sorted().toList();
  }

  @Test
  void aWitnessOfAmbiguityHasSeveralTrees() {
    int witnessCount = 0;
    for (RandomDependentParser grammar : generateValidParsers(OUTLINES, 4, 20)) {
      Analysis<String> analysis = Analysis.of(grammar.toParser());
      if (analysis.termination().terminates(BACKTRACKING)) {
        Optional<String> witness = analysis.check().ambiguity().orElseThrow().witness();
        if (witness.isPresent()) {
          witnessCount++;
          assertNotEquals(
              Count.of(1),
              BACKTRACKING
                  .count(grammar.toParser(), Input.text(witness.get()), HIGH_STEP_LIMIT)
                  .orThrow(),
              () -> witness.get() + ": " + grammar);
        }
      }
    }
    assertTrue(witnessCount > 0, witnessCount + " witnesses");
  }

  @Test
  void handlersThatAgreeAreNotFoundToDiffer() {
    int comparedCount = 0;
    for (RandomDependentParser grammar : generateValidParsers(EFFECTS, 5, 6)) {
      Analysis<String> analysis = Analysis.of(grammar.toParser());
      if (analysis.termination().terminates(BACKTRACKING)) {
        comparedCount++;
        assertEquals(
            Optional.empty(),
            analysis.compare(BACKTRACKING, DERIVATIVE).witness(),
            grammar::toString);
      }
    }
    assertTrue(comparedCount > 1, comparedCount + " were compared");
  }
}
