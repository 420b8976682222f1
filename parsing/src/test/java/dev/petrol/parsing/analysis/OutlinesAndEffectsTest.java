package dev.petrol.parsing.analysis;

import static dev.petrol.parsing.Handlers.BACKTRACKING;
import static dev.petrol.parsing.Handlers.DERIVATIVE;
import static dev.petrol.parsing.Handlers.TABLED;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.parsing.analysis.RandomDependentParser.performAbortableCheck;
import static dev.petrol.parsing.analysis.RandomDependentParser.withAbortHandler;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Lexer;
import dev.petrol.parsing.Log;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Parsers;
import dev.petrol.parsing.Rule;
import dev.petrol.parsing.Spacing;
import dev.petrol.parsing.Token;
import dev.petrol.parsing.Variable;
import dev.petrol.parsing.access.ParserAccess;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.report.Certificate;
import dev.petrol.parsing.report.HandlerVerdict.Kind;
import dev.petrol.parsing.report.Report;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.skeleton.Skeleton;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Reports on parsers that depend on parsed values, or have effects. */
class OutlinesAndEffectsTest {
  private static final Parser<String, Integer> COUNT =
      range('0', '9').longestRun().map(Integer::valueOf).followedBy(string(":"));
  private static final Parser<String, String> NAME = range('a', 'z').longestRun();
  private static final Parser<String, String> EMPTY = Parsers.succeed("");
  private static final Variable<Integer> DEPTH = Variable.named("depth");

  private static Rule<String, String> defineRule(
      String name, UnaryOperator<Parser<String, String>> body) {
    Rule<String, String> rule = Parsers.rule(name);
    rule.define(body.apply(rule));
    return rule;
  }

  private static Report assertCertified(Analysis<?> analysis) {
    Report report = analysis.termination();
    for (Handlers handler : Handlers.values()) {
      report.assertTerminates(handler);
    }
    assertEquals(List.of(), analysis.verify(report.certificate().orElseThrow()));
    return report;
  }

  private static Kind getVerdictKind(Parser<String, ?> parser, Handlers handler) {
    return Analysis.of(parser).termination().verdict(handler).kind();
  }

  @Test
  void countedAndSelectedPartsAreCertifiedAndGenerated() {
    Parser<String, String> value =
        defineRule(
            "value",
            self ->
                Parsers.select(
                    Parsers.oneOf("$*").source(),
                    Map.of("$", Parsers.take(COUNT), "*", Parsers.repeat(COUNT, self).source())));

    assertTrue(assertCertified(Analysis.of(value)).bounds().orElseThrow().fuel(9).isPresent());
    List<String> sentences = Analysis.of(value).generate(1).limit(40).toList();
    sentences.forEach(sentence -> assertTrue(value.accepts(sentence), sentence));
    assertTrue(
        sentences.stream().anyMatch(text -> text.matches("(?s)\\$0*[1-9].*")), sentences::toString);
  }

  @Test
  void sameTextAroundIsCertifiedAndGenerated() {
    Parser<String, String> element =
        defineRule(
            "element",
            self ->
                Parsers.sameTextAround(
                        NAME,
                        self.many().between(string(">"), string("</")),
                        (name, inside) -> name)
                    .between(string("<"), string(">")));

    assertCertified(Analysis.of(element));
    Analysis.of(element).generate(1).limit(20).forEach(text -> assertTrue(element.accepts(text)));
  }

  @Test
  void aLexerAndItsLayoutAreCertified() {
    Lexer<String> lexer =
        Lexer.<String>skipping(Spacing.WHITESPACE).keywords("key", "do").token("name", NAME);
    Rule<List<Token<String>>, Object> statement = Parsers.rule("statement");
    statement.define(
        Parsers.<List<Token<String>>, Object>choice(
            List.of(
                lexer.kind("name"), lexer.literal("do").then(Lexer.offside(statement.some())))));

    assertCertified(Analysis.of(lexer.tokens()));
    assertCertified(Analysis.ofTokens(statement, lexer.tokens().parse("do x").orThrow()));
  }

  @Test
  void aLeftRecursionInASelectedCaseDiverges() {
    Parser<String, String> loop = defineRule("loop", self -> self.or(string("x")));
    Report report = Analysis.of(Parsers.select(string("k"), Map.of("k", loop))).termination();

    assertEquals(Kind.DIVERGES, report.verdict(BACKTRACKING).kind());
    assertEquals("k", report.verdict(BACKTRACKING).witness().orElseThrow());
  }

  @Test
  void unselectedCaseIsNotReportedAsDivergence() {
    Parser<String, String> loop = defineRule("loop", self -> self.or(string("x")));

    assertEquals(
        Kind.UNKNOWN, getVerdictKind(Parsers.select(string("k"), Map.of("j", loop)), BACKTRACKING));
  }

