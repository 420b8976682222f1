package dev.petrol.regex.engine;

import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.regex.nfa.Interrupts;
import dev.petrol.regex.nfa.RegexNfa;
import dev.petrol.regex.nfa.RegexNfaState;
import dev.petrol.regex.nfa.RegexNfaState.Kind;
import dev.petrol.regex.syntax.AssertionContext;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Matches patterns that have lookaround, atomic groups or back-references. It follows one path at a
 * time in the JDK's order, with its stack on the heap, and never gives up.
 *
 * <p>The body of a lookaround or an atomic group is a nested match that stops at its first success.
 * The result of a state at a position, up to the end of its body, does not depend on the path to
 * it. So once the step count exceeds a multiple of the length of text read, a {@link BacktrackMemo}
 * stores the results, no pair is tried twice, and the time is linear (after Fujinami and Hasuo,
 * 2024). A back-reference makes the result path-dependent, so such a pattern is limited by fuel and
 * not memoised.
 *
 * <p>As in the JDK, the captures of a successful body are never undone.
 */
final class MemoBacktracker {
  // A frame is three ints. The first is one of these tags plus TAG_COUNT times an operand.
  private static final int OTHER_BRANCH = 0; // A state, and a position.
  private static final int SHORTER_RUN = 1; // The state after a run, the run's end and its start.
  private static final int EARLIER_START = 2; // A lookbehind's last start, and how many are left.
  private static final int OLD_VALUE = 3; // A register, its value and its stamp.
  private static final int PENDING_MEMO = 4; // A state for the memo, a position and a time.
  private static final int TAG_COUNT = 8;
  private static final int FRAME_SIZE = 3;

  private static final int[] NO_FRAMES = {};
  private static final int MAX_IDLE_STACK_SIZE = FRAME_SIZE << 12;
  private static final int ANYWHERE = -1;
  private static final int CHECK_INTERVAL = 4096;

  /** Added to the length of text read when the memoisation threshold is computed. */
  private static final int BASE_LENGTH = 16;

  /**
   * A body that is being matched, or the whole pattern.
   *
   * @param stackBase the stack height that belongs to the enclosing scopes
   * @param floor the first visible index; transparent bounds extend this and {@code limit}
   * @param target the position at which it must end, or {@link #ANYWHERE}
   */
  private record Scope(
      RegexNfaState entryState,
      int position,
      int stackBase,
      int floor,
      int limit,
      int target,
      @Nullable Scope outer) {}

  private final RegexEngine engine;
  private final RegexNfa nfa;
  private final SearchInput input;
  private final boolean usesFuel;
  private final CaptureRegisters registers;
  private final @Nullable AssertionContext[] assertionContexts = new AssertionContext[4];
  private @Nullable BacktrackMemo memo;

  private int[] stack = NO_FRAMES;
  private int top;
  private Scope scope;
  private int position;
  private boolean whole;

  /** The steps since {@link #resetMemo}: one per state, and one per character of a run. */
  long stepCount;

  private long stepsBeforeSearch;
  private long lastCheck;
  private long nextCheck;
  private long fuel;
  private int origin;
  private int furthest;

  /** Whether the last search reached the end of the region. */
  boolean hitEnd;

  /** Whether the last search evaluated an assertion that more text might have changed. */
  boolean requireEnd;

  MemoBacktracker(RegexEngine engine, SearchInput input) {
    this.engine = engine;
    this.nfa = engine.getNfa();
    this.input = input;
    this.usesFuel = nfa.hasKind(Kind.BACK_REFERENCE);
    this.registers = new CaptureRegisters(engine.slotCount);
    this.scope = createRootScope();
  }

  private Scope createRootScope() {
    return new Scope(nfa.getStartState(), 0, 0, input.start, input.end, ANYWHERE, null);
  }

  /** Discards the memo of earlier searches, and restarts the step count at index {@code from}. */
  void resetMemo(int from) {
    memo = null;
    stepCount = 0;
    origin = from;
    furthest = from;
    Arrays.fill(assertionContexts, null);
  }

  /** Starts a search, all of whose attempts share their fuel and what bodies have captured. */
  void beginSearch(boolean mustEndAtLimit, long allowedSteps) {
    whole = mustEndAtLimit;
    fuel = allowedSteps;
    stepsBeforeSearch = stepCount;
    nextCheck = 0;
    lastCheck = 0;
    hitEnd = false;
    requireEnd = false;
    top = 0;
    scope = createRootScope();
    registers.clear();
  }

