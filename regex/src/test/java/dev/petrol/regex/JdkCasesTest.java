package dev.petrol.regex;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.regex.engine.EngineConfig;
import dev.petrol.testing.Corpus;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Runs OpenJDK's test cases. Each has three lines: a pattern, a text, and the expected result. */
class JdkCasesTest {
  private static final Regex ESCAPE = Regex.compile("\\\\(?:n|u(\\p{XDigit}{4}))");
  private static final Regex PATTERN_WITH_FLAGS = Regex.compile("'(.*)'([im]?)");
  private static final Regex BACK_REFERENCE = Regex.compile("\\\\[1-9]");

  @Test
  void passesEveryJdkCase() {
    List<Executable> cases = new ArrayList<>();
    for (String file : List.of("TestCases", "BMPTestCases", "SupplementaryTestCases")) {
      List<String> lines =
          Corpus.readText("regex/jdk/" + file + ".txt")
              .lines()
              .filter(line -> !line.isEmpty() && !line.startsWith("//"))
              .map(JdkCasesTest::unescapeLine)
              .toList();
      for (int i = 0; i < lines.size(); i += 3) {
        List<String> row = lines.subList(i, i + 3);
        cases.add(() -> checkCase(row.get(0), row.get(1), row.get(2)));
      }
    }
    assertAll(cases);
    assertEquals(828, cases.size());
  }

  private static String unescapeLine(String line) {
    return ESCAPE
        .matcher(line)
        .replaceAll(
            escape ->
                escape.group(1) == null
                    ? "\n"
                    : Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(1), 16))));
  }

  private static void checkCase(String line, String text, String expected) {
    Matcher flagged = PATTERN_WITH_FLAGS.matcher(line);
    String pattern = flagged.matches() ? flagged.group(1) : line;
    int flags = BACK_REFERENCE.matcher(pattern).find() ? Regex.BACK_REFERENCES : 0;
    if (flagged.hasMatch() && !line.endsWith("'")) {
      flags |= line.endsWith("i") ? Regex.CASE_INSENSITIVE : Regex.MULTILINE;
    }
    for (EngineConfig tuning :
        List.of(
            EngineConfig.DEFAULT,
            DifferentialChecker.NO_WARM_UP,
            DifferentialChecker.PIKE_VM_ONLY)) {
      assertEquals(
          expected.startsWith("error") ? "error" : expected,
          formatSearchResult(pattern, flags, tuning, text),
          DifferentialChecker.escapeNonPrintable(line + " on " + text));
    }
  }

  private static String formatSearchResult(
      String pattern, int flags, EngineConfig tuning, String text) {
    Matcher matcher;
    try {
      matcher = new Regex(pattern, flags, tuning).matcher(text);
    } catch (PatternSyntaxException malformed) {
      return "error";
    }
    if (!matcher.find()) {
      return "false " + matcher.groupCount();
    }
    StringBuilder out = new StringBuilder("true " + matcher.group() + " " + matcher.groupCount());
    for (int group = 1; group <= matcher.groupCount(); group++) {
      if (matcher.group(group) != null) {
        out.append(' ').append(matcher.group(group));
      }
    }
    return out.toString();
  }
}