  @Test
  void aCountOfEmptyCallsHasNoBoundOnFuel() {
    Parser<String, ?> counted =
        Parsers.repeat(COUNT, defineRule("item", self -> NAME.optional("")));

    assertFalse(assertCertified(Analysis.of(counted)).bounds().orElseThrow().fuel(3).isPresent());
  }

  @Test
  void aHandlerThatReadsBeforeItMayAbortGuardsARecursion() {
    Parser<String, String> item =
        defineRule("item", self -> performAbortableCheck(NAME).then(string(";")));

    assertCertified(
        Analysis.of(defineRule("list", self -> withAbortHandler(item).then(self).or(EMPTY))));
  }

  @Test
  void aHandlerThatMayAbortAtItsStartHidesALeftRecursion() {
    Parser<String, String> item =
        defineRule("item", self -> performAbortableCheck(EMPTY).then(NAME));
    Parser<String, String> list =
        defineRule("list", self -> withAbortHandler(item).then(self).or(NAME));
    Report report = Analysis.of(list).termination();
    String fingerprint = Fingerprint.of(new Skeleton(ParserAccess.getNode(list), List.of()));

    assertEquals(List.of("list"), report.leftRecursive());
    assertEquals(Kind.DIVERGES, report.verdict(BACKTRACKING).kind());
    assertEquals(
        List.of("list has rank 1, but the calls that it makes before it reads give it rank 2"),
        Analysis.of(list)
            .verify(
                new Certificate(fingerprint, List.of(), List.of(), Map.of("list", 1, "item", 0))));
  }

  @Test
  void parserAfterHandlerIsReachableThroughAbort() {
    Parser<String, String> aborts =
        withAbortHandler(performAbortableCheck(string("ab")).then(Parsers.fail()));
    Parser<String, String> loop = defineRule("loop", self -> self.or(NAME));

    assertEquals(
        "ab",
        Analysis.of(aborts.then(loop)).termination().verdict(BACKTRACKING).witness().orElseThrow());
    assertEquals("ab", Analysis.of(aborts).generate(1).findFirst().orElseThrow());
  }

  @Test
  void leftRecursionIsTabledUnlessStateChangesBeforeCall() {
    Parser<String, String> counted = DEPTH.update(string("x"), (depth, text) -> depth + 1);
    Parser<String, String> deeper = DEPTH.update(EMPTY, (depth, text) -> depth + 1);
    Parser<String, String> after = defineRule("after", self -> self.then(counted).or(NAME));
    Parser<String, String> before =
        defineRule("before", self -> deeper.then(self).then(NAME).or(NAME));
    Log<String> log = Log.named("log");
    Parser<String, String> logged =
        defineRule("logged", self -> log.write(EMPTY, text -> text).then(self).then(NAME).or(NAME));

    for (Handlers handler : List.of(TABLED, DERIVATIVE)) {
      assertEquals(Kind.TERMINATES, getVerdictKind(DEPTH.startingWith(0, after), handler));
      assertEquals(
          Kind.TERMINATES, getVerdictKind(log.collect(logged, (value, all) -> all), handler));
      assertEquals(Kind.UNKNOWN, getVerdictKind(DEPTH.startingWith(0, before), handler));
    }
  }

  @Test
  void rejectsUnhandledOperationAndNamesItsRule() {
    Parser<String, String> item = defineRule("item", self -> performAbortableCheck(NAME));

    GrammarException exception =
        assertThrows(
            GrammarException.class, Analysis.of(withAbortHandler(item).then(item))::termination);
    assertTrue(
        exception.getMessage().startsWith("in rule item, the effect"), exception.getMessage());
  }

  @Test
  void transformKeepsOperationAfterRecursionAndRejectsOneOnCycle() {
    Parser<String, String> counted = DEPTH.update(string("x"), (depth, text) -> depth + 1);
    Parser<String, String> operationAfterCall =
        defineRule("beside", self -> self.then(counted).or(string("y")));
    Parser<String, String> operationOnCycle =
        defineRule("on", self -> DEPTH.update(self, (depth, text) -> depth).then(counted).or(NAME));
    Parser<String, String> dropped =
        defineRule(
            "dropped",
            self -> self.then(NAME).or(performAbortableCheck(NAME).then(Parsers.fail())));

    Parser<String, Integer> transformed =
        LeftCorner.transform(DEPTH.startingWith(0, operationAfterCall.then(DEPTH.get())));
    assertEquals(2, BACKTRACKING.parse(transformed, Input.text("yxx"), Options.DEFAULT).orThrow());
    assertThrows(
        GrammarException.class,
        () -> LeftCorner.transform(DEPTH.startingWith(0, operationOnCycle)));
    assertThrows(GrammarException.class, () -> LeftCorner.transform(withAbortHandler(dropped)));
  }
}
