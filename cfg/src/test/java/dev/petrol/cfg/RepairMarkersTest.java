package dev.petrol.cfg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.testing.GrammarArbitraries;
import dev.petrol.cfg.testing.XmlTestSupport;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.result.Edit;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.support.ParseErrors;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * These tests specify repairs instead of searching for them: {@code a{x/y}b} is the input "axb"
 * with "x" replaced by "y".
 */
@StatisticsReport(onFailureOnly = true)
class RepairMarkersTest {
  private static final String NAMESPACE = "http://invisiblexml.org/NS";
  private static final Pattern EDIT = Pattern.compile("\\{([^/]*)/([^}]*)}");
  private static final CompiledGrammar PAIR =
      Ixml.compile("s: @k, -'=', v, +'!'. k: ['a'-'z']+. v: ['0'-'9']+.");

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          a=1{x/}2   => <s k="a"><v>1[column="4" deleted="x"]2</v>!</s>
          a={/1}     => <s k="a"><v>[column="3" inserted="1"]1</v>!</s>
          a={x/}1    => <s k="a">[column="3" deleted="x"]<v>1</v>!</s>
          a{/=}1     => <s k="a">[column="2" inserted="="]<v>1</v>!</s>
          a{</b}c=1  => <s k="abc">[column="2" deleted="&lt;" inserted="b" attribute="k"]<v>1</v>!</s>
          {1/}a=1{x/} => <s k="a">[column="1" deleted="1"]<v>1</v>![column="5" deleted="x"]</s>
          """)
  void writesMarkerAtRepairPosition(String edits, String expected) {
    String xml = PAIR.document(createRecoveredResult(PAIR, edits)).toString();
    assertEquals(
        expected,
        xml.replace(" xmlns:ixml=\"" + NAMESPACE + "\" ixml:state=\"recovered\"", "")
            .replaceAll("<ixml:repair line=\"1\" (.*?) message=\"[^\"]+\"/>", "[$1]"));
  }

  @Test
  void outlineShowsEachRepairInItsNode() {
    Result.Recovered<Tree> result = createRecoveredResult(PAIR, "a{/=}1{x/}2");
    StringBuilder outline = new StringBuilder();
    TreePrinter.printOutline(result.value(), RepairMap.of(result.errors()), outline::append);
    assertEquals(
        "s\n  @k \"a\"\n  <insert \"=\">\n  v \"1\" <delete \"x\"> \"2\"\n  \"!\"",
        outline.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "{__/}a=1{x/}2{y/}, a, 1x2",
    "{/a}={xx/1}, '', xx",
    "a{?/}{/=}{/1}2, a, 2",
    "{_/}{?/a}=1, ?, 1"
  })
  void mapsNodeSpanToOriginalText(String edits, String key, String value) {
    Result.Recovered<Tree> result = createRecoveredResult(PAIR, edits);
    RepairMap repairs = RepairMap.of(result.errors());
    assertEquals(
        List.of(key, value),
        result.value().children().stream()
            .map(node -> repairs.toOriginalSpan(node.span()).text())
            .toList());
  }

  @Test
  void reportsDynamicErrorPositionInOriginalText() {
    CompiledGrammar duplicateAttribute = Ixml.compile("s: @a, @a. a: 'x'.");
    XmlException e =
        assertThrows(
            XmlException.class,
            () ->
                duplicateAttribute.document(createRecoveredResult(duplicateAttribute, "{???/}xx")));
    assertEquals("1:5 D02", e.place() + " " + e.code());
  }

  @Test
  void failureElementIncludesNotes() {
    ParseError error = ParseError.at(Input.text("a\n(b"), 4, List.of(), List.of());
    var note = new ParseError.Note(error.place().source().span(2, 3), "opened <here>");
    String xml =
        PAIR.document(new Result.Rejected<>(ParseErrors.withNotes(error, List.of(note))))
            .toString();
    assertEquals(
        "<note line=\"2\" column=\"1\">opened &lt;here&gt;</note></failure>",
        xml.substring(xml.indexOf("<note")));
  }

  @Provide
  Arbitrary<Grammar> generateGrammars() {
    return GrammarArbitraries.generateIxml();
  }

  @Property(seed = "25", tries = 200)
  void documentWithoutMarkersEqualsDocumentOfRepairedText(
      @ForAll("generateGrammars") Grammar grammar, @ForAll Random random) throws Exception {
    CompiledGrammar compiled = CompiledGrammar.of(grammar);
    for (String text : GrammarArbitraries.enumerateInputs(2)) {
      Element expected;
      try {
        expected = XmlTestSupport.parseDocument(compiled.toXml(text));
      } catch (XmlException notWellFormed) {
        continue;
      }
      Statistics.collect(compiled.accepts(text));
      if (compiled.accepts(text)) {
        Result.Recovered<Tree> result =
            createRecoveredResult(compiled, generateEdits(text, random));
        XmlDocument document = compiled.document(result);
        Element actual = XmlTestSupport.parseDocument(document.toString());
        assertEquals(
            XmlTestSupport.canonicalize(actual),
            XmlTestSupport.canonicalize(XmlDocumentTest.buildDomFromSax(document)));

        NodeList markers = actual.getElementsByTagNameNS(NAMESPACE, "repair");
        assertEquals(result.errors().size(), markers.getLength());
        while (markers.getLength() > 0) {
          markers.item(0).getParentNode().removeChild(markers.item(0));
        }
        actual.normalize();
        expected.setAttributeNS(NAMESPACE, "ixml:state", "recovered");
        assertEquals(XmlTestSupport.canonicalize(expected), XmlTestSupport.canonicalize(actual));
      }
    }
    Statistics.coverage(coverage -> coverage.check(true).count(hitCount -> hitCount > 100));
  }

  private static String generateEdits(String text, Random random) {
    StringBuilder edits = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      edits.append(List.of("c", "{/c}", "{<\0/c}", "{&/}c").get(random.nextInt(4)).replace('c', c));
    }
    return edits + (text.isEmpty() || edits.indexOf("{") < 0 || random.nextBoolean() ? "{x/}" : "");
  }

  private static Result.Recovered<Tree> createRecoveredResult(
      CompiledGrammar grammar, String edits) {
    String original = EDIT.matcher(edits).replaceAll("$1");
    List<ParseError> errors = new ArrayList<>();
    for (MatchResult edit : EDIT.matcher(edits).results().toList()) {
      int start = EDIT.matcher(edits.substring(0, edit.start())).replaceAll("$1").length();
      Edit repair =
          new Edit(Source.of(original).span(start, start + edit.group(1).length()), edit.group(2));
      errors.add(
          ParseErrors.withRepair(
              ParseError.at(Input.text(original), start, List.of(), List.of()), List.of(repair)));
    }
    return new Result.Recovered<>(grammar.parse(Edit.apply(original, errors)).orThrow(), errors);
  }
}
