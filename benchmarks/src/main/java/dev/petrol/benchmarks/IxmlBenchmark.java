package dev.petrol.benchmarks;

import de.bottlecaps.markup.Blitz;
import de.bottlecaps.markup.blitz.Parser;
import dev.petrol.benchmarks.corpus.BenchmarkCorpus;
import dev.petrol.cfg.CompiledGrammar;
import dev.petrol.cfg.Ixml;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Parses to an XML string with a compiled Invisible XML grammar, against Markup Blitz. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up.
public class IxmlBenchmark {
  @Param({"oberon", "json", "uris", "evens-and-odds"})
  public String work;

  private CompiledGrammar petrolGrammar;
  private Parser blitzParser;
  private List<String> inputs;

  @Setup
  public void setUp() throws IOException, ParserConfigurationException, SAXException {
    String grammar =
        BenchmarkCorpus.readText(
            switch (work) {
              case "oberon" -> "ixml/samples/Oberon/Grammars/Oberon.ixml";
              case "json" -> "json/json.ixml";
              case "uris" -> "ixml/samples/URI/rfc-3986.ixml";
              default -> "ixml/tests/performance/evens-and-odds/evens-and-odds.ixml";
            });
    inputs =
        switch (work) {
          case "oberon" ->
              List.of(
                  BenchmarkCorpus.readText(
                      "ixml/samples/Oberon/Project-Oberon-2013-materials/ORP.Mod.txt"));
          case "json" -> List.of(BenchmarkCorpus.readText("json/citm_catalog.json"));
          case "uris" -> BenchmarkCorpus.readText("abnf/sample-uris.txt").lines().toList();
          default -> List.of("a".repeat(512) + "e");
        };
    petrolGrammar = Ixml.compile(grammar);
    blitzParser = Blitz.generate(grammar);
    for (String input : inputs) {
      if (!areEquivalent(
          parseXml(petrolGrammar.toXml(input)), parseXml(blitzParser.parse(input)))) {
        throw new IllegalStateException(
            "Petrol and Markup Blitz return different XML for " + input.lines().findFirst());
      }
    }
  }

  /**
   * Compares only {@code ixml:state} if it is set: the specification defines neither the tree
   * chosen for an ambiguous input nor the XML of a failure.
   */
  private static boolean areEquivalent(Element first, Element second) {
    String state = first.getAttribute("ixml:state");
    return state.isEmpty()
        ? first.isEqualNode(second)
        : state.equals(second.getAttribute("ixml:state"));
  }

  private static Element parseXml(String xml)
      throws IOException, ParserConfigurationException, SAXException {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
    factory.setAttribute("jdk.xml.maxElementDepth", "0");
    return factory
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(xml)))
        .getDocumentElement();
  }

  @Benchmark
  public void petrol(Blackhole results) {
    for (String input : inputs) {
      results.consume(petrolGrammar.toXml(input));
    }
  }

  @Benchmark
  public void blitz(Blackhole results) {
    for (String input : inputs) {
      results.consume(blitzParser.parse(input));
    }
  }
}
