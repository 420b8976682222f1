package dev.petrol.regex.syntax;

import dev.petrol.parsing.input.CharSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Operations on sets of code points that {@link CharSet} lacks. */
public final class CodePoints {
  private CodePoints() {}

  /** Returns the maximum member of {@code set}, or -1 if it is empty. */
  public static int getMaxCodePoint(CharSet set) {
    return set.isEmpty() ? -1 : set.last(set.rangeCount() - 1);
  }

  /** Returns the code points that have each value of a property. Values compare by identity. */
  static <V> Map<V, CharSet> partitionBy(IntFunction<@Nullable V> property) {
    Map<V, List<CharSet>> ranges = new HashMap<>();
    for (int first = 0, last = 0; first <= Character.MAX_CODE_POINT; first = ++last) {
      V value = property.apply(first);
      while (last < Character.MAX_CODE_POINT && property.apply(last + 1) == value) {
        last++;
      }
      if (value != null) {
        ranges.computeIfAbsent(value, unused -> new ArrayList<>()).add(CharSet.range(first, last));
      }
    }
    Map<V, CharSet> sets = new HashMap<>();
    ranges.forEach((value, parts) -> sets.put(value, CharSet.union(parts)));
    return sets;
  }
}
