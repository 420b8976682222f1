package dev.petrol.parsing.engine.predict;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A configuration in the sense of ALL(*): one thread of a run, as a {@link LookaheadDfa} simulates
 * it.
 *
 * @param state the program state, or {@link #UNCONSTRAINED}
 * @param calls the calls made since the decision; the earlier calls are unknown
 * @param branch the index of the branch that it took at the decision
 * @param guards the lookahead predicates that it has traversed, whose verdicts are pending
 * @param isExact whether it has traversed only tests that the symbols alone decide
 */
record LookaheadConfiguration(
    int state, @Nullable CallFrame calls, int branch, Set<Guard> guards, boolean isExact) {
  /**
   * The state of a configuration that no symbol can eliminate: it has matched, or cannot be
   * simulated further.
   */
  static final int UNCONSTRAINED = -1;

  /** The top of a short linked stack of call states. */
  record CallFrame(int callState, @Nullable CallFrame parent) {}

  /** A pending lookahead predicate, and whether the configuration needs it to match. */
  record Guard(LookaheadState predicate, boolean isMatchExpected) {}

  boolean isUnconstrained() {
    return state == UNCONSTRAINED && guards.isEmpty();
  }

  LookaheadConfiguration withState(int next) {
    return withState(next, calls);
  }

  LookaheadConfiguration withState(int next, @Nullable CallFrame stack) {
    return new LookaheadConfiguration(next, stack, branch, guards, isExact);
  }

  LookaheadConfiguration asInexact() {
    return new LookaheadConfiguration(state, calls, branch, guards, false);
  }

  LookaheadConfiguration withGuards(Set<Guard> newGuards) {
    return new LookaheadConfiguration(state, calls, branch, newGuards, isExact);
  }

  LookaheadConfiguration withoutBranch() {
    return new LookaheadConfiguration(state, calls, 0, guards, isExact);
  }
}
