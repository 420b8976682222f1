package dev.petrol.regex.engine;

import static dev.petrol.regex.engine.TransitionTable.DEAD_AFTER_MATCH;
import static dev.petrol.regex.engine.TransitionTable.IDLE;
import static dev.petrol.regex.engine.TransitionTable.MATCHED;
import static dev.petrol.regex.engine.TransitionTable.NEEDS_ASSERTION;
import static dev.petrol.regex.engine.TransitionTable.UNKNOWN;

import dev.petrol.regex.nfa.Interrupts;
import dev.petrol.regex.syntax.Assertion;

/**
 * Runs a {@link LazyDfa} over one matcher's text. Each scan is a tight loop over cached
 * transitions, which exits to a slow path for a transition not yet computed, a surrogate, an
 * assertion that must be evaluated on the text, or an interrupt check.
 */
final class DfaScan {
  private static final Assertion[] ASSERTIONS = Assertion.values();

  /** A table that scanned fewer characters per state than this cost more than it saved. */
  private static final int MIN_CHARS_PER_STATE = 8;

  private final LazyDfa dfa;
  private final SearchInput input;
  private TransitionTable table;
  private int state;
  private int lastOverflowPosition = -1;

  /** Whether the cache fills too quickly on this text to be of use. */
  boolean thrashing;

  /** The index at which the last forward scan stopped. */
  int stopPosition;

  DfaScan(LazyDfa dfa, SearchInput input) {
    this.dfa = dfa;
    this.input = input;
    this.table = dfa.table;
  }

  /**
   * Returns the end of a match that starts at {@code from}, or a {@link MatchStatus}: the preferred
   * match for {@link MatchMode#PREFIX}, and the longest for {@link MatchMode#WHOLE}.
   */
  int matchFrom(MatchMode mode, int from) {
    CharSequence text = input.text;
    int limit = input.end;
    int end = MatchStatus.NO_MATCH;
    int current = getStartState(mode, getSymbolBefore(from), from);
    for (int position = from; ; position = input.getNextIndex(position)) {
      char[] flatTable = table.columns.flatTable;
      char[][] pages = table.columns.pages;
      int[] transitions = table.transitions;
      int entry = UNKNOWN;
      for (int checkpoint = Interrupts.getNextCheckpoint(position, limit);
          position < checkpoint;
          position++) {
        char c = SearchInput.charAt(text, position);
        entry =
            transitions[
                current
                    + (c < flatTable.length ? flatTable[c] : ColumnMap.getPagedColumn(pages, c))];
        if (entry == current) {
          position =
              skipSelfLoop(text, position + 1, checkpoint, flatTable, transitions, current) - 1;
        } else if (entry <= 0) {
          break;
        }
        current = entry;
        end = (entry & MATCHED) != 0 ? position : end;
      }
      current =
          position < limit && entry < NEEDS_ASSERTION ? entry : stepForward(current, position);
      if (current < 0 || thrashing) {
        return finishScan(current, position, end);
      }
      end = (current & MATCHED) != 0 ? position : end;
    }
  }

  /**
   * Skips the characters on which a state loops to itself. These look-ups do not depend on each
   * other, so the processor overlaps them.
   */
  private static int skipSelfLoop(
      CharSequence text, int from, int limit, char[] flatTable, int[] transitions, int state) {
    for (int position = from; position < limit; position++) {
      char c = SearchInput.charAt(text, position);
      if (c >= flatTable.length || transitions[state + flatTable[c]] != state) {
        return position;
      }
    }
    return limit;
  }

  /**
   * Returns the end of the leftmost match, or a {@link MatchStatus}. After the index {@code
   * idleThreshold}, it stops as soon as no match is in progress.
   */
  int findMatchEnd(int from, int idleThreshold) {
    CharSequence text = input.text;
    int limit = input.end;
    int end = MatchStatus.NO_MATCH;
    int current = getStartState(MatchMode.ANYWHERE, getSymbolBefore(from), from);
    for (int position = from; ; position = input.getNextIndex(position)) {
      char[] flatTable = table.columns.flatTable;
      char[][] pages = table.columns.pages;
      int[] transitions = table.transitions;
      int entry = UNKNOWN;
      for (int checkpoint = Interrupts.getNextCheckpoint(position, limit);
          position < checkpoint;
          position++) {
        char c = SearchInput.charAt(text, position);
        entry =
            transitions[
                current
                    + (c < flatTable.length ? flatTable[c] : ColumnMap.getPagedColumn(pages, c))];
        if (entry <= 0) {
          break;
        } else if (position >= idleThreshold && (entry & IDLE) != 0) {
          stopPosition = position + 1;
          return MatchStatus.IDLE;
        }
        current = entry;
        end = (entry & MATCHED) != 0 ? position : end;
      }
      current =
          position < limit && entry < NEEDS_ASSERTION ? entry : stepForward(current, position);
      if (current < 0 || thrashing) {
        return finishScan(current, position, end);
      }
      end = (current & MATCHED) != 0 ? position : end;
    }
  }

