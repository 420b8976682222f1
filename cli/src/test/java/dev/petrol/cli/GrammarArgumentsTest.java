package dev.petrol.cli;

import static dev.petrol.cli.CommandResult.runPetrol;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GrammarArgumentsTest extends CommandTest {
  @Test
  void startOptionSelectsStartRule() {
    runPetrol("parse", ARITHMETIC, "--start", "NUMBER", "--text", "12")
        .assertExitCode(0)
        .assertOutputEquals("number \"12\"\n");
    runPetrol("parse", ARITHMETIC, "--start", "numbr", "--text", "12")
        .assertExitCode(2)
        .assertErrorContains("numbr", "number");
  }

  @Test
  void selectsNotationByFileNameOrOption() throws IOException {
    Path grammar = writeFile("grammar.txt", "s: 'a'.");
    runPetrol("check", grammar).assertExitCode(2).assertErrorContains("--notation");
    runPetrol("check", grammar, "--notation", "ixml").assertExitCode(0);
    runPetrol("check", writeFile("GRAMMAR.IXML", "s: 'a'.")).assertExitCode(0);
    runPetrol("check", writeFile("grammar.xml", "<ixml><rule name='s'><alt/></rule></ixml>"))
        .assertExitCode(0);
    CommandResult.runWithInput(
            "s = \"a\"".getBytes(UTF_8), "parse", "-", "--notation=abnf", "--text=a")
        .assertExitCode(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"parse", "check", "compare", "generate", "transform"})
  void reportsGrammarErrorPosition(String command) throws IOException {
    Path grammar = writeAbnf("s = word", "word = leter", "letter = ALPHA");
    runPetrol(command, grammar)
        .assertExitCode(2)
        .assertOutputEquals("")
        .assertErrorContains(grammar + ":2:8: ", "letter", "\nword = leter\n       ^");
    runPetrol(command, "missing.abnf")
        .assertExitCode(2)
        .assertErrorContains("missing.abnf: no such file");
  }

  @Test
  void includedFilesSupplyRulesAndKeepTheirOwnNames() throws IOException {
    Path grammar = writeAbnf("pair = sum \",\" sum");
    runPetrol("parse", grammar, "--include", ARITHMETIC, "--text", "1+2,3").assertExitCode(0);
    runPetrol("check", grammar, "--include", ARITHMETIC)
        .assertExitCode(0)
        .assertOutputContains(ARITHMETIC + ":2:1: warning");
    Path malformed = writeFile("broken.abnf", "\nsum = (DIGIT\n");
    runPetrol("check", grammar, "--include", malformed)
        .assertExitCode(2)
        .assertErrorContains(malformed + ":");
    runPetrol("check", AMBIGUOUS, "--include", writeFile("clash.abnf", "number = ALPHA"))
        .assertExitCode(0);
  }

  @Test
  void limitErrorNamesOptionThatRaisesLimit() throws IOException {
    Path deep = writeAbnf("s = " + "(".repeat(20_000) + "\"a\"" + ")".repeat(20_000));
    runPetrol("parse", deep, "--text=a").assertExitCode(3).assertErrorContains("--max-nesting");
    runPetrol("parse", deep, "--text=a", "--max-nesting=20000").assertExitCode(0);
    for (String size : List.of("1000", "30000")) {
      runPetrol("check", deep, "--max-grammar-size", size)
          .assertExitCode(3)
          .assertErrorContains("--max-grammar-size");
    }
  }
}
