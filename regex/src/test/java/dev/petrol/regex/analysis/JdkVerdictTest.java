package dev.petrol.regex.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.result.StoppedException;
import dev.petrol.regex.analysis.JdkProbe.Outcome;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JdkVerdictTest {
  private static JdkVerdict computeConfirmedVerdict(String method, String pattern) {
    JdkProbe jdk = new JdkProbe(pattern, method.equals("find"));
    JdkVerdict verdict = jdk.computeVerdict();
    jdk.assertWitnesses(verdict);
    return verdict;
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          matches => (a|a)* => linear
          matches => (a|aa)+b => linear
          matches => (a|b)*(a|b)*(a|b)* => linear
          matches => (a+)+ => polynomial of degree 2
          matches => ^(\\w+\\s?)*$ => polynomial of degree 2
          matches => (a*a*b)* => polynomial of degree 2
          matches => (a*a*a*b)* => polynomial of degree 3
          matches => a*a*(a*b)* => polynomial of degree 3
          matches => (a+){3,} => polynomial of degree 3
          matches => (ab)*(ab)*(ab)* => polynomial of degree 3
          matches => (.*x){15} => polynomial of degree 15
          matches => (a+?(?:)?)* => polynomial of degree 2
          matches => (a+)+? => exponential
          matches => ((a+)+)+ => exponential
          matches => ((a|a)*)? => exponential
          matches => ((a|a)*){1} => exponential
          matches => (?:(?:)*a)*? => linear
          matches => \\s*,\\s* => linear
          find => \\s*,\\s* => polynomial of degree 2
          find => (a|b)*c => linear
          find => (a|b)*?c => polynomial of degree 2
          find => (a+)+? => linear
          find => ^\\s+$ => linear
          """)
  void classifiesGrowth(String method, String pattern, String expectedGrowth) {
    Growth growth = computeConfirmedVerdict(method, pattern).growth();
    assertEquals(expectedGrowth, growth.toString());
    Growth textbook = method.equals("find") ? Growth.ofSearch(pattern) : Growth.of(pattern);
    if (growth instanceof Growth.Linear && textbook instanceof Growth.Superlinear superlinear) {
      JdkProbe jdk = new JdkProbe(pattern, method.equals("find"));
      assertEquals(1, jdk.measureDegree(superlinear.witness()::text, 400, 1_000_000), 0.1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          matches => (a|b)* => (a|b)*
          matches => "(?:[^"\\\\]|\\\\.)*" => (?:[^"\\\\]|\\\\.)*
          matches => \\w+(\\.\\w+)* => (\\.\\w+)*
          matches => x((a|b)*?c)? => (a|b)*?
          matches => (a+?)+ => (a+?)+
          matches => (a|b){1,50000} => (a|b){1,50000}
          matches => a*(?:a|[^\\s\\S])*? => (?:a|[^\\s\\S])*?
          matches => ((a|b){1,200}c){1,200} => ((a|b){1,200}c){1,200}
          matches => (.)* => (.)*
          matches => (?:.)+ => (?:.)+
          matches => .{0,50000} => .{0,50000}
          matches => \\R* => \\R*
          find => (?:\\n|\\n\\r)*?$ => (?:\\n|\\n\\r)*?
          find => /\\*(.|\\n)*?\\*/ => (.|\\n)*?
          """)
  void predictsStackOverflow(String method, String pattern, String expectedCause) {
    JdkProbe jdk = new JdkProbe(pattern, method.equals("find"));
    var overflow = jdk.computeVerdict().stackOverflow().orElseThrow();
    assertEquals(expectedCause, overflow.culprit().text());
    assertEquals(
        Outcome.OVERFLOWS, jdk.runOnSmallStack(overflow.witness().text(10_000), 200_000_000));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          matches => [ab]* => ab
          matches => (ab)* => ab
          matches => .* => a😀
          matches => .{2,} => a😀
          matches => .{5000} => a😀
          matches => (.)*? => a😀
          matches => (a|b){1,100} => ab
          matches => (a+)+ => a
          matches => (?s).*|(a|b)* => ab
          find => (a|b)+? => ab
          """)
  void predictsNoStackOverflow(String method, String pattern, String pump) {
    JdkProbe jdk = new JdkProbe(pattern, method.equals("find"));
    assertEquals(Optional.empty(), jdk.computeVerdict().stackOverflow());
    assertEquals(Outcome.RETURNS, jdk.runOnSmallStack(pump.repeat(5000) + "\n!", 100_000_000));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          matches => ^([a-z0-9]{1,63}\\.?){1,127}$ => ([a-z0-9]{1,63}\\.?){1,127}
          matches => (a|a){50} => (a|a){50}
          matches => (a|a){1,10}x(b|b){1,50} => (b|b){1,50}
          matches => a{0,300}a{0,300}a{0,300} => a{0,300}a{0,300}a{0,300}
          find => (a|a){1,50}b{40} => (a|a){1,50}
          """)
  void reportsCostlyBoundedRepeat(String method, String pattern, String expectedCause) {
    JdkVerdict verdict = computeConfirmedVerdict(method, pattern);
    assertEquals("linear", verdict.growth().toString());
    assertEquals(expectedCause, verdict.steepCount().orElseThrow().culprit().text());
    assertFalse(verdict.isSafe());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "\\d+", "(a|a){1,10}", "([a-z0-9]{1,63}\\.){1,127}", "\\w{1,64}@\\w+"})
  void classifiesSafePatterns(String pattern) {
    assertTrue(JdkVerdict.of(pattern).isSafe());
    assertTrue(JdkVerdict.ofSearch(pattern).isSafe());
  }

  @Test
  void stopsAtStepLimit() {
    assertThrows(StoppedException.class, () -> JdkVerdict.of("(.*x){15}", 0, 1000));
  }
}
