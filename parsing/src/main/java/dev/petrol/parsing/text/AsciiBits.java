package dev.petrol.parsing.text;

import dev.petrol.parsing.input.CharSet;

/** A set of ASCII characters as two 64-bit masks: low for 0 to 63, and high for 64 to 127. */
public final class AsciiBits {
  /** How many characters ASCII has. */
  public static final int SIZE = 128;

  private AsciiBits() {}

  public static long computeLowMask(CharSet set) {
    return computeMask(set, 0);
  }

  public static long computeHighMask(CharSet set) {
    return computeMask(set, Long.SIZE);
  }

  /** Tests the ASCII character {@code c} against {@code low} and {@code high}, without a branch. */
  public static boolean contains(long low, long high, int c) {
    long useHigh = -(c >> 6);
    return (((low ^ ((low ^ high) & useHigh)) >>> c) & 1) != 0;
  }

  private static long computeMask(CharSet set, int base) {
    long bits = 0;
    for (int i = 0; i < set.rangeCount() && set.first(i) < base + Long.SIZE; i++) {
      int last = set.last(i) - base;
      if (last >= 0) {
        bits |= (-1L << Math.max(set.first(i) - base, 0)) & (-1L >>> (63 - Math.min(last, 63)));
      }
    }
    return bits;
  }
}
