package dev.petrol.cfg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Note;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.GrammarException;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests that Markdown, XML and plain text are read as their specifications define them. */
class DocumentMarkupTest {
  private static final String MARKDOWN_START = "# Title\n\n```abnf\ns = \"x\"\n```\n\n";
  private static final String TEXT_START = "Network Working Group\n\n   The syntax follows.\n\n";
  private static final String GREETING = "greeting = \"hi\" SP name\nname = 1*ALPHA\n";
  private static final List<String> LINE_ENDS = List.of("\n", "\r\n", "\r");

  /** Asserts the rules of {@code document} and their spans, with each line end and with a BOM. */
  private static void assertRules(String expectedAbnf, String document) {
    for (String lineEnd : LINE_ENDS) {
      for (String bom : List.of("", "\uFEFF")) {
        Grammar grammar = Abnf.read(bom + document.replace("\n", lineEnd));
        assertEquals(Abnf.read(expectedAbnf), grammar);
        assertEquals(List.of(), grammar.notes());
        grammar.rules().stream()
            .filter(rule -> !rule.isBuiltIn())
            .forEach(rule -> assertEquals(rule.name(), rule.place().orElseThrow().text()));
      }
    }
  }

  private static List<String> formatNotes(String document) {
    return Abnf.read(document).notes().stream().map(Note::toString).toList();
  }

