package dev.petrol.antlr.lexer;

import dev.petrol.antlr.lexer.LexerDfaState.PendingPredicate;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.support.AlphabetPartition;
import dev.petrol.parsing.support.BoundedCache;
import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.CacheBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A lazy DFA: the subset construction, computed on demand and shared between threads. Its states
 * are evicted together.
 */
final class LexerDfa extends BoundedCache {
  private static final int STATE_BYTES = 750;
  private static final int CONFIG_BYTES = 40;
  private static final int TRANSITION_BYTES = 50;

  /** A state with a deeper call stack is rarely revisited, and is not cached. */
  private static final int MAX_CACHED_STACK_DEPTH = 32;

  private static final int[] NO_ACTIONS = {};
  private static final @Nullable LexerDfaState[] NO_TRANSITIONS =
      new LexerDfaState[LexerDfaState.DENSE_TABLE_SIZE];

  /** The dead state, from which no token can match. */
  static final LexerDfaState DEAD =
      new LexerDfaState(List.of(), LexerNfaStep.NONE, NO_ACTIONS, null, true, NO_TRANSITIONS);

  final LexerNfa nfa;
  private final AtomicLong sizeBytes = new AtomicLong();
  private volatile boolean isUsed;
  private final Map<List<LexerConfig>, LexerDfaState> stateCache = new ConcurrentHashMap<>();

  /** For each mode, the configurations at the first states of its rules. */
  private final LexerDfaState[] entryStates;

  /** For each mode, its cached start state, unless that depends on a predicate. */
  private final @Nullable LexerDfaState[] startStates;

  /**
   * The boundaries of the character classes: code points between two adjacent boundaries have the
   * same transitions.
   */
  private final int[] classBoundaries;

  LexerDfa(LexerNfa nfa, CacheBudget cacheBudget) {
    super(cacheBudget);
    this.nfa = nfa;
    this.entryStates = new LexerDfaState[nfa.rulesByMode.size()];
    this.startStates = new LexerDfaState[entryStates.length];
    for (int mode = 0; mode < entryStates.length; mode++) {
      List<LexerConfig> configs = new ArrayList<>();
      for (int rule : nfa.rulesByMode.get(mode).toArray()) {
        configs.add(new LexerConfig(rule, rule, IntStack.EMPTY, IntStack.EMPTY, false));
      }
      entryStates[mode] =
          new LexerDfaState(configs, LexerNfaStep.NONE, NO_ACTIONS, null, true, NO_TRANSITIONS);
    }
    List<CharSet> sets = new ArrayList<>();
    for (LexerNfaState state : nfa.states) {
      sets.add(state.set);
    }
    this.classBoundaries = AlphabetPartition.computeBounds(CharSet.ALL, sets, steps -> {});
  }

  /** Returns the start state of {@code mode}. */
  LexerDfaState getStartState(int mode, IntPredicate predicates, Budget budget) {
    LexerDfaState start = startStates[mode];
    if (start != null) {
      return start;
    }
    if (!isUsed) {
      isUsed = true;
    }
    start = getTransition(entryStates[mode], LexerNfaStep.START, budget);
    startStates[mode] = start.pendingPredicate == null && start.isCached ? start : null;
    return resolvePredicates(start, predicates, budget);
  }

  /**
   * Returns the successor of {@code state} on {@code symbol}, a code point or {@link
   * LexerNfaStep#END}.
   */
  LexerDfaState getNextState(
      LexerDfaState state, int symbol, IntPredicate predicates, Budget budget) {
    LexerDfaState next =
        symbol >= 0 && symbol < LexerDfaState.DENSE_TABLE_SIZE
            ? state.denseTransitions[symbol]
            : null;
    return next != null
        ? next
        : resolvePredicates(getTransition(state, symbol, budget), predicates, budget);
  }

  @Override
  protected void evictUnused() {
    Arrays.fill(startStates, null);
    if (!isUsed) {
      releaseBytes(sizeBytes.getAndSet(0));
      // A run may still hold a state, which must not keep the others reachable.
      for (Iterator<LexerDfaState> states = stateCache.values().iterator(); states.hasNext(); ) {
        states.next().clearTransitions();
        states.remove();
      }
      for (LexerDfaState entryState : entryStates) {
        entryState.sparseTransitions.clear();
      }
    }
    isUsed = false;
  }

