package dev.petrol.regex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.regex.analysis.Language;
import dev.petrol.regex.syntax.PatternLimitException;
import dev.petrol.regex.token.RegexTokens;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternRejectionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (a)\\1;          3; back-reference \\1
          (?<n>a)\\k<n>;   7; back-reference \\k
          a(?=b);          1; lookahead (?=
          a(?!b);          1; negative lookahead (?!
          a(?<=b);         1; lookbehind (?<=
          a(?<!b);         1; negative lookbehind (?<!
          😀(?>b);         2; atomic group (?>
          ab*+;            2; possessive quantifier
          a{1,2}+;         1; possessive quantifier
          (?x)a+ +;        5; possessive quantifier
          """)
  void treesTokensAndLanguagesRejectSearchOnlyConstructs(String pattern, int index, String name) {
    Regex regex = Regex.compile(pattern, Regex.BACK_REFERENCES);
    List<Executable> operations =
        List.of(regex::trees, () -> RegexTokens.regex(pattern), () -> Language.of(pattern));
    for (Executable operation : operations) {
      assertUnsupported(
          assertThrows(PatternSyntaxException.class, operation), pattern, index, name);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (a)\\1;          3; back-reference \\1, without Regex.BACK_REFERENCES
          (?<n>a)\\k<n>;   7; back-reference \\k, without Regex.BACK_REFERENCES
          (?<=a(b+));      5; capturing group in a lookbehind of unbounded length
          (?<=ab++);       5; atomic group or possessive quantifier in a lookbehind of unbounded length
          \\Qa\\E\\X;      5; grapheme cluster \\X
          \\b{g};          0; grapheme cluster boundary \\b{g}
          """)
  void reportsUnsupportedConstructAndIndex(String pattern, int index, String construct) {
    assertUnsupported(assertRejected(pattern), pattern, index, construct);
  }

  private static void assertUnsupported(
      PatternSyntaxException exception, String pattern, int index, String construct) {
    assertEquals("Unsupported construct: " + construct, exception.getDescription());
    assertEquals(index, exception.getIndex());
    assertEquals(pattern, exception.getPattern());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a(b;             1;  Unclosed group
          ab);             2;  Unmatched closing
          a[bc;            1;  Unclosed character class
          a|*;             2;  Nothing to repeat
          a{2,1};          1;  greatest count is below
          a{x};            1;  Expected a count
          a{99999999999};  1;  too large
          [z-a];           1;  ends before it starts
          [a&&];           2;  Expected a class after &&
          (?x)[a& b];      6;  after &
          a\\p{Nope};      1;  Unknown character property {Nope}
          \\x{110000};     0;  above U+10FFFF
          a\\y;            1;  \\y has no meaning
          a\\;             1;  backslash ends
          (?<n>a)(?<n>b);  10; Two groups are named <n>
          (?<=(?:a|b){2}); 4;  cannot repeat a group with a choice
          a(?=b;           1;  Unclosed group
          (?z);            2;  Expected a flag
          """)
  void reportsSyntaxErrorIndex(String pattern, int index, String expectedMessage) {
    PatternSyntaxException error = assertRejected(pattern);
    assertTrue(error.getDescription().contains(expectedMessage), error.getDescription());
    assertEquals(index, error.getIndex());
  }

  @Test
  void rejectsUnsupportedFlags() {
    assertThrows(PatternSyntaxException.class, () -> Regex.compile("a", Pattern.CANON_EQ));
    assertEquals(
        "Unknown flag 0x1000",
        assertThrows(
                IllegalArgumentException.class, () -> Regex.compile("a", 0x1000 | Pattern.DOTALL))
            .getMessage());
  }

  @Test
  void reportsExceededLimit() {
    assertExceedsLimit("200000 elements", "(a{1000}){1000}");
    assertExceedsLimit("200000 elements", "a{2147483647}");
    assertExceedsLimit("limit of 200", "(".repeat(201) + ")".repeat(201));
    assertExceedsLimit("limit of 200", "[".repeat(100_000));
    assertExceedsLimit("1000000 characters", "(?x)" + " ".repeat(1_000_000));
    assertExceedsLimit("2000000 ranges", "\\PL".repeat(10_000));
    assertExceedsLimit("1000000 states", ("(?:a?".repeat(150) + ")*".repeat(150)).repeat(100));
  }

  private static void assertExceedsLimit(String limit, String pattern) {
    String description =
        assertThrows(PatternLimitException.class, () -> Regex.compile(pattern)).getDescription();
    assertTrue(description.endsWith(limit), description);
  }

  private static PatternSyntaxException assertRejected(String pattern) {
    return assertThrows(PatternSyntaxException.class, () -> Regex.compile(pattern));
  }
}
