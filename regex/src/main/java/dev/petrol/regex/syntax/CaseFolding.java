package dev.petrol.regex.syntax;

import dev.petrol.parsing.input.CharSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a literal or a range matches under the flags {@code i} and {@code u}. */
public final class CaseFolding {
  private static final int ANY_UNICODE_CASE = Flags.CASE_INSENSITIVE | Flags.UNICODE_CASE;
  private static final CharSet[] ASCII = new CharSet[128];
  private static final CharSet[] ASCII_ANY_CASE = new CharSet[128];

  static {
    for (int c = 0; c < 128; c++) {
      ASCII[c] = CharSet.of(c);
      ASCII_ANY_CASE[c] = Character.isLetter(c) ? ASCII[c].union(CharSet.of(c ^ 0x20)) : ASCII[c];
    }
  }

  private CaseFolding() {}

  /**
   * Returns the set that the literal {@code codePoint} matches. The JDK folds a letter that has no
   * upper-case form of its own, such as ß, only in a run of literals ({@code inRun}).
   */
  static CharSet foldLiteral(int codePoint, int flags, boolean inRun) {
    if (inRun ? (flags & ANY_UNICODE_CASE) == ANY_UNICODE_CASE : hasUnicodeCase(codePoint, flags)) {
      return FoldTables.BY_FOLD.getOrDefault(foldCase(codePoint), CharSet.of(codePoint));
    }
    if (codePoint >= 128) {
      return CharSet.of(codePoint);
    }
    return ((flags & Flags.CASE_INSENSITIVE) != 0 ? ASCII_ANY_CASE : ASCII)[codePoint];
  }

  /** Returns whether the flags {@code i} and {@code u} fold {@code codePoint} outside a run. */
  static boolean hasUnicodeCase(int codePoint, int flags) {
    return (flags & ANY_UNICODE_CASE) == ANY_UNICODE_CASE
        && Character.toUpperCase(codePoint) != foldCase(codePoint);
  }

  static CharSet foldRange(int first, int last, int flags) {
    CharSet range = CharSet.range(first, last);
    if ((flags & Flags.CASE_INSENSITIVE) == 0) {
      return range;
    }
    List<CharSet> parts = new ArrayList<>(List.of(range));
    if ((flags & Flags.UNICODE_CASE) == 0) {
      addShifted(parts, Math.max(first, 'a'), Math.min(last, 'z'), 'A' - 'a');
      addShifted(parts, Math.max(first, 'A'), Math.min(last, 'Z'), 'a' - 'A');
    } else {
      for (int i = 0; i < FoldTables.CASED.length; i++) {
        if ((FoldTables.CASED[i] < first || FoldTables.CASED[i] > last)
            && ((first <= FoldTables.UPPER[i] && FoldTables.UPPER[i] <= last)
                || (first <= FoldTables.FOLDED[i] && FoldTables.FOLDED[i] <= last))) {
          parts.add(CharSet.of(FoldTables.CASED[i]));
        }
      }
    }
    return CharSet.union(parts);
  }

  private static void addShifted(List<CharSet> parts, int first, int last, int shift) {
    if (first <= last) {
      parts.add(CharSet.range(first + shift, last + shift));
    }
  }

  /**
   * Returns the representative of the code points that equal {@code codePoint} under {@code flags}.
   */
  public static int foldCase(int codePoint, int flags) {
    boolean folds =
        (flags & Flags.CASE_INSENSITIVE) != 0
            && (codePoint < 128 || (flags & Flags.UNICODE_CASE) != 0);
    return folds ? foldCase(codePoint) : codePoint;
  }

  private static int foldCase(int codePoint) {
    return Character.toLowerCase(Character.toUpperCase(codePoint));
  }

  private static final class FoldTables {
    /** The code points that change with case. Only the first two planes have any. */
    static final int[] CASED =
        IntStream.range(0, 0x20000)
            .filter(c -> Character.toUpperCase(c) != c || foldCase(c) != c)
            .toArray();

    static final int[] UPPER = IntStream.of(CASED).map(Character::toUpperCase).toArray();
    static final int[] FOLDED = IntStream.of(CASED).map(CaseFolding::foldCase).toArray();
    static final Map<Integer, CharSet> BY_FOLD = new HashMap<>();

    static {
      for (int c : CASED) {
        BY_FOLD.merge(foldCase(c), CharSet.of(c).union(CharSet.of(foldCase(c))), CharSet::union);
      }
    }
  }
}
