package dev.petrol.parsing.engine.predict;

import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.compile.ProgramState.Op;
import dev.petrol.parsing.engine.compile.Routine;
import dev.petrol.parsing.engine.predict.LookaheadConfiguration.CallFrame;
import dev.petrol.parsing.engine.predict.LookaheadConfiguration.Guard;
import dev.petrol.parsing.support.BoundedCache;
import dev.petrol.parsing.support.CacheBudget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides the forks and lookahead predicates that one symbol does not. Each has a DFA, which is
 * built lazily and shared between threads. This is the SLL stage of ALL(*), extended with negation.
 * The DFAs of a program are evicted together.
 *
 * <p>It over-approximates a run: every filter succeeds, and a routine whose caller is unknown
 * returns to all of its call sites. So a branch that it eliminates cannot succeed. It does not
 * follow recursion, which the chart handles better.
 */
public final class LookaheadDfa extends BoundedCache {
  private static final int MAX_CALL_DEPTH = 12;
  private static final int MAX_PREDICATE_DEPTH = 6;
  private static final int MAX_CLOSURE_SIZE = 4000;

  /** At this size the DFAs stop growing, and a missing transition gives an unknown verdict. */
  private static final long MAX_BYTES = 48L << 20;

  private static final int STATE_BYTES = 240;
  private static final int CONFIGURATION_BYTES = 115;
  private static final int TRANSITION_SLOT_BYTES = 4;

  private static final LookaheadState UNKNOWN = createFinalState(LookaheadState.UNKNOWN);
  private static final LookaheadState FAILS = createFinalState(LookaheadState.FAILS);
  private static final LookaheadState MATCHES = createFinalState(LookaheadState.MATCHES);

  private final ProgramState[] states;
  private final int actionFreeOffset;
  private final List<List<Integer>> callSites;
  private final @Nullable LookaheadState[] startStates;
  private final Map<Set<LookaheadConfiguration>, LookaheadState> forkStates = new HashMap<>();
  private final Map<Set<LookaheadConfiguration>, LookaheadState> predicateStates = new HashMap<>();
  private long sizeBytes;
  private boolean isUsed;

  LookaheadDfa(ProgramState[] states, int routineCount, int actionFreeOffset) {
    super(CacheBudget.SHARED);
    this.states = states;
    this.actionFreeOffset = actionFreeOffset;
    this.startStates = new LookaheadState[states.length];
    this.callSites = new ArrayList<>();
    for (int i = 0; i < routineCount; i++) {
      callSites.add(new ArrayList<>(1));
    }
    for (int i = 0; i < states.length; i++) {
      if (states[i].getOp() == Op.CALL || states[i].getOp() == Op.LOOKAHEAD) {
        callSites.get(states[i].getCallee().getIndex()).add(i);
      }
    }
  }

  /** Returns the start state of the automaton for a {@code FORK} or a {@code LOOKAHEAD}. */
  public LookaheadState getStartState(int state) {
    LookaheadState start = startStates[state];
    return start != null ? start : createStartState(state);
  }

  /** Returns the successor of {@code source} on the symbol class of {@code column}. */
  public LookaheadState getTransition(LookaheadState source, int[] column) {
    LookaheadState next = source.getTransition(ParseTable.getSymbolClass(column));
    return next != null ? next : computeTransition(source, column, 0);
  }

  @Override
  protected synchronized void evictUnused() {
    Arrays.fill(startStates, null);
    if (!isUsed) {
      // A run may still hold a state, which must not keep the others reachable.
      forkStates.values().forEach(LookaheadState::clearTransitions);
      predicateStates.values().forEach(LookaheadState::clearTransitions);
      forkStates.clear();
      predicateStates.clear();
      releaseBytes(sizeBytes);
      sizeBytes = 0;
    }
    isUsed = false;
  }

  private synchronized LookaheadState createStartState(int index) {
    isUsed = true;
    ProgramState state = states[index];
    boolean isPredicate = state.getOp() == Op.LOOKAHEAD;
    int[] firstStates =
        isPredicate ? new int[] {state.getCallee().getFirstState()} : state.getBranches();
    Set<LookaheadConfiguration> configurations = new LinkedHashSet<>();
    for (int i = 0; i < firstStates.length; i++) {
      configurations.add(
          new LookaheadConfiguration(firstStates[i], null, i, Set.of(), isPredicate));
    }
    LookaheadState start = internState(configurations, isPredicate);
    startStates[index] = start;
    return start;
  }

