package dev.petrol.cli;

import dev.petrol.cli.io.ProcessEnvironment;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Runs common commands, so that the JVM can list their classes for a {@link ClassDataArchive}. */
final class TrainingRun {
  /** The build copies these from {@code examples/grammars}. */
  private static final List<String> GRAMMARS =
      List.of("date.ixml", "ambiguous.abnf", "version.abnf", "Calc.g4");

  private static final List<String> COMMANDS =
      List.of(
          "parse date.ixml --start=date --text=May date.ixml",
          "parse ambiguous.abnf --format=json --text=1+2*3",
          "parse ambiguous.abnf --recover --text=1+*2",
          "parse version.abnf --lines --quiet --encoding=UTF-8 --fuel=100000 version.abnf",
          "parse Calc.g4 --text=x=1+2; --text=x=;",
          "check version.abnf",
          "regex match (a)b+ --text=abb",
          "--help");

  private TrainingRun() {}

  /** Runs the commands in the empty directory {@code arguments[0]}. */
  public static void main(String[] arguments) throws IOException {
    Path workDirectory = Path.of(arguments[0]);
    for (String name : GRAMMARS) {
      try (InputStream grammar = TrainingRun.class.getResourceAsStream("grammars/" + name)) {
        Files.copy(Objects.requireNonNull(grammar, name), workDirectory.resolve(name));
      }
    }
    OutputStream nullStream = OutputStream.nullOutputStream();
    ProcessEnvironment host =
        new ProcessEnvironment(
            workDirectory, InputStream.nullInputStream(), nullStream, nullStream, false, false);
    Petrol.run(host, "parse", "date.ixml", "--format=xml", "--text=1 May 2026");
    for (String command : COMMANDS) {
      Petrol.run(host, command.split(" ", -1));
    }
    ProcessEnvironment.ofCurrentProcess(); // A real run starts with this.
  }
}
