package dev.petrol.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.testing.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/**
 * Tests behaviour that needs a separate JVM: the heap limit, the locale and an operating-system
 * pipe.
 */
@Timeout(120)
class ProcessTest extends CommandTest {
  private ProcessBuilder createJvmProcess(String options, Object... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(List.of(options.split(" ", -1)));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Petrol.class.getName()));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command)
        .directory(Corpus.getCheckoutRoot().toFile())
        .redirectError(getStderrFile().toFile());
  }

  private Path getStderrFile() {
    return tempDirectory.resolve("errors");
  }

  private CommandResult runProcess(ProcessBuilder builder)
      throws IOException, InterruptedException {
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    CommandResult run =
        new CommandResult(process.waitFor(), out, Files.readString(getStderrFile()));
    assertFalse(run.err().contains("\tat "), run.err());
    return run;
  }

  @Test
  void fiftyMegabytesOfJsonAreRecognisedInA512MegabyteHeap() throws Exception {
    String document = Corpus.readText("json/citm_catalog.json");
    Path big =
        writeFile(
            "big.json", "[" + (document + ",").repeat(50_000_000 / document.length() + 1) + "0]");
    runProcess(
            createJvmProcess(
                "-Xmx512m", "parse", Corpus.resolvePath("json/json.ixml"), "--quiet", big))
        .assertExitCode(0);
  }

  @Test
  void continuesAfterInputExceedsHeap() throws Exception {
    Path huge = writeFile("huge", "(".repeat(4_000_000) + "1" + ")".repeat(4_000_000));
    runProcess(createJvmProcess("-Xmx64m", "parse", ARITHMETIC, huge, writeFile("small", "7")))
        .assertExitCode(3)
        .assertErrorContains(huge + ": ", "limit", "-Xmx")
        .assertOutputContains("number \"7\"");
  }

  @Test
  void convertsDenseJsonToXmlInHeapOfTwelveTimesItsSize() throws Exception {
    int itemCount = 330_000;
    Path dense = writeFile("dense.json", "[" + "[1,2],".repeat(itemCount) + "3]");
    String item = "<array><number>1</number><number>2</number></array>";
    CommandResult run =
        runProcess(
            createJvmProcess("-Xmx24m", "parse", Corpus.resolvePath("json/json.ixml"), dense));
    assertEquals("", run.err());
    assertTrue(
        run.out()
            .equals(
                "<json><array>" + item.repeat(itemCount) + "<number>3</number></array></json>\n"));
  }

  @Test
  void resultsDoNotDependOnTheLocale() throws Exception {
    Path grammar = writeFile("LIST.IXML", "list: [L]+.");
    ProcessBuilder turkish =
        createJvmProcess(
            "-Duser.language=tr -Duser.country=TR",
            "parse",
            grammar,
            "--handler=derivative",
            writeFile("in", "\u0130\u0131"));
    turkish.environment().put("LC_ALL", "C");
    runProcess(turkish).assertExitCode(0).assertOutputContains("<list>\u0130\u0131</list>");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void rejectsArgumentThatIsNotUtf8() throws Exception {
    ProcessBuilder builder = createJvmProcess("-Xmx64m", "parse", writeAbnf("s = *%x0-10FFFF"));
    // Java cannot pass a malformed byte to a process, so the shell appends the arguments.
    String script =
        "exec \"$@\" --text \"$(printf '\\357\\277\\275')\" --text \"$(printf 'caf\\351')\"";
    builder.command().addAll(0, List.of("sh", "-c", script, "sh"));
    runProcess(builder)
        .assertExitCode(2)
        .assertErrorContains("byte 0xE9 at offset 3 of argument 6 is not valid UTF-8");
  }

  @Test
  void exitsSilentlyOnClosedPipe() throws Exception {
    Process process =
        createJvmProcess("-Xmx256m", "generate", VERSION, "-n", Long.MAX_VALUE).start();
    assertEquals('"', process.getInputStream().read());
    process.getInputStream().close();
    assertEquals(0, process.waitFor());
    assertEquals("", Files.readString(getStderrFile()));
  }
}
