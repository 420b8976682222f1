package dev.petrol.cli;

import static dev.petrol.cli.CommandResult.runPetrol;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.petrol.testing.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest extends CommandTest {
  private static final String STORED_REPORT = "cli/src/test/resources/report-1.json";

  private static List<String> toStringList(JsonNode list) {
    return list.valueStream().map(JsonNode::asText).toList();
  }

  @ParameterizedTest
  @CsvSource({"tabled, 0", "backtracking, 1", "committed, 1", "derivative, 0"})
  void selectedHandlerDeterminesExitCode(String handler, int expectedExitCode) {
    for (String format : List.of("text", "json", "html", "sarif")) {
      runPetrol("check", ARITHMETIC, "--handler", handler, "--format", format)
          .assertExitCode(expectedExitCode)
          .assertOutputContains("sum");
    }
  }

  @Test
  void strictFailsOnWarningsButNotOnNotes() throws IOException {
    runPetrol("check", VERSION, "--strict").assertExitCode(0).assertOutputContains("note: ");
    Path unused = writeAbnf("s = \"a\"", "t = \"b\"");
    runPetrol("check", unused).assertExitCode(0).assertOutputContains(unused + ":2:1: warning: ");
    runPetrol("check", unused, "--strict").assertExitCode(1);
  }

  @Test
  void jsonListsTheRulesAndAWitnessThatDiverges() throws IOException {
    Path grammar =
        writeAbnf(
            "s = \"x\" l / c / u",
            "l = e l \"y\" / \"z\"",
            "e = [\"-\"]",
            "c = \"c\" d",
            "d = d / \"d\"",
            "u = \"u\" u",
            "far = \"f\"");
    JsonNode report = runPetrol("check", grammar, "--format", "json").assertExitCode(0).parseJson();
    assertEquals(1, report.get("formatVersion").intValue());
    assertEquals("terminates", report.at("/verdicts/tabled").textValue());
    assertEquals("diverges", report.at("/verdicts/backtracking").textValue());
    assertEquals(List.of("l", "d"), toStringList(report.get("leftRecursive")));
    assertEquals(List.of("d"), toStringList(report.get("cyclic")));
    assertEquals(List.of("e"), toStringList(report.get("nullable")));
    assertEquals(List.of("u"), toStringList(report.get("unproductive")));
    assertEquals(List.of("far"), toStringList(report.get("unreachable")));
    assertFalse(report.has("certificate"));
    runPetrol(
            "parse", grammar, "--handler=backtracking", "--text", report.get("witness").textValue())
        .assertExitCode(3);
  }

  @Test
  void sarifIncludesFindingLocations() throws IOException {
    JsonNode log =
        runPetrol("check", ARITHMETIC, "--handler=backtracking", "--format=sarif").parseJson();
    assertEquals("2.1.0", log.get("version").textValue());
    JsonNode result = log.at("/runs/0/results/0");
    assertEquals("left-recursion", result.get("ruleId").textValue());
    assertEquals("error", result.get("level").textValue());
    JsonNode location = result.at("/locations/0/physicalLocation");
    assertEquals(ARITHMETIC, location.at("/artifactLocation/uri").textValue());
    assertEquals(2, location.at("/region/startLine").intValue());
    List<String> declared = log.at("/runs/0/tool/driver/rules").findValuesAsText("id");
    assertTrue(declared.containsAll(log.findValuesAsText("ruleId")));

    Path pathWithSpace = writeFile("a b#.abnf", "s = s / \"a\"");
    JsonNode uri = runPetrol("check", pathWithSpace, "--format=sarif").parseJson().findValue("uri");
    assertEquals(pathWithSpace.toUri().toString(), uri.textValue());
  }

  private Path writeMultiRootGrammar() throws IOException {
    return writeAbnf(
        "letter = %x61-7A",
        "sum = sum \"+\" sum / term",
        "term = letter / \"(\" sum \")\"",
        "word = 1*letter",
        "words = word *(\",\" word)");
  }

  @Test
  void analyzesOtherRootsWithOneWarning() throws IOException {
    Path grammar = writeMultiRootGrammar();
    CommandResult run =
        runPetrol("check", grammar)
            .assertExitCode(0)
            .assertOutputContains(
                "start: letter; the verdicts say nothing of the 4 rules",
                "  sum: 3 rules; diverges under backtracking, committed; ambiguous on \"a+a+a\"\n",
                "  words: 3 rules; every handler terminates; unambiguous\n",
                "does not lead to 4 rules, which start from sum, words\n");
    assertEquals(1, run.out().lines().filter(line -> line.contains("warning: the start")).count());
    JsonNode roots = runPetrol("check", grammar, "--format=json").parseJson().get("otherRoots");
    assertEquals(List.of("sum", "words"), roots.findValuesAsText("rule"));
    assertEquals("diverges", roots.at("/0/verdicts/backtracking").textValue());
    runPetrol("check", grammar, "--format=html")
        .assertOutputContains("Other roots", "every handler terminates");
    assertFalse(runPetrol("check", grammar, "--start=word").out().contains("other roots"));
  }

  @Test
  void mergesNotesByDefault() throws IOException {
    Path grammar = writeAbnf("s = t / \"ab\"", "t = \"ac\" / \"ad\"");
    runPetrol("check", grammar)
        .assertOutputContains("note: one symbol of lookahead", "in 2 rules: s, t\n");
    runPetrol("check", grammar, "--notes")
        .assertOutputContains("note: in rule s", "note: in rule t");
    assertEquals(1, getSarifResults(runPetrol("check", grammar, "--format=sarif")).size());
    assertEquals(
        2, getSarifResults(runPetrol("check", grammar, "--format=sarif", "--notes")).size());
  }

  private static JsonNode getSarifResults(CommandResult sarif) {
    return sarif.parseJson().at("/runs/0/results");
  }

  @Test
  void sarifDescribesItsRulesAndKeepsFingerprintsWhenLinesMove() throws IOException {
    Path grammar = writeMultiRootGrammar();
    JsonNode run = runPetrol("check", grammar, "--format=sarif").parseJson().at("/runs/0");
    for (JsonNode result : run.get("results")) {
      JsonNode rule = run.at("/tool/driver/rules/" + result.get("ruleIndex"));
      assertEquals(result.get("ruleId"), rule.get("id"));
      for (String text : List.of("shortDescription", "fullDescription", "help")) {
        assertFalse(rule.at("/" + text + "/text").asText().isEmpty(), text);
      }
    }
    List<String> before = run.findValuesAsText("petrolFindingHash/v1");
    assertEquals(run.get("results").size(), before.stream().distinct().count());
    writeAbnf("; a comment", Files.readString(grammar));
    JsonNode moved = getSarifResults(runPetrol("check", grammar, "--format=sarif"));
    assertEquals(before, moved.findValuesAsText("petrolFindingHash/v1"));
  }

  @Test
  void sarifStaysWithinGitHubLimitAndOmitsItsFingerprintKey() throws IOException {
    Path grammar =
        writeAbnf(
            IntStream.rangeClosed(0, 1100)
                .mapToObj(i -> "r" + i + " = \"a\"")
                .toArray(String[]::new));

    JsonNode result = getSarifResults(runPetrol("check", grammar, "--format=sarif")).get(0);

    assertEquals(1000, result.get("relatedLocations").size());
    assertTrue(result.at("/message/text").asText().contains("first 1000 of 1100"));
    assertFalse(result.get("partialFingerprints").has("primaryLocationLineHash"));
  }

  @Test
  void writesSarifForInvalidGrammar() throws IOException {
    CommandResult run =
        runPetrol("check", writeAbnf("s = \"a\"", "t = u"), "--format=sarif")
            .assertExitCode(2)
            .assertErrorContains(":2:5");
    assertEquals("bad-grammar", getSarifResults(run).at("/0/ruleId").textValue());
    assertEquals(5, getSarifResults(run).findValue("startColumn").intValue());
    JsonNode missing =
        runPetrol("check", "missing.abnf", "--format=sarif").assertExitCode(2).parseJson();
    assertFalse(missing.findValue("executionSuccessful").booleanValue());
  }

  @Test
  void rejectsGrammarOverSymbolLimit() throws IOException {
    Path grammar = writeAbnf("s = \"abcde\"");
    runPetrol("check", grammar, "--max-symbols=4")
        .assertExitCode(3)
        .assertErrorContains("5 symbols", "--max-symbols");
    runPetrol("check", grammar, "--max-symbols=5").assertExitCode(0);
  }

  @Test
  void aStoredReportStillVerifiesAndKeepsItsFields() throws IOException {
    runPetrol("verify", VERSION, STORED_REPORT).assertExitCode(0).assertOutputContains("holds");
    JsonNode stored =
        new CommandResult(0, Files.readString(Corpus.getCheckoutRoot().resolve(STORED_REPORT)), "")
            .parseJson();
    JsonNode current = runPetrol("check", VERSION, "--format=json").parseJson();
    assertEquals(stored.get("certificate"), current.get("certificate"));
    stored.forEachEntry(
        (name, value) -> assertEquals(value.getNodeType(), current.path(name).getNodeType(), name));
  }

  @Test
  void rejectsTamperedCertificate() throws IOException {
    List<Consumer<ObjectNode>> changes =
        List.of(
            certificate -> certificate.withObject("/rank").put("version", 0),
            certificate -> certificate.withObject("/rank").put("part", -1),
            certificate -> certificate.withObject("/rank").put("part", "high"),
            certificate -> certificate.withObject("/rank").put("part", 1L << 40),
            certificate -> certificate.withObject("/rank").remove("part"),
            certificate -> certificate.remove("rank"),
            certificate -> certificate.remove("nullable"),
            certificate -> certificate.withArray("/unproductive").add("part"),
            certificate -> certificate.put("fingerprint", "0"));
    for (Consumer<ObjectNode> change : changes) {
      JsonNode report = runPetrol("check", VERSION, "--format=json").parseJson();
      change.accept(report.withObject("/certificate"));
      runPetrol("verify", VERSION, writeFile("report.json", report.toString()))
          .assertExitCode(1)
          .assertOutputEquals("")
          .assertErrorContains("refused");
    }
  }

  @Test
  void rejectsMismatchedOrMissingCertificate() throws IOException {
    runPetrol("verify", ARITHMETIC, STORED_REPORT).assertExitCode(1).assertErrorContains("refused");
    Path diverging =
        writeFile("diverging.json", runPetrol("check", ARITHMETIC, "--format=json").out());
    runPetrol("verify", ARITHMETIC, diverging)
        .assertExitCode(1)
        .assertErrorContains("no certificate");
    Path part =
        writeFile(
            "part.json", runPetrol("check", ARITHMETIC, "--start=number", "--format=json").out());
    runPetrol("verify", ARITHMETIC, part).assertExitCode(1).assertErrorContains("--start number");
    runPetrol("verify", ARITHMETIC, part, "--start=number").assertExitCode(0);
  }

  @Test
  void rejectsMalformedReport() throws IOException {
    for (String text :
        List.of(
            "",
            "[]",
            "{}",
            "{\"a\":[1,",
            "{\"formatVersion\":2}",
            "{} {}",
            "{\"a\":".repeat(5000))) {
      runPetrol("verify", VERSION, writeFile("report.json", text))
          .assertExitCode(2)
          .assertErrorContains("report.json:");
    }
  }
}
