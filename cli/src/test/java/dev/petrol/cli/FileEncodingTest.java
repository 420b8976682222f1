package dev.petrol.cli;

import static dev.petrol.cli.CommandResult.runPetrol;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests files with various encodings, byte-order marks and line endings. */
class FileEncodingTest extends CommandTest {
  private static final String GRAMMAR =
      "; words\nwords = word\n\t*(SP word)\nword = 1*(ALPHA / %xE9)\n";
  private static final String WORDS = "caf\u00E9 au lait";

  private String getExpectedTree() throws IOException {
    return runPetrol("parse", writeFile("clean.abnf", GRAMMAR), "--text", WORDS)
        .assertExitCode(0)
        .out();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aByteOrderMarkSelectsTheEncodingAndIsDropped(String encoding) throws IOException {
    Path grammar = writeFile("g.abnf", "\uFEFF" + GRAMMAR, encoding);
    Path input = writeFile("in.txt", "\uFEFF" + WORDS, encoding);
    runPetrol("parse", grammar, input).assertExitCode(0).assertOutputEquals(getExpectedTree());
    runPetrol("parse", grammar, input, "--encoding=ISO-8859-1")
        .assertExitCode(0)
        .assertOutputEquals(getExpectedTree());
  }

  @Test
  void grammarIsIndependentOfLineEndings() throws IOException {
    for (Path grammar :
        List.of(
            writeFile("crlf.abnf", GRAMMAR.replace("\n", "\r\n")),
            writeFile("cr.abnf", GRAMMAR.replace("\n", "\r")),
            writeFile("unended.abnf", GRAMMAR.strip()))) {
      runPetrol("parse", grammar, "--text", WORDS)
          .assertExitCode(0)
          .assertOutputEquals(getExpectedTree());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          g.abnf | s = %xE9 ; \u00E9          | :1:12: byte 0xE9 at offset 11
          g.ixml | s: "\u00E9".               | :1:5: byte 0xE9 at offset 4
          G.g4   | grammar G; s : '\u00E9' ;  | :1:17: byte 0xE9 at offset 16
          """)
  void grammarIsDecodedWithGrammarEncodingOnly(String name, String text, String expectedError)
      throws IOException {
    Path grammar = writeFile(name, text, "ISO-8859-1");
    runPetrol("parse", grammar, "--text=\u00E9", "--encoding=ISO-8859-1")
        .assertExitCode(2)
        .assertErrorContains(expectedError, "UTF-8", "--grammar-encoding");
    runPetrol("parse", grammar, writeFile("in", "\u00E9"), "--grammar-encoding=ISO-8859-1")
        .assertExitCode(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void wideGrammarWithoutByteOrderMarkNeedsGrammarEncoding(String encoding) throws IOException {
    Path grammar = writeFile("g.abnf", GRAMMAR, encoding);
    runPetrol("check", grammar).assertExitCode(2).assertErrorContains("--grammar-encoding");
    runPetrol("parse", grammar, "--text", WORDS, "--grammar-encoding", encoding)
        .assertOutputEquals(getExpectedTree());
  }

  @Test
  void errorNamesTypographicCharacter() throws IOException {
    runPetrol("check", writeFile("g.abnf", "s = \u201Ca\u201D"))
        .assertExitCode(2)
        .assertErrorContains(":1:5: ", "quot");
    runPetrol("check", writeFile("g.abnf", "s =\u00A0\"a\""))
        .assertExitCode(2)
        .assertErrorContains(":1:4: ", "no-break space");
  }

  @Test
  void declaredEncodingAppliesToBytesThatAreAlsoValidUtf8() throws IOException {
    // Both encodings give the bytes C3 A9, which are U+00E9 in UTF-8.
    Path gbk = writeFile("g.ixml", "s: '\u8305'.", "GBK");
    runPetrol("parse", gbk, "--grammar-encoding=GBK", "--text=\u8305").assertExitCode(0);
    String xml =
        "<?xml version='1.0' encoding='ISO-8859-1'?>"
            + "<ixml><rule name='s'><alt><literal string='\u00C3\u00A9'/></alt></rule></ixml>";
    runPetrol("parse", writeFile("g.xml", xml, "ISO-8859-1"), "--text=\u00C3\u00A9")
        .assertExitCode(0);
  }

  @Test
  void reportsOffsetOfMalformedInputByte() throws IOException {
    Path grammar = writeFile("g.abnf", GRAMMAR);
    Path windows = writeFile("windows.txt", WORDS, "windows-1252");
    runPetrol("parse", grammar, windows)
        .assertExitCode(2)
        .assertOutputEquals("")
        .assertErrorContains("offset 3", "--encoding");
    runPetrol("parse", grammar, windows, "--encoding=windows-1252")
        .assertExitCode(0)
        .assertOutputEquals(getExpectedTree());
    Path utf16File = writeFile("wide.txt", WORDS, "UTF-16LE");
    runPetrol("parse", grammar, utf16File, "--encoding=UTF-16LE")
        .assertExitCode(0)
        .assertOutputEquals(getExpectedTree());
    runPetrol("parse", grammar, writeFile("ascii.txt", "tea", "UTF-16LE"))
        .assertExitCode(1)
        .assertErrorContains("--encoding UTF-16LE");
    runPetrol("parse", writeAbnf("s = %xFFFD"), writeFile("replacement.txt", "\uFFFD"))
        .assertExitCode(0);
  }

  @Test
  void hintsAtFinalNewlineOnlyIfItIsTheSoleError() throws IOException {
    for (String newline : List.of("\n", "\r\n")) {
      runPetrol("parse", ARITHMETIC, writeFile("in", "1+2" + newline))
          .assertExitCode(1)
          .assertErrorContains("final newline");
      assertFalse(
          runPetrol("parse", ARITHMETIC, writeFile("in", "1+" + newline))
              .assertExitCode(1)
              .err()
              .contains("newline"));
    }
    runPetrol("parse", writeAbnf("s = ALPHA CRLF"), "--text=a")
        .assertExitCode(1)
        .assertErrorContains("final newline (CRLF)");
  }

  @Test
  void hintsAtConversionOnlyIfItCuresTheInput() throws IOException {
    Path lf = writeFile("lf.abnf", "s = 1*((ALPHA / %xE9) LF)");
    Path crlf = writeFile("crlf.abnf", "s = 1*(ALPHA CRLF)");
    runPetrol("parse", lf, "--text=a\r\nb\r\n").assertErrorContains("with LF line ends");
    runPetrol("parse", crlf, "--text=a\nb\n").assertErrorContains("with CRLF line ends");
    runPetrol("parse", crlf, "--text=a\rb\r").assertErrorContains("with CRLF line ends");
    runPetrol("parse", lf, "--text=e\u0301\n").assertErrorContains("NFC");
    assertFalse(
        runPetrol("parse", lf, "--text=a\r\n1\r\n").assertExitCode(1).err().contains("accepted"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"g.abnf", "g.xml", "G.g4", "rfc.md"})
  void reportsEmptyGrammarInEveryNotation(String name) throws IOException {
    runPetrol("check", writeFile(name, "\uFEFF\r\n"))
        .assertExitCode(2)
        .assertErrorContains(name + ":1:1: the grammar is empty");
  }

  @Test
  void continuesAfterInvalidFile() throws IOException {
    Path validFile = writeFile("good", "1");
    runPetrol(
            "parse",
            ARITHMETIC,
            "missing",
            tempDirectory,
            writeFile("bytes", "\u00E9", "ISO-8859-1"),
            writeFile("bad", "+"),
            validFile)
        .assertExitCode(2)
        .assertErrorContains("missing: no such file", "folder", "offset 0", "bad:1:1: ")
        .assertOutputContains("==> " + validFile + " <==\nsum");
  }
}