  /**
   * Runs a reversed NFA backwards. Returns the minimum start of a match that ends at {@code from}.
   */
  int matchBackFrom(int from, int floor) {
    CharSequence text = input.text;
    int start = MatchStatus.NO_MATCH;
    int current =
        getStartState(
            MatchMode.WHOLE,
            from < input.end ? SearchInput.charAt(text, from) : getEndSymbol(),
            from);
    for (int position = from; ; ) {
      char[] flatTable = table.columns.flatTable;
      char[][] pages = table.columns.pages;
      int[] transitions = table.transitions;
      int entry = UNKNOWN;
      for (int checkpoint = Interrupts.getPreviousCheckpoint(position, floor);
          position > checkpoint;
          position--) {
        char c = SearchInput.charAt(text, position - 1);
        entry =
            transitions[
                current
                    + (c < flatTable.length ? flatTable[c] : ColumnMap.getPagedColumn(pages, c))];
        if (entry <= 0) {
          break;
        }
        current = entry;
        start = (entry & MATCHED) != 0 ? position : start;
      }
      int before =
          input.isInsideSurrogatePair(position - 1, floor, position) ? position - 2 : position - 1;
      current =
          position > floor && entry < NEEDS_ASSERTION
              ? entry
              : takeTransition(
                  current,
                  position > floor
                      ? SearchInput.codePointAt(text, before, position)
                      : getStartSymbol(position),
                  position);
      if (current < 0 || thrashing) {
        return finishScan(current, position, start);
      }
      start = (current & MATCHED) != 0 ? position : start;
      position = before;
    }
  }

  /** Returns the start state. Only assertions depend on {@code previousSymbol}. */
  private int getStartState(MatchMode mode, int previousSymbol, int position) {
    int symbol = dfa.nfa.getAssertionMask() == 0 ? ColumnMap.EDGE : previousSymbol;
    return lookUpTransition(table.getUnstartedState(mode), symbol, position);
  }

  private int getSymbolBefore(int position) {
    return position > input.start
        ? SearchInput.charAt(input.text, position - 1)
        : getStartSymbol(position);
  }

  private static int getStartSymbol(int position) {
    return position == 0 ? ColumnMap.EDGE : ColumnMap.END;
  }

  private int getEndSymbol() {
    return input.end == input.text.length() ? ColumnMap.EDGE : ColumnMap.END;
  }

  private int finishScan(int entry, int position, int lastMatch) {
    stopPosition = position;
    return entry == DEAD_AFTER_MATCH ? position : entry < 0 ? lastMatch : MatchStatus.GAVE_UP;
  }

  private int stepForward(int from, int position) {
    int limit = input.end;
    return takeTransition(
        from,
        position < limit ? SearchInput.codePointAt(input.text, position, limit) : getEndSymbol(),
        position);
  }

  /** Takes any kind of transition. Returns a state of {@link #table}, or a dead entry. */
  private int takeTransition(int from, int symbol, int position) {
    Interrupts.checkInterruptPeriodically(position);
    state = from;
    int entry = lookUpTransition(from, symbol, position);
    return entry == NEEDS_ASSERTION
        ? lookUpTransition(
            lookUpTransition(state, evaluateAssertions(position), position), symbol, position)
        : entry;
  }

  private int evaluateAssertions(int position) {
    int satisfiedBits = 0;
    int bit = 1;
    for (int remainingBits = dfa.nfa.getAssertionMask();
        remainingBits != 0;
        remainingBits &= remainingBits - 1, bit <<= 1) {
      satisfiedBits |=
          input.evaluateAssertion(
                  ASSERTIONS[Integer.numberOfTrailingZeros(remainingBits)], position)
              ? bit
              : 0;
    }
    return ColumnMap.encodeAssertions(satisfiedBits);
  }

  private int lookUpTransition(int from, int symbol, int position) {
    int entry = table.transitions[from + table.columns.getColumn(symbol)];
    return entry != UNKNOWN ? entry : computeTransition(from, symbol, position);
  }

  /**
   * Computes a transition in the DFA. That may replace the table, and then {@link #state} is the id
   * of {@code from} in the new table.
   */
  private int computeTransition(int from, int symbol, int position) {
    LazyDfa.StateLocation location =
        dfa.computeTransition(table, from, symbol, input.end - input.start);
    table = location.table();
    state = location.state();
    if (location.evictedStateCount() > 0) {
      thrashing |=
          lastOverflowPosition >= 0
              && Math.abs(position - lastOverflowPosition)
                  < MIN_CHARS_PER_STATE * location.evictedStateCount();
      lastOverflowPosition = position;
      Interrupts.checkInterrupt();
    }
    return table.transitions[state + table.columns.getColumn(symbol)];
  }
}
