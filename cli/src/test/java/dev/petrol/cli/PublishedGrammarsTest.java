package dev.petrol.cli;

import static dev.petrol.cli.CommandResult.runPetrol;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.testing.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests unmodified grammars from published standards on real inputs. */
class PublishedGrammarsTest extends CommandTest {
  @Test
  void everySampleIsAUriReferenceAndSomeAreUris() {
    Path grammar = Corpus.resolvePath("abnf/uri.abnf");
    Path samples = Corpus.resolvePath("abnf/sample-uris.txt");
    CommandResult references =
        runPetrol("parse", grammar, "--start", "URI-reference", "--lines", samples)
            .assertExitCode(0);
    assertEquals(109, references.out().lines().filter("URI-reference"::equals).count());
    CommandResult uris =
        runPetrol("parse", grammar, "--start", "URI", "--lines", "--count", samples)
            .assertExitCode(1);
    assertEquals(109 - 67, uris.out().lines().filter("0"::equals).count());
    runPetrol("parse", grammar, "--start", "URI-reference", "--text", "http://a b")
        .assertExitCode(1)
        .assertErrorContains("<text>:1:9: ", "expected", "/");
  }

  @Test
  void tomlAcceptsItsValidDocuments() throws IOException {
    try (Stream<Path> all = Files.walk(Corpus.resolvePath("toml/valid"))) {
      List<Path> documents = all.filter(path -> path.toString().endsWith(".toml")).toList();
      assertEquals(220, documents.size());
      runPetrol(
              Stream.concat(
                      Stream.of("parse", Corpus.resolvePath("abnf/toml.abnf"), "--quiet"),
                      documents.stream())
                  .toArray())
          .assertExitCode(0);
    }
  }

  @ParameterizedTest
  @CsvSource({"a.b@example.org, 0", "\"a b\"(note)@[10.0.0.1], 0", "a@@b, 1"})
  void emailParsesAddresses(String address, int expectedExitCode) {
    runPetrol(
            "parse",
            Corpus.resolvePath("abnf/email.abnf"),
            "--start",
            "addr-spec",
            "--text",
            address)
        .assertExitCode(expectedExitCode);
  }

  @ParameterizedTest
  @ValueSource(strings = {"uri", "email", "json", "toml"})
  void eachGrammarPassesCheck(String name) {
    runPetrol("check", Corpus.resolvePath("abnf/" + name + ".abnf"))
        .assertExitCode(0)
        .assertOutputContains("tabled: terminates");
  }

  @Test
  void pegSemanticsRejectsValidIpv4Address() {
    runPetrol(
            "compare",
            Corpus.resolvePath("abnf/uri.abnf"),
            "--start",
            "IPv4address",
            "--handlers",
            "tabled,committed")
        .assertExitCode(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ORB", "ORG", "ORP", "ORS", "ORTool"})
  void parsesOberonCompilerToExpectedXml(String module) throws Exception {
    Path oberon = Corpus.resolvePath("ixml/samples/Oberon");
    Path source = oberon.resolve("Project-Oberon-2013-materials/" + module + ".Mod.txt");
    CommandResult run =
        runPetrol("parse", oberon.resolve("Grammars/Oberon.ixml"), source).assertExitCode(0);
    String expected =
        Corpus.readText("ixml/tests/performance/oberon/out/" + module + ".Mod.txt.xml");
    assertTrue(parseXml(expected).isEqualNode(parseXml(run.out())));
  }
}
