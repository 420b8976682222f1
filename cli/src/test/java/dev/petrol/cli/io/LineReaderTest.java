package dev.petrol.cli.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class LineReaderTest {
  private static final List<String> FRAGMENTS = List.of("a", "\r", "\n", "é", "😀", "\0");
  private static final List<String> ENCODINGS =
      List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE");

  /**
   * Returns each line's text, or its exit code and offset, reading at most {@code bytesPerRead}
   * bytes at a time.
   */
  private static List<String> readLines(
      byte[] bytes, Charset charset, int bytesPerRead, int maxLineLength) throws IOException {
    var in =
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int read(byte[] buffer, int start, int length) {
            return super.read(buffer, start, Math.min(length, bytesPerRead));
          }
        };
    List<String> lines = new ArrayList<>();
    new LineReader(
            "in",
            in,
            maxLineLength,
            () -> {},
            line ->
                lines.add(
                    line.error()
                        .map(error -> error.exit() + " at " + error.offset())
                        .orElse(line.document().text())))
        .readAll(charset);
    return lines;
  }

  @Property(seed = "14", tries = 400)
  void linesEqualThoseOfDecodedText(
      @ForAll @Size(max = 12) List<@IntRange(max = 5) Integer> fragmentIndexes,
      @ForAll @IntRange(max = 4) int encoding,
      @ForAll boolean hasBom,
      @ForAll @IntRange(min = 1, max = 9) int bytesPerRead)
      throws IOException {
    Charset charset = Charset.forName(ENCODINGS.get(encoding));
    // A BOM followed by U+0000 in UTF-16 would be the BOM of UTF-32.
    String text =
        String.join("", fragmentIndexes.stream().map(FRAGMENTS::get).toList())
            .replaceFirst("^\0", "a");
    byte[] bytes = (hasBom ? '\uFEFF' + text : text).getBytes(charset);
    assertEquals(
        text.lines().toList(), readLines(bytes, hasBom ? ISO_8859_1 : charset, bytesPerRead, 100));
  }

  @Test
  void malformedByteFailsOnlyItsLine() throws IOException {
    byte[] bytes = "a\r\u00FF\nb\u00E2\nc\n\u00E2\u0082".getBytes(ISO_8859_1);
    byte[] unpairedSurrogate = {0, 'a', (byte) 0xD8, 0, 0, '\n', 0, 'b'};
    for (int bytesPerRead : new int[] {1, 100}) {
      assertEquals(
          List.of(
              "a",
              ExitCode.ERROR + " at 0",
              ExitCode.ERROR + " at 1",
              "c",
              ExitCode.ERROR + " at 0"),
          readLines(bytes, UTF_8, bytesPerRead, 100));
      assertEquals(
          List.of(ExitCode.ERROR + " at 1", "b"),
          readLines(unpairedSurrogate, UTF_16BE, bytesPerRead, 100));
    }
  }

  @Test
  void oversizedLineDoesNotAffectOtherLines() throws IOException {
    assertEquals(
        List.of("abc", "LIMIT at 0", "d"), readLines("abc\nabcd\nd".getBytes(UTF_8), UTF_8, 2, 3));
  }
}
