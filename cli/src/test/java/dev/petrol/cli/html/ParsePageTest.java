package dev.petrol.cli.html;

import static dev.petrol.cli.html.PageFixtures.AMBIGUOUS;
import static dev.petrol.cli.html.PageFixtures.MARKUP;
import static dev.petrol.cli.html.PageFixtures.parseBody;
import static dev.petrol.cli.html.PageFixtures.renderParsePage;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cfg.Abnf;
import dev.petrol.cfg.CompiledGrammar;
import dev.petrol.cli.html.AmbiguousSpans.RuleSpan;
import dev.petrol.cli.html.PageFixtures.Body;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.Result.Stopped;
import dev.petrol.parsing.result.StoppedException;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ParsePageTest {
  private static final String NESTED = "a = \"(\" a \")\" / \"x\"";

  @Test
  void expandsTreeToItemsButNotCharacters() {
    String grammar =
        """
        text = "[" list "]" end
        list = word *("," word)
        word = 1*letter
        letter = %x61-7A
        end = "."
        """;
    for (int wordCount : new int[] {2, 200}) {
      Body page = parseBody(renderParsePage(grammar, "[abc" + ",abc".repeat(wordCount - 1) + "]."));
      assertEquals(List.of("text", "list"), page.selectTexts("//details[@open]/summary/b"));
    }
  }

  @Test
  void rowsHaveSpansAndMergeSingleChildChains() {
    Body page = parseBody(renderParsePage(AMBIGUOUS, "1;23"));
    assertEquals(
        List.of("lines \"1;23\"", "expr › number \"1\"", "expr › number \"23\""),
        page.selectTexts("//*[@class='row']"));
    assertEquals(List.of("0", "0", "2"), page.selectTexts("//@data-start"));
    assertEquals(List.of("4", "1", "4"), page.selectTexts("//@data-end"));
  }

  @Test
  void everyAmbiguousSpanIsMarkedInTheTextAndInTheTree() {
    Body page = parseBody(renderParsePage(AMBIGUOUS, "1+2+3;4+5;6+7+8"));
    assertEquals(List.of("1+2+3", "6+7+8"), page.selectTexts("//*[@class='text']/mark"));
    assertEquals(List.of("0", "10"), page.selectTexts("//*[@class='row'][mark]/@data-start"));
    assertEquals(2, page.selectTexts("//ol/li").size());
  }

  @Test
  void showsLongDerivationsAtDivergence() {
    String abnf = "a = *x (y / z) *x\nx = \"x\"\ny = \"!\"\nz = \"!\"";
    Body page = parseBody(renderParsePage(abnf, "x".repeat(30) + "!" + "x".repeat(30)));
    assertEquals(List.of("y", "z"), page.selectTexts("//li//b[. != 'x']"));
  }

  private static Set<RuleSpan> findAmbiguousSpans(String abnf, String input) {
    return AmbiguousSpans.of(CompiledGrammar.of(Abnf.read(abnf)).parser().forest(input).orThrow());
  }

  @Test
  void attributesAmbiguityToRuleWithChoice() {
    RuleSpan outer = new RuleSpan("a", 0, 1);
    RuleSpan inner = new RuleSpan("b", 0, 1);
    assertEquals(Set.of(inner), findAmbiguousSpans("a = b\nb = \"x\" / \"x\"", "x"));
    assertEquals(Set.of(outer), findAmbiguousSpans("a = b / b\nb = \"x\"", "x"));
    assertEquals(Set.of(outer), findAmbiguousSpans("a = (b / b) \"\"\nb = \"x\"", "x"));
    assertEquals(
        Set.of(outer, inner), findAmbiguousSpans("a = (b / b) \"\"\nb = \"x\" / \"x\"", "x"));
    assertEquals(Set.of(outer), findAmbiguousSpans("a = *\"x\" *\"x\"", "x"));
  }

  @Test
  void rendersPageWhenForestExceedsLimit() {
    Supplier<Forest<?>> forest =
        () -> {
          throw new StoppedException(new Stopped<>(Stopped.Reason.STEP_LIMIT, "out of steps"));
        };
    ParsePage page = new ParsePage("g");
    page.addAmbiguous("input", CompiledGrammar.of(Abnf.read(NESTED)).parse("x").orThrow(), forest);
    Body body = parseBody(page.render());
    assertEquals(
        List.of("Its ambiguous spans are not marked: out of steps"),
        body.selectTexts("//section/p"));
    assertEquals(List.of("a \"x\""), body.selectTexts("//*[@class='row']"));
  }

  @Test
  void eachInputHasItsOutcome() {
    Body page = parseBody(renderParsePage(NESTED, "(x)", "(y)"));
    assertEquals(List.of("1 accepted", "1 rejected"), page.selectTexts("/body/header//span"));
    assertEquals("(y)\n ^", page.selectTexts("//*[@class='source excerpt']").get(0));
  }

  @Test
  void aNoteFollowsItsError() {
    Body page = parseBody(renderParsePage(NESTED, "(x"));
    assertTrue(page.selectTexts("//section/p").get(1).startsWith("1:1: note: "));
    assertEquals(List.of("(x\n  ^", "(x\n^"), page.selectTexts("//*[@class='source excerpt']"));
  }

  @Test
  void marksRepairsInOriginalTextAndTree() {
    Body page = parseBody(PageFixtures.renderRecoveryPage(PageFixtures.PAIRS, "a=<1;b=2;c=3;d4;"));
    assertEquals(List.of("1 recovered"), page.selectTexts("/body/header//span"));
    assertEquals(List.of("1:3", "1:15"), page.selectTexts("//*[@class='message']/button"));
    assertEquals(List.of("a=<1;b=2;c=3;d4;"), page.selectTexts("//*[@class='text']"));
    assertEquals(List.of("<", "="), page.selectTexts("//del | //ins/@data-text"));
    assertEquals(List.of("delete \"<\"", "insert \"=\""), page.selectTexts("//*[@class='repair']"));
    assertEquals(List.of("0", "13"), page.selectTexts("//*[em]/@data-start"));
    assertEquals(List.of("5", "16"), page.selectTexts("//*[em]/@data-end"));
  }

  @Test
  void escapesInputAndPreservesOffsets() {
    String input =
        MARKUP + "\r\n\0\r" + Character.toString(0x202E) + Character.toString(0xE0001) + "😀";
    String html = renderParsePage("a = *%x0-10FFFF", input);
    assertFalse(html.contains("<img"));
    String displayedText = parseBody(html).selectTexts("//*[@class='text']").get(0);
    assertTrue(displayedText.startsWith(MARKUP) && displayedText.endsWith("😀"));
    assertEquals(input.length(), displayedText.length());
    assertEquals(
        List.of("U+0000", "U+000D", "U+202E", "U+E0001"),
        parseBody(html).selectTexts("//@data-code"));
  }

  @Test
  void splitsDeepTreeAndBoundsPageSize() {
    Body page = parseBody(renderParsePage(NESTED, "(".repeat(60) + "x" + ")".repeat(60)));
    assertEquals(
        List.of("#input-1-0", "#input-1-1"), page.selectTexts("//*[@class='row']/a/@href"));
    assertEquals(
        List.of("input-1-0", "input-1-1"), page.selectTexts("//*[@class='continued']/@id"));
    String html = renderParsePage(NESTED, "(".repeat(150_000) + "x" + ")".repeat(150_000));
    assertTrue(html.contains("1 node not shown") && html.contains("100,001 more characters"));
    assertTrue(html.length() < 5_000_000, () -> html.length() + " characters");
  }

  @Test
  void aRejectionIsShownAfterAnyNumberOfAcceptedInputs() {
    String[] inputs = ("x ".repeat(600) + "y").split(" ", -1);
    Body page = parseBody(renderParsePage(NESTED, inputs));
    assertEquals(
        List.of("600 accepted, 500 shown", "1 rejected"), page.selectTexts("/body/header//span"));
    assertEquals(1, page.selectTexts("//section[@class='card input rejected']").size());
  }
}
