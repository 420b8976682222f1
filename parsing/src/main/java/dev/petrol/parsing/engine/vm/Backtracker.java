package dev.petrol.parsing.engine.vm;

import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.compile.Routine;
import dev.petrol.parsing.engine.predict.TableEntry;
import dev.petrol.parsing.engine.value.ValueAction;
import dev.petrol.parsing.run.HandlerStack;
import dev.petrol.parsing.support.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The depth-first search of one machine. At an undecided choice it takes the first viable branch
 * and keeps a {@link ChoicePoint}, so the first parse that it finds is the preferred one.
 *
 * <p>While a choice point is open, semantic actions wait in a log, and calls and choices are kept
 * on a trail. Backtracking moves the abandoned part of the trail to a {@link SearchMemo}.
 *
 * <p>Memory is bounded by a window: when the path outgrows it, the search commits to the older half
 * of the path. That cannot change the tree, since it only removes alternatives that come later in
 * the order of preference. The removed alternatives are tried once, to see that they fail. If one
 * does not, the search is no longer {@linkplain #isExhaustive exhaustive}, and only the general
 * parser can confirm a rejection or rule out a second tree.
 */
final class Backtracker {
  /** The result of a method that gives a state, if no alternative is left. */
  static final int NO_ALTERNATIVE = -1;

  /** The result of a method that gives a state, if the general parser must take over. */
  static final int OVER_BUDGET = -2;

  /** The key in the memo of a frame's returns, which is no state's index. */
  private static final int RETURNED = -1;

  private static final int PATH_ENTRY_BYTES = 64;

  private final ParserMachine machine;
  private final Budget budget;
  private final SearchLimits limits;
  private final SearchMemo memo;

  /** The memory that the path, and likewise the memo, may take. */
  private final long maxBytes;

  private final long windowSize;
  private final List<ChoicePoint> choices = new ArrayList<>();
  private final List<SearchMemo.Entry> trail = new ArrayList<>();

  /** The number of entries that commits have removed from the start of the trail. */
  private long trailStart;

  private DeferredAction committedAction = new DeferredAction();
  private DeferredAction lastAction = committedAction;

  /** The number of actions, calls and choices on the path, and of those that are committed. */
  private long pathSize;

  private long committedSize;

  /** The offset at which the current path began, plus the symbols that memoised calls skipped. */
  private int scanStart;

  /** The number of adopted choice points that are still open, and the one that was resumed last. */
  private int adoptedCount;

  private @Nullable ChoicePoint lastAdoptedChoice;
  private long spentSteps;
  private int firstOffset;

  /** The search is off before this offset, where it ran out of steps. */
  private int resumeOffset;

  private int lastOffset = Integer.MAX_VALUE;

  /** The search of the first dropped alternatives that did not all fail. */
  private @Nullable AlternativeSearch unfinishedSearch;

  private boolean hasDroppedChoices;
  private boolean hasMerged;
  private boolean hasReusedCall;

  /** Whether calls are recorded although no choice point is open, as lookahead predicates need. */
  private boolean recordsAllCalls;

  Backtracker(ParserMachine machine, SearchLimits limits, SearchMemo memo) {
    this.machine = machine;
    this.budget = machine.budget;
    this.limits = limits;
    this.memo = memo;
    this.maxBytes = machine.run.options.memory() / 8;
    this.windowSize = Math.min(limits.windowSize(), maxBytes / PATH_ENTRY_BYTES);
  }

  /** Starts a new search at the machine's offset. */
  void reset(boolean recordsAllCalls) {
    choices.clear();
    commitTrail(trail.size());
    this.recordsAllCalls = recordsAllCalls;
    firstOffset = machine.offset;
    scanStart = firstOffset;
    resumeOffset = 0;
    spentSteps = 0;
    committedSize = pathSize;
  }

  /** Takes over the choice points of a finished path, in order to try their alternatives. */
  void adoptChoices(List<ChoicePoint> adopted) {
    choices.addAll(adopted);
    adoptedCount = adopted.size();
    firstOffset = adopted.get(0).offset;
    committedSize = adopted.get(0).pathSize;
    trailStart = adopted.get(adopted.size() - 1).trailLength + 1;
  }

  boolean hasChoices() {
    return !choices.isEmpty();
  }

  /** Returns whether results are being memoised, so that they must not depend on the call stack. */
  boolean isRecording() {
    return recordsAllCalls || hasChoices();
  }

  /** Returns whether the choice points cover every alternative that has not been seen to fail. */
  boolean isExhaustive() {
    return !hasDroppedChoices;
  }

  /** Returns the adopted choice point at which the current path left the finished one. */
  @Nullable ChoicePoint getLastAdoptedChoice() {
    return lastAdoptedChoice;
  }

  RemainingChoices getRemainingChoices() {
    List<Supplier<AlternativeSearch>> searches = new ArrayList<>();
    if (hasChoices()) {
      searches.add(() -> new AlternativeSearch(machine, choices));
    }
    AlternativeSearch unfinished = unfinishedSearch;
    if (unfinished != null) {
      searches.add(() -> unfinished);
    }
    // A memoised result stands for all the trees that were merged inside its call.
    return new RemainingChoices(searches, isExhaustive(), hasMerged && hasReusedCall);
  }

  /** Makes the search give up at any choice after {@code offset}. */
  void setLastOffset(int offset) {
    lastOffset = offset;
  }

  void releaseMemo() {
    memo.clear();
  }

  /** Logs {@code action} until the path is committed. */
  void deferAction(ValueAction action, int offset) {
    lastAction = new DeferredAction(action, offset, lastAction);
    growPath();
  }

  /** Returns the first viable branch of the fork {@code index}, and keeps the others for later. */
  int enterFork(int index, ProgramState fork) {
    if (machine.offset < resumeOffset || machine.offset > lastOffset || !spendSteps(1)) {
      return OVER_BUDGET;
    }
    int first = findViableBranch(fork, 0);
    int second = first < 0 ? first : findViableBranch(fork, first + 1);
    if (second < 0) {
      return first < 0 ? NO_ALTERNATIVE : fork.getBranches()[first];
    }
    if (memo.hasFailure(machine.frame, index, machine.offset, machine.handlers)) {
      hasMerged = true;
      return NO_ALTERNATIVE;
    }
    ChoicePoint choice = pushChoice(index);
    choice.nextBranch = second;
    // In eager code, what follows depends on the values too.
    if (!fork.isEager()) {
      trail.add(choice);
    }
    growPath();
    return fork.getBranches()[first];
  }

  /** Returns a finished call of {@code callee} at {@code offset}, or null if there is none. */
  @Nullable RecordedCall findCall(Routine callee, int offset) {
    return memo.findCall(callee, offset, machine.handlers);
  }

  /** Returns the frame of a new call, which records its results. */
  CallFrame recordCall(ProgramState call, int offset) {
    RecordedCall frame =
        new RecordedCall(
            machine.frame,
            call,
            offset,
            machine.eagerValues.getTopSlot(),
            machine.handlers,
            lastAction,
            choices.size());
    trail.add(frame);
    growPath();
    return frame;
  }

  /**
   * Records a return from {@code call}. Returns false if the search has continued from it before.
   */
  boolean recordReturn(RecordedCall call, int offset) {
    HandlerStack handlers = machine.handlers;
    RecordedCall.CallResult first = call.firstResult;
    if (first != null
        && ((first.end == offset && first.handlers.equals(handlers))
            || !memo.addFailure(call, RETURNED, offset, handlers))) {
      hasMerged = true;
      return false;
    }
    call.addResult(new RecordedCall.CallResult(offset, handlers, lastAction));
    // A predicate stops at its first match, so it may never backtrack past the call.
    if (recordsAllCalls
        && choices.size() == call.choiceCount
        && call.getCall().getCallee().mayRecurse()
        && memo.estimateBytes() < maxBytes) {
      call.addTo(memo);
    }
    return true;
  }

  /**
   * Continues the call state {@code index} with the results of {@code call}; returns the next
   * state.
   */
  int reuseCall(int index, RecordedCall call) {
    RecordedCall.CallResult first = call.firstResult;
    if (first == null) {
      return NO_ALTERNATIVE;
    }
    if (first.next != null) {
      if (machine.offset < resumeOffset) {
        return OVER_BUDGET;
      }
      ChoicePoint choice = pushChoice(index);
      choice.call = call;
      choice.nextResult = first.next;
    }
    hasReusedCall = true;
    return applyResult(index, call, first);
  }

  /** Moves the machine to the next alternative, and returns its state. */
  int backtrack() {
    if (choices.isEmpty()) {
      abandonTrail(trailStart);
      return NO_ALTERNATIVE;
    }
    ChoicePoint choice = choices.get(choices.size() - 1);
    // The choice itself stays on the trail until its last alternative has failed.
    long steps =
        1L
            + Math.max(0, machine.offset - scanStart)
            + abandonTrail(choice.trailLength + (isOnTrail(choice) ? 1 : 0));
    budget.consumeSteps(steps);
    if (!spendSteps(steps) || memo.estimateBytes() > maxBytes) {
      return OVER_BUDGET;
    }
    restoreChoice(choice);
    if (choices.size() <= adoptedCount) {
      lastAdoptedChoice = choice;
    }
    RecordedCall call = choice.call;
    RecordedCall.CallResult result = choice.nextResult;
    if (call != null && result != null) {
      choice.nextResult = result.next;
      popChoiceIf(result.next == null);
      return applyResult(choice.state, call, result);
    }
    ProgramState fork = choice.reader.program.getState(choice.state);
    int branch = choice.nextBranch;
    choice.nextBranch = findViableBranch(fork, branch + 1);
    popChoiceIf(choice.nextBranch < 0);
    return fork.getBranches()[branch];
  }

  /**
   * Ends the search, so that the general parser can take over. If a choice point is open, it moves
   * the machine back to the oldest and returns its state; otherwise it returns {@code state}.
   */
  int rewindToOldestChoice(int state) {
    int resumed = state;
    if (hasChoices()) {
      resumeOffset = machine.getFurthestOffset() + 1;
      resumed = choices.get(0).state;
      restoreChoice(choices.get(0));
      choices.clear();
      memo.clear();
    }
    commitPath();
    return resumed;
  }

  /** Runs the deferred actions of the whole path. The choice points stay, for a second search. */
  void commitPath() {
    commitActions(lastAction);
    commitTrail(trail.size());
    committedSize = pathSize;
  }

  /** Adds to the steps that are spent on choices, and returns whether they are within the limit. */
  private boolean spendSteps(long steps) {
    spentSteps += steps;
    long symbolCount = Math.max(0, machine.getFurthestOffset() - firstOffset);
    return spentSteps - limits.stepsPerSymbol() * symbolCount <= limits.baseSteps();
  }

  private ChoicePoint pushChoice(int state) {
    if (choices.isEmpty() && !recordsAllCalls) {
      memo.clearIfBefore(machine.offset);
      scanStart = machine.offset;
    }
    ChoicePoint choice =
        new ChoicePoint(machine, state, lastAction, trailStart + trail.size(), pathSize);
    choices.add(choice);
    return choice;
  }

  private static boolean isOnTrail(ChoicePoint choice) {
    return choice.call == null && !choice.reader.program.getState(choice.state).isEager();
  }

  private void popChoiceIf(boolean isLastAlternative) {
    if (isLastAlternative) {
      choices.remove(choices.size() - 1);
      adoptedCount = Math.min(adoptedCount, choices.size());
      if (!isRecording()) {
        commitPath();
      }
    }
  }

  private void restoreChoice(ChoicePoint choice) {
    machine.restoreSnapshot(choice);
    lastAction = choice.lastAction;
    pathSize = choice.pathSize;
    scanStart = choice.offset;
  }

  // Log entries are compared by identity.
  @SuppressWarnings("ReferenceEquality")
  private int applyResult(int index, RecordedCall call, RecordedCall.CallResult result) {
    scanStart += result.end - machine.offset;
    machine.skippedLength += result.end - machine.offset;
    machine.offset = result.end;
    machine.handlers = result.handlers;
    if (result.lastAction != call.actionBefore) {
      machine.emitAction(
          new DeferredAction.Sequence(call.actionBefore, result.lastAction), result.end);
    }
    return machine.reader.program.getState(index).getNext();
  }

  /**
   * Returns the index of the first branch from {@code from} on that the next symbol allows, or -1.
   */
  private int findViableBranch(ProgramState fork, int from) {
    int[] column = machine.reader.getColumn(machine.offset);
    int[] branches = fork.getBranches();
    for (int index = from; index < branches.length; index++) {
      if (column[branches[index]] != TableEntry.FAIL) {
        return index;
      }
    }
    return -1;
  }

  /** Moves the trail's entries from {@code length} on to the memo, and returns their number. */
  private int abandonTrail(long length) {
    int count = 0;
    for (; !trail.isEmpty() && trailStart + trail.size() > length; count++) {
      trail.remove(trail.size() - 1).addTo(memo);
    }
    return count;
  }

  private void growPath() {
    long size = ++pathSize - committedSize;
    if (size <= windowSize) {
      return;
    }
    if (!machine.isPredicate()) {
      commitOlderHalf();
    } else if (size * PATH_ENTRY_BYTES > maxBytes) {
      // The search of a predicate drops no choice point. It gives up at its next fork instead.
      resumeOffset = hasChoices() ? Integer.MAX_VALUE : resumeOffset;
      commitPath();
    }
  }

  private void commitOlderHalf() {
    int count = 0;
    while (count < choices.size() && choices.get(count).pathSize < pathSize - windowSize / 2) {
      count++;
    }
    List<ChoicePoint> older = choices.subList(0, count);
    if (count == choices.size()) {
      commitPath();
    } else {
      ChoicePoint oldestKept = choices.get(count);
      commitActions(oldestKept.lastAction);
      commitTrail((int) Math.max(0, oldestKept.trailLength - trailStart));
      committedSize = oldestKept.pathSize;
    }
    memo.clear();
    if (count > 0 && !hasDroppedChoices) {
      hasDroppedChoices = !machine.isOutermost() || !haveOnlyFailures(older);
    }
    older.clear();
    adoptedCount = Math.max(0, adoptedCount - count);
  }

  /** Returns whether every alternative of {@code dropped} fails before it overtakes the machine. */
  private boolean haveOnlyFailures(List<ChoicePoint> dropped) {
    AlternativeSearch search = new AlternativeSearch(machine, dropped);
    boolean fails = search.runUpTo(machine.getFurthestOffset()) == ParserMachine.Status.REJECTED;
    unfinishedSearch = fails ? null : search;
    return fails;
  }

  private void commitActions(DeferredAction last) {
    DeferredAction before = committedAction;
    committedAction = last;
    if (machine.buildsValues) {
      DeferredAction.runAll(before, last, machine.values);
      last.dropPrevious();
    }
  }

  /** Removes the first {@code count} entries of the trail, which will not be memoised. */
  private void commitTrail(int count) {
    List<SearchMemo.Entry> committed = trail.subList(0, count);
    for (SearchMemo.Entry entry : committed) {
      if (entry instanceof RecordedCall call) {
        call.isRecording = false;
      }
    }
    committed.clear();
    trailStart += count;
  }
}
