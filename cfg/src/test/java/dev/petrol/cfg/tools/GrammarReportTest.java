package dev.petrol.cfg.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.petrol.cfg.Abnf;
import dev.petrol.cfg.GrammarTools;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.analysis.Analysis;
import dev.petrol.parsing.report.Bounds;
import dev.petrol.parsing.report.Certificate;
import dev.petrol.parsing.report.Finding;
import dev.petrol.parsing.report.Finding.Kind;
import dev.petrol.parsing.report.HandlerVerdict;
import dev.petrol.parsing.report.Report;
import dev.petrol.testing.Corpus;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GrammarReportTest {
  private static final int LARGE_RULE_COUNT = 10_000;

  private static Analysis<String> analyzeRules(String... rules) {
    return GrammarTools.analysis(Abnf.read(String.join("\n", rules)));
  }

  private static List<Finding> getFindings(Report report, Kind kind) {
    return report.findings().stream().filter(finding -> finding.kind() == kind).toList();
  }

  /**
   * Analyzes the rules r0, r1 and so on. In each {@code body}, "next" is replaced with the name of
   * the next rule.
   */
  private static Analysis<String> analyzeRuleChain(
      int length, IntFunction<String> body, String lastBody) {
    return analyzeRules(
        IntStream.range(0, length - 1)
            .mapToObj(i -> "r" + i + " = " + body.apply(i).replace("next", "r" + (i + 1)))
            .collect(Collectors.joining("\n")),
        "r" + (length - 1) + " = " + lastBody);
  }

  @Test
  void findsLeftRecursiveRulesOfRegressionCases() throws IOException {
    JsonNode cases =
        new ObjectMapper().readTree(Abnf.class.getResource("grammars.json").openStream());
    assertFalse(cases.isEmpty());
    for (JsonNode testCase : cases) {
      List<String> expected = new ArrayList<>();
      testCase.get("leftRecursive").forEach(name -> expected.add(name.asText()));
      Report report = analyzeRules(testCase.get("abnf").asText()).check();

      assertEquals(expected, report.leftRecursive().stream().sorted().toList(), testCase::toString);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"email", "json", "toml", "uri"})
  void corpusGrammarsTerminateUnderEveryHandler(String name) {
    Analysis<String> analysis = analyzeRules(Corpus.readText("abnf/" + name + ".abnf"));
    Report report = analysis.check();

    report.verdicts().forEach(verdict -> report.assertTerminates(verdict.handler()));
    assertEquals(List.of(), analysis.verify(report.certificate().orElseThrow()));
  }

  @Test
  void reportsHiddenLeftRecursionWithPositionsPrefixAndWitness() {
    Report report =
        analyzeRules("top = \"#\" sum", "sum = pad term \"+\" / \"v\"", "term = sum", "pad = *SP")
            .termination();

    AssertionError failure =
        assertThrows(AssertionError.class, () -> report.assertTerminates(Handlers.BACKTRACKING));
    assertTrue(
        failure
            .getMessage()
            .contains(
                """
                2:1: error: rule sum may call itself before it reads anything: sum -> term -> sum
                  2:1: sum calls term after pad, which may be empty
                  3:1: term calls sum first
                  witness: "#"
                  remedy: If pad should never be empty, say so.\
                """),
        failure.getMessage());
    assertEquals(Finding.Severity.WARNING, report.findings().get(0).severity(Handlers.TABLED));
  }

  @Test
  void consumingPrefixPreventsLeftRecursion() {
    Report report = analyzeRules("list = item list / \"\"", "item = \"x\"").termination();

    assertEquals(Map.of("list", 1, "item", 0), report.certificate().orElseThrow().rank());
    assertEquals(List.of("list", "item"), report.bounds().orElseThrow().longestChain());
  }

  @Test
  void reportsEachCycleOfComponent() {
    Report report = analyzeRules("a = b \"x\" / \"y\"", "b = a \"z\" / b \"w\"").termination();

    assertEquals(
        List.of("[a calls b first, b calls a first]", "[b calls b first]"),
        report.findings().stream().map(finding -> finding.cycle().toString()).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"a\"", "\"a\" 0loop", "\"a\" / never loop"})
  void unreachableCycleIsWarning(String start) {
    Analysis<String> analysis =
        analyzeRules("s = " + start, "never = \"b\" never", "loop = loop \"c\" / \"d\"");
    Report report = analysis.termination();

    report.assertTerminates(Handlers.BACKTRACKING);
    assertEquals(List.of("loop"), report.leftRecursive());
    assertEquals(List.of("never"), report.unproductive());
    assertEquals(1, getFindings(report, Kind.UNREACHABLE_LEFT_RECURSION).size());
    assertEquals(List.of(), analysis.verify(report.certificate().orElseThrow()));
  }

  @Test
  void neverReportsCoreRuleAsUnreachable() {
    assertEquals(List.of("b"), analyzeRules("a = \"x\"", "b = DIGIT").termination().unreachable());
  }

  @Test
  void committedVerdictIsUnknownIfCycleMayBeUnreachable() {
    Report report = analyzeRules("s = \"\" / s \"a\"").termination();

    assertEquals(HandlerVerdict.Kind.DIVERGES, report.verdict(Handlers.BACKTRACKING).kind());
    assertEquals(HandlerVerdict.Kind.UNKNOWN, report.verdict(Handlers.COMMITTED).kind());
  }

  @Test
  void fuelBoundCanBeExponentialInDepth() {
    Bounds bounds =
        analyzeRuleChain(100, i -> "next next", "\"\"").termination().bounds().orElseThrow();

    assertEquals(100, bounds.depth(0));
    assertEquals(Optional.of(BigInteger.TWO.pow(100).subtract(BigInteger.ONE)), bounds.fuel(0));
  }

  @Test
  void omitsOversizedWitnessButKeepsVerdict() {
    HandlerVerdict verdict =
        analyzeRules("s = 1000000000(1000\"a\") t", "t = t").check().verdict(Handlers.BACKTRACKING);

    assertEquals(HandlerVerdict.Kind.DIVERGES, verdict.kind());
    assertEquals(Optional.empty(), verdict.witness());
  }

  @Test
  void verifiesStoredCertificate() {
    Certificate stored =
        new Certificate(
            "0574da16cb7ae1e1", List.of("list"), List.of(), Map.of("list", 1, "item", 0));

    assertEquals(
        List.of(), analyzeRules("list = item list / \"\"", "item = 1*\"x\"").verify(stored));
  }

  @Test
  void certifiesChainOfTenThousandRules() {
    Analysis<String> analysis =
        analyzeRuleChain(LARGE_RULE_COUNT, i -> "next \"x\" / \"k" + i + "\"", "\"y\"");
    Report report = analysis.check();

    assertEquals(LARGE_RULE_COUNT, report.bounds().orElseThrow().depthPerPosition());
    assertEquals(List.of(), analysis.verify(report.certificate().orElseThrow()));
  }

  @Test
  void reportsCycleOfTenThousandRulesAsOneFinding() {
    Report report =
        analyzeRuleChain(LARGE_RULE_COUNT, i -> "next \"x\" / \"y\"", "r0").termination();

    assertEquals(1, report.findings().size());
    assertEquals(LARGE_RULE_COUNT, report.findings().get(0).cycle().size());
  }

  @Test
  void findsTenThousandConsecutiveCycles() {
    Report report =
        analyzeRuleChain(LARGE_RULE_COUNT, i -> "r" + i + " \"x\" / \"y\" next", "\"z\"")
            .termination();

    assertEquals(LARGE_RULE_COUNT - 1, getFindings(report, Kind.LEFT_RECURSION).size());
    assertEquals(Optional.of("yyy"), report.findings().get(3).witness());
  }
}