  /**
   * Returns the end of the preferred match from {@code start}, and writes its groups to {@code
   * slots}.
   */
  int attemptMatch(int start, int[] slots) {
    position = start;
    if (memo != null) {
      registers.resetClock();
      if (!nfa.hasKind(Kind.CHARS_BEFORE)) {
        memo.evictBefore(start);
      }
    }
    RegexNfaState state = nfa.getStartState();
    while (state != null && (state.getKind() != Kind.ACCEPT || (whole && position < input.end))) {
      if (++stepCount >= nextCheck) {
        checkLimits();
      }
      RegexNfaState next =
          memo != null && memo.isMemoised(state) ? stepMemoised(state, memo) : executeState(state);
      state = next != null ? next : backtrack();
    }
    stack = stack.length > MAX_IDLE_STACK_SIZE ? NO_FRAMES : stack;
    if (state == null) {
      return MatchStatus.NO_MATCH;
    }
    furthest = Math.max(furthest, position);
    registers.copyGroupsTo(slots);
    return position;
  }

  /** Runs every few thousand steps: checks for an interrupt and for fuel, or starts the memo. */
  private void checkLimits() {
    long usedSteps = stepCount - stepsBeforeSearch;
    Interrupts.checkInterruptBetween((int) lastCheck, (int) usedSteps);
    lastCheck = usedSteps;
    furthest = Math.max(furthest, position);
    long remainingSteps = CHECK_INTERVAL;
    if (usesFuel) {
      remainingSteps = fuel - usedSteps;
      if (remainingSteps < 0) {
        String message = "the search for a pattern with back-references took over " + fuel;
        throw new StoppedException(
            new Result.Stopped<>(Result.Stopped.Reason.OUT_OF_FUEL, message + " steps"));
      }
    } else if (memo == null) {
      remainingSteps =
          engine.config.maxRereadFactor() * ((long) furthest - origin + BASE_LENGTH) - stepCount;
      memo = remainingSteps < 0 ? new BacktrackMemo(nfa) : null;
    }
    nextCheck = stepCount + Math.min(remainingSteps, CHECK_INTERVAL) + 1;
  }

  /** Reuses the memoised result of {@code state}, or executes it and schedules its memoisation. */
  private @Nullable RegexNfaState stepMemoised(RegexNfaState state, BacktrackMemo memoTable) {
    BacktrackMemo.Entry entry = memoTable.get(state.getId(), position, scope.target);
    if (entry == null) {
      pushFrame(PENDING_MEMO, state.getId(), position, registers.advanceClock());
      return executeState(state);
    }
    registers.replayWrites(entry.captures());
    if (entry.end() == MatchStatus.NO_MATCH) {
      return null;
    }
    position = entry.end();
    return exitBody(true);
  }

  /** Returns the next state of the path, or null if the path fails. */
  private @Nullable RegexNfaState executeState(RegexNfaState state) {
    return switch (state.getKind()) {
      case CHARS -> consumeChar(state);
      case CHARS_BEFORE -> consumeCharBackwards(state);
      case SPLIT -> state.isRun() && memo == null ? consumeRun(state) : chooseBranch(state);
      case ASSERTION -> evaluateAssertion(state) ? state.getNext() : null;
      case OPEN, CLOSE, SEAL -> saveCapture(state);
      case LOOKAROUND, ATOMIC -> enterBody(state);
      case END_OF_BODY ->
          scope.target == ANYWHERE || position == scope.target ? exitBody(true) : null;
      case BACK_REFERENCE -> matchBackReference(state);
      case ACCEPT, FAIL -> null;
      case JUMP, REQUIRED, OPTIONAL, ITERATED ->
          throw new IllegalStateException("An automaton for search has no " + state.getKind());
    };
  }

  private @Nullable RegexNfaState consumeChar(RegexNfaState state) {
    if (position >= scope.limit) {
      hitEnd = true;
      return null;
    }
    int codePoint = SearchInput.codePointAt(input.text, position, scope.limit);
    if (codePoint < CharMatcher.ASCII_SIZE
        ? !state.startsWithAscii(codePoint)
        : !engine.getCharMatcher(state).contains(codePoint)) {
      return null;
    }
    position += Character.charCount(codePoint);
    return state.getNext();
  }

