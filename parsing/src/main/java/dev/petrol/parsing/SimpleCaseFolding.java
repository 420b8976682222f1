package dev.petrol.parsing;

import dev.petrol.parsing.input.CharSet;
import java.util.HashMap;
import java.util.Map;

/** Case folding, for the parsers that ignore case. */
final class SimpleCaseFolding {
  /** Unicode has no cased letter beyond its second plane. */
  private static final int CASED_LIMIT = 0x20000;

  /** A holder class, so that the table is built on the first call of {@link #getCaseVariants}. */
  private static final class TableHolder {
    static final Map<Integer, CharSet> BY_FOLDING = groupByFoldedCase();
  }

  private SimpleCaseFolding() {}

  /** Returns the code points that equal {@code codePoint} under {@link String#equalsIgnoreCase}. */
  static CharSet getCaseVariants(int codePoint) {
    return TableHolder.BY_FOLDING.getOrDefault(foldCase(codePoint), CharSet.of(codePoint));
  }

  /** Returns the canonical form of {@code text}, shared by all strings that differ only in case. */
  static String foldCase(String text) {
    StringBuilder folded = new StringBuilder(text.length());
    for (int index = 0; index < text.length(); ) {
      int codePoint = text.codePointAt(index);
      folded.appendCodePoint(foldCase(codePoint));
      index += Character.charCount(codePoint);
    }
    return folded.toString();
  }

  private static Map<Integer, CharSet> groupByFoldedCase() {
    Map<Integer, CharSet> groups = new HashMap<>();
    for (int codePoint = 0; codePoint < CASED_LIMIT; codePoint++) {
      int folded = foldCase(codePoint);
      if (folded != codePoint) {
        groups.put(
            folded, groups.getOrDefault(folded, CharSet.of(folded)).union(CharSet.of(codePoint)));
      }
    }
    return groups;
  }

  private static int foldCase(int codePoint) {
    return Character.toLowerCase(Character.toUpperCase(codePoint));
  }
}
