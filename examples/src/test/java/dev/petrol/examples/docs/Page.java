package dev.petrol.examples.docs;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A Markdown page as a Java program. Its {@code java} blocks are concatenated in order, with their
 * imports hoisted. {@code expression; // => text} asserts the string form of the value, and a
 * {@code text} block directly after a {@code java} block asserts the output of that block. Line
 * numbers are preserved, so errors refer to lines of the page.
 */
record Page(String name, String markdown) {
  private static final Pattern VALUE_ASSERTION = Pattern.compile("(.*);\\s*// => ?(.*)");
  private static final Pattern BETWEEN_STATEMENTS = Pattern.compile("(.*[;{}])?\\s*(//.*)?");
  private static final String CHECKS_CLASS = SampleChecks.class.getName();

  boolean hasSamples() {
    return markdown.lines().anyMatch(Page::isSampleStart);
  }

  String getClassName() {
    return "Page_" + name.replaceAll("\\W", "_");
  }

  String generateSource() {
    List<String> lines = markdown.lines().toList();
    List<String> code = new ArrayList<>();
    Set<String> imports = new LinkedHashSet<>();
    int statementStart = -1;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      Matcher assertion = VALUE_ASSERTION.matcher(line);
      code.add("");
      if (statementStart < 0) {
        statementStart = isSampleStart(line) ? i + 1 : -1;
        continue;
      } else if (line.equals("```")) {
        code.set(
            i,
            CHECKS_CLASS + ".assertOutput(" + (i + 1) + ", " + findExpectedOutput(lines, i) + ");");
        statementStart = -1;
        continue;
      } else if (line.startsWith("import ")) {
        imports.add(line.substring(0, line.indexOf(';') + 1));
      } else if (assertion.matches()) {
        code.set(i, assertion.group(1) + ", " + toJavaLiteral(assertion.group(2)) + ");");
        code.set(
            statementStart,
            CHECKS_CLASS + ".assertValue(" + (i + 1) + ", " + code.get(statementStart));
      } else if (line.contains("// =>")) {
        throw new AssertionError(name + ":" + (i + 1) + ": `// =>` must follow `expression;`");
      } else {
        code.set(i, lines.get(i));
      }
      if (BETWEEN_STATEMENTS.matcher(line).matches()) {
        statementStart = i + 1;
      }
    }
    return "%s public class %s { public static void run() throws Throwable { %s\n}}"
        .formatted(String.join(" ", imports), getClassName(), String.join("\n", code));
  }

  private static boolean isSampleStart(String line) {
    return line.strip().equals("```java");
  }

  /** Returns the text block after line {@code fenceIndex} as a Java literal, or {@code "null"}. */
  private static String findExpectedOutput(List<String> lines, int fenceIndex) {
    List<String> rest = lines.stream().skip(fenceIndex + 1L).dropWhile(String::isBlank).toList();
    if (rest.isEmpty() || !rest.get(0).equals("```text")) {
      return "null";
    }
    return toJavaLiteral(String.join("\n", rest.subList(1, rest.indexOf("```"))));
  }

  private static String toJavaLiteral(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }
}
