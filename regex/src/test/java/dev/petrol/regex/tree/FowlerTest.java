package dev.petrol.regex.tree;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.testing.Corpus;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs every extended-syntax case of Glenn Fowler's POSIX tests. Where RE2/Go changed an expected
 * result, the POSIX result is taken from the comment above it.
 */
class FowlerTest {
  @ParameterizedTest
  @CsvSource({"basic.dat, 205", "nullsubexpr.dat, 50", "repetition.dat, 91"})
  void passesExtendedSyntaxCases(String file, int expectedCaseCount) {
    List<String> lines = Corpus.readText("regex/" + file).lines().toList();
    List<Executable> cases = new ArrayList<>();
    String previous = "";
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).endsWith("RE2/Go") ? lines.get(i - 1).substring(1) : lines.get(i);
      String[] fields = line.replaceFirst("^(:[^:]*:|\\{)", "").split("\t+", -1);
      if (fields[0].matches("B?E[in$0-9]*")) {
        String pattern = fields[1].equals("SAME") ? previous : fields[1];
        previous = pattern;
        String expected = trimUnmatchedGroups(fields[3]);
        cases.add(
            () ->
                assertEquals(
                    expected,
                    trimUnmatchedGroups(formatMatchResult(fields[0], pattern, fields[2])),
                    line));
      }
    }
    assertAll(cases);
    assertEquals(expectedCaseCount, cases.size());
  }

  private static String formatMatchResult(String options, String pattern, String subject) {
    int flags =
        (options.contains("i") ? Pattern.CASE_INSENSITIVE : 0)
            | (options.contains("n") ? Pattern.MULTILINE : Pattern.DOTALL);
    String text = subject.equals("NULL") ? "" : subject;
    if (options.contains("$")) {
      text = text.replace("\\n", "\n").replace("\\x01", "\u0001").replace("\\xff", "\u00ff");
    }
    String digits = options.replaceAll("\\D", "");
    int maxGroups = digits.isEmpty() ? Integer.MAX_VALUE : Integer.parseInt(digits);
    // Java's syntax spells these two classes differently.
    String javaPattern =
        pattern.replace("[:upper:]", "\\p{Upper}").replace("[:lower:]", "\\p{Lower}");
    try {
      return TreeRegex.compile(javaPattern, flags)
          .findAll(text, Policy.POSIX)
          .findFirst()
          .map(tree -> formatSpans(tree, maxGroups))
          .orElse("NOMATCH");
    } catch (PatternSyntaxException e) {
      return e.getDescription().contains("count") ? "BADBR" : e.getMessage();
    }
  }

  private static String formatSpans(MatchTree tree, int maxGroups) {
    StringBuilder spans = new StringBuilder();
    for (int group = 0; group <= tree.groupCount() && group < maxGroups; group++) {
      spans.append('(').append(tree.start(group)).append(',').append(tree.end(group)).append(')');
    }
    return spans.toString().replace("-1", "?");
  }

  /** Removes trailing unmatched groups from {@code spans}, since the data files may omit them. */
  private static String trimUnmatchedGroups(String spans) {
    return spans.replaceFirst("(\\(\\?,\\?\\))+$", "");
  }
}
