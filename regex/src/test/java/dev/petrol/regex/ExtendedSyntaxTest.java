package dev.petrol.regex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.result.StoppedException;
import dev.petrol.regex.DifferentialChecker.Region;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests lookaround and back-reference cases that the random differential tests rarely generate. */
class ExtendedSyntaxTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (?<q>['"]).*?\\k<q>;                    a "b'c" 'd'
          (a)(b)(c)(d)(e)(f)(g)(h)(i)(j)\\10\\11; abcdefghijja1
          (a)\\8|b;                               ab
          (?:\\2b|(a)(c))+;                       accb
          (?:(\\w)+\\1,)*;                        abb,cdd,
          (?<=foo.*)\\d;                          1 foo 2 3
          (?<!^\\s*)#;                            '  # a #'
          (?<=\\w+=(?!x))\\w;                     a=x b=y
          (?:a|ab){2}+c;                          abac aac
          (?<=\\p{L})b;                           𝒜b
          (?<=\\p{L})b|😀;                        𝒜b
          (?=(a))x|a;                             a
          """)
  void agreesWithTheJdk(String pattern, String text) {
    DifferentialChecker checker = new DifferentialChecker(pattern, Regex.BACK_REFERENCES);
    checker.checkAgainstJdk(text, Region.ofWholeText(text));
    checker.checkFastPaths(text, Region.ofWholeText(text));
  }

  @Test
  void lookbehindDoesNotStartInSurrogatePairSplitByRegion() {
    new DifferentialChecker("(?<!.)|😎", 0).checkAgainstJdk("😀a", new Region(1, 3, true, false));
  }

  @ParameterizedTest
  @CsvSource({"a(?=b), ab", "a(?=bc)|a, ab", "a(?!b), a", "a++, aa", "a++, aab", "(ab)\\1?, aba"})
  void hitEndAndRequireEndAgreeWithJdk(String pattern, String text) {
    java.util.regex.Matcher jdkMatcher = Pattern.compile(pattern).matcher(text);
    Matcher petrolMatcher = Regex.compile(pattern, Regex.BACK_REFERENCES).matcher(text);
    assertEquals(
        List.of(jdkMatcher.find(), jdkMatcher.hitEnd(), jdkMatcher.requireEnd()),
        List.of(petrolMatcher.find(), petrolMatcher.hitEnd(), petrolMatcher.requireEnd()));
  }

  @ParameterizedTest
  @CsvSource({"(a)\\k, 3", "(a)\\k<n>, 3", "(a)(?<=\\1), 7"})
  void reportsIndexOfInvalidBackReference(String pattern, int index) {
    assertEquals(
        index,
        assertThrows(
                PatternSyntaxException.class, () -> Regex.compile(pattern, Regex.BACK_REFERENCES))
            .getIndex());
  }

  @Test
  void fuelExhaustionThrowsAndLeavesNoMatch() {
    Matcher matcher = Regex.compile("(a|a)*\\1b", Regex.BACK_REFERENCES).matcher("a".repeat(60));
    assertThrows(OutOfFuelException.class, matcher::find);
    assertFalse(matcher.hasMatch());
    assertTrue(matcher.reset("aab").find());
    assertThrows(OutOfFuelException.class, matcher.reset().useFuel(3)::matches);
    assertTrue(matcher.useFuel(Long.MAX_VALUE).matches());
    assertThrows(IllegalArgumentException.class, () -> matcher.useFuel(-1));
  }

  @Test
  void onlyABackReferenceUsesFuel() {
    Regex regex = Regex.compile("(a|a(?=a))*b", Regex.BACK_REFERENCES);
    assertFalse(regex.matcher("a".repeat(60)).useFuel(0).matches());
  }

  @Test
  void matchesBackReferenceAfterMillionIterations() {
    Regex quoted = Regex.compile("(['\"])(?:~.|(?!\\1).)*\\1", Regex.BACK_REFERENCES);
    assertTrue(quoted.matcher("'" + "a\"~'".repeat(333_334) + "'").matches());
  }

  @Test
  void aLongSearchCanBeInterrupted() {
    Matcher matcher = Regex.compile("(?:a(?=a))*b").matcher("a".repeat(100_000));
    Thread.currentThread().interrupt();
    try {
      assertThrows(StoppedException.class, matcher::matches);
    } finally {
      assertTrue(Thread.interrupted());
    }
  }
}
