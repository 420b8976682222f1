package dev.petrol.antlr;

import static dev.petrol.antlr.AntlrTestGrammars.compileGrammar;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cfg.GrammarLimitException;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.result.GrammarException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests that an invalid grammar produces an error with a position. */
class AntlrGrammarErrorsTest {
  /** The {@code §} marks the expected position of the error. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          §s : 'a' ; ¦ expected "grammar"
          grammar §G; A : 'a' ; ¦ no parser rule
          grammar G; s : 'a' t §: 'b' ; ¦ ";" at the end of the rule
          grammar G; s : ('a' §; ¦ for the "(" at 1:16
          grammar G; s : §'a ; ¦ literal is never closed
          grammar G; s : §{ a ; ¦ action is never closed
          grammar G; s : { §"a } ; ¦ string is never closed
          grammar G; s : §'' ; ¦ cannot be empty
          grammar G; s : 'a§\\q' ; ¦ no escape
          grammar G; s : §valeu ; value : ; ¦ did you mean "value"
          grammar G; s : ; §s : ; ¦ already defined on line 1
          grammar G; §s : s 'a' ; ¦ matches nothing
          grammar G; s : ~§s ; ¦ only tokens
          grammar G; s : A ; A : [§z-a] ; ¦ ends before it starts
          grammar G; s : A ; A : [§\\p{Klingon}] ; ¦ is unknown
          grammar G; s : A ; A : ~§'ab' ; ¦ one character
          grammar G; s : A ; A : §s ; ¦ cannot use the parser rule
          grammar G; s : A ; §A : B? A 'a' ; B : 'b' ; ¦ left-recursive
          grammar G; s : A ; A : 'a' -> §drop ; ¦ the commands are
          grammar G; s : A ; A : 'a' -> pushMode(§M) ; ¦ the mode "M" is not defined
          grammar G; s : A ; mode §M; ¦ only a lexer grammar
          grammar G; import §H; s : ; ¦ H.g4 is not found
          parser grammar §P; s : A ; ¦ tokenVocab
          lexer grammar §L; A : 'a' ; ¦ give its parser grammar
          """)
  void reportsPositionAndCause(String marked, String cause) {
    GrammarException error =
        assertThrows(GrammarException.class, () -> compileGrammar(marked.replace("§", "")));
    assertTrue(error.problem().contains(cause), error.problem());
    assertEquals(marked.indexOf('§'), error.place().orElseThrow().start());
  }

  @Test
  void reportsFileName(@TempDir Path directory) throws IOException {
    Path parser = directory.resolve("P.g4");
    Files.writeString(parser, "parser grammar P; options { tokenVocab = L; } start : A ;");
    Files.writeString(directory.resolve("L.g4"), "lexer grammar L;\nA : B ;");
    String message =
        assertThrows(GrammarException.class, () -> Antlr.compile(List.of(parser), "start"))
            .getMessage();
    assertTrue(message.startsWith("2:5: ") && message.contains("L.g4"), message);
    Files.writeString(directory.resolve("L.g4"), "lexer grammar L; A : 'a' ;");
    assertEquals("(start a)", Antlr.compile(List.of(parser), "start").toLisp("a"));
    assertThrows(GrammarException.class, () -> Antlr.compile(List.of(parser), "strat"));
  }

  @Test
  void enforcesConfigurableLimits() {
    int depth = 20_000;
    String deep = "(".repeat(depth) + "'a'" + ")".repeat(depth);
    List<Source> text = List.of(Source.of("grammar G; s : " + deep + " B ; B : ~" + deep + " ;"));
    AntlrReader reader = AntlrReader.DEFAULT;
    assertEquals(
        GrammarLimitException.Limit.NESTING,
        assertThrows(GrammarLimitException.class, () -> reader.read(text)).limit());
    assertEquals(
        GrammarLimitException.Limit.SIZE,
        assertThrows(GrammarLimitException.class, () -> reader.withMaxSize(99).read(text)).limit());
    assertTrue(reader.withMaxNesting(depth).read(text).accepts("ab"));
  }

  @Test
  void mutatedGrammarThrowsOnlyGrammarException() {
    String validGrammar =
        """
        grammar G; options { caseInsensitive = true; a = b.c; } tokens { X } @header::x { "}" }
        s[int i] returns [int j] @init { a } : <assoc=right> l=s '+' s # A | {p}?<fail='x'> ~(A | X)*? . EOF ;
        catch [E e] { } finally { b }
        A : 'a'..'z' [\\u0041-\\u{5A}\\p{L}\\]]+? F -> type(X), channel(2) ; fragment F : ~'\\n' | F2 ; F2 : '\\u00e9' ;
        """;
    Random random = new Random(15);
    int rejectedCount = 0;
    for (int i = 0; i < 2000; i++) {
      int prefixEnd = random.nextInt(validGrammar.length());
      int suffixStart =
          Math.max(0, Math.min(validGrammar.length(), prefixEnd + random.nextInt(7) - 2));
      try {
        compileGrammar(
                CodeHandler.NONE.assumingTheRest(),
                validGrammar.substring(0, prefixEnd) + validGrammar.substring(suffixStart))
            .parse("ab+c");
      } catch (GrammarException error) {
        assertTrue(error.place().isPresent());
        rejectedCount++;
      }
    }
    assertTrue(
        rejectedCount > 500 && rejectedCount < 1900, rejectedCount + " of 2000 were rejected");
  }
}
