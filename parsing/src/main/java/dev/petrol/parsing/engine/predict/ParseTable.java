package dev.petrol.parsing.engine.predict;

import dev.petrol.parsing.engine.compile.TerminalIndex;
import dev.petrol.parsing.engine.predict.ColumnBuilder.ColumnAnalysis;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.support.BoundedCache;
import dev.petrol.parsing.support.CacheBudget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The parse table of a program. It has a column for each symbol class, which gives the {@link
 * TableEntry} of every state; symbols that match the same terminals are one class. Columns are
 * computed on demand, shared between threads, and evicted under the {@link CacheBudget}.
 *
 * <p>A hit reads an index, by code point, token kind or signature, without a lock. A sweep empties
 * the indexes, so the next lookup of each symbol marks its class as used.
 */
public final class ParseTable extends BoundedCache {
  /** The number of code points that have their column in {@link #getDirectColumns}. */
  public static final int DIRECT = 256;

  /** The class number of a low surrogate, which is not a symbol. */
  public static final int LOW_SURROGATE_CLASS = -1;

  /**
   * This many classes keep their number when their column is evicted, so that the transitions of a
   * {@link LookaheadDfa} stay valid. Further classes all have this number.
   */
  static final int MAX_NUMBERED_CLASSES = 4096;

  private static final int SIGNATURE_BITS = 11;
  private static final int PAGE_BITS = 8;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;
  private static final long REFERENCE_BYTES = 4;

  /** The size of a class with its key and its map entry, and without its column. */
  private static final int CLASS_BYTES = 160;

  private static final int[][] NO_DIRECT_COLUMNS = new int[DIRECT][];
  private static final Column[] NO_COLUMNS = {};
  private static final Column[][] NO_PAGES = {};

  /** A column in an index. The fields are final, so it is safely published without a lock. */
  @SuppressWarnings("ArrayRecordComponent") // Columns are not compared with equals.
  private record Column(long signature, int[] entries) {}

  /** A symbol class. Its fields are guarded by the table's lock. */
  private static final class SymbolClass {
    final int number;
    @Nullable Column column;
    boolean isUsed;

    SymbolClass(int number) {
      this.number = number;
    }
  }

  private final TerminalIndex terminals;
  private final ColumnBuilder builder;

  /** The classes, by the terminals that they match. */
  private final Map<BitSet, SymbolClass> classes = new HashMap<>();

  /** For each group of similar classes, the analysis from which their columns are computed. */
  private final Map<Integer, ColumnAnalysis> templates = new ConcurrentHashMap<>();

  /** The size of the indexes and the templates, which every sweep evicts. */
  private long indexBytes;

  // Copied on write, so that the columns in it are safely published.
  @SuppressWarnings("VolatileArrayField")
  private volatile int[] @Nullable [] direct = NO_DIRECT_COLUMNS;

  private @Nullable Column[] @Nullable [] codePointPages = NO_PAGES;
  private @Nullable Column[] byKind = NO_COLUMNS;
  private @Nullable Column[] bySignature = NO_COLUMNS;
  private @Nullable Column endColumn;
  private volatile int @Nullable [] lowSurrogateColumn;

  ParseTable(TerminalIndex terminals, ColumnBuilder builder) {
    super(CacheBudget.SHARED);
    this.terminals = terminals;
    this.builder = builder;
  }

  /** Returns the cached columns of the lowest code points. The caller must not modify the array. */
  public int[] @Nullable [] getDirectColumns() {
    return direct;
  }

  /** Returns the column of {@code codePoint}. */
  public int[] getCodePointColumn(int codePoint) {
    if (codePoint < DIRECT) {
      int[] entries = direct[codePoint];
      return entries != null ? entries : indexDirect(codePoint, findColumn(codePoint));
    }
    @Nullable Column[] @Nullable [] pages = codePointPages;
    int pageIndex = codePoint >> PAGE_BITS;
    @Nullable Column[] page = pageIndex < pages.length ? pages[pageIndex] : null;
    Column column = page == null ? null : page[codePoint & (PAGE_SIZE - 1)];
    return column != null ? column.entries : indexInPage(codePoint, findColumn(codePoint));
  }

  /** Returns the column of the token at {@code offset}, whose kind has the number {@code kind}. */
  public int[] getKindColumn(int kind, Input<?> input, int offset) {
    @Nullable Column[] index = byKind;
    Column column = kind < index.length ? index[kind] : null;
    return column != null ? column.entries : indexByKind(kind, findColumn(input.symbolAt(offset)));
  }

  /** Returns the column of {@code token}. */
  public int[] getTokenColumn(Object token) {
    long signature = terminals.computeSignature(token);
    if (signature < 0) {
      return findColumn(token).entries;
    }
    int slot = (int) ((signature * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SIGNATURE_BITS));
    @Nullable Column[] index = bySignature;
    Column column = slot < index.length ? index[slot] : null;
    return column != null && column.signature == signature
        ? column.entries
        : indexBySignature(slot, new Column(signature, findColumn(token).entries));
  }

  /** Returns the column of the end of the input. */
  public int[] getEndColumn() {
    Column column = endColumn;
    if (column == null) {
      column = getClassColumn(new BitSet());
      endColumn = column;
    }
    return column.entries;
  }

