package dev.petrol.regex.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A state of the DFA: what remains of a pattern after some text. It is a list of terms, which are
 * ids of NFA states, the preferred one first.
 */
final class RegexDerivative {
  /** The context of a derivative that has not yet read the symbol before the scan's start. */
  static final int UNSTARTED = Integer.MIN_VALUE;

  static final int[] NO_TERMS = {};

  final int[] terms;

  /** {@link MatchMode#ANYWHERE} lasts until a match is seen; after that, no later start can win. */
  final MatchMode mode;

  /** The {@link CharTraits} of the last character, or {@link ColumnMap#encodeAssertions} bits. */
  final int context;

  /**
   * Whether a match ended just before the last character. A match is reported one step late,
   * because an assertion at its end depends on the next character.
   */
  final boolean matched;

  RegexDerivative(int[] terms, MatchMode mode, int context, boolean matched) {
    this.terms = terms;
    this.mode = mode;
    this.context = context;
    this.matched = matched;
  }

  boolean isDead() {
    return terms.length == 0 && mode != MatchMode.ANYWHERE;
  }

  /** Returns whether a search has no match in progress, so that a prefilter may run. */
  boolean isIdle() {
    return terms.length == 0 && mode == MatchMode.ANYWHERE;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RegexDerivative that
        && mode == that.mode
        && context == that.context
        && matched == that.matched
        && Arrays.equals(terms, that.terms);
  }

  @Override
  public int hashCode() {
    return ((Arrays.hashCode(terms) * 67 + context) * 31 + mode.hashCode()) * 2 + (matched ? 1 : 0);
  }
}
