package dev.petrol.parsing.analysis;

import static dev.petrol.parsing.Parsers.literal;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Parsers;
import dev.petrol.parsing.Spacing;
import dev.petrol.parsing.report.Finding;
import dev.petrol.parsing.report.HandlerVerdict;
import dev.petrol.parsing.report.HandlerVerdict.Kind;
import dev.petrol.parsing.report.Report;
import dev.petrol.parsing.result.GrammarException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class AnalysisTest {
  private final Parser<String, String> loop =
      Parsers.rule("loop", self -> self.followedBy(string("x")).or(string("y")));
  private final Parser<String, String> sized =
      range('0', '9').flatMap(digit -> range('a', 'z').times(digit - '0')).source().named("sized");

  private static HandlerVerdict getBacktrackingVerdict(Parser<String, ?> parser) {
    return Analysis.of(parser).termination().verdict(Handlers.BACKTRACKING);
  }

  @Test
  void lookaheadConflictUsesLabelsAndOmitsSpacing() {
    Spacing spacing = Spacing.WHITESPACE;
    var name = spacing.nibble(range('a', 'z').longestRun()).label("a name");
    var item = name.then(spacing.symbol("=")).or(name.then(spacing.symbol(":"))).named("item");

    assertEquals(
        List.of(
            "in rule item, \"a\"-\"z\" may come next for both <a name> \"=\" and <a name> \":\""),
        Analysis.of(item).check().findings().stream().map(Finding::message).toList());
  }

  @Test
  void aBindMakesEveryVerdictUnknownAndNamesItsRule() {
    Report report = Analysis.of(sized).termination();

    for (HandlerVerdict verdict : report.verdicts()) {
      assertEquals(Kind.UNKNOWN, verdict.kind());
      assertTrue(verdict.reason().contains("rule sized"), verdict.reason());
    }
    assertEquals(Optional.empty(), report.certificate());
  }

  @Test
  void divergingRunResolvesUnknownVerdictOfBind() {
    assertEquals(Optional.of("0"), getBacktrackingVerdict(sized.then(loop)).witness());
  }

  @Test
  void verdictIsUnknownIfLookaheadRejectsWitness() {
    assertEquals(Kind.DIVERGES, getBacktrackingVerdict(Parsers.not(string("a")).then(loop)).kind());
    assertEquals(
        Kind.UNKNOWN, getBacktrackingVerdict(Parsers.lookahead(string("a")).then(loop)).kind());
  }

  @Test
  void infiniteFamilyHasUnknownVerdict() {
    var nest =
        Parsers.<Integer, String, String>family(
            "nest", (self, depth) -> string("(").then(self.apply(depth + 1)).or(string(".")));

    assertEquals(Kind.UNKNOWN, getBacktrackingVerdict(nest.apply(0)).kind());
  }

  @Test
  void ruleCallInLookaheadHasNoFuelBound() {
    Parser<String, String> word = string("a").named("word");

    Report report = Analysis.of(word.orElse(string("b"))).termination();

    report.assertTerminates(Handlers.BACKTRACKING);
    assertEquals(Optional.empty(), report.bounds().orElseThrow().fuel(1));
  }

  @Test
  void disambiguatesDuplicateRuleNames() {
    Analysis<String> analysis = Analysis.of(string("a").named("duplicate").named("duplicate"));
    Report report = analysis.termination();

    assertEquals(List.of("duplicate", "duplicate#2"), report.rules());
    assertEquals(List.of(), analysis.verify(report.certificate().orElseThrow()));
  }

  @Test
  void certificateStaysValidAfterChangingActionsAndNesting() {
    Parser<String, String> before = string("a").then(string("b")).then(string("c")).named("s");
    Parser<String, Integer> after = string("abc").map(String::length).named("s");

    var certificate = Analysis.of(before).termination().certificate().orElseThrow();

    assertEquals(List.of(), Analysis.of(after).verify(certificate));
    assertFalse(Analysis.of(string("acb").named("s")).verify(certificate).isEmpty());
  }

  @Test
  void aWitnessOfTokensNeedsSamples() {
    Parser<List<String>, String> sum =
        Parsers.rule("sum", self -> self.followedBy(literal("+")).or(literal("n")));
    Parser<List<String>, String> statement = literal("let").then(literal("=")).then(sum);

    Analysis<List<String>> sampled = Analysis.ofTokens(statement, List.of("n", "+", "=", "let"));

    assertEquals(Optional.of("let ="), sampled.termination().verdict(Handlers.COMMITTED).witness());
    assertTrue(sampled.generate(1).limit(20).allMatch(statement::accepts));
    assertEquals(
        Kind.UNKNOWN,
        Analysis.ofTokens(statement, List.of()).termination().verdict(Handlers.COMMITTED).kind());
  }

  @Test
  void analysisOfDeeplyNestedParserIsStackSafe() {
    Parser<String, String> deep = string("a");
    for (int i = 0; i < 50_000; i++) {
      deep = deep.map(String::trim).or(Parsers.fail());
    }
    Analysis<String> analysis = Analysis.of(deep.named("deep"));

    assertEquals(List.of(), analysis.verify(analysis.check().certificate().orElseThrow()));
    assertEquals(Optional.of("a"), analysis.generate(1).findFirst());
  }

  @Test
  void aLongestRunIsNeitherAmbiguousNorAConflict() {
    Parser<String, Integer> letter = range('a', 'z');

    assertEquals(List.of(), Analysis.of(letter.longestRun().many()).check().findings());
    assertTrue(Analysis.of(letter.some().many()).check().hasWarnings());
  }

  @Test
  void anAmbiguityIsFoundBehindALookahead() {
    Parser<String, String> sum =
        Parsers.rule(
            "sum",
            self ->
                sequence(self, string("+"), self, (a, plus, b) -> a + b)
                    .or(range('0', '9').longestRun()));

    Finding ambiguity =
        Analysis.of(sum).check().findings().stream()
            .filter(finding -> finding.kind() == Finding.Kind.AMBIGUITY)
            .findFirst()
            .orElseThrow();

    assertEquals("sum", ambiguity.rule());
    assertEquals(Optional.of("0+0+0"), ambiguity.witness());
  }

  @Test
  void sentencesFollowBindsAndPassFilters() {
    Parser<String, String> odd = sized.filter(text -> text.length() % 2 == 0, "an odd size");

    List<String> sentences = Analysis.of(odd.many()).generate(1).limit(50).toList();

    assertTrue(sentences.stream().allMatch(odd.many()::accepts));
    assertTrue(sentences.stream().anyMatch(text -> text.length() > 6));
  }

  @Test
  void generationThrowsIfFilterRejectsEverything() {
    var sentences = Analysis.of(string("a").filter(text -> false, "nothing")).generate(1);

    assertThrows(GrammarException.class, sentences::findFirst);
  }

  @Test
  void transformRejectsLeftRecursionThroughFilter() {
    Parser<String, String> filtered =
        Parsers.rule(
            "short",
            self ->
                sequence(self, string("a"), String::concat)
                    .filter(text -> text.length() < 3, "a short text")
                    .or(string("a")));

    GrammarException exception =
        assertThrows(GrammarException.class, () -> LeftCorner.transform(filtered));
    assertTrue(exception.getMessage().contains("rule short"), exception.getMessage());
    assertFalse(LeftCorner.transform(sized.then(loop)).accepts("1ax"));
    assertTrue(LeftCorner.transform(sized.then(loop)).accepts("1ayx"));
  }
}
