package dev.petrol.regex.engine;

import dev.petrol.regex.nfa.Interrupts;
import dev.petrol.regex.nfa.RegexNfaState;
import dev.petrol.regex.nfa.RegexNfaState.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Pike VM: advances one thread for each NFA path, in priority order, one code point at a time. Of
 * the threads that reach one state only the first is kept, so a step costs at most the size of the
 * NFA. It never gives up, and it is the reference against which the other matchers are tested.
 */
final class PikeVm {
  /** The maximum total number of slots of all threads. Further groups need further passes. */
  private static final int MAX_SLOTS = 1 << 21;

  private static final int NO_CHARACTER = -1;

  @SuppressWarnings("ArrayRecordComponent") // Threads share slots, and copy them on write.
  private record VmThread(RegexNfaState state, int[] slots) {}

  private final RegexEngine engine;
  private final SearchInput input;
  private final long[] visitedGeneration;
  private final Deque<VmThread> pendingThreads = new ArrayDeque<>();
  private List<VmThread> currentThreads = new ArrayList<>();
  private List<VmThread> nextThreads = new ArrayList<>();
  private long generation;

  /** The slot at index 0 of each thread's array. A pass tracks only a range of the slots. */
  private int firstSlot;

  private int @Nullable [] bestSlots;
  private int bestEnd;

  /** Whether the last search reached the end of the region. */
  boolean hitEnd;

  /** Whether the last search evaluated an assertion that more text might have changed. */
  boolean requireEnd;

  PikeVm(RegexEngine engine, SearchInput input) {
    this.engine = engine;
    this.input = input;
    this.visitedGeneration = new long[engine.getNfa().size()];
  }

  /** Writes the bounds of a match to the first two slots, and returns whether there is one. */
  boolean findMatch(MatchMode mode, int from, int[] slots) {
    hitEnd = false;
    requireEnd = false;
    int[] found = runThreads(mode, from, input.end, 0, 1);
    if (found != null) {
      slots[0] = found[0];
      slots[1] = bestEnd;
    }
    return found != null;
  }

  /** Computes the groups of the match whose bounds are in the first two slots. */
  void findGroups(int[] slots) {
    int batchSize = Math.max(2, MAX_SLOTS / visitedGeneration.length);
    for (int first = 2; first < slots.length; first += batchSize) {
      int count = Math.min(batchSize, slots.length - first);
      int[] found = runThreads(MatchMode.WHOLE, slots[0], slots[1], first, count);
      if (found == null) {
        throw new IllegalStateException("The text changed while it was being matched");
      }
      System.arraycopy(found, 0, slots, first, count);
    }
  }

  private int @Nullable [] runThreads(MatchMode mode, int from, int limit, int first, int count) {
    firstSlot = first;
    bestSlots = null;
    nextThreads.clear();
    for (int position = from; ; ) {
      Interrupts.checkInterruptFrequently(position);
      List<VmThread> spare = currentThreads;
      currentThreads = nextThreads;
      nextThreads = spare;
      nextThreads.clear();
      if (position == from || (mode == MatchMode.ANYWHERE && bestSlots == null)) {
        currentThreads.add(createThread(position, count));
      }
      int codePoint =
          position < limit ? SearchInput.codePointAt(input.text, position, limit) : NO_CHARACTER;
      boolean mayAccept = mode != MatchMode.WHOLE || position == limit;
      generation++;
      for (int i = 0; i < currentThreads.size(); i++) {
        if (advanceThread(currentThreads.get(i), position, codePoint, mayAccept)) {
          break;
        }
      }
      boolean searching = mode == MatchMode.ANYWHERE && bestSlots == null;
      if (searching && engine.startsInsidePairs && codePoint > Character.MAX_VALUE) {
        generation++;
        searching =
            !advanceThread(
                createThread(position + 1, count),
                position + 1,
                Character.lowSurrogate(codePoint),
                true);
      }
      if (position == limit || (nextThreads.isEmpty() && !searching)) {
        hitEnd |= searching;
        return bestSlots;
      }
      position += Character.charCount(codePoint);
    }
  }

  private VmThread createThread(int start, int count) {
    int[] slots = new int[count];
    Arrays.fill(slots, firstSlot == 0 ? start : Slots.UNSET);
    return new VmThread(engine.getNfa().getStartState(), slots);
  }

  /**
   * Advances every branch of {@code thread} over {@code codePoint}. Returns true if a branch
   * accepts before it.
   */
  private boolean advanceThread(VmThread thread, int position, int codePoint, boolean mayAccept) {
    for (VmThread branch = thread; branch != null; branch = pendingThreads.poll()) {
      int[] slots = branch.slots;
      for (RegexNfaState state = branch.state;
          visitedGeneration[state.getId()] != generation;
          state = state.getNext()) {
        visitedGeneration[state.getId()] = generation;
        if (state.getKind() == Kind.CHARS) {
          hitEnd |= codePoint == NO_CHARACTER;
          if (codePoint != NO_CHARACTER
              && state.mayStartWith(codePoint)
              && (codePoint < CharMatcher.ASCII_SIZE
                  || engine.getCharMatcher(state).contains(codePoint))) {
            nextThreads.add(new VmThread(state.getNext(), slots));
          }
          break;
        } else if (state.getKind() == Kind.SPLIT) {
          pendingThreads.push(new VmThread(state.getOther(), slots));
        } else if (state.getKind() == Kind.ASSERTION) {
          if (!evaluateAssertion(state, position)) {
            break;
          }
        } else if (state.getKind() != Kind.ACCEPT) {
          slots = storeCapture(state, slots, position);
        } else if (mayAccept) {
          bestSlots = slots;
          bestEnd = position;
          pendingThreads.clear();
          return true;
        }
      }
    }
    return false;
  }

  private int[] storeCapture(RegexNfaState state, int[] slots, int position) {
    int index = state.getOperand() - firstSlot;
    if (index < 0 || index >= slots.length) {
      return slots;
    }
    int[] changed = slots.clone();
    changed[index] = Slots.computeValue(state, slots[index], position);
    return changed;
  }

  private boolean evaluateAssertion(RegexNfaState state, int position) {
    boolean holds = input.evaluateAssertion(state.getAssertion(), position);
    EndDependence dependence =
        EndDependence.of(state.getAssertion(), holds, position, input, input.end);
    hitEnd |= dependence != EndDependence.IGNORED;
    requireEnd |= dependence == EndDependence.REQUIRED;
    return holds;
  }
}
