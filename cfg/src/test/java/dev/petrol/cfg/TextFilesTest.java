package dev.petrol.cfg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
  private static final String XML = "<?xml version='1.0' encoding='%s'?><a>\u00E9</a>";

  private static String getProblem(byte[] grammar) {
    return assertThrows(EncodingException.class, () -> TextFiles.decodeGrammar(grammar, UTF_8))
        .formatProblem("OPTION");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void byteOrderMarkOverridesDeclarationAndCharset(String encoding) {
    String text = XML.formatted("GBK");
    byte[] bytes = ('\uFEFF' + text).getBytes(Charset.forName(encoding));

    assertEquals(text, TextFiles.decodeGrammar(bytes, ISO_8859_1).text());
    assertEquals(text, TextFiles.decodeInput(bytes, ISO_8859_1));
  }

  @Test
  void xmlDeclarationOverridesCharsetOfGrammarOnly() {
    String text = XML.formatted("iso-8859-1");

    assertEquals(text, TextFiles.decodeGrammar(text.getBytes(ISO_8859_1), UTF_16LE).text());
    assertEquals(text, TextFiles.decodeInput(text.getBytes(UTF_8), UTF_8));
  }

  @Test
  void errorNamesWhatSelectedTheEncoding() {
    assertEquals(
        "byte 0xE9 at offset 41 is not valid UTF-8, which the XML declaration selects regardless of OPTION",
        getProblem(XML.formatted("UTF-8").getBytes(ISO_8859_1)));
    assertEquals(
        "byte 0xE9 at offset 3 is not valid UTF-8, which the byte-order mark selects regardless of OPTION",
        getProblem("\u00EF\u00BB\u00BF\u00E9".getBytes(ISO_8859_1)));
    assertEquals(
        "the XML declaration names the unknown encoding klingon",
        getProblem(XML.formatted("klingon").getBytes(UTF_8)));
  }

  @Test
  void readsFileAsUtf8ByDefault(@TempDir Path directory) throws IOException {
    String text = "s:\n 'caf\u00E9'.";
    Path file = Files.writeString(directory.resolve("g.ixml"), text, ISO_8859_1);

    EncodingException error =
        assertThrows(EncodingException.class, () -> TextFiles.readGrammar(file));

    assertEquals("2:6", error.span().toString());
    assertEquals(text, TextFiles.readGrammar(file, ISO_8859_1).text());
  }
}
