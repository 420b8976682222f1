package dev.petrol.regex.engine;

import org.jspecify.annotations.Nullable;

/**
 * Lazily creates the matchers of one {@link RegexSearch}, and selects one for each task. Each
 * method returns the end of a match or a {@link MatchStatus}, and writes the match's start and
 * possibly its groups to {@link #slots}.
 */
final class MatcherSelector {
  /** The fixed cost of an attempt, in characters. */
  static final int ATTEMPT_COST = 6;

  final int[] slots;

  /** Whether {@link #slots} holds the groups of the last match. */
  boolean hasGroups;

  /** About how many characters the last failed attempt read. */
  int cost;

  private final RegexEngine engine;
  private final SearchInput input;
  private @Nullable BoundedBacktracker backtracker;
  private @Nullable DfaScan forwardScan;
  private @Nullable DfaScan reverseScan;
  private @Nullable PikeVm pikeVm;

  MatcherSelector(RegexEngine engine, SearchInput input, int[] slots) {
    this.engine = engine;
    this.input = input;
    this.slots = slots;
  }

  /** Re-enables, for the next text, a DFA whose cache thrashed on the previous text. */
  void resetThrashingScans() {
    if (!hasDfa()) {
      forwardScan = null;
      reverseScan = null;
    }
  }

  /** Tries one start, and never gives up. */
  int matchAt(MatchMode mode, int start) {
    int end;
    if (engine.isCold()) {
      end = attemptCold(mode, start);
      engine.recordColdWork(
          end == MatchStatus.GAVE_UP
              ? input.end - start
              : ATTEMPT_COST + (end >= 0 ? end - start : cost));
    } else if (mode == MatchMode.WHOLE && slots.length == 2 && hasDfa()) {
      end = MatchStatus.GAVE_UP; // The DFA caches the transitions, so later texts need no matcher.
    } else {
      end = attemptMatch(mode, start);
    }
    end = end == MatchStatus.GAVE_UP ? runDfa(mode, start) : end;
    return end == MatchStatus.GAVE_UP ? runFallback(mode, start) : end;
  }

  /** Tries one start with no DFA. It may give up. */
  int attemptCold(MatchMode mode, int start) {
    int end = runOnePass(mode, start);
    return end == MatchStatus.GAVE_UP ? backtrackWithLowLimit(mode, start) : end;
  }

  /** Tries {@code start} with the fastest matcher. It may give up. */
  int attemptMatch(MatchMode mode, int start) {
    int end = runOnePass(mode, start);
    if (end != MatchStatus.GAVE_UP) {
      return end;
    }
    return engine.prefersBacktracker || !hasDfa()
        ? backtrackWithLowLimit(mode, start)
        : runDfa(mode, start);
  }

  private int runOnePass(MatchMode mode, int start) {
    OnePass onePass = engine.getFastPaths().onePass();
    if (onePass == null) {
      return MatchStatus.GAVE_UP;
    }
    int end = onePass.matchAt(input, start, mode == MatchMode.WHOLE, slots);
    hasGroups = true;
    slots[0] = start;
    cost = slots[1] - start;
    return end;
  }

  /** Backtracks with a quarter of the reread limit, since the DFA is available as a fallback. */
  private int backtrackWithLowLimit(MatchMode mode, int start) {
    return runBacktracker(mode, start, (engine.config.maxRereadFactor() + 3) / 4);
  }

  /** Tries one start with the DFA. It gives up if the cache thrashes. */
  private int runDfa(MatchMode mode, int start) {
    if (!hasDfa()) {
      return MatchStatus.GAVE_UP;
    }
    DfaScan scan = getForwardScan();
    int end = scan.matchFrom(mode, start);
    hasGroups = false;
    slots[0] = start;
    cost = scan.stopPosition - start;
    return mode == MatchMode.WHOLE && end >= 0 && end < input.end ? MatchStatus.NO_MATCH : end;
  }

  /**
   * Tries all starts from {@code floor} at once. After {@code idleThreshold} it may return {@link
   * MatchStatus#IDLE}, and then {@link #cost} is the distance scanned.
   */
  int searchUnanchored(int floor, int idleThreshold) {
    int end = hasDfa() ? getForwardScan().findMatchEnd(floor, idleThreshold) : MatchStatus.GAVE_UP;
    if (end >= 0) {
      hasGroups = false;
      slots[0] =
          engine.lengths.isFixed()
              ? end - engine.lengths.min()
              : getReverseScan().matchBackFrom(end, floor);
    } else if (end == MatchStatus.IDLE) {
      cost = getForwardScan().stopPosition - floor;
    }
    boolean gaveUp = (end >= 0 ? slots[0] : end) == MatchStatus.GAVE_UP;
    return gaveUp ? runFallback(MatchMode.ANYWHERE, floor) : end;
  }

  /** Never gives up. Tries backtracking first, which often suits patterns that thrash the DFA. */
  private int runFallback(MatchMode mode, int from) {
    int end = runBacktracker(mode, from, engine.config.maxRereadFactor());
    return end >= 0 || (end == MatchStatus.NO_MATCH && mode != MatchMode.ANYWHERE)
        ? end
        : runPikeVm(mode, from);
  }

  int runPikeVm(MatchMode mode, int from) {
    hasGroups = false;
    return getPikeVm().findMatch(mode, from, slots) ? slots[1] : MatchStatus.NO_MATCH;
  }

  /** Computes the groups of the match whose bounds are in the first two slots. */
  void findGroups() {
    if (!hasGroups && slots.length > 2) {
      int maxRereadFactor = engine.config.maxRereadFactor();
      if (maxRereadFactor == 0
          || getBacktracker().matchAt(slots[0], slots[1], true, maxRereadFactor) < 0) {
        getPikeVm().findGroups(slots);
      }
    }
    hasGroups = true;
  }

  private int runBacktracker(MatchMode mode, int start, int maxRereadFactor) {
    if (maxRereadFactor == 0) {
      return MatchStatus.GAVE_UP;
    }
    BoundedBacktracker matcher = getBacktracker();
    int end = matcher.matchAt(start, input.end, mode == MatchMode.WHOLE, maxRereadFactor);
    hasGroups = true;
    slots[0] = start;
    cost = matcher.cost;
    return end;
  }

  private boolean hasDfa() {
    return engine.config.cacheBytes() > 0
        && (forwardScan == null || !forwardScan.thrashing)
        && (reverseScan == null || !reverseScan.thrashing);
  }

  private BoundedBacktracker getBacktracker() {
    if (backtracker == null) {
      backtracker = new BoundedBacktracker(engine, input, slots);
    }
    return backtracker;
  }

  private DfaScan getForwardScan() {
    if (forwardScan == null) {
      forwardScan = new DfaScan(engine.getForwardDfa(), input);
    }
    return forwardScan;
  }

  private DfaScan getReverseScan() {
    if (reverseScan == null) {
      reverseScan = new DfaScan(engine.getReverseDfa(), input);
    }
    return reverseScan;
  }

  PikeVm getPikeVm() {
    if (pikeVm == null) {
      pikeVm = new PikeVm(engine, input);
    }
    return pikeVm;
  }
}
