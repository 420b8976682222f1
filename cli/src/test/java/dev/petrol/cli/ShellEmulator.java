package dev.petrol.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.petrol.cli.io.ProcessEnvironment;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Emulates the shell subset that the manual uses: {@code ./petrol ... [> FILE]}, {@code cat FILE}
 * and {@code echo $?}. It rejects anything that a real shell would expand, so that a sample can be
 * pasted.
 */
final class ShellEmulator {
  private static final Pattern TOKEN =
      Pattern.compile("\\G(?:'([^']*)'|\"([^\"$`\\\\!]*)\"|([\\w./,=:+%@>-]+)|( +#.*| +))");

  private final Path workingDirectory;
  private int exitCode;

  ShellEmulator(Path workingDirectory) {
    this.workingDirectory = workingDirectory;
  }

  /** Runs {@code line}, and returns its standard output and standard error, interleaved. */
  String runLine(String line) throws IOException {
    if (line.equals("echo $?")) {
      return exitCode + "\n";
    }
    List<String> words = splitWords(line);
    if (words.size() == 2 && words.get(0).equals("cat")) {
      return Files.readString(workingDirectory.resolve(words.get(1)));
    }
    if (!words.remove(0).equals("./petrol")) {
      throw new IllegalArgumentException("line must run ./petrol, cat or echo $?: " + line);
    }
    var terminalOutput = new ByteArrayOutputStream();
    int redirectIndex = words.indexOf(">");
    try (OutputStream out =
        redirectIndex < 0
            ? terminalOutput
            : Files.newOutputStream(workingDirectory.resolve(words.get(redirectIndex + 1)))) {
      var host =
          new ProcessEnvironment(
              workingDirectory, InputStream.nullInputStream(), out, terminalOutput, false, false);
      List<String> arguments = redirectIndex < 0 ? words : words.subList(0, redirectIndex);
      exitCode = Petrol.run(host, arguments.toArray(String[]::new));
    }
    return terminalOutput.toString(UTF_8);
  }

  private static List<String> splitWords(String line) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    String paddedLine = line + " ";
    int end = 0;
    for (Matcher token = TOKEN.matcher(paddedLine); token.find(); end = token.end()) {
      if (token.group(4) != null) {
        words.add(word.toString());
        word.setLength(0);
      } else {
        word.append(token.group(token.group(1) != null ? 1 : token.group(2) != null ? 2 : 3));
      }
    }
    if (end < paddedLine.length()) {
      throw new IllegalArgumentException(
          "line has text that needs single quotes: " + line.substring(end));
    }
    return words;
  }
}
