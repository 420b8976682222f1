package dev.petrol.regex.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.regex.syntax.ParsedPattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With lookaround or atomic groups, ten times the text takes about ten times the steps. */
class LinearStepsTest {
  /** With a prefilter, a text that lacks a letter of the pattern would take no steps. */
  private static final EngineConfig NO_PREFILTER =
      new EngineConfig(0, 0, EngineConfig.DEFAULT.maxRereadFactor(), 0, false, false);

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (?:(?=.*z)(?<=a|^)a)*b;      a;  z;  100000; 0
          (?:(?=.*z)(?<=a|^)a)*b;      a;  bz; 10000;  1
          (?:(?=.*z)(?<=a|^)a)*b;      a;  '';  10000;  0
          (?:(?=(a*)(z))a)*b;          a;  z;  5000;   0
          (?=(?:(?=(?!.*y).*z)a)*z)ac;  a; z;  5000;   0
          (?:(?>a*)b|a)*c;             a;  z;  5000;   0
          a?(?>(a|aa)*)a*+b;           a;  z;  5000;   0
          (?:a|a(?=a))+b;              a;  z;  5000;   0
          (?<=b.*)a;                   a;  z;  5000;   0
          (?<=a?a?a?a?a?a?a?a?(b))a;   a;  z;  1000;   0
          """)
  void singleSearchTakesLinearSteps(
      String pattern, String fragment, String tail, int length, int expectedMatchCount) {
    long small = countSteps(pattern, fragment.repeat(length) + tail, expectedMatchCount);
    long large = countSteps(pattern, fragment.repeat(10 * length) + tail, expectedMatchCount);
    assertTrue(small >= length && large <= 11 * small, small + " steps grew to " + large);
  }

  @ParameterizedTest
  @CsvSource({"a(?=.*z)", "(?<=^.*)a", "a(?=(a*)z)"})
  void theSearchesOfOneStringShareTheirMemo(String pattern) {
    long small = countSteps(pattern, "a".repeat(2_000) + "z", 2_000);
    long large = countSteps(pattern, "a".repeat(20_000) + "z", 20_000);
    assertTrue(large <= 11 * small, small + " steps grew to " + large);
  }

  /** Finds every match, none of which may be empty, and returns the step count. */
  private static long countSteps(String pattern, String text, int expectedMatchCount) {
    RegexEngine engine = new RegexEngine(ParsedPattern.parseExtended(pattern, 0), NO_PREFILTER);
    ExtendedSearch search = new ExtendedSearch(engine, new SearchInput(text));
    int[] slots = new int[engine.slotCount];
    int matchCount = 0;
    for (int end = 0; (end = search.runSearch(MatchMode.ANYWHERE, end, slots)) >= 0; ) {
      matchCount++;
    }
    assertEquals(expectedMatchCount, matchCount);
    return search.getStepCount();
  }
}
