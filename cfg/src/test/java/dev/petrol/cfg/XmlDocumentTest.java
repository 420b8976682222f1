package dev.petrol.cfg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.petrol.cfg.testing.XmlTestSupport;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.StoppedException;
import java.util.List;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMResult;
import javax.xml.transform.sax.SAXTransformerFactory;
import javax.xml.transform.sax.TransformerHandler;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

class XmlDocumentTest {
  private static final CompiledGrammar ATTRIBUTE_AND_TEXT =
      Ixml.compile("s: @a, -'|', -a. a: ~['|']*, +#d.");

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          s: 'a'.                               => a  => ``
          s: 'a'.                               => b  => failed
          s: 'a'; 'a'.                          => a  => ambiguous
          s: s; 'a'.                            => a  => ambiguous
          s: a?. a: 'a'*.                       => a  => ``
          s: a?. a: 'a'*.                       => `` => ambiguous
          s: -a+. a: 'a'?.                      => a  => ambiguous
          s: @b. b: a**','. a: 'a'?.            => `` => ambiguous
          s: a**','. a: 'a'?.                   => ,  => ``
          s: a++(','?). a: 'a'?.                => a  => ambiguous
          ixml version '9'. s: 'a'.             => a  => version-mismatch
          ixml version '9'. s: 'a'.             => b  => failed version-mismatch
          ixml version '9'. -s: t; t. t: 'a'.   => a  => ambiguous version-mismatch
          """)
  void writesStateOnDocumentElementInTextAndSax(String text, String input, String state)
      throws Exception {
    CompiledGrammar grammar = Ixml.compile(text);
    XmlDocument document = grammar.document(grammar.parse(input));
    Element element = XmlTestSupport.parseDocument(document.toString());

    assertEquals(state, element.getAttributeNS("http://invisiblexml.org/NS", "state"));
    assertEquals(
        XmlTestSupport.canonicalize(element),
        XmlTestSupport.canonicalize(buildDomFromSax(document)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          s: @a, t, -t. t: @a. a: 'x'.     => xxx     => D02 => 1:3
          s: 'x', ª. ª: 'x'.               => xx      => D03 => 1:2
          s: @a>ª. a: 'x'.                 => x       => D03 => 1:1
          s: ~[]*.                         => x\uFFFE => D04 => 1:2
          s: @a. a: -'x', ~[].             => x\uD800 => D04 => 1:2
          s: 'x', a. a: +#1.               => x       => D04 => 1:2
          @s: 'x'.                         => x       => D05 => 1:1
          -s: a, @a. a: 'x'.               => xx      => D05 => 1:2
          -s: a, a. a: 'x'.                => xx      => D06 => 1:2
          -s: a, +' '. a: 'x'.             => x       => D06 => 1:1
          -s: -'x'.                        => x       => D06 => 1:1
          s: @xmlns. xmlns: 'x'.           => x       => D07 => 1:1
          """)
  void dynamicErrorHasCodeAndPosition(String text, String input, String code, String position) {
    XmlException error = assertThrows(XmlException.class, () -> Ixml.compile(text).toXml(input));

    assertEquals(List.of(code, position), List.of(error.code(), error.place().toString()));
  }

  @Provide
  Arbitrary<String> generateMarkup() {
    return Arbitraries.of(
            "<", ">", "&", "\"", "'", "]]>", "\t", "\n", " ", "a", "é", "😀", "\u0085", "&amp;",
            "<!--")
        .list()
        .ofMaxSize(8)
        .map(fragments -> String.join("", fragments));
  }

  @Property(seed = "30", tries = 200)
  void escapesMarkupLosslessly(@ForAll("generateMarkup") String text) throws Exception {
    XmlDocument document = ATTRIBUTE_AND_TEXT.document(ATTRIBUTE_AND_TEXT.parse(text + "|" + text));
    StringBuilder output = new StringBuilder();
    document.writeTo(output);

    for (Element element :
        List.of(XmlTestSupport.parseDocument(output.toString()), buildDomFromSax(document))) {
      assertEquals(text + "\r", element.getAttribute("a"));
      assertEquals(text + "\r", element.getTextContent());
    }
  }

  @Test
  void failureReportsPositionAndCauseForIllegalXmlCharacter() {
    assertEquals(
        "<failure xmlns:ixml=\"http://invisiblexml.org/NS\" ixml:state=\"failed\" line=\"2\""
            + " column=\"1\"><found>U+0000</found><expected>\"&lt;\"</expected><message>unexpected"
            + " U+0000; expected \"&lt;\" (in s)</message></failure>",
        Ixml.compile("s: #a, '<'.").toXml("\n\0"));
  }

  @Test
  void ixmlAvoidsLeftRecursionAndAbnfPrefersFirstAlternative() {
    assertEquals("(a \"xx\")", Ixml.compile("a: a, a; 'x'+.").parse("xx").orThrow().toString());
    assertEquals(
        "(a (a \"x\") (a \"x\"))",
        Abnf.compile("a = a a / 1*\"x\"").parse("xx").orThrow().toString());
  }

  @Test
  void throwsForStoppedRun() {
    var stopped = ATTRIBUTE_AND_TEXT.parser().parse("a|a", Options.DEFAULT.withFuel(0));

    assertThrows(StoppedException.class, () -> ATTRIBUTE_AND_TEXT.document(stopped));
  }

  @Test
  void abnfSerializesToXmlAndPreservesLineEndings() {
    assertEquals(
        "<line><word>hi</word>&#xD;\n</line>",
        Abnf.compile("line = word CRLF\nword = 1*ALPHA").toXml("hi\r\n"));
  }

  static Element buildDomFromSax(XmlDocument document) throws Exception {
    TransformerHandler builder =
        ((SAXTransformerFactory) TransformerFactory.newDefaultInstance()).newTransformerHandler();
    DOMResult result = new DOMResult();
    builder.setResult(result);
    document.writeTo(builder);
    return ((Document) result.getNode()).getDocumentElement();
  }
}
