package dev.petrol.regex.analysis;

import static dev.petrol.regex.reference.Samples.pickRandom;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.result.StoppedException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests that a pattern is called safe only if the JDK makes few reads. */
class JdkReadBoundTest {
  private static final int TEXT_LENGTH = 1000;

  /** The JDK reads a character up to twice for each test of it. */
  private static final long MAX_SAFE_READS = 2_000_000;

  /** A part of a pattern, and a text that it matches. */
  private record Fragment(String pattern, String text) {}

  private static final List<Fragment> ATOMS =
      List.of(
          new Fragment("a", "a"),
          new Fragment("[ab]", "a"),
          new Fragment("(?:a|a)", "a"),
          new Fragment("(?:a|ab|b)", "ab"),
          new Fragment("(?:b?|c?)", ""),
          new Fragment("a{0,3}", "aa"),
          new Fragment("([^,]){0,4}\\p{So}", "a😀"),
          new Fragment("(\\R){0,3}\\r\\n", "\n\r\n"),
          new Fragment("(?:\\b|\\B)\\p{Mn}", "\u0301"),
          new Fragment("(?<=a|a|,)", ""),
          new Fragment("(?=a{0,9})", ""));

  private static final List<String> COUNTS = List.of("", "?", "{2}", "{0,3}", "{1,8}", "{1,30}");

  static Stream<Arguments> provideSlowPatterns() {
    return Stream.of(
        Arguments.of("(?:([^,]){0,20}\\p{So},){1,40}", false, "a😀,".repeat(22) + "!"),
        Arguments.of("(?:(\\R){0,3}\\r\\nx){1,40}", false, "\n\r\nx".repeat(22) + "!"),
        Arguments.of("(?:a|a)".repeat(22), false, "a".repeat(21) + "!"),
        Arguments.of("(?:a?|b?)".repeat(22) + "c", false, "!"),
        Arguments.of("a{22}(?<=" + "(?:a|a)".repeat(21) + "b)", false, "a".repeat(22)),
        Arguments.of("\\bx\\b|\\by", true, "\u0301".repeat(TEXT_LENGTH)));
  }

  @ParameterizedTest
  @MethodSource("provideSlowPatterns")
  void slowPatternIsNotSafe(String pattern, boolean isSearch, String slowText) {
    JdkProbe jdk = new JdkProbe(pattern, isSearch);
    assertEquals(1_000_000, jdk.countReads(slowText, 1_000_000));
    JdkVerdict verdict = jdk.computeVerdict();
    assertFalse(verdict.isSafe());
    assertEquals(isSearch, verdict.unknownReason().orElseThrow().contains("combining marks"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          matches => (?:ab|cb|ac){1,200}
          matches => \\b\\w+\\b
          matches => (?:[^,]{0,20}\\p{So},){1,40}
          find => (?U)\\bword\\b
          find => word\\b
          find => x.{0,200}y
          """)
  void provesPatternSafe(String method, String pattern) {
    assertTrue(new JdkProbe(pattern, method.equals("find")).computeVerdict().isSafe());
  }

  @Test
  void jdkMakesFewReadsOnEveryRandomSafePattern() {
    Random random = new Random(2303);
    int safeCount = 0;
    int slowUnknownCount = 0;
    for (int i = 0; i < 80; i++) {
      Fragment first = pickRandom(random, ATOMS);
      Fragment second = pickRandom(random, ATOMS);
      String separator = random.nextBoolean() ? "," : "";
      String group = "(?:" + first.pattern() + ")" + pickRandom(random, COUNTS);
      String body = group + second.pattern() + separator;
      JdkProbe jdk =
          new JdkProbe(
              random.nextInt(4) == 0 ? body.repeat(12) + "x" : "(?:" + body + "){1,24}x",
              random.nextBoolean());
      String pump = first.text() + second.text() + separator;
      long readCount =
          jdk.countReads(pump.repeat(TEXT_LENGTH / (1 + pump.length())) + "!", MAX_SAFE_READS);
      Optional<JdkVerdict> verdict = tryComputeVerdict(jdk);
      boolean isSafe = verdict.filter(JdkVerdict::isSafe).isPresent();
      assertFalse(isSafe && readCount == MAX_SAFE_READS, () -> jdk + " on repeats of " + pump);
      safeCount += isSafe ? 1 : 0;
      boolean isUnknown = verdict.flatMap(JdkVerdict::unknownReason).isPresent();
      slowUnknownCount += isUnknown && readCount == MAX_SAFE_READS ? 1 : 0;
    }
    assertTrue(safeCount > 5, "safeCount must exceed 5: " + safeCount);
    // Only the bound keeps these patterns from being called safe.
    assertTrue(slowUnknownCount > 2, "slowUnknownCount must exceed 2: " + slowUnknownCount);
  }

  private static Optional<JdkVerdict> tryComputeVerdict(JdkProbe jdk) {
    String pattern = jdk.pattern().pattern();
    try {
      return Optional.of(
          jdk.search()
              ? JdkVerdict.ofSearch(pattern, 0, 1_000_000)
              : JdkVerdict.of(pattern, 0, 1_000_000));
    } catch (PatternSyntaxException | StoppedException noVerdict) {
      return Optional.empty();
    }
  }
}