  private static GrammarException getError(String document) {
    return assertThrows(GrammarException.class, () -> Abnf.read(document));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1. ```\n   sample\n   ```\n\nMore text.\n\n```abnf\ns =/ t\nt = \"y\"\n```",
        "> ```abnf\n> s =/ t\n>\n> t = \"y\"\n> ```",
        "- > ~~~\n  > s =/ t\n  > t = \"y\"\n  > ~~~\n  > {: type=\"abnf\"}",
        "- item\n\n\t```abnf\n\ts =/ t\n\t```\n\n>\t\tt = \"y\"",
        "```text\n    ```\n```\n\n```abnf\ns =/ t\nt = \"y\"",
        "<!--\n```abnf\ns =/ \"removed\"\n```\n-->\n```abnf\ns =/ t\nt = \"y\"\n```\n```abnf"
      })
  void readsCommonMarkBlocks(String rest) {
    assertRules("s = \"x\" / t\nt = \"y\"", MARKDOWN_START + rest);
  }

  @Test
  void ignoresHtmlCommentInMarkdownWithoutFences() {
    assertRules("s = \"x\"", "# Title\n\n    s = \"x\"\n\n<!--\n\n    s =/ \"y\"\n-->");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"<details>\n```abnf\ns =/ \"y\"\n```", "Term:\n    ```abnf\n    s =/ \"y\""})
  void warnsOfFenceThatOpensNoBlock(String rest) {
    List<String> notes = formatNotes(MARKDOWN_START + rest);

    assertEquals(1, notes.size());
    assertTrue(notes.get(0).matches("8:\\d: warning: in CommonMark this fence .*"), notes.get(0));
  }

  @Test
  void readsDeeplyNestedMarkup() {
    int depth = 20_000;
    String code = "<artwork type='abnf'>s = \"x\"</artwork>";

    assertEquals(Abnf.read("s = \"x\""), Abnf.read(">".repeat(depth) + "\n\n" + MARKDOWN_START));
    assertEquals(
        Abnf.read("s = \"x\""),
        Abnf.read("<rfc>" + "<t>".repeat(depth) + code + "</t>".repeat(depth) + "</rfc>"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<CODE BEGINS>\n%s<CODE ENDS>\n",
        "<CODE BEGINS> file \"greeting.abnf\"\n%s<CODE ENDS>\n\n               Figure 2\n",
        "<CODE BEGINS>\n  file \"greeting.abnf\"\n%s<CODE ENDS>\n",
        "%s\n                               Figure 1\n",
        "%s\n\n\n\n\n     Figure 12\n",
        "%s\n                          Collected Syntax\n",
        "%s\n~~~~~~~~\n+------+\n~~~~~~~~\n"
      })
  void readsCodeAsXml2rfcRendersIt(String layout) {
    assertRules(GREETING, TEXT_START + (layout.formatted(GREETING) + "\nThat is all.").indent(3));
  }

  @Test
  void centeredWordsContinueAnIncompleteRule() {
    String words = " ".repeat(33) + "SP DIGIT";

    assertRules("s = \"x\" / SP DIGIT", TEXT_START + "   s = \"x\" /\n\n" + words);
  }

  @Test
  void ignoresCodeMarkersInEveryFormat() {
    String code = "<CODE BEGINS>\n" + GREETING + "<CODE ENDS>\n";

    assertRules(GREETING, code);
    assertRules(GREETING, "```abnf\n" + code + "```");
    assertRules(GREETING, "<rfc><artwork type='abnf'><![CDATA[" + code + "]]></artwork></rfc>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"name\n   = ", "name ; a = b\n= ", "name\n\n   =\n   "})
  void readsRuleWhoseNameIsAloneOnItsLine(String head) {
    assertRules(GREETING, TEXT_START + GREETING.replace("name = ", head).indent(3));
  }

  @Test
  void readsHtmlEntitiesOfExternalDtd() {
    String document =
        "<!DOCTYPE rfc SYSTEM 'rfc2629.dtd'><rfc><artwork type='abnf'>%s</artwork></rfc>";

    assertRules("s = \"[\" \"#\"", document.formatted("s =&nbsp;\"&lsqb;\" \"&num;\" ; &other;"));
    GrammarException error = getError(document.formatted("s = \"&other;\""));
    assertEquals("&other;", error.place().orElseThrow().text());
    assertTrue(error.problem().contains("undeclared entity"), error.problem());
  }

  @Test
  void notesEachIncludedFileThatMayHaveRules() {
    String document =
        """
        <!DOCTYPE rfc [<!ENTITY e SYSTEM "entity.xml">]>
        <rfc><sourcecode type="abnf">s = "x"</sourcecode>
        <sourcecode type="abnf"><xi:include href="more.abnf" parse="text"/></sourcecode>
        <sourcecode type="abnf" src="src.abnf"/>
        <xi:include href="section.xml"/>
        &e;
        <sourcecode type="c"><xi:include href="main.c"/></sourcecode>
        <references><references/><xi:include href="reference.xml"/>&e;</references></rfc>
        """;

    assertEquals(
        List.of(
            "3:25: note: the included file \"more.abnf\" is not read",
            "4:1: note: the included file \"src.abnf\" is not read",
            "5:1: note: the included file \"section.xml\" is not read",
            "6:1: note: the included file \"entity.xml\" is not read"),
        formatNotes(document));
    assertTrue(getError(document.replace("s = \"x\"", "")).getMessage().contains("\"more.abnf\""));
  }

  @Test
  void reportsPositionOfMalformedXml() {
    GrammarException error = getError("\n<rfc>\n<artwork>s = <a b></artwork></rfc>");

    assertEquals(3, error.place().orElseThrow().line());
    assertTrue(error.problem().startsWith("the document is not well-formed XML: "));
  }

  @Test
  void truncatedXmlIsAnErrorAndPrintsNothing() {
    String document = DocumentsTest.XML.strip();
    PrintStream standardError = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setErr(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      for (int length = "<?xml ".length(); length < document.length(); length++) {
        String problem = getError(document.substring(0, length)).problem();
        assertTrue(problem.startsWith("the document is not well-formed XML: "), problem);
      }
    } finally {
      System.setErr(standardError);
    }
    assertEquals(0, printed.size());
  }

  @Test
  void limitsChainOfEntities() {
    StringBuilder entities = new StringBuilder("<!ENTITY e0 'x'>");
    for (int i = 1; i <= 20_000; i++) {
      entities.append("<!ENTITY e").append(i).append(" '&e").append(i - 1).append(";'>");
    }

    assertEquals(
        "more than 1000 entities refer to other entities",
        getError("<!DOCTYPE rfc [" + entities + "]><rfc>&e20000;</rfc>").problem());
  }

  @Test
  void readsCodeElementInsideEntity() {
    assertEquals(
        Abnf.read("s = \"x\""),
        Abnf.read("<!DOCTYPE rfc [<!ENTITY e '<artwork>s = \"x\"</artwork>'>]>\n<rfc>&e;</rfc>"));
  }

  @Property(seed = "24", tries = 100)
  void spansOfReferencesAreExactAmongAnyXmlMarkup(
      @ForAll @Size(max = 8) List<@IntRange(max = 9) Integer> markupIndexes,
      @ForAll @IntRange(max = 2) int lineEndIndex) {
    List<String> markups =
        List.of(
            "<!-- ALPHA\n\uD83D\uDE00 -->",
            "<?pi\n ALPHA?>",
            "<![CDATA[ \"<&\"\n ]]>",
            "\"&lt;&#x41;&quot;",
            "&digits;",
            "<em a='>\n'\n>SP</em>",
            "<![CDATA[]]>",
            "; &#x1F600;\uD83D\uDE00 <xref target='a'/>\n",
            "\n\n",
            "\"]\"");
    String markup = String.join(" ALPHA ", markupIndexes.stream().map(markups::get).toList());
    String document =
        ("<?xml version='1.0'\n?><!DOCTYPE rfc [<!ENTITY digits '1*DIGIT\n SP'>]><rfc>%s"
                + "<artwork\ntype='abnf'>s = ALPHA %s ALPHA</artwork></rfc>")
            .formatted(markup, markup)
            .replace("\n", LINE_ENDS.get(lineEndIndex));
    List<Integer> expectedOffsets = new ArrayList<>();
    for (int i = document.indexOf("s = "); (i = document.indexOf(" ALPHA", i + 1)) >= 0; ) {
      if (" <".indexOf(document.charAt(i + " ALPHA".length())) >= 0) {
        expectedOffsets.add(i + 1);
      }
    }

    List<Integer> offsets =
        Abnf.read(document).start().body().children().stream()
            .filter(expr -> expr instanceof Expr.Reference name && name.rule().equals("ALPHA"))
            .map(expr -> expr.place().map(Span::start).orElseThrow())
            .toList();

    assertEquals(expectedOffsets, offsets);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " type='abnf'"})
  void definitionReplacesProsePlaceholder(String placeholderAttributes) {
    String document =
        """
        <rfc><artwork type="abnf">s = token</artwork>
        <artwork%s>token = &lt;token, defined in [RFC2616]></artwork>
        <artwork>token = the name of a thing</artwork>
        <artwork>
        token = 1*letter
        letter = %%x61-7A
        </artwork></rfc>
        """;

    assertRules(
        "s = token\ntoken = 1*letter\nletter = %x61-7A", document.formatted(placeholderAttributes));
  }
}
