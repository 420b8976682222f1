package dev.petrol.regex.engine;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.text.AsciiBits;
import dev.petrol.regex.syntax.CodePoints;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A set of code points, optimised for membership tests. */
final class CharMatcher {
  static final int ASCII_SIZE = AsciiBits.SIZE;
  static final CharMatcher NONE = new CharMatcher(CharSet.NONE);

  /** Up to this many ranges, binary search is fast enough, and no bitmap is allocated. */
  private static final int MAX_RANGES_WITHOUT_BITMAP = 128;

  /** A table is built once this many characters have been tested without it. */
  private static final int TESTS_BEFORE_TABLE = 256;

  private static final CharMatcher[] SINGLETONS = new CharMatcher[ASCII_SIZE];

  static {
    for (int c = 0; c < ASCII_SIZE; c++) {
      SINGLETONS[c] = new CharMatcher(CharSet.of(c));
    }
  }

  final CharSet set;

  /** The bit masks of the members: {@code low} for 0 to 63, {@code high} for 64 to 127. */
  final long low;

  final long high;
  final boolean hasNonAscii;

  private int slowTestCount; // Threads race on it; a lost count only delays a table.
  private @Nullable AsciiTable asciiTable;
  private volatile @Nullable BitSet bmpBitmap;

  /** Its field is final, so threads can share a table with no volatile read for each run. */
  @SuppressWarnings("ArrayRecordComponent")
  private record AsciiTable(byte[] members) {}

  private CharMatcher(CharSet set) {
    this.set = set;
    low = AsciiBits.computeLowMask(set);
    high = AsciiBits.computeHighMask(set);
    hasNonAscii = CodePoints.getMaxCodePoint(set) >= ASCII_SIZE;
  }

  static CharMatcher of(CharSet set) {
    int maxCodePoint = CodePoints.getMaxCodePoint(set);
    if (maxCodePoint < 0) {
      return NONE;
    }
    return maxCodePoint < ASCII_SIZE && set.first(0) == maxCodePoint
        ? SINGLETONS[maxCodePoint]
        : new CharMatcher(set);
  }

  boolean contains(int codePoint) {
    if (codePoint < ASCII_SIZE) {
      return AsciiBits.contains(low, high, codePoint);
    }
    if (!hasNonAscii
        || set.rangeCount() <= MAX_RANGES_WITHOUT_BITMAP
        || codePoint > Character.MAX_VALUE) {
      return hasNonAscii && set.contains(codePoint);
    }
    BitSet bitmap = bmpBitmap;
    return bitmap != null ? bitmap.get(codePoint) : containsWithoutBitmap(codePoint);
  }

  private boolean containsWithoutBitmap(int codePoint) {
    if (slowTestCount++ >= TESTS_BEFORE_TABLE) {
      buildBmpBitmap();
    }
    return set.contains(codePoint);
  }

  /** Returns whether the set lacks at most two ASCII characters, as the dot does. */
  boolean isNearlyAll() {
    return Long.bitCount(low) + Long.bitCount(high) >= ASCII_SIZE - 2;
  }

  /** Returns false if two sets have no member in common. */
  boolean mayOverlap(CharMatcher other) {
    return ((low & other.low) | (high & other.high)) != 0 || (hasNonAscii && other.hasNonAscii);
  }

  /** Returns the end index of the run of members that starts at {@code from}. */
  int findRunEnd(CharSequence text, int from, int limit) {
    int position = findBmpRunEnd(text, from, limit);
    while (position < 0) {
      int codePoint = SearchInput.codePointAt(text, ~position, limit);
      if (!contains(codePoint)) {
        return ~position;
      }
      position = findBmpRunEnd(text, ~position + Character.charCount(codePoint), limit);
    }
    return position;
  }

  /** Like {@link #findRunEnd}, but stops at a surrogate and returns the complement of its index. */
  int findBmpRunEnd(CharSequence text, int from, int limit) {
    AsciiTable table = asciiTable;
    if (table == null) {
      return findRunEndWithoutTable(text, from, limit);
    }
    int position = findAsciiRunEnd(table.members, text, from, limit);
    return hasNonAscii && position < limit && SearchInput.charAt(text, position) >= ASCII_SIZE
        ? findMixedRunEnd(text, position, limit)
        : position;
  }

  private int findRunEndWithoutTable(CharSequence text, int from, int limit) {
    int end = findMixedRunEnd(text, from, limit);
    slowTestCount += 1 + Math.min(Math.max(end, ~end) - from, TESTS_BEFORE_TABLE);
    if (slowTestCount > TESTS_BEFORE_TABLE) {
      asciiTable = buildAsciiTable();
    }
    return end;
  }

  /** This loop calls nothing, so that the JIT can hoist its range checks and use registers. */
  private static int findAsciiRunEnd(byte[] table, CharSequence text, int from, int limit) {
    for (int position = from; position < limit; position++) {
      char c = SearchInput.charAt(text, position);
      if (c >= table.length || table[c] == 0) {
        return position;
      }
    }
    return limit;
  }

  private int findMixedRunEnd(CharSequence text, int from, int limit) {
    for (int position = from; position < limit; position++) {
      char c = SearchInput.charAt(text, position);
      if (Character.isSurrogate(c)) {
        return ~position;
      } else if (!contains(c)) {
        return position;
      }
    }
    return limit;
  }

  /** Returns 1 for each ASCII member and 0 for the others. */
  byte[] getAsciiTable() {
    AsciiTable table = asciiTable;
    if (table == null) {
      table = asciiTable = buildAsciiTable();
    }
    return table.members;
  }

  private AsciiTable buildAsciiTable() {
    byte[] members = new byte[ASCII_SIZE];
    for (int i = 0; i < set.rangeCount() && set.first(i) < ASCII_SIZE; i++) {
      Arrays.fill(members, set.first(i), Math.min(set.last(i) + 1, ASCII_SIZE), (byte) 1);
    }
    return new AsciiTable(members);
  }

  private void buildBmpBitmap() {
    BitSet bitmap = new BitSet(Character.MAX_VALUE + 1);
    for (int i = 0; i < set.rangeCount() && set.first(i) <= Character.MAX_VALUE; i++) {
      bitmap.set(set.first(i), Math.min(set.last(i), Character.MAX_VALUE) + 1);
    }
    bmpBitmap = bitmap;
  }
}
