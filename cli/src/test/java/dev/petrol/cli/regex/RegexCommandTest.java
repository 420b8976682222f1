package dev.petrol.cli.regex;

import static dev.petrol.cli.CommandResult.runPetrol;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.petrol.cli.CommandResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegexCommandTest {
  /** {@code expectedJson} is in format version 1, which the command must continue to print. */
  private static void assertJson(String expectedJson, CommandResult run) throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    assertEquals(mapper.readTree(expectedJson), mapper.readTree(run.out()));
  }

  @Test
  void matchSearchesStandardInputAndCountsColumnsInCodePoints() {
    CommandResult run =
        CommandResult.runWithInput("😀 12 😀 3\n45".getBytes(UTF_8), "regex", "match", "\\d+")
            .assertExitCode(0);
    assertEquals("<stdin>:1:3: \"12\"\n<stdin>:1:8: \"3\"\n<stdin>:2:1: \"45\"\n", run.out());
  }

  @Test
  void thePolicyChoosesTheMatchAndItsGroups() {
    runPetrol("regex", "match", "(?<x>a|ab)|(c)", "--groups", "--text", "ab")
        .assertOutputContains("<text>:1:1: \"a\"\n  1 <x>: 0..1 \"a\"\n  2: unmatched\n");
    runPetrol("regex", "match", "(a|ab)", "--groups", "--policy", "posix", "--text", "ab")
        .assertOutputContains("<text>:1:1: \"ab\"\n  1: 0..2 \"ab\"\n");
    runPetrol("regex", "match", "(a|ab)(c|bc)", "--policy", "all", "--text", "abc")
        .assertOutputContains(
            "  1: 0..1 \"a\"\n  2: 1..3 \"bc\"\n", "  1: 0..2 \"ab\"\n  2: 2..3 \"c\"\n");
  }

  @Test
  void supportsLookaroundExceptForTrees() {
    runPetrol("regex", "match", "(?<=a)b++", "--text", "babb")
        .assertOutputContains("<text>:1:3: \"bb\"\n");
    runPetrol("regex", "match", "a(?=b)", "--tree", "--text", "ab")
        .assertExitCode(2)
        .assertErrorContains("<pattern>:1:2: ", "lookahead");
    runPetrol("regex", "match", "(a)\\1", "--policy", "posix", "--back-references", "--text", "aa")
        .assertExitCode(2)
        .assertErrorContains("<pattern>:1:4: ", "back-reference");
  }

  @Test
  void backReferencesRequireOptionAndConsumeFuel() {
    runPetrol("regex", "match", "(.)\\1", "--text", "abb")
        .assertExitCode(2)
        .assertErrorContains("<pattern>:1:4: ", "without --back-references");
    runPetrol("regex", "match", "(.)\\1", "--back-references", "--text", "abb")
        .assertOutputContains("<text>:1:2: \"bb\"\n");
    runPetrol("regex", "match", "(.)\\1", "--back-references", "--fuel", "5", "--text", "abb")
        .assertExitCode(3)
        .assertErrorContains("over 5 steps", "--fuel");
  }

  @Test
  void aTreeShowsEveryIteration() throws IOException {
    runPetrol("regex", "match", "((\\d),)*", "--tree", "--whole", "--text", "1,2,")
        .assertOutputContains(
            "  1: 0..2 \"1,\"\n    2: 0..1 \"1\"\n  1: 2..4 \"2,\"\n    2: 2..3 \"2\"\n");
    assertJson(
        """
        {"formatVersion": 1, "input": "<text>", "line": 1, "column": 2,
         "start": 1, "end": 3, "text": "12",
         "groups": [{"group": 1, "name": "d", "start": 2, "end": 3, "text": "2"}, null],
         "children": [
           {"group": 1, "name": "d", "start": 1, "end": 2, "text": "1", "children": []},
           {"group": 1, "name": "d", "start": 2, "end": 3, "text": "2", "children": []}]}
        """,
        runPetrol("regex", "match", "(?<d>\\d)+(x)?", "--tree", "--format=json", "--text=a12"));
  }

  @Test
  void continuesAfterUnmatchedOrMissingInput(@TempDir Path directory) throws IOException {
    Path file = Files.writeString(directory.resolve("in.txt"), "ab\nxx\nxab\n");
    CommandResult search = runPetrol("regex", "match", "ab", "--lines", file).assertExitCode(1);
    assertEquals("", search.assertOutputContains("in.txt:1:1: ", "in.txt:3:2: ").err());
    runPetrol("regex", "match", "ab", "--lines", "--whole", file)
        .assertErrorContains("in.txt:3: no match");
    runPetrol("regex", "match", "ab", directory.resolve("missing"), file)
        .assertExitCode(2)
        .assertOutputContains("in.txt:3:2");
    runPetrol("regex", "match", "z", file)
        .assertExitCode(1)
        .assertErrorContains("in.txt: no match");
  }

  @Test
  void exponentiallyManyTreesRequireMaxCount() {
    String text = "--text=" + "a".repeat(100);
    runPetrol("regex", "match", "(?:a|a)*", "--policy=all", text)
        .assertExitCode(3)
        .assertErrorContains("--max-count");
    CommandResult limited =
        runPetrol("regex", "match", "(?:a|a)*", "--policy=all", "--max-count=1500", text);
    assertEquals(1500, limited.assertExitCode(0).out().lines().count());
  }

  @Test
  void checkReportsGrowthCauseAndWitness() throws IOException {
    assertEquals("linear\n", runPetrol("regex", "check", "a+b").assertExitCode(0).out());
    runPetrol("regex", "check", "(a|a){1,50}")
        .assertExitCode(0)
        .assertOutputContains("linear\nwarning: ");
    runPetrol("regex", "check", "x(a+)+")
        .assertExitCode(1)
        .assertOutputContains("exponential\nat fault, at 1:2: (a+)+\n");
    assertJson(
        """
        {"formatVersion": 1, "pattern": "x\\\\d+\\\\d+", "growth": "polynomial", "degree": 2,
         "culprit": {"text": "\\\\d+\\\\d+", "start": 1, "end": 7},
         "witness": {"prefix": "x0", "pump": "0", "suffix": "a"},
         "jdk": {"safe": false, "growth": "polynomial", "degree": 2,
           "culprit": {"text": "\\\\d+\\\\d+", "start": 1, "end": 7},
           "witness": {"prefix": "x0", "pump": "0", "suffix": "a"}}}
        """,
        runPetrol("regex", "check", "x\\d+\\d+", "--format", "json").assertExitCode(1));
    runPetrol("regex", "check", "a*a*b*b*", "--format", "json")
        .assertOutputContains("\"pumps\"", "\"fixed\"");
    runPetrol("regex", "check", "(a*)*", "--format", "json")
        .assertOutputContains("\"growth\": \"exponential\"");
    runPetrol("regex", "check", "a*", "--format", "json")
        .assertExitCode(0)
        .assertOutputContains("\"growth\": \"linear\"");
  }

  @Test
  void checkAnalyzesSearchWithFindOption() {
    assertEquals("linear\n", runPetrol("regex", "check", "\\s*,\\s*").assertExitCode(0).out());
    runPetrol("regex", "check", "\\s*,\\s*", "--find")
        .assertExitCode(1)
        .assertOutputContains(
            "polynomial of degree 2\nat fault, at 1:1: \\s*\n", "JDK: polynomial of degree 2");
    runPetrol("regex", "check", "a", "--find", "--format=json")
        .assertExitCode(0)
        .assertOutputContains("\"find\": true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          a+b => 0 => 0 => 0 => JDK: linear
          (a|a){1,10} => 0 => 0 => 1 => JDK: linear
          (a|b)* => 0 => 1 => 1 => JDK: stack overflow
          ^([a-z0-9]{1,63}\\.?){1,127}$ => 0 => 1 => 1 => a million reads
          (a+)+ => 1 => 1 => 1 => JDK: polynomial of degree 2
          (?:(?:)*a)*? => 1 => 1 => 1 => JDK: linear
          """)
  void checkOptionsDetermineExitCode(
      String pattern,
      int defaultExitCode,
      int jdkExitCode,
      int strictExitCode,
      String expectedOutput) {
    runPetrol("regex", "check", pattern).assertExitCode(defaultExitCode);
    runPetrol("regex", "check", pattern, "--jdk")
        .assertExitCode(jdkExitCode)
        .assertOutputContains(expectedOutput);
    runPetrol("regex", "check", pattern, "--strict").assertExitCode(strictExitCode);
  }

  @Test
  void checkPrintsJdkFindingsAsJson() throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    var repeatReport =
        mapper.readTree(runPetrol("regex", "check", "(a|a){50}", "--format=json").out());
    assertEquals("(a|a){50}", repeatReport.at("/steepCount/text").asText());
    assertEquals("(a|a){50}", repeatReport.at("/jdk/steepCount/culprit/text").asText());
    assertTrue(repeatReport.at("/jdk/steepCount/times").isInt());
    var overflowReport =
        mapper.readTree(runPetrol("regex", "check", "x(a|b)*", "--format=json").out());
    assertEquals("(a|b)*", overflowReport.at("/jdk/stackOverflow/culprit/text").asText());
    assertEquals("a", overflowReport.at("/jdk/stackOverflow/witness/pump").asText());
  }

  @Test
  void checkFailsOnAnUnknownJdkVerdictOnlyIfAsked() throws IOException {
    String pattern = "(?:(\\R){0,3}\\r\\nx){1,40}";
    runPetrol("regex", "check", pattern, "--jdk")
        .assertExitCode(1)
        .assertOutputContains("JDK: unknown, since no bound below a million reads");
    var report =
        new ObjectMapper()
            .readTree(
                runPetrol("regex", "check", pattern, "--format=json").assertExitCode(0).out());
    assertEquals("false", report.at("/jdk/safe").asText());
    assertTrue(report.at("/jdk/unknownReason").isTextual());
  }

  @Test
  void checkProvesSafeOrRejectsExtendedSyntax() {
    runPetrol("regex", "check", "(?:a|b)*+", "--strict").assertExitCode(0);
    runPetrol("regex", "check", "(a|b)*(?!c)")
        .assertExitCode(0)
        .assertOutputContains("linear\nJDK: unknown", "lookahead");
    runPetrol("regex", "check", "(a|b)*(?!c)", "--jdk")
        .assertExitCode(2)
        .assertErrorContains(":1:7: ", "lookahead");
    runPetrol("regex", "equiv", "a", "a++").assertExitCode(2).assertErrorContains("possessive");
  }

  @Test
  void limitInAdvisoryAnalysisDoesNotFailCheck() {
    String pattern = "a{0,100}a{0,100}a{0,100}";
    runPetrol("regex", "check", pattern, "--max-steps=400000")
        .assertExitCode(0)
        .assertOutputContains("JDK: unknown");
    runPetrol("regex", "check", pattern, "--max-steps=400000", "--jdk").assertExitCode(3);
  }

  @Test
  void equivPrintsShortestDifference() throws IOException {
    assertEquals(
        "equivalent\n", runPetrol("regex", "equiv", "(a|b)*", "(a*b*)*").assertExitCode(0).out());
    runPetrol("regex", "equiv", "a*", "a+")
        .assertExitCode(1)
        .assertOutputContains("only the first pattern matches \"\"");
    assertJson(
        """
        {"formatVersion": 1, "equivalent": false, "witness": "\\n", "matchedBy": "second"}
        """,
        runPetrol("regex", "equiv", ".", "(?s).", "--format", "json").assertExitCode(1));
  }

  @Test
  void equivPrintsCodePointOfConfusableCharacter() {
    runPetrol("regex", "equiv", "(?iu)k", "[kK]")
        .assertExitCode(1)
        .assertOutputContains("\"\u212A\" (with U+212A)");
  }

  @Test
  void reportsSyntaxErrorPosition() {
    runPetrol("regex", "match", "a(b", "--text=a")
        .assertExitCode(2)
        .assertErrorContains("<pattern>:1:2: ", "a(b\n ^");
    runPetrol("regex", "check", "(a)\\1")
        .assertExitCode(2)
        .assertErrorContains("<pattern>:1:4: ", "back-reference");
    runPetrol("regex", "equiv", "a", "*")
        .assertExitCode(2)
        .assertErrorContains("<second pattern>:1:1: ");
    runPetrol("regex").assertExitCode(2).assertErrorContains("match", "check", "equiv");
  }

  @Test
  void exceededLimitExitsWithLimitCode() {
    runPetrol("regex", "match", "(a{1000}){1000}", "--text=a")
        .assertExitCode(3)
        .assertErrorContains("limit");
    runPetrol("regex", "check", "(a{1000}){1000}").assertExitCode(3).assertErrorContains("limit");
    runPetrol("regex", "check", "(.*x){15}", "--max-steps=100")
        .assertExitCode(3)
        .assertErrorContains("--max-steps");
    assertEquals(
        "", runPetrol("regex", "equiv", "a*", "a*a*", "--max-steps=9").assertExitCode(3).out());
  }
}
