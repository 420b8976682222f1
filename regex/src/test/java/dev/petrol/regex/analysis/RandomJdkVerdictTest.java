package dev.petrol.regex.analysis;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.regex.analysis.JdkProbe.Outcome;
import dev.petrol.regex.reference.Samples;
import dev.petrol.regex.reference.Samples.Case;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

class RandomJdkVerdictTest {
  @Provide
  Arbitrary<Case> provideCases() {
    return Arbitraries.oneOf(
            Samples.generateCases(),
            Arbitraries.randomValue(RandomGrowthTest::generateAdjacentLoops))
        .filter(sample -> !(hasBoundary(sample) && sample.pattern().contains("Mn")));
  }

  /** A word boundary scans backwards over combining marks, a cost that no verdict includes. */
  private static boolean hasBoundary(Case sample) {
    return sample.pattern().contains("\\b") || sample.pattern().contains("\\B");
  }

  @StatisticsReport(onFailureOnly = true)
  @Property(seed = "353", tries = 100)
  void theJdkConfirmsEveryWitness(@ForAll("provideCases") Case sample, @ForAll boolean search) {
    JdkProbe jdk = new JdkProbe(sample.pattern(), search);
    JdkVerdict verdict = jdk.computeVerdict();
    jdk.assertWitnesses(verdict);
    Statistics.label("growth")
        .collect(verdict.growth().getClass())
        .coverage(
            coverage -> {
              coverage.check(Growth.Polynomial.class).count(count -> count >= 10);
              coverage.check(Growth.Exponential.class).count(count -> count >= 1);
            });
    Statistics.label("overflow")
        .collect(verdict.stackOverflow().isPresent())
        .coverage(coverage -> coverage.check(true).count(count -> count >= 20));
  }

  @Property(seed = "354", tries = 50)
  void noPumpedTextExceedsJdkVerdict(
      @ForAll("provideCases") Case sample, @ForAll boolean search, @ForAll Random random) {
    JdkProbe jdk = new JdkProbe(sample.pattern(), search);
    JdkVerdict verdict = jdk.computeVerdict();
    if (verdict.growth() instanceof Growth.Exponential) {
      return;
    }
    int degree =
        verdict.growth() instanceof Growth.Polynomial superlinear ? superlinear.degree() : 1;
    for (Witness witness : generateCandidates(sample, search, random)) {
      String message = jdk + " on " + witness + ": " + verdict;
      if (degree <= 3) {
        assertTrue(jdk.measureDegree(witness::text, 100, 1_000_000) < degree + 0.7, message);
      }
      if (verdict.stackOverflow().isEmpty()) {
        assertNotEquals(
            Outcome.OVERFLOWS, jdk.runOnSmallStack(witness.text(5000), 300_000), message);
      }
    }
  }

  /** Returns random witnesses, and the worst case for a matcher without memoisation. */
  private static List<Witness> generateCandidates(Case sample, boolean search, Random random) {
    List<Witness> candidates = new ArrayList<>();
    Growth textbook = search ? Growth.ofSearch(sample.pattern()) : Growth.of(sample.pattern());
    if (textbook instanceof Growth.Superlinear superlinear) {
      candidates.add(superlinear.witness());
    }
    List<String> parts = new ArrayList<>(sample.samples().enumerateTexts(2));
    parts.removeIf(part -> hasBoundary(sample) && part.contains("\u0301"));
    while (candidates.size() < 6) {
      List<String> fixed = List.of(parts.get(random.nextInt(4)), Samples.pickRandom(random, parts));
      candidates.add(new Witness(fixed, List.of(parts.get(1 + random.nextInt(parts.size() - 1)))));
    }
    return candidates;
  }
}
