package dev.petrol.regex.analysis;

import static dev.petrol.regex.reference.Samples.pickRandom;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.regex.analysis.JdkProbe.Outcome;
import dev.petrol.regex.reference.Samples;
import java.util.List;
import java.util.Random;
import java.util.regex.PatternSyntaxException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelaxationTest {
  private static final Samples SAMPLES =
      new Samples(
          List.of(
              "a",
              "a",
              "b",
              "[ab]",
              "a+",
              "a++",
              "[ab]*+",
              "(?:a+|b)*+",
              "(?:ab|a++)++",
              "(?>a|ab)",
              "(?>a*)",
              "(?=a)",
              "(?!a*b)",
              "(?=(?:a|b)*c)",
              "(?<=a)",
              "(?<!a|bb)"),
          List.of("a", "b", "c"));

  private static void assertLinearOnASmallStack(JdkProbe jdk, Witness witness) {
    String text = witness.text(3000);
    assertEquals(
        Outcome.RETURNS, jdk.runOnSmallStack(text, 200L * text.length()), jdk + " on " + witness);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          matches => (?:a|b)*+ => ab
          matches => "(?:[^"\\\\]++|\\\\.)*+" => a\\b
          matches => (?=.*\\d)(?=.*[a-z]).{8,} => a
          matches => (?:(?!ab)[a-z])* => a
          find => (?<![0-9])[0-9]+ => 1
          find => (?>if|else)(?=\\() => if
          """)
  void provesPatternSafe(String method, String pattern, String pump) {
    JdkProbe jdk = new JdkProbe(pattern, method.equals("find"));
    assertTrue(jdk.computeVerdict().isSafe());
    Growth textbook = jdk.search() ? Growth.ofSearch(pattern) : Growth.of(pattern);
    assertEquals("linear", textbook.toString());
    for (String prefix : List.of("", "\"")) {
      assertLinearOnASmallStack(jdk, new Witness(List.of(prefix, "\n"), List.of(pump)));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          matches => x(?:(?=a*b)a)* => 4 => lookahead, in a pattern that may be slow
          find => \\w++: => 0 => possessive quantifier, in a pattern that may be slow
          find => (?=a+b) => 0 => lookahead, in a pattern that may be slow
          matches => (?<!b)(a|a){50} => 0 => lookbehind, in a pattern that may be slow
          matches => (?>(a|b)*) => 0 => atomic group, in a pattern that may overflow the stack
          matches => (?:(?!x).)* => 3 => lookahead, in a pattern that may overflow the stack
          find => (?<=a*)b => 0 => lookbehind with a long repetition
          matches => (?=a)(a)\\1 => 8 => back-reference
          """)
  void rejectsPossiblyUnsafePattern(String method, String pattern, int index, String reason) {
    JdkProbe jdk = new JdkProbe(pattern, method.equals("find"));
    var exception = assertThrows(PatternSyntaxException.class, jdk::computeVerdict);
    assertEquals("Unsupported construct: " + reason, exception.getDescription());
    assertEquals(index, exception.getIndex());
    if (!reason.contains("stack")) {
      assertThrows(PatternSyntaxException.class, () -> Growth.ofSearch(pattern));
    }
  }

  @Test
  void jdkIsLinearOnEveryRandomSafePattern() {
    Random random = new Random(355);
    int safeCount = 0;
    for (int i = 0; i < 300; i++) {
      safeCount += checkRandomPatternIfSafe(random) ? 1 : 0;
    }
    assertTrue(safeCount > 60, "safeCount must exceed 60: " + safeCount);
  }

  static boolean checkRandomPatternIfSafe(Random random) {
    JdkProbe jdk =
        new JdkProbe(SAMPLES.generatePattern(random, 1 + random.nextInt(3)), random.nextBoolean());
    try {
      if (!jdk.computeVerdict().isSafe()) {
        return false;
      }
    } catch (PatternSyntaxException unsupported) {
      return false;
    }
    for (String pump : List.of("a", "b", "ab", "aab")) {
      List<String> fixed =
          List.of(
              pickRandom(random, SAMPLES.enumerateTexts(1)),
              pickRandom(random, SAMPLES.enumerateTexts(2)));
      assertLinearOnASmallStack(jdk, new Witness(fixed, List.of(pump)));
    }
    return true;
  }
}