  private synchronized LookaheadState computeTransition(
      LookaheadState source, int[] column, int depth) {
    int symbolClass = ParseTable.getSymbolClass(column);
    LookaheadState next = source.getTransition(symbolClass);
    if (next != null) {
      return next;
    }
    if (depth > MAX_PREDICATE_DEPTH
        || symbolClass >= ParseTable.MAX_NUMBERED_CLASSES
        || sizeBytes > MAX_BYTES) {
      return UNKNOWN;
    }
    Set<LookaheadConfiguration> configurations =
        new ClosureStep(source.isPredicate, column, depth).advanceAll(source.configurations);
    next =
        configurations == null
            ? UNKNOWN
            : source.isPredicate
                ? resolvePredicateState(configurations)
                : resolveForkState(configurations, source);
    // A recursive predicate may have set this transition. Its verdict was used, so it is kept.
    LookaheadState existing = source.getTransition(symbolClass);
    if (existing != null) {
      return existing;
    }
    addBytes((long) TRANSITION_SLOT_BYTES * source.setTransition(symbolClass, next));
    return next;
  }

  private LookaheadState resolvePredicateState(Set<LookaheadConfiguration> configurations) {
    boolean mayFail = true;
    boolean mayMatchExactly = false;
    for (LookaheadConfiguration configuration : configurations) {
      boolean isUnconstrained = configuration.isUnconstrained();
      if (isUnconstrained && configuration.isExact()) {
        return MATCHES;
      }
      mayFail &= !isUnconstrained;
      mayMatchExactly |= configuration.isExact();
    }
    return configurations.isEmpty()
        ? FAILS
        : mayFail || mayMatchExactly ? internState(configurations, true) : UNKNOWN;
  }

  private LookaheadState resolveForkState(
      Set<LookaheadConfiguration> configurations, LookaheadState source) {
    if (configurations.isEmpty()) {
      // Every branch fails. Taking one that was live until now lets the run locate the error.
      return createFinalState(source.configurations.iterator().next().branch());
    }
    BitSet liveBranches = new BitSet();
    BitSet unconstrainedBranches = new BitSet();
    Map<LookaheadConfiguration, Boolean> isShared = new HashMap<>();
    for (LookaheadConfiguration configuration : configurations) {
      liveBranches.set(configuration.branch());
      if (configuration.isUnconstrained()) {
        unconstrainedBranches.set(configuration.branch());
      }
      LookaheadConfiguration continuation = configuration.withoutBranch();
      isShared.put(continuation, isShared.containsKey(continuation));
    }
    if (liveBranches.cardinality() == 1) {
      return createFinalState(liveBranches.nextSetBit(0));
    }
    return unconstrainedBranches.cardinality() > 1 || !isShared.containsValue(false)
        ? UNKNOWN
        : internState(configurations, false);
  }

  private LookaheadState internState(
      Set<LookaheadConfiguration> configurations, boolean isPredicate) {
    Map<Set<LookaheadConfiguration>, LookaheadState> cache =
        isPredicate ? predicateStates : forkStates;
    LookaheadState state = cache.get(configurations);
    if (state == null) {
      state = new LookaheadState(configurations, isPredicate, LookaheadState.PENDING);
      cache.put(configurations, state);
      addBytes(STATE_BYTES + (long) CONFIGURATION_BYTES * configurations.size());
    }
    return state;
  }

  private void addBytes(long bytes) {
    isUsed = true;
    sizeBytes += bytes;
    chargeBytes(bytes);
  }

  private static LookaheadState createFinalState(int verdict) {
    return new LookaheadState(Set.of(), false, verdict);
  }

  /** Computes the closure of some configurations, and advances it by one symbol. */
  private final class ClosureStep {
    private final boolean isPredicate;
    private final int[] column;
    private final int depth;
    private final Set<LookaheadConfiguration> visited = new HashSet<>();
    private final Deque<LookaheadConfiguration> pending = new ArrayDeque<>();
    private final Set<LookaheadConfiguration> advanced = new LinkedHashSet<>();

    ClosureStep(boolean isPredicate, int[] column, int depth) {
      this.isPredicate = isPredicate;
      this.column = column;
      this.depth = depth;
    }

