package dev.petrol.cli.html;

import dev.petrol.cfg.Abnf;
import dev.petrol.cfg.CompiledGrammar;
import dev.petrol.cfg.GrammarTools;
import dev.petrol.cfg.Tree;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cli.grammar.CfgLanguage;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.report.ReportOverview;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Renders pages and parses their bodies, which are also well-formed XML. */
final class PageFixtures {
  static final String MARKUP = "</title></script><img src=x onerror=alert(1)>&amp;";

  static final String HIDDEN_RECURSION =
      """
      list = gap item "," list / item
      item = gap list "!" / "x" ; a comment
      gap  = *" "
      """;

  static final String AMBIGUOUS =
      """
      lines = expr *(";" expr)
      expr  = expr "+" expr / number
      number = 1*DIGIT
      """;

  static final String PAIRS =
      """
      pairs = *pair
      pair  = %x61-7A "=" digit ";"
      digit = %x30-39
      """;

  private PageFixtures() {}

  static String renderCheckPage(String abnf) {
    return renderCheckPage("grammar.abnf", Abnf.read(abnf));
  }

  /** Renders the page without the ambiguity and conflict searches, which only add findings. */
  static String renderCheckPage(String name, Grammar grammar) {
    ReportOverview overview =
        new ReportOverview(
            grammar.start().name(), GrammarTools.analysis(grammar).termination(), List.of());
    return CheckPage.render(name, new CfgLanguage(grammar), overview, Handlers.BACKTRACKING);
  }

  static String renderParsePage(String abnf, String... inputs) {
    CompiledGrammar grammar = CompiledGrammar.of(Abnf.read(abnf));
    ParsePage page = new ParsePage("grammar.abnf");
    for (String input : inputs) {
      Result<Tree> result = grammar.parse(input);
      if (!(result instanceof Result.Accepted<Tree> accepted)) {
        page.addRejected("input", result.errors().get(0));
      } else if (accepted.ambiguous()) {
        page.addAmbiguous(
            "input", accepted.value(), () -> grammar.parser().forest(input).orThrow());
      } else {
        page.addAccepted("input", accepted.value());
      }
    }
    return page.render();
  }

  static String renderRecoveryPage(String abnf, String input) {
    Result<Tree> result =
        Abnf.compile(abnf).parse(input, Handlers.TABLED, Options.DEFAULT.withRepairs(true));
    ParsePage page = new ParsePage("grammar.abnf");
    page.addRecovered("input", ((Result.Recovered<Tree>) result).value(), result.errors());
    return page.render();
  }

  static Body parseBody(String page) {
    String body = page.substring(page.indexOf("<body>"), page.indexOf("<script>")) + "</body>";
    try {
      var parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
      return new Body(parser.parse(new InputSource(new StringReader(body))));
    } catch (ParserConfigurationException | SAXException | IOException e) {
      throw new AssertionError(e);
    }
  }

  record Body(Document document) {
    /** Returns the text of each node that {@code xpath} selects. */
    List<String> selectTexts(String xpath) {
      try {
        var nodes =
            (NodeList)
                XPathFactory.newInstance()
                    .newXPath()
                    .evaluate(xpath, document, XPathConstants.NODESET);
        return IntStream.range(0, nodes.getLength())
            .mapToObj(i -> nodes.item(i).getTextContent())
            .toList();
      } catch (XPathExpressionException e) {
        throw new AssertionError(e);
      }
    }
  }
}
