package dev.petrol.cfg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.petrol.cfg.testing.XmlTestSupport;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.testing.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.w3c.dom.Element;

/**
 * The Invisible XML Community Group's test suite, excluding the cases that depend on a Unicode
 * version.
 */
class IxmlCatalogTest {
  private static final String IXML_NAMESPACE = "http://invisiblexml.org/NS";

  private final List<DynamicTest> tests = new ArrayList<>();
  private final Map<String, CompiledGrammar> compiled = new HashMap<>();

  @TestFactory
  List<DynamicTest> runsAllCatalogCases() throws IOException {
    for (String name : Corpus.readText("ixml/catalogs.txt").lines().toList()) {
      Path catalog = Corpus.resolvePath("ixml/" + name);
      collectTests(XmlTestSupport.parseDocument(Files.readString(catalog)), catalog, name, "");
    }
    assertEquals(526, tests.size());
    return tests;
  }

  private void collectTests(Element set, Path catalog, String path, String inheritedGrammar)
      throws IOException {
    String grammar = inheritedGrammar;
    for (Element child : XmlTestSupport.getChildElements(set)) {
      String name = path + "/" + child.getAttribute("name");
      String current = grammar;
      if (findChild(child, "dependencies").isPresent()) {
        continue;
      }
      switch (child.getLocalName()) {
        case "ixml-grammar", "ixml-grammar-ref", "vxml-grammar-ref" ->
            grammar = readContent(child, catalog);
        case "test-set" -> collectTests(child, catalog, name, grammar);
        case "test-case", "grammar-test" ->
            tests.add(dynamicTest(name, () -> runTestCase(name, child, catalog, current)));
        default -> {}
      }
    }
  }

  private void runTestCase(String name, Element test, Path catalog, String grammar)
      throws IOException {
    List<Element> results =
        XmlTestSupport.getChildElements(findChild(test, "result").orElseThrow());
    Element first = results.get(0);
    if (first.getLocalName().equals("assert-not-a-grammar")) {
      GrammarException error = assertThrows(GrammarException.class, () -> Ixml.read(grammar), name);
      assertTrue(error.place().isPresent(), name);
      assertErrorCode(first, error.problem(), name);
    } else if (test.getLocalName().equals("grammar-test")) {
      assertEquals(Ixml.read(readExpectedXml(first, catalog)), Ixml.read(grammar), name);
    } else {
      Element text =
          findChild(test, "test-string").or(() -> findChild(test, "test-string-ref")).get();
      checkParse(
          name,
          compiled.computeIfAbsent(grammar, Ixml::compile),
          readContent(text, catalog),
          results,
          catalog);
    }
  }

  private static void checkParse(
      String name, CompiledGrammar grammar, String input, List<Element> results, Path catalog)
      throws IOException {
    Element first = results.get(0);
    if (first.getLocalName().equals("assert-dynamic-error")) {
      assertErrorCode(
          first,
          assertThrows(XmlException.class, () -> grammar.toXml(input), name).problem(),
          name);
      return;
    }
    Element actual = XmlTestSupport.parseDocument(grammar.toXml(input));
    boolean rejected = first.getLocalName().equals("assert-not-a-sentence");
    assertEquals(!rejected, grammar.accepts(input), name);
    if (rejected) {
      String state = actual.getAttributeNS(IXML_NAMESPACE, "state");
      assertTrue(
          state.contains("failed") && state.contains(first.getAttributeNS(IXML_NAMESPACE, "state")),
          name);
      return;
    }
    List<String> allowed = new ArrayList<>();
    for (Element result : results) {
      allowed.add(readExpectedXml(result, catalog));
    }
    if (!allowed.contains(XmlTestSupport.canonicalize(actual))) {
      assertEquals(allowed.get(0), XmlTestSupport.canonicalize(actual), name);
    }
  }

  private static void assertErrorCode(Element result, String problem, String name) {
    String codes = result.getAttribute("error-code");
    assertTrue(
        codes.isEmpty()
            || codes.equals("none")
            || Arrays.stream(codes.split(" ")).anyMatch(code -> problem.startsWith("[" + code)),
        name + ": expected " + codes + " but got " + problem);
  }

  private static String readExpectedXml(Element result, Path catalog) throws IOException {
    return XmlTestSupport.canonicalize(
        result.hasAttribute("href")
            ? XmlTestSupport.parseDocument(readContent(result, catalog))
            : XmlTestSupport.getChildElements(result).get(0));
  }

  private static String readContent(Element element, Path catalog) throws IOException {
    return element.hasAttribute("href")
        ? Files.readString(catalog.resolveSibling(element.getAttribute("href")))
        : element.getTextContent();
  }

  private static Optional<Element> findChild(Element parent, String name) {
    return XmlTestSupport.getChildElements(parent).stream()
        .filter(element -> element.getLocalName().equals(name))
        .findFirst();
  }
}
