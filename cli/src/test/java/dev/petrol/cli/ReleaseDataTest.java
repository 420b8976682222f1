package dev.petrol.cli;

import static dev.petrol.cli.CommandResult.runPetrol;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.petrol.regex.Regex;
import dev.petrol.testing.Corpus;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests compatibility with release c904254: its files still load, and consumers of its output can
 * read the current output.
 */
class ReleaseDataTest {
  private static final String FIXTURE_DIRECTORY = "cli/src/test/resources/release-1/";

  private static Path resolveFixture(String name) {
    return Corpus.getCheckoutRoot().resolve(FIXTURE_DIRECTORY + name);
  }

  private static String replaceExtension(String grammar, String suffix) {
    return grammar.substring(0, grammar.indexOf('.')) + suffix;
  }

  private static JsonNode readJsonFixture(String name) throws IOException {
    return new CommandResult(0, Files.readString(resolveFixture(name)), "").parseJson();
  }

  @ParameterizedTest
  @ValueSource(strings = {"list.abnf", "date.ixml"})
  void verifiesStoredCertificate(String grammar) {
    runPetrol(
            "verify",
            FIXTURE_DIRECTORY + grammar,
            FIXTURE_DIRECTORY + replaceExtension(grammar, ".report.json"))
        .assertExitCode(0)
        .assertOutputContains("holds");
  }

  @Test
  void loadsReportWithoutCertificate() {
    runPetrol(
            "verify",
            FIXTURE_DIRECTORY + "arithmetic.abnf",
            FIXTURE_DIRECTORY + "arithmetic.report.json")
        .assertExitCode(1)
        .assertErrorContains("no certificate");
  }

  @ParameterizedTest
  @ValueSource(strings = {"list.abnf", "date.ixml", "arithmetic.abnf", "ambiguous.abnf"})
  void aReportKeepsItsFieldsAndVerdicts(String grammar) throws IOException {
    JsonNode stored = readJsonFixture(replaceExtension(grammar, ".report.json"));
    JsonNode current =
        runPetrol("check", FIXTURE_DIRECTORY + grammar, "--format=json")
            .assertExitCode(0)
            .parseJson();
    assertKeepsFields("", stored, current);
    for (String field :
        List.of("formatVersion", "verdicts", "leftRecursive", "cyclic", "nullable", "witness")) {
      assertEquals(stored.get(field), current.get(field), field);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"list.abnf", "date.ixml", "ambiguous.abnf"})
  void aParseAsJsonIsUnchanged(String grammar) throws IOException {
    runPetrol(
            "parse",
            FIXTURE_DIRECTORY + grammar,
            FIXTURE_DIRECTORY + replaceExtension(grammar, ".txt"),
            "--format=json")
        .assertExitCode(0)
        .assertOutputEquals(
            Files.readString(resolveFixture(replaceExtension(grammar, ".parse.json"))));
  }

  @Test
  void jsonRejectionKeepsFieldsAndPosition() throws IOException {
    JsonNode stored = readJsonFixture("arithmetic.parse.json");
    JsonNode current =
        runPetrol(
                "parse",
                FIXTURE_DIRECTORY + "arithmetic.abnf",
                FIXTURE_DIRECTORY + "arithmetic.txt",
                "--format=json")
            .assertExitCode(1)
            .parseJson();
    assertKeepsFields("", stored, current);
    for (String field : List.of("/outcome", "/error/line", "/error/column", "/error/offset")) {
      assertEquals(stored.at(field), current.at(field), field);
    }
  }

  @Test
  void deserializesStoredPattern() throws IOException, ClassNotFoundException {
    try (var in = new ObjectInputStream(Files.newInputStream(resolveFixture("pattern.ser")))) {
      Regex regex = (Regex) in.readObject();
      assertEquals("(?<word>caf\u00E9)-(\\d+)$", regex.pattern());
      assertEquals(
          Pattern.CASE_INSENSITIVE | Pattern.MULTILINE | Pattern.UNICODE_CASE, regex.flags());
      var matcher = regex.matcher("un CAF\u00C9-42\nnoir");
      assertTrue(matcher.find());
      assertEquals("42", matcher.group(2));
    }
  }

  /**
   * Asserts that {@code current} has every field of {@code stored}, with the same type. Only the
   * first element of an array is compared.
   */
  private static void assertKeepsFields(String path, JsonNode stored, JsonNode current) {
    assertEquals(stored.getNodeType(), current.getNodeType(), path);
    stored.forEachEntry(
        (name, value) -> assertKeepsFields(path + "/" + name, value, current.path(name)));
    if (stored.has(0)) {
      assertKeepsFields(path + "/0", stored.get(0), current.path(0));
    }
  }
}
