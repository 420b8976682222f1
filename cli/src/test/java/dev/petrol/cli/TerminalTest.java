package dev.petrol.cli;

import static dev.petrol.cli.CommandResult.runPetrol;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cli.io.Console;
import dev.petrol.cli.io.ExitCode;
import dev.petrol.cli.io.ProcessEnvironment;
import dev.petrol.testing.Corpus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests output to terminals and pipes, and usage errors. */
class TerminalTest extends CommandTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  private static ProcessEnvironment createEnvironment(
      OutputStream out, OutputStream err, boolean terminal) {
    return new ProcessEnvironment(
        Corpus.getCheckoutRoot(), InputStream.nullInputStream(), out, err, terminal, terminal);
  }

  private static OutputStream createFailingStream(String message) {
    return new OutputStream() {
      @Override
      public void write(int b) throws IOException {
        throw new IOException(message);
      }
    };
  }

  @Test
  @Timeout(60)
  void closedPipeStopsUnboundedOutputSilently() {
    ProcessEnvironment closed = createEnvironment(createFailingStream("Broken pipe"), err, false);
    assertEquals(
        0, Petrol.run(closed, "parse", AMBIGUOUS, "--all", "--text", "1+".repeat(40) + "1"));
    assertEquals(0, Petrol.run(closed, "generate", VERSION, "-n", "999999999999"));
    assertEquals("", err.toString(UTF_8));
  }

  @Test
  void fullDiskExitsWithError() {
    assertEquals(
        2,
        Petrol.run(
            createEnvironment(createFailingStream("No space left on device"), err, false),
            "check",
            VERSION));
    assertTrue(err.toString(UTF_8).contains("No space left"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tree", "json", "xml"})
  void escapesControlCharactersOnTerminal(String format) throws IOException {
    String grammar = writeAbnf("s = *%x1B-10FFFF").toString();
    Petrol.run(
        createEnvironment(out, out, true),
        "parse",
        grammar,
        "--format",
        format,
        "--text=\033[2Jred",
        "--text=\u009B2J\u202E",
        "--text=\007\033c",
        "\033]0;title");
    String terminalOutput = out.toString(UTF_8).replace("\r\033[K", "");
    assertTrue(terminalOutput.contains("title"), terminalOutput);
    assertTrue(
        terminalOutput.chars().allMatch(c -> "\007\033\u009B\u202E".indexOf(c) < 0),
        terminalOutput);
  }

  @Test
  @Timeout(60)
  void showsProgressOnlyOnTerminal() {
    CountDownLatch rendered = new CountDownLatch(1);
    var terminal =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int start, int length) {
            super.write(bytes, start, length);
            rendered.countDown();
          }
        };
    Console.runAction(
        createEnvironment(out, err, false),
        piped -> {
          piped.showProgress("big.json");
          return Console.runAction(
              createEnvironment(out, terminal, true),
              console -> {
                console.showProgress("big.json");
                assertDoesNotThrow(() -> rendered.await());
                return ExitCode.OK;
              });
        });
    assertTrue(terminal.toString(UTF_8).matches("(\r\033\\[Kbig.json \\(\\d+ s\\))+\r\033\\[K"));
    assertEquals("", err.toString(UTF_8) + out.toString(UTF_8));
  }

  @Test
  void usageErrorNamesInvalidArgument() {
    runPetrol().assertExitCode(2).assertErrorContains("Usage");
    runPetrol("prase", ARITHMETIC).assertExitCode(2).assertErrorContains("parse");
    runPetrol("parse").assertExitCode(2).assertErrorContains("GRAMMAR", "petrol parse --help");
    runPetrol("parse", ARITHMETIC, "--format", "yaml")
        .assertExitCode(2)
        .assertErrorContains("yaml", "json");
    runPetrol("parse", ARITHMETIC, "--fuel", "lots")
        .assertExitCode(2)
        .assertErrorContains("--fuel");
    runPetrol("parse", ARITHMETIC, "--encoding", "klingon")
        .assertExitCode(2)
        .assertErrorContains("klingon");
    runPetrol("check", ARITHMETIC, "--strikt").assertExitCode(2).assertErrorContains("--strict");
  }

  @Test
  void everyCommandHasHelpExamplesAndCompletion() {
    CommandResult completion =
        runPetrol("completion")
            .assertExitCode(0)
            .assertOutputContains("--max-nesting", "backtracking");
    for (String command : List.of("parse", "check", "verify", "compare", "generate", "transform")) {
      String help =
          runPetrol(command, "--help")
              .assertExitCode(0)
              .assertOutputContains("Examples:\n", "  petrol " + command)
              .out();
      runPetrol("help", command).assertExitCode(0).assertOutputEquals(help);
      completion.assertOutputContains("_picocli_petrol_" + command);
    }
    runPetrol("--version").assertExitCode(0).assertOutputContains("petrol ");
  }

  @Test
  void manualDocumentsEveryOption() throws IOException {
    String manual = Files.readString(Corpus.getCheckoutRoot().resolve("docs/command-line.md"));
    for (String command : List.of("parse", "check", "verify", "compare", "generate", "transform")) {
      for (var option :
          Petrol.createCommandLine().getSubcommands().get(command).getCommandSpec().options()) {
        assertTrue(manual.contains("`" + option.longestName()), option.longestName());
      }
    }
  }
}
