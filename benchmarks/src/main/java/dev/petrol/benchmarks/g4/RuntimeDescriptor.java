package dev.petrol.benchmarks.g4;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A test case of ANTLR's runtime-testsuite: a file of sections such as {@code [grammar]}.
 *
 * @param name the group and the file name, as in {@code LexerExec/Slashes}
 */
record RuntimeDescriptor(String name, Map<String, List<String>> sections) {
  private static final Pattern SECTION_HEADER =
      Pattern.compile(
          "(?m)^\\[(notes|type|grammar|slaveGrammar|start|input|output|errors|flags|skip)]\n");
  private static final String QUOTES = "\"\"\"";

  static RuntimeDescriptor read(Path file) {
    String text = CorpusGrammar.readText(file).replace("\r\n", "\n");
    String[] bodies = SECTION_HEADER.split(text, -1);
    Map<String, List<String>> sections = new HashMap<>();
    Matcher header = SECTION_HEADER.matcher(text);
    for (int i = 1; header.find(); i++) {
      sections.computeIfAbsent(header.group(1), key -> new ArrayList<>()).add(unquote(bodies[i]));
    }
    String name = file.getName(file.getNameCount() - 2) + "/" + file.getFileName();
    return new RuntimeDescriptor(name.replaceFirst("\\.txt$", ""), sections);
  }

  /** Returns the body of the section {@code key}, or the empty string if it is absent. */
  String getSection(String key) {
    return sections.getOrDefault(key, List.of("")).get(0);
  }

  /** A quoted body is verbatim. An unquoted body of several lines ends in a line feed. */
  private static String unquote(String body) {
    String trimmed = body.trim();
    if (trimmed.startsWith(QUOTES)) {
      return trimmed.replace(QUOTES, "");
    }
    return trimmed.contains("\n") ? trimmed + "\n" : trimmed;
  }
}
