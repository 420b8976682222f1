package dev.petrol.antlr.lexer;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A state of the {@link LexerDfa}: an ordered set of configurations, or an intermediate state with
 * a {@link PendingPredicate}. Only its transitions are mutable. They need no lock, since a thread
 * that does not see a transition recomputes it.
 */
final class LexerDfaState {
  /** The number of code points that have a slot in {@link #denseTransitions}. */
  static final int DENSE_TABLE_SIZE = 128;

  /**
   * A transition that is suspended at {@code predicate}, with the results of the earlier
   * predicates.
   */
  record PendingPredicate(int predicate, int symbol, Map<Integer, Boolean> predicateResults) {}

  /**
   * The live configurations; with a pending predicate, the source configurations of its transition.
   */
  final List<LexerConfig> configs;

  /** The type of the token that this state accepts, or {@link LexerNfaStep#NONE}. */
  final int tokenType;

  final int[] actions;
  final @Nullable PendingPredicate pendingPredicate;

  /** Whether the DFA caches this state. If not, no transition from it or to it is stored. */
  final boolean isCached;

  /** The predicate-free transitions on code points below {@link #DENSE_TABLE_SIZE}. */
  final @Nullable LexerDfaState[] denseTransitions;

  /**
   * All other transitions, by character class; with a pending predicate, key 1 is true and key 0 is
   * false.
   */
  final Map<Integer, LexerDfaState> sparseTransitions = new ConcurrentHashMap<>();

  LexerDfaState(
      List<LexerConfig> configs,
      int tokenType,
      int[] actions,
      @Nullable PendingPredicate pendingPredicate,
      boolean isCached,
      @Nullable LexerDfaState[] denseTransitions) {
    this.configs = configs;
    this.tokenType = tokenType;
    this.actions = actions;
    this.pendingPredicate = pendingPredicate;
    this.isCached = isCached;
    this.denseTransitions = denseTransitions;
  }

  void clearTransitions() {
    Arrays.fill(denseTransitions, null);
    sparseTransitions.clear();
  }
}
