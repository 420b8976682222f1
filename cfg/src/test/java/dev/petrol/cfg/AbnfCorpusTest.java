package dev.petrol.cfg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.testing.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests with unmodified published grammars. */
class AbnfCorpusTest {
  private static CompiledGrammar compileCorpusGrammar(String name, String start) {
    return Abnf.compile(Corpus.readText("abnf/" + name + ".abnf"), start);
  }

  @Test
  void acceptsAllSamplesAsUriReferencesAndSomeAsUris() {
    List<String> samples = Corpus.readText("abnf/sample-uris.txt").lines().toList();

    assertEquals(
        109,
        samples.stream().filter(compileCorpusGrammar("uri", "URI-reference")::accepts).count());
    assertEquals(67, samples.stream().filter(compileCorpusGrammar("uri", "URI")::accepts).count());
  }

  @Test
  void reportsColumnAndExpectedItemsForSpaceInUri() {
    ParseError error =
        compileCorpusGrammar("uri", "URI-reference").parse("http://a b").errors().get(0);

    assertEquals(9, error.place().column());
    assertTrue(error.expected().contains("end of input"), error.message());
    assertTrue(error.expected().contains("unreserved"), error.message());
  }

  @Test
  void parsesEveryValidTomlFile() throws IOException {
    CompiledGrammar toml = compileCorpusGrammar("toml", "toml");
    List<Path> files;
    try (Stream<Path> paths = Files.walk(Corpus.resolvePath("toml/valid"))) {
      files = paths.filter(file -> file.toString().endsWith(".toml")).toList();
    }

    assertEquals(220, files.size());
    for (Path file : files) {
      String text = Files.readString(file).replaceFirst("^\uFEFF", "");
      assertTrue(toml.accepts(text), file.toString());
      assertEquals(text, toml.parse(text).orThrow().output(), file.toString());
    }
    assertFalse(toml.accepts("key = \n"));
  }

  @Test
  void parsesEmailAddresses() {
    CompiledGrammar address = compileCorpusGrammar("email", "addr-spec");

    Tree tree = address.parse("jo.doe(a note)@[192.0.2.1]").orThrow();

    assertEquals("[192.0.2.1]", tree.find("domain").get(0).text());
    assertTrue(address.accepts("\"jo doe\"@example.org"));
    assertFalse(address.accepts("jo..doe@example.org"));
    assertFalse(address.accepts("jo@"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"uri", "email", "json", "toml"})
  void printedGrammarRoundTrips(String name) {
    Grammar grammar = Abnf.read(Corpus.readText("abnf/" + name + ".abnf"));

    assertEquals(grammar, Abnf.read(grammar.toString()));
  }
}
