package dev.petrol.cli.html;

import static dev.petrol.cli.html.PageFixtures.HIDDEN_RECURSION;
import static dev.petrol.cli.html.PageFixtures.MARKUP;
import static dev.petrol.cli.html.PageFixtures.parseBody;
import static dev.petrol.cli.html.PageFixtures.renderCheckPage;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cfg.Abnf;
import dev.petrol.cfg.Ixml;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.cli.html.PageFixtures.Body;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CheckPageTest {
  private final Body page = parseBody(renderCheckPage(HIDDEN_RECURSION));

  @Test
  void verdictsSectionIsFirst() {
    assertEquals(
        List.of("verdicts", "findings", "left-calls", "rules"), page.selectTexts("//section/@id"));
    assertEquals(List.of("terminates"), page.selectTexts("//article[h3='tabled']/strong"));
    assertEquals(
        List.of("diverges"), page.selectTexts("//article[h3='backtracking chosen']/strong"));
  }

  @Test
  void aFindingHasItsWitnessAndItsSourceWithTheLeftCallsMarked() {
    String finding = "//article[@class='card finding error'][1]";
    assertEquals(List.of("\"\""), page.selectTexts(finding + "//code"));
    assertEquals(
        HIDDEN_RECURSION.lines().limit(2).toList(), page.selectTexts(finding + "//*[@data-line]"));
    assertEquals(List.of("item", "item", "list"), page.selectTexts(finding + "//mark"));
  }

  @Test
  void theGraphMarksCyclesAndHiddenCalls() {
    assertEquals(
        Set.of("list", "item"),
        Set.copyOf(page.selectTexts("//g[@data-rule][.//@class='box use cycle']")));
    assertEquals(
        List.of("call cycle hidden"),
        page.selectTexts("//section/div//g[@data-caller='item'][@data-callee='list']/@class"));
    assertEquals(List.of(), page.selectTexts("//section/div//g[@data-callee='gap']"));
    assertEquals(
        List.of("call"),
        page.selectTexts(
            "//details[not(@open)]//g[@data-caller='item'][@data-callee='gap']/@class"));
  }

  @Test
  void ruleWithManyCallersHasProxyPerCaller() {
    String callers =
        IntStream.range(0, 40).mapToObj(i -> "r" + i + " = gap\n").collect(Collectors.joining());
    Body largeGraph = parseBody(renderCheckPage(callers + "gap = space\nspace = \" \""));
    assertEquals(40, largeGraph.selectTexts("//g[@class='box stand-in'][text='gap']").size());
    assertEquals(List.of("space"), largeGraph.selectTexts("//g[@data-caller='gap']/@data-callee"));
  }

  @Test
  void ruleLinksToCalleesAndCallers() {
    assertEquals(
        List.of("#rule-gap", "#rule-list"), page.selectTexts("//*[@id='rule-item']//svg//a/@href"));
    assertEquals(
        List.of("#rule-list", "#rule-item"),
        page.selectTexts("//*[@id='rule-gap']/header//a/@href"));
  }

  @Test
  void aRuleShowsItsOwnLinesOnly() {
    Body split =
        parseBody(renderCheckPage("a = \"x\"\r\n  / b\r\nb = \"y\"\r\nc = a\r\na =/ \"z\""));
    assertEquals(List.of("1", "2", "5"), split.selectTexts("//*[@id='rule-a']//@data-line"));
    assertEquals(
        List.of("a = \"x\"", "  / b", "a =/ \"z\""),
        split.selectTexts("//*[@id='rule-a']//*[@data-line]"));
  }

  @Test
  void diagramShowsCountsAndGroupsSingleCharacters() {
    Body counted =
        parseBody(
            renderCheckPage("a = 2*4%x30-39 3%x00-1F (\"!\" / \"#\" / \"$\" / \"%\" / \"&\")"));
    assertEquals(
        List.of(
            "2 to 4", "\"0\"-\"9\"", "3 times", "%x00-1F", "\"!\" / \"#\" / \"$\" / \"%\" / \"&\""),
        counted.selectTexts("//svg//text"));
  }

  @Test
  void aSeparatorIsLaidOutFromRightToLeft() {
    Body separated = parseBody(renderCheckPage("g.ixml", Ixml.read("a: 'x'++('1', '2').")));
    assertTrue(getLeftX(separated, "\"1\"") > getLeftX(separated, "\"2\""));
  }

  private static int getLeftX(Body page, String text) {
    String transform = page.selectTexts("//g[text='" + text + "']/@transform").get(0);
    return Integer.parseInt(
        transform.substring(transform.indexOf('(') + 1, transform.indexOf(' ')));
  }

  @Test
  void escapesGrammarText() {
    String html =
        renderCheckPage(MARKUP, Abnf.read("a = a \"" + MARKUP + "\" / \"x\" ; " + MARKUP));
    assertFalse(html.contains("<img"));
    assertEquals(List.of(MARKUP), parseBody(html).selectTexts("//h1"));
    Rule ruleWithMarkup = Rule.of("\"><b \u0007", Expr.reference("\"><b \u0007"));
    assertEquals(
        List.of("\"><b <U+0007>"),
        parseBody(renderCheckPage("g", Grammar.of(Notation.IXML, List.of(ruleWithMarkup))))
            .selectTexts("//article/header/h3"));
  }

  @Test
  void truncatesLargeGrammarWithoutBrokenLinks() {
    String cycle =
        IntStream.range(0, 3000)
            .mapToObj(i -> "r" + i + " = r" + (i + 1) % 3000 + " \"a\" / \"b\"\n")
            .collect(Collectors.joining());
    String html = renderCheckPage(cycle);
    assertTrue(html.contains("Only the first 2,000 rules are shown"));
    assertTrue(html.contains("Of 3,000 calls, 400 are drawn"));
    assertTrue(html.contains("href=\"#rule-r1999\"") && html.contains("id=\"rule-r1999\""));
    assertFalse(html.contains("#rule-r2000"));
  }

  @Test
  void drawsOrSkipsDeepNestingWithoutRecursion() {
    assertTrue(
        renderCheckPage("a = " + "[".repeat(900) + "\"x\"" + "]".repeat(900)).contains("<svg"));
    Expr deep = Expr.literal("x");
    for (int i = 0; i < 20_000; i++) {
      deep = Expr.sequence(Expr.literal("y"), deep);
    }
    Grammar grammar = Grammar.of(Notation.ABNF, List.of(Rule.of("a", deep)));
    assertTrue(renderCheckPage("g", grammar).contains("too large to draw"));
  }
}
