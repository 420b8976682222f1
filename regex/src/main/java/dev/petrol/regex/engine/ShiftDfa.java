package dev.petrol.regex.engine;

import dev.petrol.regex.nfa.RegexNfa;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * A DFA for whole ASCII texts with so few states that all its transitions on one character fit in a
 * {@code long}. A state is the offset of a bit field in that word, and the field holds the next
 * state. So a transition is a shift, and no look-up depends on the previous one.
 */
final class ShiftDfa {
  /** Gives up on every text. */
  static final ShiftDfa NONE = new ShiftDfa(new long[0], 0);

  private static final int FIELD_BITS = 6;
  private static final int FIELD_MASK = (1 << FIELD_BITS) - 1;
  private static final int MAX_STATES = Long.SIZE / FIELD_BITS;
  private static final int DEAD = 0;
  private static final int START = FIELD_BITS;

  /** The word of a character at which some state must test an assertion on the text. */
  private static final long NEEDS_ASSERTION = Long.MIN_VALUE;

  private final long[] transitions;

  /** Has a bit set at the offset of each accepting state. */
  private final long accepting;

  private ShiftDfa(long[] transitions, long accepting) {
    this.transitions = transitions;
    this.accepting = accepting;
  }

  /** Returns the DFA of an automaton, or {@link #NONE} if it has too many states. */
  static ShiftDfa of(RegexNfa nfa) {
    Deriver deriver = new Deriver(nfa, false);
    ColumnMap columns = ColumnMap.of(nfa);
    RegexDerivative unstarted =
        new RegexDerivative(
            RegexDerivative.NO_TERMS, MatchMode.WHOLE, RegexDerivative.UNSTARTED, false);
    List<RegexDerivative> liveStates = new ArrayList<>();
    liveStates.add(Objects.requireNonNull(deriver.derive(unstarted, ColumnMap.EDGE)));
    long[] transitions = new long[CharMatcher.ASCII_SIZE];
    long accepting = 0;
    for (int i = 0; i < liveStates.size(); i++) {
      int state = START + i * FIELD_BITS;
      RegexDerivative atEnd = deriver.derive(liveStates.get(i), ColumnMap.EDGE);
      if (atEnd == null || liveStates.size() >= MAX_STATES) {
        return NONE;
      }
      accepting |= atEnd.matched ? 1L << state : 0;
      long[] byColumn = new long[columns.width];
      Arrays.fill(byColumn, -1);
      for (int c = 0; c < transitions.length; c++) {
        int column = columns.getColumn(c);
        if (byColumn[column] == -1) {
          RegexDerivative next = deriver.derive(liveStates.get(i), c);
          byColumn[column] =
              next == null ? NEEDS_ASSERTION : (long) internState(next, liveStates) << state;
        }
        transitions[c] =
            transitions[c] == NEEDS_ASSERTION || byColumn[column] == NEEDS_ASSERTION
                ? NEEDS_ASSERTION
                : transitions[c] | byColumn[column];
      }
    }
    return new ShiftDfa(transitions, accepting);
  }

  private static int internState(RegexDerivative derivative, List<RegexDerivative> liveStates) {
    if (derivative.isDead()) {
      return DEAD;
    }
    // Only a match of the whole text counts, so an earlier match does not distinguish states.
    RegexDerivative state =
        new RegexDerivative(derivative.terms, MatchMode.WHOLE, derivative.context, false);
    if (!liveStates.contains(state)) {
      liveStates.add(state);
    }
    return START + liveStates.indexOf(state) * FIELD_BITS;
  }

  /** Returns the length of a text if all of it matches, or an {@link MatchStatus}. */
  int matchWhole(String text) {
    long[] words = transitions;
    if (words.length == 0) {
      return MatchStatus.GAVE_UP;
    }
    int state = START;
    for (int position = 0, length = text.length(); position < length; position++) {
      char c = text.charAt(position);
      if (c >= words.length) {
        return MatchStatus.GAVE_UP;
      }
      state = (int) (words[c] >>> state) & FIELD_MASK;
      if (state == DEAD) {
        return words[c] == NEEDS_ASSERTION ? MatchStatus.GAVE_UP : MatchStatus.NO_MATCH;
      }
    }
    return ((accepting >>> state) & 1) != 0 ? text.length() : MatchStatus.NO_MATCH;
  }
}
