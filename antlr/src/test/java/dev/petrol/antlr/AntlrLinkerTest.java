package dev.petrol.antlr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.result.GrammarException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests grammars that consist of several files. */
class AntlrLinkerTest {
  @TempDir Path directory;

  @Test
  void ruleWithTwoCommandArgumentsHasNoAlias() throws IOException {
    writeFile(
        "L.g4",
        """
        lexer grammar L; OPEN : '{' -> type(LB), pushMode(CODE) ; TEXT : ~'{'+ ;
        mode CODE; LB : '{' -> pushMode(CODE) ; RB : '}' -> popMode ;
        """);
    assertEquals("(s { } <EOF>)", compileFiles(writeParser("L", "'{' '}' EOF")).toLisp("{}"));
  }

  @Test
  void rejectsLiteralThatIsAliasOfTwoRules() throws IOException {
    writeFile("L.g4", "lexer grammar L; A : 'a' -> mode(M) ; mode M; B : 'a' ;");
    Path parser = writeParser("L", "'a'");
    assertProblem("no single lexer rule; write A or B", () -> compileFiles(parser));
  }

  @Test
  void combinedGrammarWithoutLexerRulesUsesTokenVocab() throws IOException {
    Path lexer = writeFile("L.g4", "lexer grammar L; A : 'a' ; B : 'b' ;");
    Path parser = writeFile("C.g4", "grammar C; options { tokenVocab = L; } s : A 'b' EOF ;");
    assertTrue(compileFiles(parser).accepts("ab"));
    assertTrue(compileFiles(lexer, parser).accepts("ab"));
    writeFile("C.g4", "grammar C; options { tokenVocab = L; } s : A 'b' EOF ; A : 'x' ;");
    assertTrue(compileFiles(parser).accepts("xb"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Base", "BaseLexer", "'Base'", "Middle"})
  void tokenVocabMayLeadToCombinedGrammar(String vocabulary) throws IOException {
    Path base = writeFile("Base.g4", "grammar Base; r : 'x' ID ; ID : [a-z]+ ; WS : ' ' -> skip ;");
    writeFile("Middle.g4", "parser grammar Middle; options { tokenVocab = Base; } m : ID ;");
    Path parser = writeParser(vocabulary, "'x' ID EOF");
    assertEquals("(s x y <EOF>)", compileFiles(parser).toLisp("x y"));
    assertEquals("(s x y <EOF>)", compileFiles(base, parser).toLisp("x y"));
  }

  @Test
  void tokensFileNumbersLexerAndParser() throws IOException {
    writeFile("V.tokens", "PLUS=7\r\nADD=7\r\n'+'=7\r\n\r\nID = 3\r\n'='=20\r\n");
    Path lexer =
        writeFile(
            "L.g4",
            "lexer grammar L; options { tokenVocab = V; }"
                + " PLUS : [+&] ; A : [a-z] -> type(ID) ; B : [=:] -> type(20) ;");
    Path parser = writeParser("V", "ID '+' ADD '='");
    assertEquals("(s x & + :)", compileFiles(parser, lexer).toLisp("x&+:"));
    assertProblem("give one lexer grammar too", () -> compileFiles(parser));
  }

  @Test
  void reportsErrorInTokensFile() throws IOException {
    Path lexer = writeFile("L.g4", "lexer grammar L; A : 'a' ; B : 'b' ;");
    Path parser = writeParser("V", "A B");
    Path tokens = writeFile("V.tokens", "A=1\nB=2\n");
    assertTrue(compileFiles(parser, lexer).accepts("ab"));
    writeFile("V.tokens", "A=1\nB=3\n");
    assertProblem(
        "2:1: B has the number 3 here, but 2 in the lexer (in " + tokens,
        () -> compileFiles(parser, lexer));
    writeFile("V.tokens", "A=B\n");
    assertProblem(
        "1:3: unexpected \"B\"; expected a token number", () -> compileFiles(parser, lexer));
  }

  @Test
  void inputLexerReplacesTheLexerWhoseVocabularyItShares() throws IOException {
    Path base = writeFile("Base.g4", "lexer grammar Base; A : 'a' ;");
    Path other = writeFile("L.g4", "lexer grammar L; options { tokenVocab = Base; } A : 'b' ;");
    Path parser = writeParser("Base", "A");
    assertTrue(compileFiles(parser, other).accepts("b"));
    assertFalse(compileFiles(parser, other, base).accepts("b"));
  }

  @Test
  void importedFileMayDeclareAnotherName() throws IOException {
    Path lexer = writeFile("L.g4", "lexer grammar L; A : 'a' ;");
    Path base = writeFile("Base.g4", "parser grammar Top; s : A EOF ;");
    Path top = writeFile("Top.g4", "parser grammar Top; options { tokenVocab = L; } import Base;");
    assertTrue(compileFiles(top).accepts("a"));
    assertTrue(compileFiles(base, lexer, top).accepts("a"));
  }

  @Test
  void lexerAndParserImportTheirOwnFilesOfOneName() throws IOException {
    Path lexerPart = writeFile("lexer/Part.g4", "lexer grammar Part; A : 'a' ;");
    Path parserPart = writeFile("parser/Part.g4", "parser grammar Part; item : A ;");
    Path lexer = writeFile("L.g4", "lexer grammar L; import Part; B : 'b' ;");
    Path top =
        writeFile(
            "Top.g4", "parser grammar Top; options { tokenVocab = L; } import Part; s : item ;");
    assertTrue(compileFiles(top, lexer, lexerPart, parserPart).accepts("a"));
    AntlrReader reader =
        AntlrReader.DEFAULT.withLibraryDirectories(
            List.of(directory.resolve("lexer"), directory.resolve("parser")));
    assertTrue(reader.readFiles(List.of(top), "s").accepts("a"));
    assertProblem("only grammars of its own kind", () -> compileFiles(top, lexerPart));
  }

  @Test
  void onlyTheRootRestrictsTheKindOfRules() throws IOException {
    writeFile("Part.g4", "parser grammar Part; import Part; s : A ; A : 'a' ;");
    assertTrue(compileFiles(writeFile("C.g4", "grammar C; import Part;")).accepts("a"));
    Path parser = writeFile("P.g4", "parser grammar P; import Part;");
    assertProblem("a parser grammar has no lexer rules", () -> compileFiles(parser));
  }

  @Test
  void readsResourcesAndTheirReferencesFromJar() throws IOException {
    Path jar = directory.resolve("grammars.jar");
    try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
      Files.createDirectories(zip.getPath("g/words"));
      Files.writeString(
          zip.getPath("g/P.g4"), "parser grammar P; options { tokenVocab = 'words/L'; } s : A ;");
      Files.writeString(zip.getPath("g/words/L.g4"), "lexer grammar L; import Part;");
      Files.writeString(zip.getPath("g/words/Part.g4"), "lexer grammar Part; A : 'é' ;");
    }
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()})) {
      AntlrReader reader = AntlrReader.DEFAULT;
      assertTrue(reader.readResources(loader::getResource, List.of("g/P.g4"), "s").accepts("é"));
      assertThrows(
          UncheckedIOException.class,
          () -> reader.readResources(loader::getResource, List.of("P.g4"), "s"));
    }
  }

  private Path writeParser(String vocabulary, String body) throws IOException {
    return writeFile(
        "P.g4",
        "parser grammar P; options { tokenVocab = " + vocabulary + "; } s : " + body + " ;");
  }

  private Path writeFile(String name, String text) throws IOException {
    Path file = directory.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private static AntlrGrammar compileFiles(Path... files) {
    return Antlr.compile(List.of(files), "s");
  }

  private static void assertProblem(String expected, Executable compilation) {
    String message = String.valueOf(assertThrows(GrammarException.class, compilation).getMessage());
    assertTrue(message.contains(expected), message);
  }
}
