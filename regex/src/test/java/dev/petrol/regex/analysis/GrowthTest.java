package dev.petrol.regex.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.regex.reference.ReferenceBacktracker;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GrowthTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "(a|b)*c",
        "(a|ab)*c",
        "(a?)*",
        "(a+b)+",
        "'(?:[^'~]|~.)*'",
        "(\\w+\\s)*\\w*",
        "(\\b\\w+\\b\\s?)*",
        "([0-9a-f]{32})+",
        "(a{10}){20}",
        "[ab]*a[ab]{24}",
        // Ambiguous, but a successful path always has the highest priority.
        "(?s)(.*)*",
        "(?s).*|(a|a)*",
        "(?s)(a|a)*.*",
        "(?s).*.*"
      })
  void classifiesLinearPatterns(String pattern) {
    assertEquals(new Growth.Linear(Optional.empty()), Growth.of(pattern));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          (a+)+ => exponential => (a+)+
          x(a|a)*y => exponential => (a|a)*
          (a|aa)+b => exponential => (a|aa)+
          (a*)* => exponential => (a*)*
          ^(\\w+\\s?)*$ => exponential => (\\w+\\s?)*
          (<(\\d+)+>)* => exponential => (\\d+)+
          (a*a*b)* => exponential => (a*a*b)*
          ((a?)*b)* => exponential => ((a?)*b)*
          (a{2,3})+ => exponential => (a{2,3})+
          (?i)(a|A)+ => exponential => (a|A)+
          .*|(a|a)* => exponential => (a|a)*
          (?s)(a|a)*|.* => exponential => (a|a)*
          x:\\d+\\d+y => polynomial of degree 2 => \\d+\\d+
          x(a*)b?(a*)y => polynomial of degree 2 => (a*)b?(a*)
          (?:a*)(?:a*) => polynomial of degree 2 => (?:a*)(?:a*)
          (?s).*?a.*b => polynomial of degree 2 => .*?a.*
          (?s)a*a*b|.* => polynomial of degree 2 => a*a*
          \\s*.*\\s*$ => polynomial of degree 3 => \\s*.*\\s*
          .*a.*b.* => polynomial of degree 3 => .*a.*b.*
          a*a*b*b* => polynomial of degree 3 => a*a*b*b*
          (.*x){15} => polynomial of degree 15 => (.*x){15}
          """)
  void classifiesSuperlinearPatterns(String pattern, String expectedGrowth, String expectedCause) {
    var growth = (Growth.Superlinear) Growth.of(pattern);
    assertEquals(expectedGrowth, growth.toString());
    assertEquals(expectedCause, growth.culprit().text());
    GrowthAssertions.assertGrowth(pattern, growth);
  }

  @Test
  void memoizedStepCountEqualsActualCount() {
    for (String pattern : List.of("(a+)+", "(?s)(a|a)*|.*", "a*a*b*b*", "(.*x){3}")) {
      var growth = (Growth.Superlinear) Growth.of(pattern);
      ReferenceBacktracker matcher =
          ReferenceBacktracker.withJavaSemantics(pattern, growth.witness().text(10));
      assertEquals((double) matcher.countSteps(), matcher.computeMemoizedSteps(), pattern);
    }
  }

  @Test
  void witnessHasMultiplePumpsOnlyIfOneIsInsufficient() {
    assertEquals(1, ((Growth.Polynomial) Growth.of(".*a.*b.*")).witness().pumps().size());
    assertEquals(2, ((Growth.Polynomial) Growth.of("a*a*b*b*")).witness().pumps().size());
  }

  @Test
  void reportsBoundedRepeatWithExponentialCost() {
    var growth = (Growth.Linear) Growth.of("x(a|a){1,50}");
    assertEquals(Optional.of("(a|a){1,50}"), growth.steepCount().map(Span::text));
  }

  @Test
  void analyzesNestedStars() {
    String stars = "(".repeat(25) + "a" + ")*".repeat(25);
    assertEquals("(a)*)*", ((Growth.Exponential) Growth.of(stars)).culprit().text().substring(1));
  }

  @Test
  void stopsAtStepLimit() {
    var exception = assertThrows(StoppedException.class, () -> Growth.of("(.*x){15}", 0, 1000));
    assertTrue(exception.getMessage().contains("more than 1000 steps"));
  }
}