  private LexerDfaState getTransition(LexerDfaState state, int symbol, Budget budget) {
    if (state.equals(DEAD)) {
      return DEAD;
    }
    int key =
        symbol < LexerDfaState.DENSE_TABLE_SIZE
            ? symbol
            : LexerDfaState.DENSE_TABLE_SIZE
                + AlphabetPartition.findInterval(classBoundaries, symbol);
    LexerDfaState next = state.sparseTransitions.get(key);
    if (next == null) {
      next = computeTransition(state.configs, symbol, Map.of(), budget);
      if (!state.isCached || !next.isCached) {
        return next;
      } else if (symbol >= 0
          && symbol < LexerDfaState.DENSE_TABLE_SIZE
          && next.pendingPredicate == null) {
        state.denseTransitions[symbol] = next;
      } else {
        state.sparseTransitions.put(key, next);
        addBytes(TRANSITION_BYTES);
      }
    }
    return next;
  }

  /**
   * Evaluates predicates, starting at {@code first}, until it reaches a state with no pending
   * predicate.
   */
  private LexerDfaState resolvePredicates(
      LexerDfaState first, IntPredicate predicates, Budget budget) {
    LexerDfaState state = first;
    for (PendingPredicate pending; (pending = state.pendingPredicate) != null; ) {
      boolean holds = predicates.test(pending.predicate());
      LexerDfaState next = state.sparseTransitions.get(holds ? 1 : 0);
      if (next == null) {
        Map<Integer, Boolean> predicateResults = new HashMap<>(pending.predicateResults());
        predicateResults.put(pending.predicate(), holds);
        next = computeTransition(state.configs, pending.symbol(), predicateResults, budget);
        if (next.isCached) {
          state.sparseTransitions.put(holds ? 1 : 0, next);
        }
      }
      state = next;
    }
    return state;
  }

  private LexerDfaState computeTransition(
      List<LexerConfig> sourceConfigs,
      int symbol,
      Map<Integer, Boolean> predicateResults,
      Budget budget) {
    LexerNfaStep step = new LexerNfaStep(nfa, sourceConfigs, symbol, predicateResults);
    budget.consumeSteps(1 + step.reached.size());
    if (step.pendingPredicate != LexerNfaStep.NONE) {
      PendingPredicate pendingPredicate =
          new PendingPredicate(step.pendingPredicate, symbol, predicateResults);
      boolean isCached = hasShallowStacks(sourceConfigs);
      addBytes(isCached ? STATE_BYTES : 0);
      return new LexerDfaState(
          sourceConfigs, LexerNfaStep.NONE, NO_ACTIONS, pendingPredicate, isCached, NO_TRANSITIONS);
    } else if (step.reached.isEmpty()) {
      return DEAD;
    } else if (!hasShallowStacks(step.reached)) {
      return createState(step.reached, false);
    }
    LexerDfaState state = stateCache.get(step.reached);
    if (state != null) {
      return state;
    }
    addBytes(STATE_BYTES + (long) CONFIG_BYTES * step.reached.size());
    return stateCache.computeIfAbsent(step.reached, configs -> createState(configs, true));
  }

  private LexerDfaState createState(List<LexerConfig> configs, boolean isCached) {
    @Nullable LexerDfaState[] direct =
        isCached ? new LexerDfaState[LexerDfaState.DENSE_TABLE_SIZE] : NO_TRANSITIONS;
    for (LexerConfig config : configs) {
      if (config.state() == nfa.exitState) {
        return new LexerDfaState(
            configs,
            nfa.tokenTypes[config.rule()],
            config.actions().toArray(),
            null,
            isCached,
            direct);
      }
    }
    return new LexerDfaState(configs, LexerNfaStep.NONE, NO_ACTIONS, null, isCached, direct);
  }

  private void addBytes(long bytes) {
    isUsed = true;
    sizeBytes.addAndGet(bytes);
    chargeBytes(bytes);
  }

  private static boolean hasShallowStacks(List<LexerConfig> configs) {
    for (LexerConfig config : configs) {
      if (config.callStack().size > MAX_CACHED_STACK_DEPTH) {
        return false;
      }
    }
    return true;
  }
}
