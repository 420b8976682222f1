package dev.petrol.parsing.support;

import dev.petrol.parsing.input.CharSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/**
 * Partitions code points into the equivalence classes that a collection of sets distinguishes.
 *
 * <p>The first stage computes intervals that no set splits. It suffices as a key for transitions.
 * The second stage merges the intervals that belong to the same sets, by partition refinement.
 */
public final class AlphabetPartition {
  private AlphabetPartition() {}

  /**
   * Returns the start of each interval in ascending order, from 0, and then the end of {@code
   * universe}. Neither {@code universe} nor any of {@code sets} splits an interval.
   *
   * @param stepCounter receives the cost of the computation in steps
   */
  public static int[] computeBounds(
      CharSet universe, Collection<CharSet> sets, LongConsumer stepCounter) {
    int end = universe.isEmpty() ? 0 : universe.last(universe.rangeCount() - 1) + 1;
    IntList bounds = new IntList().add(0);
    List<CharSet> dividers = new ArrayList<>(sets);
    dividers.add(universe);
    for (CharSet set : dividers) {
      stepCounter.accept(8L * set.rangeCount());
      for (int range = 0; range < set.rangeCount() && set.first(range) < end; range++) {
        bounds.add(set.first(range)).add(Math.min(set.last(range) + 1, end));
      }
    }
    return bounds.toSortedSet();
  }

  /** Returns the index of the interval of {@code bounds} that contains {@code codePoint}. */
  public static int findInterval(int[] bounds, int codePoint) {
    int index = Arrays.binarySearch(bounds, codePoint);
    return index >= 0 ? index : -index - 2;
  }

  /**
   * Returns the class number of each interval. Two intervals have the same number if each of {@code
   * sets} contains both or neither.
   *
   * @param bounds the result of {@link #computeBounds} for {@code sets} and a nonempty universe
   * @param stepCounter receives the cost of the computation in steps
   */
  public static int[] classifyIntervals(
      int[] bounds, Collection<CharSet> sets, LongConsumer stepCounter) {
    int intervals = bounds.length - 1;
    int[] classes = new int[intervals];
    int[] sizes = new int[intervals];
    int[] inside = new int[intervals];
    int[] movedTo = new int[intervals];
    sizes[0] = intervals;
    int count = 1;
    IntList covered = new IntList();
    for (CharSet set : sets) {
      for (int range = 0;
          range < set.rangeCount() && set.first(range) < bounds[intervals];
          range++) {
        for (int i = findInterval(bounds, set.first(range));
            i < intervals && bounds[i] <= set.last(range);
            i++) {
          covered.add(i);
          inside[classes[i]]++;
        }
      }
      stepCounter.accept(2L * covered.size());
      while (!covered.isEmpty()) {
        int interval = covered.pop();
        int old = classes[interval];
        if (inside[old] > 0) {
          movedTo[old] = inside[old] == sizes[old] ? old : count++;
          sizes[old] -= inside[old];
          sizes[movedTo[old]] += inside[old];
          inside[old] = 0;
        }
        classes[interval] = movedTo[old];
      }
    }
    return classes;
  }

  /** Returns the equivalence classes of the code points in the union of {@code sets}. */
  public static List<CharSet> computeClasses(List<CharSet> sets) {
    CharSet universe = CharSet.union(sets);
    if (universe.isEmpty()) {
      return List.of();
    }
    int[] bounds = computeBounds(universe, sets, steps -> {});
    int[] classes = classifyIntervals(bounds, sets, steps -> {});
    Map<Integer, List<CharSet>> rangesByClass = new LinkedHashMap<>();
    for (int i = 0; i < classes.length; i++) {
      if (universe.contains(bounds[i])) {
        rangesByClass
            .computeIfAbsent(classes[i], unused -> new ArrayList<>())
            .add(CharSet.range(bounds[i], bounds[i + 1] - 1));
      }
    }
    return rangesByClass.values().stream().map(ranges -> CharSet.union(ranges)).toList();
  }
}
