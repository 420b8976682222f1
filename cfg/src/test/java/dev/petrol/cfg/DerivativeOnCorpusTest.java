package dev.petrol.cfg;

import static dev.petrol.parsing.Handlers.DERIVATIVE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.parsing.Parser;
import dev.petrol.testing.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The derivative handler supports published grammars, and returns the same trees as the default
 * handler.
 */
class DerivativeOnCorpusTest {
  @Test
  void matchesDefaultHandlerOnUris() {
    Parser<String, Tree> parser =
        Abnf.compile(Corpus.readText("abnf/uri.abnf"), "URI-reference").parser();
    List<String> uris = Corpus.readText("abnf/sample-uris.txt").lines().toList();
    assertEquals(109, uris.size());
    uris.forEach(uri -> assertEquals(parser.parse(uri), parser.parse(uri, DERIVATIVE), uri));
  }

  @Test
  void matchesDefaultHandlerOnToml() throws IOException {
    Parser<String, Tree> parser = Abnf.compile(Corpus.readText("abnf/toml.abnf"), "toml").parser();
    List<Path> files;
    try (Stream<Path> paths = Files.walk(Corpus.resolvePath("toml/valid"))) {
      files = paths.filter(file -> file.toString().endsWith(".toml")).toList();
    }
    assertEquals(220, files.size());
    for (Path file : files) {
      // A byte order mark belongs to the encoding, and the grammar has no rule for it.
      String text = Files.readString(file).replaceFirst("^\uFEFF", "");
      assertEquals(parser.parse(text), parser.parse(text, DERIVATIVE), file.toString());
    }
  }
}
