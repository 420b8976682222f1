package dev.petrol.parsing.engine.vm;

import dev.petrol.parsing.engine.predict.LookaheadDfa;
import dev.petrol.parsing.engine.predict.ParseTable;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.predict.TableEntry;
import dev.petrol.parsing.ir.NumberedKinds;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The input as one program sees it: a column at each offset. A program without tables has the same
 * column everywhere, which decides nothing.
 *
 * <p>The fast path covers a window of the text. Steps are charged when the window advances, so the
 * hot loops need no counter.
 */
public final class ColumnReader {
  /** The number of tokens whose column is cached, for lookahead and for backtracking. */
  private static final int TOKEN_CACHE_SIZE = 1024;

  private static final int[][] NO_COLUMNS = {};
  private static final int[] NO_OFFSETS = {};

  public final Program program;
  final @Nullable LookaheadDfa dfa;

  /** The index in a column of the first entry that skips actions. */
  public final int actionFreeOffset;

  final RunContext run;
  private final @Nullable ParseTable table;

  private final @Nullable NumberedKinds kinds;
  private int[] @Nullable [] directColumns = NO_COLUMNS;
  private int[] @Nullable [] tokenColumns = NO_COLUMNS;
  private int[] tokenOffsets = NO_OFFSETS;
  private int @Nullable [] stopColumn;
  private int windowEnd;

  /** The text of the fast path, and the offset in the input at which it starts. */
  private String text = "";

  private int textStart;

  ColumnReader(RunContext run, Program program) {
    Program.Tables tables =
        run.onlyRecognizes ? program.getRecognitionTables() : program.getTables();
    this.run = run;
    this.program = program;
    this.kinds = run.input.getInput() instanceof NumberedKinds numbered ? numbered : null;

    this.table = tables == null ? null : tables.columns();
    this.dfa = tables == null ? null : tables.dfa();
    this.actionFreeOffset = tables == null ? 0 : tables.actionFreeOffset();
  }

  public boolean hasColumns() {
    return table != null;
  }

  /**
   * Returns the column that a machine follows at an offset. From the run's stop on, it decides
   * nothing.
   */
  public int[] getColumn(int offset) {
    int[] column = getCachedColumn(offset);
    return column != null ? column : run.stopsAt(offset) ? getStopColumn() : findColumn(offset);
  }

  /** Like {@link #getColumn(int)}, but decides nothing from {@code pauseOffset} on either. */
  int[] getColumn(int offset, int pauseOffset) {
    int[] column = getCachedColumn(offset);
    return column != null ? column : offset >= pauseOffset ? getStopColumn() : getColumn(offset);
  }

  /** Returns the column of the symbol at an offset, for lookahead, which ignores the stop. */
  int[] peekColumn(int offset) {
    int[] column = getCachedColumn(offset);
    return column != null ? column : findColumn(offset);
  }

  /**
   * Skips the symbols after an offset on which a state loops to itself, and returns the last offset
   * skipped. It may stop early.
   */
  int skipSelfLoop(int offset, int base, int state) {
    int next = offset + 1;
    for (; next < windowEnd; next++) {
      char symbol = text.charAt(next - textStart);
      int[] column = symbol < ParseTable.DIRECT ? directColumns[symbol] : null;
      if (column == null || column[base + state] != state) {
        break;
      }
    }
    return next - 1;
  }

  private int @Nullable [] getCachedColumn(int offset) {
    if (offset >= windowEnd) {
      return null;
    }
    char symbol = text.charAt(offset - textStart);
    return symbol < ParseTable.DIRECT ? directColumns[symbol] : null;
  }

  private int[] findColumn(int offset) {
    if (table == null) {
      return run.getGeneralColumn(program.getStateCount());
    }
    if (run.allowsFallback(offset) && !run.input.splitsSurrogatePair(offset)) {
      boolean isAtEnd = offset == run.input.length();
      return table.getFallbackColumn(isAtEnd ? null : run.input.getInput().symbolAt(offset));
    }
    return findSymbolColumn(table, offset);
  }

  private int[] findSymbolColumn(ParseTable table, int offset) {
    if (run.input.isTokens() && offset < run.input.length()) {
      return findTokenColumn(table, offset);
    }
    if (offset >= windowEnd) {
      run.chargeSymbols(offset);
      long budgetEnd = (long) offset + run.budget.getStepsUntilCheck();
      text = run.loadFastPathText(offset);
      textStart = run.getFastPathStart();
      int limit = Math.min(textStart + text.length(), Math.min(run.stopOffset, run.pauseOffset));
      windowEnd = (int) Math.min(limit, budgetEnd);
    }
    int[] column =
        offset == run.input.length()
            ? table.getEndColumn()
            : run.input.splitsSurrogatePair(offset)
                ? table.getLowSurrogateColumn(program.getStateCount())
                : table.getCodePointColumn(Character.codePointAt(run.input.getChars(), offset));
    directColumns = table.getDirectColumns();
    return column;
  }

  private int[] findTokenColumn(ParseTable table, int offset) {
    if (kinds != null) {
      run.chargeSymbols(offset);
      return table.getKindColumn(kinds.getKindAt(offset), run.input.getInput(), offset);
    }
    if (tokenColumns.length == 0) {
      tokenColumns = new int[Math.min(TOKEN_CACHE_SIZE, run.input.length())][];
      tokenOffsets = new int[tokenColumns.length];
    }
    int slot = offset & (TOKEN_CACHE_SIZE - 1);
    int[] column = tokenColumns[slot];
    if (column == null || tokenOffsets[slot] != offset) {
      run.chargeSymbols(offset);
      column = table.getTokenColumn(run.input.getInput().symbolAt(offset));
      tokenColumns[slot] = column;
      tokenOffsets[slot] = offset;
    }
    return column;
  }

  private int[] getStopColumn() {
    if (stopColumn == null) {
      int stateCount = program.getStateCount();
      stopColumn = new int[actionFreeOffset + stateCount];
      Arrays.setAll(stopColumn, slot -> TableEntry.of(TableEntry.GENERAL, slot % stateCount));
    }
    return stopColumn;
  }
}