  private @Nullable RegexNfaState consumeCharBackwards(RegexNfaState state) {
    if (position <= scope.floor) {
      return null;
    }
    int end = position;
    position -= input.isInsideSurrogatePair(position - 1, scope.floor, position) ? 2 : 1;
    int codePoint = SearchInput.codePointAt(input.text, position, end);
    return engine.getCharMatcher(state).contains(codePoint) ? state.getNext() : null;
  }

  private RegexNfaState chooseBranch(RegexNfaState split) {
    if (!isViable(split.getNext(), position)) {
      return split.getOther();
    } else if (isViable(split.getOther(), position)) {
      pushFrame(OTHER_BRANCH, split.getOther().getId(), position, 0);
    }
    return split.getNext();
  }

  /** At the limit every state is tried, so that it can set {@link #hitEnd}. */
  private boolean isViable(RegexNfaState state, int index) {
    return index >= scope.limit
        || state.mayStartWith(SearchInput.charAt(input.text, index))
        || (state.isNullable() && !whole);
  }

  private RegexNfaState consumeRun(RegexNfaState split) {
    int start = position;
    position = engine.getCharMatcher(split.getNext()).findRunEnd(input.text, start, scope.limit);
    stepCount += position - start;
    hitEnd |= position == scope.limit;
    if (split.mayBacktrackIntoRun() && position > start) {
      pushFrame(SHORTER_RUN, split.getOther().getId(), position, start);
    }
    return split.getOther();
  }

  private boolean evaluateAssertion(RegexNfaState assertionState) {
    int index = (scope.floor == input.start ? 0 : 1) + (scope.limit == input.end ? 0 : 2);
    AssertionContext context = assertionContexts[index];
    if (context == null) {
      context = assertionContexts[index] = input.createAssertionContext(scope.floor, scope.limit);
    }
    context.setPreviousMatchEnd(input.getPreviousMatchEnd());
    boolean holds = context.evaluateAssertion(assertionState.getAssertion(), position);
    EndDependence dependence =
        EndDependence.of(assertionState.getAssertion(), holds, position, input, scope.limit);
    hitEnd |= dependence != EndDependence.IGNORED;
    requireEnd |= dependence == EndDependence.REQUIRED;
    return holds;
  }

  private RegexNfaState saveCapture(RegexNfaState state) {
    int slot = state.getOperand();
    if (state.getKind() == Kind.SEAL) {
      if (registers.getValue(registers.getSealedRegister(slot)) == Slots.UNSET) {
        writeRegister(registers.getSealedRegister(slot), registers.getValue(slot));
      }
    } else if (!usesFuel) {
      writeRegister(slot, position);
    } else if (state.getKind() == Kind.OPEN) {
      writeRegister(registers.getPendingRegister(slot), position);
    } else {
      writeRegister(slot - 1, registers.getValue(registers.getPendingRegister(slot - 1)));
      writeRegister(slot, position);
    }
    return state.getNext();
  }

  private void writeRegister(int register, int value) {
    pushFrame(OLD_VALUE, register, registers.getValue(register), registers.getTimestamp(register));
    registers.writeValue(register, value, scope.outer != null);
  }

  private @Nullable RegexNfaState matchBackReference(RegexNfaState state) {
    RegexExpr.BackReference reference = (RegexExpr.BackReference) state.getSource();
    int length = registers.getCaptureLength(reference.group());
    if (length < 0 || length > scope.limit - position) {
      hitEnd |= length >= 0;
      return null;
    }
    int matchedLength = registers.matchCapturePrefix(reference, input.text, position);
    stepCount += matchedLength;
    position += matchedLength;
    return matchedLength < length ? null : length > 0 ? state.getNext() : state.getOther();
  }

  private @Nullable RegexNfaState enterBody(RegexNfaState entryState) {
    int floor = scope.floor;
    int limit = scope.limit;
    if (entryState.getSource() instanceof RegexExpr.Lookbehind behind) {
      floor = input.isTransparent() ? 0 : floor;
      if (!behind.isUnbounded()) {
        scope = new Scope(entryState, position, top, floor, limit, position, scope);
        int minDistance = behind.distance().min();
        return startLookbehind(position, minDistance, behind.distance().max() - minDistance);
      }
    } else if (entryState.getSource() instanceof RegexExpr.Lookahead ahead) {
      limit = input.isTransparent() ? input.text.length() : limit;
      requireEnd |= ahead.negated() && position >= limit;
    }
    scope = new Scope(entryState, position, top, floor, limit, ANYWHERE, scope);
    return entryState.getBody();
  }

