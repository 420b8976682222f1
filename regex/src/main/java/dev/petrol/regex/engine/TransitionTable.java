package dev.petrol.regex.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Interned derivatives and the transitions between them. A state is the index of its row in {@link
 * #transitions}, and its two low bits are the flags that a scan tests.
 *
 * <p>The table is written under the DFA's lock, and {@link #transitions} is read without it. That
 * is safe because an entry changes only once, from {@link #UNKNOWN}, and refers to a row of the
 * same array.
 */
final class TransitionTable {
  // The entries that are not states. NEEDS_ASSERTION means that an assertion must be evaluated on
  // the text.
  static final int UNKNOWN = 0;
  static final int NEEDS_ASSERTION = -1;
  static final int DEAD = -2;
  static final int DEAD_AFTER_MATCH = -3;

  // The bits of a state.
  static final int MATCHED = 1;
  static final int IDLE = 2;

  private static final int ALIGNMENT = 4;

  /** The size in bytes of a derivative, excluding its row and its terms. */
  private static final int STATE_BYTES = 112;

  private static final int MIN_COSTLY_STATE_COUNT = 16;
  private static final int LARGE_STATE_TERM_COUNT = 64;

  final ColumnMap columns;
  volatile int[] transitions;

  private final int rowSize;
  private final List<RegexDerivative> derivatives = new ArrayList<>();
  private final Map<RegexDerivative, Integer> states = new HashMap<>();
  private long termCount;

  TransitionTable(ColumnMap columns) {
    this.columns = columns;
    rowSize = (columns.width + 2 * (ALIGNMENT - 1)) / ALIGNMENT * ALIGNMENT;
    transitions = new int[ALIGNMENT + 12 * rowSize];
    for (MatchMode mode : MatchMode.values()) {
      addState(
          new RegexDerivative(RegexDerivative.NO_TERMS, mode, RegexDerivative.UNSTARTED, false), 0);
    }
  }

  /** Returns the state whose transition on the character before a scan gives its start state. */
  @SuppressWarnings("EnumOrdinal") // The constructor adds a row for each goal, in order.
  int getUnstartedState(MatchMode mode) {
    return ALIGNMENT + mode.ordinal() * rowSize;
  }

  /**
   * Returns the length of {@code text} if all of it matches. Gives up at an uncached transition.
   */
  int matchWhole(String text) {
    char[] flatTable = columns.flatTable;
    int[] cached = transitions;
    int entry = cached[getUnstartedState(MatchMode.WHOLE) + ColumnMap.EDGE_COLUMN];
    for (int position = 0, length = text.length(); position < length; position++) {
      char c = text.charAt(position);
      if (entry <= 0 || c >= flatTable.length) {
        return entry < NEEDS_ASSERTION ? MatchStatus.NO_MATCH : MatchStatus.GAVE_UP;
      }
      entry = cached[entry + flatTable[c]];
    }
    int last = entry > 0 ? cached[entry + ColumnMap.EDGE_COLUMN] : entry;
    if (entry > 0 && last == DEAD_AFTER_MATCH) {
      return text.length();
    }
    return last < NEEDS_ASSERTION ? MatchStatus.NO_MATCH : MatchStatus.GAVE_UP;
  }

  int internState(RegexDerivative derivative) {
    Integer state = states.get(derivative);
    return state != null
        ? state
        : addState(derivative, derivative.matched ? MATCHED : derivative.isIdle() ? IDLE : 0);
  }

  private int addState(RegexDerivative derivative, int bits) {
    int row = ALIGNMENT + derivatives.size() * rowSize;
    if (row + rowSize > transitions.length) {
      transitions = Arrays.copyOf(transitions, transitions.length + transitions.length / 2);
    }
    derivatives.add(derivative);
    states.put(derivative, row + bits);
    termCount += derivative.terms.length;
    return row + bits;
  }

  RegexDerivative getDerivative(int state) {
    return derivatives.get((state - ALIGNMENT) / rowSize);
  }

  /**
   * Returns whether evicting this table counts as thrashing. It does not if the states are few or
   * large: interning them is then cheap compared with deriving them, which the Pike VM must do too.
   */
  boolean wasCostly() {
    return size() >= MIN_COSTLY_STATE_COUNT && termCount < (long) LARGE_STATE_TERM_COUNT * size();
  }

  int size() {
    return derivatives.size();
  }

  long estimateBytes() {
    return (long) size() * (STATE_BYTES + Integer.BYTES * rowSize)
        + Integer.BYTES * termCount
        + columns.estimateBytes();
  }
}
