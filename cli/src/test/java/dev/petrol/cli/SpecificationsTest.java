package dev.petrol.cli;

import static dev.petrol.cli.CommandResult.runPetrol;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests specification documents, prose values and octet input on the command line. */
class SpecificationsTest extends CommandTest {
  private Path writeSpecification() throws IOException {
    return writeFile(
        "spec.txt",
        """
        A greeting has this form:

           greeting = "hi" SP name
                    / "x" extension
           name     = 1*ALPHA

        That is all.
        """);
  }

  @Test
  void extractPrintsRulesAndUndefinedReferences() throws IOException {
    runPetrol("extract", writeSpecification())
        .assertExitCode(0)
        .assertErrorContains("spec.txt:4:19: warning: the rule \"extension\" is not defined")
        .assertOutputContains(
            """
            greeting = "hi" SP name
                     / "x" extension
            name     = 1*ALPHA
            extension = <extension> ; not defined in the document
            """);
    runPetrol("extract", writeFile("none.md", "There are no rules here."))
        .assertExitCode(2)
        .assertErrorContains("none.md:1:1: ");
  }

  @Test
  void aMissingRuleIsAWarningUntilItIsIncluded() throws IOException {
    runPetrol("check", writeSpecification()).assertExitCode(0).assertErrorContains("extension");
    runPetrol("check", writeSpecification(), "--format=sarif")
        .assertOutputContains("is not defined");
    runPetrol("check", writeSpecification(), "--strict").assertExitCode(1);
    Path includedFile = writeFile("more.md", "```abnf\nextension = DIGIT\n```\n");
    runPetrol("parse", writeSpecification(), "--include", includedFile, "--text", "x1")
        .assertExitCode(0);
    runPetrol("generate", writeSpecification(), "-n1", "--max-length=4")
        .assertExitCode(0)
        .assertOutputContains(" ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--quiet", "--count", "--all", "--recover", "--format=json"})
  void missingRuleFailsOnlyDependentParse(String flag) throws IOException {
    runPetrol("parse", writeSpecification(), flag, "--text", "hi you").assertExitCode(0);
    runPetrol("parse", writeSpecification(), flag, "--text", "hi 1").assertExitCode(1);
    runPetrol("parse", writeSpecification(), flag, "--text", "x1")
        .assertExitCode(2)
        .assertErrorContains("spec.txt:4:19: ");
  }

  @Test
  void reportsEveryGrammarError() throws IOException {
    runPetrol("check", writeAbnf("a = b c d"))
        .assertExitCode(2)
        .assertErrorContains(":1:5: ", ":1:7: ", ":1:9: ");
  }

  @Test
  void readsOctetsWithoutDecoding() throws IOException {
    Path utf8 = writeAbnf("c = %x20-7E / %xC2-DF %x80-BF / %xFF.FE");
    runPetrol("parse", utf8, "--text", "é").assertExitCode(1).assertErrorContains("--octets");
    runPetrol("parse", utf8, "--text", "é", "--octets").assertExitCode(0);
    byte[] bom = {(byte) 0xFF, (byte) 0xFE};
    CommandResult.runWithInput(bom, "parse", utf8, "--octets").assertExitCode(0);
    CommandResult.runWithInput(bom, "parse", utf8, "--octets", "--lines", "--count")
        .assertOutputEquals("1\n");
  }

  @Test
  void keepLineEndsDisablesNormalization() throws IOException {
    Path line = writeFile("line.ixml", "s: 'a', -#d, -#a.");
    runPetrol("parse", line, "--text", "a\r\n")
        .assertExitCode(1)
        .assertErrorContains("normalised", "--keep-line-ends");
    runPetrol("parse", line, "--text", "a\r\n", "--keep-line-ends")
        .assertExitCode(0)
        .assertOutputContains("<s>a</s>");
  }
}