  /**
   * Returns the variant of a symbol's column in which fallbacks may start.
   *
   * @param symbol the symbol, or null for the end of the input
   */
  public int[] getFallbackColumn(@Nullable Object symbol) {
    BitSet matchedTerminals = symbol == null ? new BitSet() : terminals.findMatchingTests(symbol);
    matchedTerminals.set(terminals.getFallbackIndex());
    return getClassColumn(matchedTerminals).entries;
  }

  /** Returns the column that leaves every state unchanged, for a low surrogate. */
  public int[] getLowSurrogateColumn(int stateCount) {
    int[] column = lowSurrogateColumn;
    if (column == null) {
      column = new int[builder.getColumnLength()];
      for (int i = 0; i < column.length; i++) {
        column[i] = i % stateCount;
      }
      column[column.length - 1] = LOW_SURROGATE_CLASS;
      lowSurrogateColumn = column;
    }
    return column;
  }

  /** Returns the class number of {@code column}. The end of the input matches no terminal. */
  public static int getSymbolClass(int[] column) {
    return column[column.length - 1];
  }

  @Override
  protected synchronized void evictUnused() {
    direct = NO_DIRECT_COLUMNS;
    codePointPages = NO_PAGES;
    byKind = NO_COLUMNS;
    bySignature = NO_COLUMNS;
    endColumn = null;
    templates.clear();
    releaseBytes(indexBytes);
    indexBytes = 0;
    for (Iterator<SymbolClass> iterator = classes.values().iterator(); iterator.hasNext(); ) {
      SymbolClass symbolClass = iterator.next();
      if (!symbolClass.isUsed && symbolClass.column != null) {
        symbolClass.column = null;
        releaseBytes(getColumnBytes());
        if (symbolClass.number == MAX_NUMBERED_CLASSES) {
          iterator.remove();
        }
      }
      symbolClass.isUsed = false;
    }
  }

  private Column findColumn(Object symbol) {
    return getClassColumn(terminals.findMatchingTests(symbol));
  }

  /** Computes a missing column outside the lock, so that other threads do not wait for it. */
  private Column getClassColumn(BitSet matchedTerminals) {
    Column column = markClassUsed(matchedTerminals);
    if (column != null) {
      return column;
    }
    int group = builder.findGroup(matchedTerminals);
    ColumnAnalysis analysis = builder.analyzeClass(matchedTerminals, templates.get(group));
    if (group != ColumnBuilder.NO_GROUP && templates.putIfAbsent(group, analysis) == null) {
      chargeIndexBytes(analysis.estimateBytes());
    }
    return addColumn(matchedTerminals, analysis.column);
  }

  /** Returns the column of the class, or null if it is not cached. */
  private synchronized @Nullable Column markClassUsed(BitSet matchedTerminals) {
    SymbolClass symbolClass = classes.get(matchedTerminals);
    if (symbolClass == null) {
      return null;
    }
    symbolClass.isUsed = true;
    return symbolClass.column;
  }

  private synchronized Column addColumn(BitSet matchedTerminals, int[] entries) {
    SymbolClass symbolClass = classes.get(matchedTerminals);
    if (symbolClass == null) {
      symbolClass = new SymbolClass(Math.min(classes.size(), MAX_NUMBERED_CLASSES));
      classes.put(matchedTerminals, symbolClass);
    }
    symbolClass.isUsed = true;
    Column column = symbolClass.column;
    if (column == null) {
      entries[entries.length - 1] = symbolClass.number;
      column = new Column(0, entries);
      symbolClass.column = column;
      chargeBytes(getColumnBytes());
    }
    return column;
  }

  private long getColumnBytes() {
    return CLASS_BYTES + (long) Integer.BYTES * builder.getColumnLength();
  }

  private synchronized int[] indexDirect(int codePoint, Column column) {
    int[][] copy = direct.clone();
    copy[codePoint] = column.entries;
    direct = copy;
    return column.entries;
  }

  private synchronized int[] indexInPage(int codePoint, Column column) {
    int pageIndex = codePoint >> PAGE_BITS;
    int addedSlots = 0;
    if (pageIndex >= codePointPages.length) {
      addedSlots += 2 * pageIndex - codePointPages.length;
      codePointPages = Arrays.copyOf(codePointPages, 2 * pageIndex);
    }
    @Nullable Column[] page = codePointPages[pageIndex];
    if (page == null) {
      addedSlots += PAGE_SIZE;
      page = new Column[PAGE_SIZE];
      codePointPages[pageIndex] = page;
    }
    page[codePoint & (PAGE_SIZE - 1)] = column;
    chargeIndexBytes(REFERENCE_BYTES * addedSlots);
    return column.entries;
  }

  private synchronized int[] indexByKind(int kind, Column column) {
    int oldLength = byKind.length;
    if (kind >= oldLength) {
      byKind = Arrays.copyOf(byKind, 2 * kind + 1);
    }
    byKind[kind] = column;
    chargeIndexBytes(REFERENCE_BYTES * (byKind.length - oldLength));
    return column.entries;
  }

  private synchronized int[] indexBySignature(int slot, Column column) {
    int oldLength = bySignature.length;
    if (oldLength == 0) {
      bySignature = new Column[1 << SIGNATURE_BITS];
    }
    bySignature[slot] = column;
    chargeIndexBytes(REFERENCE_BYTES * (bySignature.length - oldLength));
    return column.entries;
  }

  private synchronized void chargeIndexBytes(long bytes) {
    if (bytes > 0) {
      indexBytes += bytes;
      chargeBytes(bytes);
    }
  }
}
