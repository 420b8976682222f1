package dev.petrol.parsing.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** An immutable set of code points, stored as sorted, disjoint, non-adjacent ranges. */
public final class CharSet {
  private static final int LIMIT = Character.MAX_CODE_POINT + 1;
  private static final int MAX_INSERTION_SORT_SIZE = 16;

  /** No code point. */
  public static final CharSet NONE = new CharSet(new int[0]);

  /** Every code point. */
  public static final CharSet ALL = new CharSet(new int[] {0, LIMIT});

  /** The range boundaries: an inclusive start at each even index, and an exclusive end after it. */
  private final int[] bounds;

  private CharSet(int[] bounds) {
    this.bounds = bounds;
  }

  /** Returns the set of one code point. */
  public static CharSet of(int codePoint) {
    return range(codePoint, codePoint);
  }

  /** Returns the set of the code points in a string. */
  public static CharSet anyOf(String codePoints) {
    List<CharSet> sets = new ArrayList<>(codePoints.length());
    // Avoids charAt: after one call of it beyond Latin-1, the JIT compiles all its callers to
    // slower code.
    for (int index = 0; index < codePoints.length(); ) {
      int codePoint = codePoints.codePointAt(index);
      sets.add(of(codePoint));
      index += Character.charCount(codePoint);
    }
    return sets.size() == 1 ? sets.get(0) : union(sets);
  }

  /** Returns the code points from {@code first} to {@code last}, inclusive. */
  public static CharSet range(int first, int last) {
    if (first < 0 || first > last || last >= LIMIT) {
      throw new IllegalArgumentException(
          String.format(Locale.ROOT, "not a range of code points: U+%04X to U+%04X", first, last));
    }
    return new CharSet(new int[] {first, last + 1});
  }

  /** Returns the code points that satisfy {@code test}. Testing them all takes milliseconds. */
  public static CharSet matching(IntPredicate test) {
    int[] bounds = new int[64];
    int size = 0;
    for (int codePoint = 0; codePoint <= LIMIT; codePoint++) {
      if ((codePoint < LIMIT && test.test(codePoint)) != (size % 2 == 1)) {
        if (size == bounds.length) {
          bounds = Arrays.copyOf(bounds, size * 2);
        }
        bounds[size++] = codePoint;
      }
    }
    return new CharSet(Arrays.copyOf(bounds, size));
  }

  /** Returns the code points that are in any of the sets. */
  public static CharSet union(Collection<CharSet> sets) {
    int count = 0;
    for (CharSet set : sets) {
      count += set.rangeCount();
    }
    long[] ranges = new long[count];
    int rangeIndex = 0;
    for (CharSet set : sets) {
      for (int i = 0; i < set.bounds.length; i += 2) {
        ranges[rangeIndex++] = (long) set.bounds[i] << 32 | set.bounds[i + 1];
      }
    }
    sortRanges(ranges);
    int[] bounds = new int[ranges.length * 2];
    int size = 0;
    for (long range : ranges) {
      int start = (int) (range >> 32);
      if (size > 0 && start <= bounds[size - 1]) {
        bounds[size - 1] = Math.max(bounds[size - 1], (int) range);
      } else {
        bounds[size++] = start;
        bounds[size++] = (int) range;
      }
    }
    return new CharSet(size == bounds.length ? bounds : Arrays.copyOf(bounds, size));
  }

  /** Returns the code points that are in this set or the other. */
  public CharSet union(CharSet other) {
    return union(List.of(this, other));
  }

  /** Most sets have a few ranges, and for those an insertion sort beats {@link Arrays#sort}. */
  private static void sortRanges(long[] ranges) {
    if (ranges.length > MAX_INSERTION_SORT_SIZE) {
      Arrays.sort(ranges);
      return;
    }
    for (int i = 1; i < ranges.length; i++) {
      long range = ranges[i];
      int index = i;
      for (; index > 0 && ranges[index - 1] > range; index--) {
        ranges[index] = ranges[index - 1];
      }
      ranges[index] = range;
    }
  }

  /** Returns the code points that are in both sets. */
  public CharSet intersect(CharSet other) {
    return complement().union(other.complement()).complement();
  }

  /** Returns the code points that are in this set and not in the other. */
  public CharSet minus(CharSet other) {
    return complement().union(other).complement();
  }

  /** Returns the code points that are not in this set. */
  public CharSet complement() {
    int[] flipped = new int[bounds.length + 2];
    System.arraycopy(bounds, 0, flipped, 1, bounds.length);
    flipped[flipped.length - 1] = LIMIT;
    int from = contains(0) ? 2 : 0;
    int to = flipped.length - (contains(LIMIT - 1) ? 2 : 0);
    return new CharSet(Arrays.copyOfRange(flipped, from, to));
  }

  /** Returns whether a code point is in the set. */
  public boolean contains(int codePoint) {
    int index = Arrays.binarySearch(bounds, codePoint);
    return index >= 0 ? index % 2 == 0 : ~index % 2 == 1;
  }

  /** Returns whether the set has no code point. */
  public boolean isEmpty() {
    return bounds.length == 0;
  }

  /** Returns the number of ranges. */
  public int rangeCount() {
    return bounds.length >> 1;
  }

  /** Returns the lowest code point of a range. Ranges count from 0, in ascending order. */
  public int first(int range) {
    return bounds[2 * range];
  }

  /** Returns the highest code point of a range. */
  public int last(int range) {
    return bounds[2 * range + 1] - 1;
  }

  /** Returns the ranges as a message lists them, such as {@code "0"-"9"} or {@code U+000A}. */
  public List<String> describeRanges() {
    List<String> ranges = new ArrayList<>();
    for (int i = 0; i < rangeCount(); i++) {
      if (last(i) > first(i) + 1) {
        ranges.add(describe(first(i)) + "-" + describe(last(i)));
      } else {
        for (int codePoint = first(i); codePoint <= last(i); codePoint++) {
          ranges.add(describe(codePoint));
        }
      }
    }
    return List.copyOf(ranges);
  }

  /** Returns {@code codePoint} in quotes, or as {@code U+XXXX} if it is not printable. */
  public static String describe(int codePoint) {
    if (codePoint == '"') {
      return "'\"'";
    }
    boolean isVisible =
        switch (Character.getType(codePoint)) {
          case Character.CONTROL,
              Character.FORMAT,
              Character.SURROGATE,
              Character.PRIVATE_USE,
              Character.UNASSIGNED,
              Character.NON_SPACING_MARK,
              Character.SPACE_SEPARATOR,
              Character.LINE_SEPARATOR,
              Character.PARAGRAPH_SEPARATOR ->
              codePoint == ' ';
          default -> true;
        };
    return isVisible
        ? '"' + Character.toString(codePoint) + '"'
        : String.format(Locale.ROOT, "U+%04X", codePoint);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CharSet set && Arrays.equals(bounds, set.bounds);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bounds);
  }

  @Override
  public String toString() {
    return describeRanges().toString();
  }
}
