package dev.petrol.antlr;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cfg.GrammarLimitException;
import dev.petrol.parsing.result.GrammarException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class G4EncodingTest {
  private static final String GRAMMAR = "grammar G; s : A EOF ; A : 'caf\u00E9' ;";

  @TempDir Path directory;

  @Test
  void latin1FileNeedsItsEncoding() throws IOException {
    Path file = Files.writeString(directory.resolve("G.g4"), GRAMMAR, ISO_8859_1);

    GrammarException error =
        assertThrows(GrammarException.class, () -> Antlr.compile(List.of(file), "s"));

    assertEquals(
        "byte 0xE9 at offset 31 is not valid UTF-8; name the file's encoding, such as"
            + (" windows-1252, with AntlrReader.withEncoding (in " + file + ")"),
        error.problem());
    AntlrReader reader = AntlrReader.DEFAULT.withEncoding(ISO_8859_1);
    assertTrue(reader.readFiles(List.of(file), "s").accepts("caf\u00E9"));
  }

  @Test
  void byteOrderMarkSelectsTheEncoding() throws IOException {
    Path file = Files.writeString(directory.resolve("G.g4"), '\uFEFF' + GRAMMAR, UTF_16LE);

    assertTrue(Antlr.compile(List.of(file), "s").accepts("caf\u00E9"));
  }

  @Test
  void sizeLimitInsideCharacterIsNotAnEncodingError() throws IOException {
    Path file = Files.writeString(directory.resolve("G.g4"), "/" + "\u00E9".repeat(100));

    assertThrows(
        GrammarLimitException.class,
        () -> AntlrReader.DEFAULT.withMaxSize(10).readFiles(List.of(file), "s"));
  }
}
