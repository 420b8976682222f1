package dev.petrol.cli;

import static dev.petrol.cli.CommandResult.runPetrol;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GrammarToolsTest extends CommandTest {
  @Test
  void compareFindsInputThatCommittedRejects() {
    runPetrol("compare", VERSION, "--handlers", "tabled,committed")
        .assertExitCode(1)
        .assertOutputContains("tabled", "committed", "10");
    runPetrol("compare", VERSION, "--handlers", "tabled,backtracking")
        .assertExitCode(0)
        .assertOutputContains("no ");
    runPetrol("compare", ARITHMETIC, "--handlers", "tabled,backtracking")
        .assertExitCode(3)
        .assertOutputContains("stopped");
    runPetrol("compare", VERSION, "--handlers", "tabled")
        .assertExitCode(2)
        .assertErrorContains("two names");
    runPetrol("compare", VERSION, "--handlers", "tabled,peg")
        .assertExitCode(2)
        .assertErrorContains("peg");
  }

  @Test
  void seedDeterminesSentences() {
    CommandResult run =
        runPetrol("generate", ARITHMETIC, "-n", 50, "--seed", 1, "--max-length", 9)
            .assertExitCode(0);
    assertEquals(run, runPetrol("generate", ARITHMETIC, "-n", 50, "--seed", 1, "--max-length", 9));
    assertNotEquals(
        run, runPetrol("generate", ARITHMETIC, "-n", 50, "--seed", 2, "--max-length", 9));
    assertEquals(50, run.parseJsonLines().size());
    for (JsonNode sentence : run.parseJsonLines()) {
      assertTrue(sentence.textValue().length() <= 9);
      runPetrol("parse", ARITHMETIC, "--quiet", "--text", sentence.textValue()).assertExitCode(0);
    }
  }

  @Test
  void escapesLineBreaksInSentence() throws IOException {
    runPetrol("generate", writeAbnf("s = %x0A.22.7F.85.E9.2028.1F600"), "-n", 1)
        .assertOutputEquals("\"\\n\\\"\\u007F\\u0085\u00E9\\u2028\\uD83D\\uDE00\"\n");
  }

  @Test
  void generateRejectsEmptyLanguage() throws IOException {
    runPetrol("generate", writeAbnf("s = \"a\" s"))
        .assertExitCode(2)
        .assertErrorContains("grammar.abnf");
    runPetrol("generate", VERSION, "-n", -1).assertExitCode(2).assertErrorContains("-n");
  }

  @Test
  void oversizedTransformExitsWithLimitCode() throws IOException {
    List<String> rules = new ArrayList<>(List.of("s = \"z\""));
    for (int i = 0; i < 3000; i++) {
      rules.add("r" + i + " = r" + (i + 1) % 3000 + " \"x\" / \"y\"");
    }
    runPetrol("transform", writeAbnf(rules.toArray(String[]::new)))
        .assertExitCode(3)
        .assertOutputEquals("")
        .assertErrorContains("more than");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {"abnf # s = s \"-\" DIGIT / DIGIT", "ixml # s: s, \"-\", [N]; [N]."})
  void transformedGrammarParsesAndIsCertified(String notation, String text) throws IOException {
    Path transformed =
        writeFile(
            "new." + notation,
            runPetrol("transform", writeFile("old." + notation, text)).assertExitCode(0).out());
    runPetrol(
            "parse", transformed, "--handler=backtracking", "--count", "--text=1-2-3", "--text=1-")
        .assertOutputEquals("1\n0\n");
    CommandResult report =
        runPetrol("check", transformed, "--handler=backtracking", "--format=json")
            .assertExitCode(0);
    CommandResult.runWithInput(report.out().getBytes(UTF_8), "verify", transformed, "-")
        .assertExitCode(0);
  }
}
