package dev.petrol.cli;

import static dev.petrol.cli.CommandResult.runPetrol;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.cli.io.ProcessEnvironment;
import dev.petrol.testing.Corpus;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Tests streamed inputs and filtered trees. */
class LargeInputsTest extends CommandTest {
  /** Supplies one line per read, and returns the number of output lines before each read. */
  private static List<Long> countOutputLinesBeforeEachRead(String... arguments) {
    var out = new ByteArrayOutputStream();
    List<Long> lineCounts = new ArrayList<>();
    var pipe =
        new ByteArrayInputStream("1\n2\r3\n".getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] buffer, int start, int length) {
            lineCounts.add(out.toString(UTF_8).lines().count());
            return super.read(buffer, start, 2);
          }
        };
    assertEquals(
        0,
        Petrol.run(
            new ProcessEnvironment(Corpus.getCheckoutRoot(), pipe, out, out, false, false),
            arguments));
    return lineCounts;
  }

  @Test
  void flushesEachResultBeforeNextRead() {
    List<Long> expectedCounts = List.of(0L, 1L, 2L, 3L);
    assertEquals(
        expectedCounts,
        countOutputLinesBeforeEachRead("parse", ARITHMETIC, "--lines", "--format=json"));
    assertEquals(
        expectedCounts, countOutputLinesBeforeEachRead("regex", "match", "\\d", "--lines"));
  }

  @Test
  void malformedLineKeepsItsResultIndex() {
    byte[] input = "1\n2\u00FF\n3\n".getBytes(ISO_8859_1);
    CommandResult.runWithInput(input, "parse", ARITHMETIC, "--lines", "--count")
        .assertExitCode(2)
        .assertOutputEquals("1\nunknown\n1\n")
        .assertErrorContains("<stdin>:2:2: byte 0xFF at offset 3");
    assertEquals(
        List.of("accepted", "stopped", "accepted"),
        CommandResult.runWithInput(input, "parse", ARITHMETIC, "--lines", "--format=json")
            .parseJsonLines()
            .stream()
            .map(line -> line.get("outcome").textValue())
            .toList());
  }

  @Test
  void keepAndCollapseFilterTreeNodes() throws IOException {
    Path grammar =
        writeAbnf(
            "list = pair *(\";\" pair)",
            "pair = word \"=\" value",
            "value = word",
            "word = 1*letter",
            "letter = %x61-7A");
    runPetrol(
            "parse",
            grammar,
            "--text",
            "ab=c;d=e",
            "--keep=PAIR",
            "--collapse=value",
            "--format=xml")
        .assertOutputEquals(
            "<list><pair>ab=<value>c</value></pair>;<pair>d=<value>e</value></pair></list>\n");
    runPetrol("parse", grammar, "--text", "ab=c", "--collapse=word,value", "--all")
        .assertOutputEquals("list\n  pair\n    word \"ab\"\n    \"=\"\n    value \"c\"\n");
    runPetrol("parse", grammar, "--text", "ab==c", "--collapse=pair", "--recover")
        .assertExitCode(1)
        .assertOutputContains("  pair \"ab=\" <");
    runPetrol("parse", grammar, "--text", "a=b", "--keep=pairs")
        .assertExitCode(2)
        .assertErrorContains("\"pair\"");
  }
}
