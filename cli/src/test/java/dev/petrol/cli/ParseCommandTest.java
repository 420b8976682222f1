package dev.petrol.cli;

import static dev.petrol.cli.CommandResult.runPetrol;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParseCommandTest extends CommandTest {
  @Test
  void readsFilesStandardInputAndTexts() throws IOException {
    String tree =
        runPetrol("parse", ARITHMETIC, "--text", "1-2")
            .assertExitCode(0)
            .assertOutputContains("number \"2\"")
            .out();
    runPetrol("parse", ARITHMETIC, writeFile("sum.txt", "1-2"))
        .assertExitCode(0)
        .assertOutputEquals(tree);
    CommandResult.runWithInput("1-2".getBytes(UTF_8), "parse", ARITHMETIC)
        .assertExitCode(0)
        .assertOutputEquals(tree);
    CommandResult.runWithInput("1-2".getBytes(UTF_8), "parse", ARITHMETIC, "-")
        .assertExitCode(0)
        .assertOutputEquals(tree);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "--help", "-1", "@pom.xml", "check", "--", "a,b", "\"q\"", "${user.home}"})
  void textOptionAcceptsAnyString(String text) throws Exception {
    CommandResult run =
        runPetrol("parse", writeAbnf("s = *VCHAR"), "--text", text, "--format", "xml")
            .assertExitCode(0);
    assertEquals(text, parseXml(run.out()).getTextContent());
  }

  @Test
  void rejectionShowsPositionExcerptAndCaret() throws IOException {
    Path input = writeFile("sums.txt", "1+2\n1+*2\n3\n");
    runPetrol("parse", ARITHMETIC, "--lines", "--quiet", input)
        .assertExitCode(1)
        .assertOutputEquals("")
        .assertErrorContains(input + ":2:3: unexpected", "expected", "\n1+*2\n  ^\n");
  }

  @Test
  void jsonHasALineForEachOutcome() {
    List<JsonNode> lines =
        runPetrol("parse", DATE, "--format", "json", "--text", "1 May 2026", "--text", "1 may")
            .assertExitCode(1)
            .parseJsonLines();
    assertEquals(
        """
        {"formatVersion":1,"input":"<text>","outcome":"accepted","ambiguous":false,\
        "tree":{"name":"date","start":0,"end":10,"children":[\
        {"name":"day","attribute":true,"start":0,"end":1,"children":["1"]},\
        {"name":"month","start":2,"end":5,"children":["May"]},\
        {"name":"year","start":6,"end":10,"children":["2026"]}]}}""",
        lines.get(0).toString());
    assertEquals("rejected", lines.get(1).get("outcome").asText());
    assertEquals(3, lines.get(1).at("/error/column").asInt());
    JsonNode stopped =
        runPetrol("parse", ARITHMETIC, "--format=json", "--fuel=1", "--text=1")
            .assertExitCode(3)
            .parseJson();
    assertEquals("stopped", stopped.get("outcome").asText());
  }

  @Test
  void invisibleXmlPrintsXmlForRejection() throws Exception {
    assertEquals(
        "21",
        parseXml(runPetrol("parse", DATE, "--text", "21 May 2026").assertExitCode(0).out())
            .getAttribute("day"));
    CommandResult rejected =
        runPetrol("parse", DATE, "--text", "May")
            .assertExitCode(1)
            .assertErrorContains("<text>:1:1: ");
    assertEquals("failed", parseXml(rejected.out()).getAttribute("ixml:state"));
  }

  @Test
  void dynamicErrorPrintsNoPartialDocument() throws IOException {
    runPetrol("parse", writeFile("twice.ixml", "s: @a, @a. a: 'x'."), "--text", "xx")
        .assertExitCode(2)
        .assertOutputEquals("")
        .assertErrorContains("D02");
  }

  @Test
  void countPrintsALineForEachInput() throws IOException {
    runPetrol("parse", AMBIGUOUS, "--count", "--lines", writeFile("in", "1\n1+\n1+2+3+4\n"))
        .assertExitCode(1)
        .assertOutputEquals("1\n0\n5\n");
    runPetrol("parse", writeAbnf("s = s / \"a\""), "--count", "--text", "a")
        .assertExitCode(0)
        .assertOutputEquals("infinite\n");
    runPetrol("parse", writeAbnf("s = s s / \"a\""), "--count", "--text", "a".repeat(41))
        .assertExitCode(0)
        .assertOutputEquals("2622127042276492108820\n");
  }

  @Test
  void stoppedCountPrintsUnknown() {
    runPetrol(
            "parse",
            ARITHMETIC,
            "--count",
            "--fuel=50",
            "--text",
            "1+".repeat(100) + "1",
            "--text=1")
        .assertExitCode(3)
        .assertOutputEquals("unknown\n1\n");
  }

  @Test
  void standardInputIsReadOnlyOnce() {
    CommandResult.runWithInput("s = ALPHA".getBytes(UTF_8), "parse", "-", "--notation=abnf")
        .assertExitCode(2)
        .assertErrorContains("twice");
  }

  @Test
  void allPrintsEveryTreeWithThePreferredOneFirst() {
    List<JsonNode> trees =
        runPetrol("parse", AMBIGUOUS, "--all", "--format=json", "--text=1+2+3+4")
            .assertExitCode(0)
            .parseJsonLines();
    assertEquals(5, trees.size());
    assertEquals(5, trees.stream().distinct().count());
    assertEquals(
        runPetrol("parse", AMBIGUOUS, "--format=json", "--text=1+2+3+4").parseJson(), trees.get(0));
  }

  @Test
  void tabulatesAmbiguityAtInnermostRule() throws IOException {
    Path grammar =
        writeAbnf("line = \"x=\" value", "value = word / hex", "word = 1*ALPHA", "hex = 1*HEXDIG");
    String expected =
        """
        ambiguous: value matches "ab" in 2 ways
        x=ab
          ^
          alternative 1: word | alternative 2: hex
            word "ab"         |   hex "ab"
        """;
    runPetrol("parse", grammar, "--text", "x=ab")
        .assertExitCode(0)
        .assertErrorContains("<text>:1:3: warning: " + expected);
    runPetrol("parse", grammar, "--text", "x=ab", "--ambiguity", "error")
        .assertExitCode(1)
        .assertErrorContains("error: " + expected);
    assertEquals(
        "",
        runPetrol("parse", grammar, "--text", "x=ab", "--ambiguity", "ignore")
            .assertExitCode(0)
            .err());
  }

  @Test
  void truncatesLongAmbiguityAroundDivergence() throws IOException {
    Path grammar = writeAbnf("s = *(x / one / two)", "x = \"x\"", "one = \"a\"", "two = \"a\"");
    CommandResult run =
        runPetrol("parse", grammar, "--text", "x".repeat(500) + "a" + "x".repeat(500));
    run.assertExitCode(0).assertErrorContains("one \"a\"", "two \"a\"");
    assertTrue(run.err().lines().count() < 20, run.err());
  }

  @ParameterizedTest
  @ValueSource(strings = {"*line", "line / line file", "file line / line"})
  void anAmbiguityIsFoundInALargeInputWithLittleMemory(String list) throws IOException {
    Path grammar = writeAbnf("file = " + list, "line = sum LF", "sum = sum \"+\" sum / DIGIT");
    String lines = "1\n2+3\n4\n5+6+7\n" + "8+9\n".repeat(20);
    String small =
        runPetrol("parse", grammar, "--text", lines)
            .assertErrorContains("<text>:4:1: warning")
            .err();
    CommandResult large =
        runPetrol("parse", grammar, "--max-memory=16m", "--text", lines.repeat(500));
    assertEquals(small, large.assertExitCode(0).err());
  }

  @Test
  void deduplicatesDerivationsWithSameCalls() throws IOException {
    runPetrol("parse", writeAbnf("s = \"x\" *\"a\" *\"a\""), "--text", "xa")
        .assertErrorContains(
            "in 2 ways\nxa\n^\n  alternative 1: \"x\" *\"a\" *\"a\"\n    \"xa\"\nThe ways differ",
            "Two part at 1:2.");
  }

  @Test
  void distinguishesTruncatedDerivationsByPosition() throws IOException {
    Path grammar = writeAbnf("s = t t", "t = 60*61\"a\"");
    runPetrol("parse", grammar, "--text", "a".repeat(121))
        .assertErrorContains("up to 1:62 ", "up to 1:61\n");
  }

  @ParameterizedTest
  @CsvSource({"tabled, 0, 0", "backtracking, 0, 3", "committed, 1, 3", "derivative, 0, 0"})
  void exitCodeDependsOnHandler(
      String handler, int longerAlternativeExitCode, int leftRecursionExitCode) {
    runPetrol("parse", VERSION, "--handler", handler, "--text", "10.0.0.1")
        .assertExitCode(longerAlternativeExitCode);
    runPetrol("parse", ARITHMETIC, "--handler", handler, "--text", "1+2")
        .assertExitCode(leftRecursionExitCode);
  }

  @Test
  void reportsUnsupportedGrammarOnce() throws IOException {
    CommandResult run =
        runPetrol(
            "parse", writeAbnf("s = s / \"a\""), "--handler=derivative", "--text=a", "--text=a");
    assertEquals(
        1,
        run.assertExitCode(2).err().lines().filter(line -> line.contains("grammar.abnf")).count());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--fuel", "--max-steps", "--max-memory"})
  void limitErrorNamesOptionAndExitsWithLimitCode(String flag) {
    String deep = "(".repeat(20_000) + "1" + ")".repeat(20_000);
    for (String mode : List.of("--format=tree", "--quiet", "--count", "--all")) {
      runPetrol("parse", ARITHMETIC, mode, flag, "100", "--text", deep)
          .assertExitCode(3)
          .assertOutputEquals("")
          .assertErrorContains(flag);
    }
  }

  @Test
  void writesTraceToStandardError() {
    String tree = runPetrol("parse", VERSION, "--text", "1.2.3.4").out();
    runPetrol("parse", VERSION, "--trace", "--text", "1.2.3.4")
        .assertExitCode(0)
        .assertOutputEquals(tree)
        .assertErrorContains("part");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tree", "json", "xml", "html"})
  void printsDeepTrees(String format) {
    String deep = "(".repeat(10_000) + "7" + ")".repeat(10_000);
    runPetrol("parse", ARITHMETIC, "--format", format, "--text", deep)
        .assertExitCode(0)
        .assertOutputContains("number");
  }

  @Test
  void onePageShowsAllInputs() {
    CommandResult run =
        runPetrol("parse", AMBIGUOUS, "--format=html", "--text=1", "--text=1+2*3", "--text=+");
    run.assertExitCode(1).assertOutputContains("1 accepted", "1 ambiguous", "1 rejected");
    assertEquals(run.out().indexOf("</html>"), run.out().lastIndexOf("</html>"));
    runPetrol("parse", AMBIGUOUS, "--format=html", "--all", "--text=1")
        .assertExitCode(2)
        .assertErrorContains("--all");
  }
}
