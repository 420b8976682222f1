package dev.petrol.parsing.engine.chart;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.support.Budget;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Ranks agree with the comparator, and insertions take amortised logarithmic time. */
class ReturnRankingTest {
  private static final long MAX_STEPS_PER_ITEM = 100;

  @Property(seed = "1", tries = 50)
  void ranksRandomInsertionsInEachFrame(
      @ForAll @IntRange(min = 1, max = 5) int frameCount, @ForAll Random random) {
    assertRanksFollowKeys(random.ints().distinct().limit(500).toArray(), frameCount);
  }

  @Example
  void ranksInsertionsThatAlwaysSplitTheSameGap() {
    IntUnaryOperator converging = i -> i % 2 == 0 ? i : Integer.MAX_VALUE - i;
    for (IntUnaryOperator key : List.<IntUnaryOperator>of(i -> i, i -> -i, converging)) {
      assertRanksFollowKeys(IntStream.range(0, 20_000).map(key).toArray(), 1);
    }
  }

  private static void assertRanksFollowKeys(int[] keys, int frameCount) {
    Budget budget = new Budget(Options.DEFAULT.withSteps(MAX_STEPS_PER_ITEM * keys.length));
    ReturnRanking ranking = new ReturnRanking((a, b) -> Integer.compare(keys[a], keys[b]), budget);
    for (int item = 0; item < keys.length; item++) {
      ranking.add(item % frameCount, item);
    }
    for (int frame = 0; frame < frameCount; frame++) {
      List<Integer> sorted =
          IntStream.iterate(frame, item -> item < keys.length, item -> item + frameCount)
              .boxed()
              .sorted(Comparator.comparingInt(item -> keys[item]))
              .toList();
      for (int i = 1; i < sorted.size(); i++) {
        assertEquals(-1, Integer.signum(ranking.compare(sorted.get(i - 1), sorted.get(i))));
      }
    }
  }
}