    /** Returns the configurations after the symbol, or null if there are too many. */
    @Nullable Set<LookaheadConfiguration> advanceAll(Set<LookaheadConfiguration> source) {
      for (LookaheadConfiguration configuration : source) {
        LookaheadConfiguration guarded =
            configuration.guards().isEmpty() ? configuration : configuration.withGuards(Set.of());
        for (Guard guard : configuration.guards()) {
          guarded =
              guarded == null
                  ? null
                  : advancePredicate(guarded, guard.predicate(), guard.isMatchExpected());
        }
        addConfiguration(guarded);
      }
      while (!pending.isEmpty() && visited.size() <= MAX_CLOSURE_SIZE) {
        expandState(pending.remove());
      }
      return pending.isEmpty() ? advanced : null;
    }

    private void addConfiguration(@Nullable LookaheadConfiguration configuration) {
      if (configuration == null) {
        return;
      }
      int entry =
          configuration.state() == LookaheadConfiguration.UNCONSTRAINED
              ? 0
              : column[actionFreeOffset + configuration.state()];
      if (entry >= 0) {
        advanced.add(
            configuration.state() == LookaheadConfiguration.UNCONSTRAINED
                ? configuration
                : configuration.withState(entry));
      } else if (entry != TableEntry.FAIL) {
        LookaheadConfiguration resolved = configuration.withState(TableEntry.getState(entry));
        if (visited.add(resolved)) {
          pending.add(resolved);
        }
      }
    }

    private void expandState(LookaheadConfiguration configuration) {
      ProgramState state = states[configuration.state()];
      switch (state.getOp()) {
        case FORK -> {
          for (int branch : state.getBranches()) {
            addConfiguration(configuration.withState(branch));
          }
        }
        case CALL -> addConfiguration(enterRoutine(configuration, state.getCallee()));
        case RETURN -> exitRoutine(configuration, state.getRoutine());
        case LOOKAHEAD ->
            addConfiguration(
                advancePredicate(
                    configuration.withState(state.getNext()),
                    getStartState(configuration.state()),
                    state.isMatchExpected()));
        case ENTER, LEAVE, EXIT -> addConfiguration(configuration.withState(state.getNext()));
        default ->
            addConfiguration(
                state.isOpaque()
                    ? removeConstraints(configuration)
                    : configuration.withState(state.getNext()).asInexact());
      }
    }

    private LookaheadConfiguration enterRoutine(
        LookaheadConfiguration configuration, Routine callee) {
      int stackDepth = 0;
      for (CallFrame frame = configuration.calls(); frame != null; frame = frame.parent()) {
        if (++stackDepth == MAX_CALL_DEPTH
            || states[frame.callState()].getCallee().equals(callee)) {
          return removeConstraints(configuration);
        }
      }
      return configuration.withState(
          callee.getFirstState(), new CallFrame(configuration.state(), configuration.calls()));
    }

    private void exitRoutine(LookaheadConfiguration configuration, Routine routine) {
      CallFrame calls = configuration.calls();
      List<Integer> sites = callSites.get(routine.getIndex());
      if (calls != null) {
        addConfiguration(
            configuration.withState(states[calls.callState()].getNext(), calls.parent()));
      } else if (isPredicate || sites.isEmpty()) {
        addConfiguration(configuration.withState(LookaheadConfiguration.UNCONSTRAINED));
      } else {
        for (int site : sites) {
          addConfiguration(
              states[site].getOp() == Op.LOOKAHEAD
                  ? removeConstraints(configuration)
                  : configuration.withState(states[site].getNext()));
        }
      }
    }

    /**
     * Advances {@code predicate} by the symbol. Returns null if its verdict eliminates the
     * configuration.
     */
    private @Nullable LookaheadConfiguration advancePredicate(
        LookaheadConfiguration configuration, LookaheadState predicate, boolean expected) {
      LookaheadState next = computeTransition(predicate, column, depth + 1);
      return switch (next.getVerdict()) {
        case LookaheadState.UNKNOWN -> configuration.asInexact();
        case LookaheadState.PENDING -> {
          Set<Guard> guards = new HashSet<>(configuration.guards());
          guards.add(new Guard(next, expected));
          yield configuration.withGuards(guards);
        }
        default -> (next.getVerdict() == LookaheadState.MATCHES) == expected ? configuration : null;
      };
    }

    private LookaheadConfiguration removeConstraints(LookaheadConfiguration configuration) {
      return configuration.withState(LookaheadConfiguration.UNCONSTRAINED, null).asInexact();
    }
  }
}
