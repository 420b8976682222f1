package dev.petrol.regex.analysis;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.regex.reference.Samples;
import dev.petrol.regex.reference.Samples.Case;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

class RandomGrowthTest {
  @Provide
  Arbitrary<Case> provideCases() {
    return Arbitraries.oneOf(
        Samples.generateCases(), Arbitraries.randomValue(RandomGrowthTest::generateAdjacentLoops));
  }

  /** Generates adjacent loops, since random patterns rarely have polynomial growth. */
  static Case generateAdjacentLoops(Random random) {
    Samples samples =
        Samples.pickRandom(random, List.of(Samples.LETTERS, Samples.LETTERS, Samples.WORDS));
    StringBuilder pattern = new StringBuilder();
    for (int remainingLoops = 2 + random.nextInt(3); remainingLoops > 0; remainingLoops--) {
      pattern.append("(?:").append(samples.generatePattern(random, random.nextInt(2)));
      pattern.append(Samples.pickRandom(random, List.of(")*", ")*", ")+", ")*?")));
      pattern.append(random.nextBoolean() ? "" : samples.generatePattern(random, 1));
    }
    // A suffix that matches any text makes the priority of alternatives significant.
    return new Case(
        pattern + Samples.pickRandom(random, List.of("", "", "(?s:.*)", "|(?s:.*)")), samples);
  }

  @StatisticsReport(onFailureOnly = true)
  @Property(seed = "351", tries = 200)
  void everyWitnessShowsItsGrowth(@ForAll("provideCases") Case sample) {
    Growth growth = Growth.of(sample.pattern());
    if (growth instanceof Growth.Superlinear superlinear) {
      GrowthAssertions.assertGrowth(sample.pattern(), superlinear);
    }
    Statistics.collect(growth.getClass());
    Statistics.coverage(
        coverage -> {
          coverage.check(Growth.Polynomial.class).count(count -> count >= 20);
          coverage.check(Growth.Exponential.class).count(count -> count >= 20);
        });
  }

  @Property(seed = "352", tries = 100)
  void noPumpedTextGrowsFaster(@ForAll("provideCases") Case sample, @ForAll Random random) {
    Growth growth = Growth.of(sample.pattern());
    int degree = growth instanceof Growth.Polynomial polynomial ? polynomial.degree() : 1;
    List<String> parts = sample.samples().enumerateTexts(2);
    for (int i = 0; i < 12 && !(growth instanceof Growth.Exponential); i++) {
      String prefix = parts.get(random.nextInt(4));
      String pump = parts.get(1 + random.nextInt(parts.size() - 1));
      String suffix = parts.get(random.nextInt(parts.size()));
      double measured =
          GrowthAssertions.measureDegree(
              sample.pattern(), n -> prefix + pump.repeat(n) + suffix, 30);
      assertTrue(measured < degree + 0.7, List.of(prefix, pump, suffix) + ": " + measured);
    }
  }
}
