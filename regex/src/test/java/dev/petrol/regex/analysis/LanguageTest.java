package dev.petrol.regex.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.result.Result.Stopped.Reason;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.regex.reference.Samples;
import dev.petrol.regex.reference.Samples.Case;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class LanguageTest {
  record PatternPair(String first, String second, Samples samples) {}

  @Provide
  Arbitrary<PatternPair> providePairs() {
    return Arbitraries.randomValue(
        random -> {
          Samples samples =
              Samples.pickRandom(random, List.of(Samples.LETTERS, Samples.LINES, Samples.WORDS));
          // A common subpattern moves the differences beyond the first symbol.
          String shared = samples.generatePattern(random, 2);
          return new PatternPair(
              shared + samples.generatePattern(random, 2),
              samples.generatePattern(random, 2) + shared,
              samples);
        });
  }

  @Provide
  Arbitrary<Case> provideCases() {
    return Samples.generateCases();
  }

  @Property(seed = "341", tries = 200)
  void everyOperationAgreesWithTheJdk(@ForAll("providePairs") PatternPair pair) {
    Language a = Language.of(pair.first());
    Language b = Language.of(pair.second());
    Predicate<String> inA = Pattern.compile(pair.first()).asMatchPredicate();
    Predicate<String> inB = Pattern.compile(pair.second()).asMatchPredicate();
    Predicate<String> inExactlyOne = text -> inA.test(text) != inB.test(text);
    assertShortest(inExactlyOne, a.shortestDifference(b), pair.samples());
    assertShortest(inA.and(inB), a.intersect(b).shortest(), pair.samples());
    assertShortest(inA.or(inB).negate(), a.union(b).complement().shortest(), pair.samples());
    Language outside = a.minus(b).complement();
    for (String text : pair.samples().enumerateTexts(2)) {
      assertEquals(!inA.test(text) || inB.test(text), outside.contains(text), text);
    }
  }

  private static void assertShortest(
      Predicate<String> set, Optional<String> found, Samples samples) {
    found.ifPresent(text -> assertTrue(set.test(text), text));
    long length = found.map(text -> text.codePoints().count()).orElse(Long.MAX_VALUE);
    for (String text : samples.enumerateTexts(3)) {
      assertFalse(text.codePoints().count() < length && set.test(text), text);
    }
  }

  /** Tests the automaton on every short text, which a shortest witness alone would not cover. */
  @Property(seed = "342", tries = 40)
  void assertionsAgreeWithJdk(@ForAll("provideCases") Case sample) {
    Language language = Language.of(sample.pattern());
    Pattern pattern = Pattern.compile(sample.pattern());
    for (String text : sample.samples().enumerateTexts(2)) {
      Language singleton = Language.of(text, Pattern.LITERAL);
      assertEquals(pattern.matcher(text).matches(), singleton.isSubsetOf(language), text);
    }
  }

  private static Optional<String> findDifference(String first, String second) {
    return Language.of(first).shortestDifference(Language.of(second));
  }

  @Example
  void knownIdentitiesHold() {
    assertTrue(Language.of("(a|b)*").isEquivalentTo(Language.of("(a*b*)*")));
    assertEquals(Optional.empty(), findDifference("^a(ba)*$", "(ab)*a"));
    assertEquals(Optional.empty(), findDifference("\\b[a-z]+\\b", "[a-z]+"));
    assertEquals(Optional.empty(), findDifference("a$\\s*", "a(\\r\\n|\\r|\\n)?"));
    assertTrue(Language.of("a\\bb|a\\B |a^").isEmpty());
    assertTrue(Language.of("(?s).*").complement().isEmpty());
  }

  @Example
  void aDifferenceIsShortestAndReadable() {
    assertEquals(Optional.of("x"), findDifference("(?:x{2,})*", "x*"));
    assertEquals(Optional.of(""), findDifference("a*", "a+"));
    assertEquals(Optional.of("\n"), findDifference(".", "(?s)."));
    assertEquals(Optional.of("\u0660"), findDifference("\\d", "(?U)\\d"));
    assertEquals(Optional.of("a".repeat(1000)), findDifference("a{0,999}", "a{0,1000}"));
  }

  @Example
  void anExponentialAutomatonIsOftenNotNeeded() {
    assertEquals(Optional.empty(), findDifference("[ab]*a[ab]{24}", "(a|b)*a(a|b){24}"));
    assertEquals(25, Language.of("[ab]*a[ab]{24}").shortest().orElseThrow().length());
  }

  @Example
  void stopsAtStepLimit() {
    Language hard = Language.of("[ab]*(a[ab]{24}|b[ab]{24})|[ab]{0,24}");
    Language limited = Language.of("[ab]*").withSteps(100_000);
    var exception = assertThrows(StoppedException.class, () -> limited.isSubsetOf(hard));
    assertEquals(Reason.STEP_LIMIT, exception.reason());
    assertEquals("the analysis needs more than 100000 steps", exception.getMessage());
  }

  @Example
  void interruptStopsAnalysis() {
    Thread.currentThread().interrupt();
    var stop = assertThrows(StoppedException.class, () -> Language.of("a").isEmpty());
    assertTrue(Thread.interrupted());
    assertEquals(Reason.INTERRUPTED, stop.reason());
  }
}