  /** Starts the current lookbehind's body at {@code distance} before {@code index}. */
  private @Nullable RegexNfaState startLookbehind(int index, int distance, int startsLeft) {
    boolean inCodePoints = ((RegexExpr.Lookbehind) scope.entryState.getSource()).inCodePoints();
    position = index;
    for (int i = 0; i < distance && position >= scope.floor; i++) {
      position -= inCodePoints && input.isInsideSurrogatePair(position - 1, 0, position) ? 2 : 1;
    }
    if (position < scope.floor) {
      return null;
    } else if (startsLeft > 0) {
      pushFrame(EARLIER_START, 0, position, startsLeft);
    }
    return scope.entryState.getBody();
  }

  /** Ends the current body. Returns the enclosing path's next state, or null if it fails. */
  private @Nullable RegexNfaState exitBody(boolean matched) {
    Scope ended = scope;
    for (; memo != null && top > ended.stackBase; top -= FRAME_SIZE) {
      if (stack[top - FRAME_SIZE] % TAG_COUNT == PENDING_MEMO) {
        memoiseResult(top - FRAME_SIZE, position);
      }
    }
    top = ended.stackBase;
    scope = Objects.requireNonNull(ended.outer);
    furthest = Math.max(furthest, position);
    RegexNfaState entryState = ended.entryState;
    if (entryState.getKind() == Kind.ATOMIC) {
      return !matched
          ? null
          : position > ended.position ? entryState.getNext() : entryState.getOther();
    }
    position = ended.position;
    boolean negated =
        entryState.getSource() instanceof RegexExpr.Lookahead ahead
            ? ahead.negated()
            : ((RegexExpr.Lookbehind) entryState.getSource()).negated();
    return matched != negated ? entryState.getNext() : null;
  }

  private void memoiseResult(int frame, int end) {
    int[] captures = registers.getWritesSince(stack[frame + 2]);
    Objects.requireNonNull(memo)
        .put(stack[frame] / TAG_COUNT, stack[frame + 1], end, scope.target, captures);
  }

  /** Returns the state of the most recent untried path, or null if there is none. */
  private @Nullable RegexNfaState backtrack() {
    furthest = Math.max(furthest, position);
    RegexNfaState state = null;
    while (state == null && (top > 0 || scope.outer != null)) {
      state = top > scope.stackBase ? popFrame() : exitBody(false);
    }
    return state;
  }

  private @Nullable RegexNfaState popFrame() {
    top -= FRAME_SIZE;
    int operand = stack[top] / TAG_COUNT;
    int first = stack[top + 1];
    int second = stack[top + 2];
    switch (stack[top] % TAG_COUNT) {
      case OTHER_BRANCH -> {
        position = first;
        return nfa.getState(operand);
      }
      case SHORTER_RUN -> {
        return shortenRun(nfa.getState(operand), first, second);
      }
      case EARLIER_START -> {
        return startLookbehind(first, 1, second - 1);
      }
      case OLD_VALUE -> registers.restoreValue(operand, first, second);
      default -> memoiseResult(top, MatchStatus.NO_MATCH);
    }
    return null;
  }

  private @Nullable RegexNfaState shortenRun(RegexNfaState exit, int end, int start) {
    int index = end - 1;
    while (index >= start && !isViable(exit, index)) {
      index--;
    }
    stepCount += end - index;
    if (index < start) {
      return null;
    }
    position = input.isInsideSurrogatePair(index, start, end) ? index - 1 : index;
    if (position > start) {
      pushFrame(SHORTER_RUN, exit.getId(), position, start);
    }
    return exit;
  }

  private void pushFrame(int tag, int operand, int first, int second) {
    if (top == stack.length) {
      stack = Arrays.copyOf(stack, Math.max(8 * FRAME_SIZE, Math.multiplyExact(top, 2)));
    }
    stack[top] = operand * TAG_COUNT + tag;
    stack[top + 1] = first;
    stack[top + 2] = second;
    top += FRAME_SIZE;
  }
}
