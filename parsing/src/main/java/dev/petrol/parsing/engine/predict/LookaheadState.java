package dev.petrol.parsing.engine.predict;

import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A state of a {@link LookaheadDfa}: the configurations that remain after some symbols, and the
 * verdict that they give. Only its transitions change.
 */
public final class LookaheadState {
  /** The verdict of a state that needs more symbols. */
  public static final int PENDING = -1;

  /** The verdict where no number of symbols decides. */
  public static final int UNKNOWN = -2;

  /**
   * The verdict that a predicate's routine does not match. For a fork, a verdict is a branch's
   * index.
   */
  public static final int FAILS = 0;

  /** The verdict that a predicate's routine matches. */
  public static final int MATCHES = 1;

  private static final LookaheadState[] NO_TRANSITIONS = {};

  final Set<LookaheadConfiguration> configurations;
  final boolean isPredicate;
  private final int verdict;
  private final boolean hasOpenBranch;

  /** Read without a lock: a reader that sees an old table, or none, retries with the lock. */
  private @Nullable LookaheadState @Nullable [] transitions;

  LookaheadState(Set<LookaheadConfiguration> configurations, boolean isPredicate, int verdict) {
    this.configurations = configurations;
    this.isPredicate = isPredicate;
    this.verdict = verdict;
    boolean hasUnconstrained = false;
    for (LookaheadConfiguration configuration : configurations) {
      hasUnconstrained |= configuration.isUnconstrained();
    }
    this.hasOpenBranch = hasUnconstrained && !isPredicate;
  }

  public int getVerdict() {
    return verdict;
  }

  /** Returns whether a fork has a branch that no further symbol can eliminate. */
  public boolean hasOpenBranch() {
    return hasOpenBranch;
  }

  @Nullable LookaheadState getTransition(int symbolClass) {
    @Nullable LookaheadState[] table = transitions;
    return table != null && symbolClass < table.length ? table[symbolClass] : null;
  }

  /** Stores a transition, and returns the number of slots by which the table grew. */
  int setTransition(int symbolClass, LookaheadState next) {
    @Nullable LookaheadState[] table = transitions == null ? NO_TRANSITIONS : transitions;
    int oldLength = table.length;
    if (symbolClass >= oldLength) {
      table = Arrays.copyOf(table, symbolClass + 8);
    }
    table[symbolClass] = next;
    transitions = table;
    return table.length - oldLength;
  }

  void clearTransitions() {
    transitions = null;
  }
}
