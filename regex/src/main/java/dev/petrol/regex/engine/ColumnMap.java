package dev.petrol.regex.engine;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.regex.automaton.RegexAlphabet;
import dev.petrol.regex.nfa.RegexNfa;
import dev.petrol.regex.syntax.CodePoints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Maps each symbol to its column in a {@link TransitionTable}. Code points that the {@link
 * RegexAlphabet} does not distinguish share a column. ASCII columns are assigned eagerly and all
 * others lazily, so a class as large as {@code \p{L}} has no set-up cost.
 *
 * <p>A symbol is a code point, {@link #END}, {@link #EDGE}, or a result of {@link
 * #encodeAssertions}. Columns are added under the DFA's lock and read without it: a reader sees the
 * correct column or {@link #UNASSIGNED}.
 */
final class ColumnMap {
  /** The symbol for the end of the scan, and for an unknown adjacent character. */
  static final int END = -1;

  /** As {@link #END}, where the text itself starts or ends. */
  static final int EDGE = -2;

  /** A column that stays empty, so that a scan's loop needs no separate test for it. */
  static final char UNASSIGNED = 0;

  static final char END_COLUMN = 1;
  static final char EDGE_COLUMN = 2;

  /** Code points below this have a flat table: the alphabets that UTF-8 writes in two bytes. */
  private static final int FLAT_TABLE_SIZE = 0x800;

  private static final int PAGE_SIZE = 256;
  private static final int MAX_WIDTH = 4096;

  /**
   * Shifts the keys of surrogates past all code points, so that a scan's loop stops at each to look
   * for a pair.
   */
  private static final int LONE_SURROGATES = Character.MAX_CODE_POINT + 1 - Character.MIN_SURROGATE;

  /** The capacity, in columns. */
  final int width;

  volatile char[] flatTable;
  volatile char[][] pages = new char[0][];
  private final char[] assertionColumns;

  private final RegexNfa nfa;
  private @Nullable RegexAlphabet nonAsciiAlphabet;
  private final int asciiColumnCount;
  private final Map<Integer, Character> columnsByClass = new HashMap<>();
  private int columnCount;
  private int byteCount;

  private ColumnMap(
      RegexNfa nfa,
      @Nullable RegexAlphabet nonAsciiAlphabet,
      char[] ascii,
      int asciiColumnCount,
      int width) {
    this.nfa = nfa;
    this.nonAsciiAlphabet = nonAsciiAlphabet;
    this.flatTable = ascii;
    this.asciiColumnCount = asciiColumnCount;
    this.columnCount = asciiColumnCount;
    this.width = width;
    this.assertionColumns = new char[1 << Integer.bitCount(nfa.getAssertionMask())];
  }

  static ColumnMap of(RegexNfa nfa) {
    RegexAlphabet ascii = RegexAlphabet.ofAscii(nfa);
    char[] flatTable = new char[CharMatcher.ASCII_SIZE];
    ascii.fillSymbolTable(flatTable, EDGE_COLUMN + 1);
    int columnCount = EDGE_COLUMN + 1 + ascii.size();
    int nonAsciiSetCount = 0;
    for (CharSet set : nfa.getCharSets()) {
      nonAsciiSetCount += CodePoints.getMaxCodePoint(set) >= CharMatcher.ASCII_SIZE ? 1 : 0;
    }
    int spareColumnCount =
        2 + Math.min(nonAsciiSetCount, 64) + 3 * Integer.bitCount(nfa.getAssertionMask());
    return new ColumnMap(nfa, null, flatTable, columnCount, columnCount + spareColumnCount);
  }

  /** Returns a map with only the ASCII columns, and a larger capacity if this one is full. */
  ColumnMap createAsciiCopy() {
    int newWidth = columnCount == width ? Math.min(2 * width, MAX_WIDTH) : width;
    char[] ascii = Arrays.copyOf(flatTable, CharMatcher.ASCII_SIZE);
    return new ColumnMap(nfa, nonAsciiAlphabet, ascii, asciiColumnCount, newWidth);
  }

  /**
   * Returns the pseudo-symbol that passes {@code satisfiedBits} to the DFA: one bit for each of the
   * NFA's assertions, set if it holds.
   */
  static int encodeAssertions(int satisfiedBits) {
    return EDGE - 1 - satisfiedBits;
  }

  /** The inverse of {@link #encodeAssertions}. */
  static int decodeAssertions(int pseudoSymbol) {
    return EDGE - 1 - pseudoSymbol;
  }

  static boolean isSurrogate(int codePoint) {
    return codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
  }

  /** Returns a symbol's column, if it has one yet. */
  int getColumn(int symbol) {
    if (symbol < 0) {
      return symbol == END
          ? END_COLUMN
          : symbol == EDGE ? EDGE_COLUMN : assertionColumns[decodeAssertions(symbol)];
    }
    char[] flat = flatTable;
    return symbol < flat.length ? flat[symbol] : getPagedColumn(pages, toKey(symbol));
  }

  /** Returns the column of a character outside {@link #flatTable}. Surrogates have none here. */
  static int getPagedColumn(char[][] pages, int key) {
    char[] page = key / PAGE_SIZE < pages.length ? pages[key / PAGE_SIZE] : null;
    return page == null ? UNASSIGNED : page[key % PAGE_SIZE];
  }

  private static int toKey(int codePoint) {
    return isSurrogate(codePoint) ? codePoint + LONE_SURROGATES : codePoint;
  }

  /** Assigns a column to {@code symbol}. Returns false if the map is full. */
  boolean assignColumn(int symbol) {
    if (getColumn(symbol) != UNASSIGNED) {
      return true;
    }
    Character shared = symbol < 0 ? null : columnsByClass.get(computeClass(symbol));
    if (shared == null && columnCount == width) {
      return false;
    }
    char column = shared != null ? shared : (char) columnCount++;
    if (symbol < 0) {
      assertionColumns[decodeAssertions(symbol)] = column;
    } else {
      columnsByClass.put(computeClass(symbol), column);
      storeColumn(toKey(symbol), column);
    }
    return true;
  }

  /** Classifies a non-ASCII {@code codePoint} by its symbol and its {@link CharTraits}. */
  private int computeClass(int codePoint) {
    if (nonAsciiAlphabet == null) {
      nonAsciiAlphabet = RegexAlphabet.ofNonAscii(nfa);
    }
    return nonAsciiAlphabet.getSymbol(codePoint) * CharTraits.COMBINATION_COUNT
        + CharTraits.computeTraits(codePoint, nfa.getAssertionMask());
  }

  private void storeColumn(int key, char column) {
    if (key < FLAT_TABLE_SIZE) {
      char[] flat =
          key < flatTable.length
              ? flatTable
              : Arrays.copyOf(flatTable, key < PAGE_SIZE ? PAGE_SIZE : FLAT_TABLE_SIZE);
      flat[key] = column;
      flatTable = flat;
      return;
    }
    int index = key / PAGE_SIZE;
    char[][] newPages = index < pages.length ? pages : Arrays.copyOf(pages, index + 1);
    if (newPages[index] == null) {
      newPages[index] = new char[PAGE_SIZE];
      byteCount += PAGE_SIZE * Character.BYTES;
    }
    newPages[index][key % PAGE_SIZE] = column;
    pages = newPages;
  }

  /** Returns the approximate size in bytes of the pages allocated so far. */
  int estimateBytes() {
    return byteCount;
  }
}
