package dev.petrol.antlr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.result.GrammarException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests how referenced grammars are resolved. */
class AntlrReaderTest {
  private static final String PARSER =
      "parser grammar P; options { tokenVocab = L; } one : A ; two : A A ;";
  private static final AntlrReader WITH_LEXER =
      AntlrReader.DEFAULT.withLibrary(
          name -> Optional.of(Source.of("lexer grammar " + name + "; A : 'a' ;")));

  @Test
  void resolvesTokenVocabFromLibraryAndStartsAtFirstRule() {
    AntlrGrammar grammar = WITH_LEXER.read(List.of(Source.of(PARSER)));
    assertEquals(List.of("one", "two"), grammar.rules());
    assertEquals("one", grammar.start());
    assertEquals("(two a a)", grammar.startingAt("two").toLisp("aa"));
  }

  @Test
  void prefersSiblingFileToLibrary(@TempDir Path directory) throws IOException {
    List<Path> files = List.of(Files.writeString(directory.resolve("P.g4"), PARSER));
    assertEquals("(one a)", WITH_LEXER.readFiles(files, "one").toLisp("a"));
    Files.writeString(directory.resolve("L.g4"), "lexer grammar L; A : 'b' ;");
    assertEquals("(one b)", WITH_LEXER.readFiles(files, "one").toLisp("b"));
  }

  @Test
  void requiresHandlerForEmbeddedCode(@TempDir Path directory) throws IOException {
    List<Path> files =
        List.of(Files.writeString(directory.resolve("G.g4"), "grammar G; s : {p}? 'a' ;"));
    assertThrows(GrammarException.class, () -> Antlr.compile(files, "s"));
    assertEquals(
        "(s a)", Antlr.compile(files, "s", CodeHandler.NONE.assumingTheRest()).toLisp("a"));
  }
}
