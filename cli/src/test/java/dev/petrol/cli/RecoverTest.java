package dev.petrol.cli;

import static dev.petrol.cli.CommandResult.runPetrol;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class RecoverTest extends CommandTest {
  /** The first line has an extra character, and the last line has a missing one. */
  private static final String TWO_ERRORS = "a=?1;\nb=2;\nc=3;\nd=4;\ne5;\n";

  private Path grammar;

  @BeforeEach
  void writeGrammar() throws IOException {
    grammar =
        writeAbnf(
            "file = *(pair [LF])",
            "pair = key \"=\" value \";\"",
            "key = %x61-7A",
            "value = %x30-39 / \"(\" value \")\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--format=tree",
        "--format=json",
        "--format=xml",
        "--format=html",
        "--quiet",
        "--count",
        "--all",
        "--lines",
        "--handler=backtracking",
        "--handler=committed",
        "--handler=derivative"
      })
  void reportsEveryErrorPosition(String flag) throws IOException {
    Path input = writeFile("in.txt", TWO_ERRORS);
    CommandResult run = runPetrol("parse", grammar, "--recover", flag, input).assertExitCode(1);
    assertEquals(List.of(input + ":1:3", input + ":5:2"), getErrorLocations(run));
    run.assertErrorContains(
        "to go on, delete \"?\"\na=?1;\n  ^\n", "to go on, insert \"=\"\ne5;\n ^\n");
  }

  @Test
  void reportsOnlyFirstErrorWithoutRecover() {
    CommandResult run =
        runPetrol("parse", grammar, "--text", TWO_ERRORS).assertExitCode(1).assertOutputEquals("");
    assertEquals(List.of("<text>:1:3"), getErrorLocations(run));
  }

  @Test
  void anInputWithoutErrorsIsNotAffected() {
    assertEquals(
        runPetrol("parse", grammar, "--text=a=1;"),
        runPetrol("parse", grammar, "--text=a=1;", "--recover").assertExitCode(0));
  }

  @Test
  void quietAndCountPrintNoTree() {
    runPetrol("parse", grammar, "--recover", "--quiet", "--text=a1;")
        .assertExitCode(1)
        .assertOutputEquals("");
    runPetrol("parse", grammar, "--recover", "--count", "--text=a1;", "--text=a=1;")
        .assertExitCode(1)
        .assertOutputEquals("0\n1\n");
  }

  @Test
  void theOutlineMarksTheRepairsOfEachInput() throws IOException {
    Path one = writeFile("one", "a=?1;");
    Path two = writeFile("two", "e5;");
    runPetrol("parse", grammar, "--recover", one, two)
        .assertExitCode(1)
        .assertOutputContains(
            "==> " + one + " <==\nfile\n  pair\n    key \"a\"\n    \"=\"\n    <delete \"?\">\n",
            "==> " + two + " <==\nfile\n  pair\n    key \"e\"\n    <insert \"=\">\n    \"=\"\n");
  }

  @Test
  void jsonHasEveryErrorAndOriginalOffsets() {
    JsonNode json =
        runPetrol("parse", grammar, "--recover", "--format=json", "--text", TWO_ERRORS).parseJson();
    assertEquals("recovered", json.get("outcome").asText());
    assertEquals(json.get("error"), json.at("/errors/0"));
    String edit = "\"line\":5,\"column\":2,\"offset\":22,\"deleted\":\"\",\"inserted\":\"=\"}]";
    assertEquals("[{" + edit, json.at("/errors/1/repair").toString());
    assertEquals("[{\"error\":1," + edit, json.findValues("repairs").get(1).toString());
    for (JsonNode node : json.findParents("name").get(0).get("children")) {
      for (JsonNode leaf : node.path("children")) {
        if (leaf.isObject()) {
          assertEquals(
              leaf.at("/children/0").asText(),
              TWO_ERRORS.substring(leaf.get("start").asInt(), leaf.get("end").asInt()));
        }
      }
    }
  }

  @Test
  void xmlHasTheRepairedTextAndAMarkForEachRepair() throws Exception {
    Element root =
        parseXml(
            runPetrol("parse", grammar, "--recover", "--format=xml", "--text", TWO_ERRORS).out());
    assertEquals("recovered", root.getAttribute("ixml:state"));
    assertEquals("a=1;\nb=2;\nc=3;\nd=4;\ne=5;\n", root.getTextContent());
    assertEquals(2, root.getElementsByTagName("ixml:repair").getLength());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--recover", "--ambiguity=warn"})
  void aNoteHasItsOwnLineAndExcerpt(String flag) {
    CommandResult run =
        runPetrol("parse", grammar, flag, "--lines", "--format=json", "--text=a=1;\nb=(2;");
    run.assertExitCode(1)
        .assertErrorContains("<text>:2:5: ", "\n<text>:2:3: note: ", "\nb=(2;\n  ^\n");
    JsonNode note = run.parseJsonLines().get(1).at("/error/notes/0");
    assertEquals("2:3", note.get("line") + ":" + note.get("column"));
  }

  @Test
  void positionInMessageUsesFileLineNumber() throws IOException {
    Path quoted = writeFile("quoted.ixml", "s: '\"', ~['\"']*, '\"'.");
    runPetrol("parse", quoted, "--lines", "--text=\"a\"\n\"b")
        .assertExitCode(1)
        .assertErrorContains("<text>:2:3: the string that opened at 2:1 is not closed");
  }

  private static List<String> getErrorLocations(CommandResult run) {
    return run.err()
        .lines()
        .filter(line -> line.contains(": ") && !line.contains(": note: "))
        .map(line -> line.substring(0, line.indexOf(": ")))
        .toList();
  }
}
