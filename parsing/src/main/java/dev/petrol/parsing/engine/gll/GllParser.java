package dev.petrol.parsing.engine.gll;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.engine.chart.Chart;
import dev.petrol.parsing.engine.compile.CompilationProfile;
import dev.petrol.parsing.engine.compile.IterationCounter;
import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.compile.Routine;
import dev.petrol.parsing.engine.predict.LookaheadState;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.predict.TableEntry;
import dev.petrol.parsing.engine.value.DirectMatcher;
import dev.petrol.parsing.engine.vm.CallFrame;
import dev.petrol.parsing.engine.vm.ColumnReader;
import dev.petrol.parsing.engine.vm.GeneralParser;
import dev.petrol.parsing.engine.vm.ParserMachine;
import dev.petrol.parsing.engine.vm.RunContext;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.run.HandlerStack;
import dev.petrol.parsing.support.Budget;

/**
 * The general parser (data-dependent GLL). An invocation starts at a choice that lookahead does not
 * decide, and ends when one thread remains. A thread is one branch of the parse.
 *
 * <p>All threads advance through the input in lockstep, so all callers of a routine at an offset
 * are known when the parser advances past that offset. Between two items a thread advances
 * independently. Threads that reach the same item are merged, unless their handlers differ or a
 * bind needs their values.
 */
final class GllParser implements GeneralParser {
  /** What {@link #runThreads} returns while a lookahead predicate must be evaluated. */
  private static final int AWAITING_LOOKAHEAD = -2;

  /** What {@link #runThreads} returns if it has moved the machine, so that it can pause. */
  private static final int PAUSING = -3;

  /**
   * An advancing thread stops at each offset that is a multiple of this, so that equal threads
   * merge.
   */
  private static final int MERGE_INTERVAL = 32;

  /** With unlimited fuel, more binds and returns than this at one offset count as divergence. */
  private static final int MAX_STEPS_PER_OFFSET = 200_000;

  private static final int EXTRA_STEPS_PER_SYMBOL = 16;

  /**
   * This many items at one offset, in addition to one for each state, indicate that calls prevent
   * threads from merging.
   */
  private static final int MAX_EXTRA_WIDTH = 64;

  final Chart chart;
  final GraphStructuredStack stack;
  final HandlerContexts contexts;
  final ItemValues values;
  final StackTransfer stackTransfer;

  private final ParseRun owner;
  private final ParserMachine machine;
  private final RunContext run;
  private final ThreadQueue threadQueue;

  private ColumnReader rootReader;
  private boolean isContextFree;
  private long nextWidthCheck;
  private int nextPauseAttempt;
  private boolean keepsLinks;
  private boolean keepsAllLinks;
  private int currentOffset;
  private int firstCurrentItem;
  private int nextItem;
  private long stepsAtOffset;
  private int acceptedItem;

  GllParser(ParseRun owner) {
    this.owner = owner;
    this.machine = owner.machine;
    this.run = machine.getRun();
    this.rootReader = machine.getReader();
    this.chart = new Chart(run.budget);
    this.contexts = new HandlerContexts(run.budget);
    this.stack =
        new GraphStructuredStack(machine, chart, contexts, this::createDivergenceException);
    this.values = new ItemValues(machine, this);
    this.stackTransfer = new StackTransfer(owner, this);
    this.threadQueue = new ThreadQueue(run.budget);
  }

  /** Starts with one thread, at the machine's current configuration. */
  @Override
  public void start(int entry) {
    rootReader = machine.getReader();
    isContextFree = !machine.isDependent();
    nextWidthCheck = 0;
    nextPauseAttempt = 0;
    Program program = rootReader.program;
    keepsAllLinks = owner.needsAllLinks();
    keepsLinks = keepsAllLinks || owner.needsLinks();
    acceptedItem = NONE;
    threadQueue.clear();
    values.clear();
    contexts.resetContexts(machine.getHandlers());
    int topFrame =
        stack.resetToMachineStack(
            program, program.getState(TableEntry.getState(entry)).getRoutine());
    advanceToOffset(machine.getOffset());
    addThread(entry, topFrame, HandlerContexts.INITIAL, NONE, NONE);
  }

  @Override
  public ParserMachine.Status resume() {
    int survivor = runThreads();
    if (survivor == AWAITING_LOOKAHEAD) {
      return ParserMachine.Status.AWAITING_LOOKAHEAD;
    }
    if (survivor == PAUSING) {
      return ParserMachine.Status.RUNNING;
    }
    if (survivor == NONE) {
      return ParserMachine.Status.REJECTED;
    }
    if (isFinalItem(survivor)) {
      return ParserMachine.Status.ACCEPTED;
    }
    stackTransfer.moveMachineTo(survivor);
    return owner.isStopped() ? ParserMachine.Status.REJECTED : ParserMachine.Status.RUNNING;
  }

  /**
   * Runs until one thread is left on a single chain of callers, and returns its item. Otherwise it
   * returns {@link Chart#NONE} if all threads have failed, or {@link #AWAITING_LOOKAHEAD}.
   */
  private int runThreads() {
    while (true) {
      for (; nextItem < chart.getItemCount(); nextItem++) {
        if (!processItem(nextItem)) {
          return AWAITING_LOOKAHEAD;
        }
        if (acceptedItem != NONE && !machine.isOutermost()) {
          return acceptedItem;
        }
      }
      run.budget.consumeSteps(chart.getItemCount() - firstCurrentItem);
      owner.onOffsetLinked(firstCurrentItem);
      if (exceedsMaxWidth()) {
        owner.abandonRun();
        return NONE;
      }
      if (threadQueue.isEmpty()) {
        return acceptedItem;
      }
      advanceToOffset(threadQueue.findNextOffset(currentOffset));
      threadQueue.dequeueThreads(currentOffset, this);
      boolean isSingleThread =
          threadQueue.isEmpty() && chart.getItemCount() == firstCurrentItem + 1;
      if (isSingleThread && owner.shouldStopAt(firstCurrentItem)) {
        return NONE;
      }
      if (isSingleThread && canTransferToMachine(firstCurrentItem)) {
        owner.onOffsetLinked(firstCurrentItem);
        return firstCurrentItem;
      }
      if (isSingleThread && currentOffset >= Math.max(nextPauseAttempt, machine.getPauseOffset())) {
        nextPauseAttempt = currentOffset + MERGE_INTERVAL;
        if (!owner.requiresFullChart()
            && new SharedStackTransfer(this).tryMoveMachine(machine, firstCurrentItem)) {
          return PAUSING;
        }
      }
    }
  }

  /** Returns whether {@code item} ends the run, with no value left for the machine to build. */
  private boolean isFinalItem(int item) {
    return item == acceptedItem
        && (!machine.isOutermost() || TableEntry.hasKind(TableEntry.ABORT, chart.getEntry(item)));
  }

  /**
   * Adds a thread that has reached {@code entry} at the current offset, or merges it with an equal
   * one.
   */
  void addThread(int entry, int frame, int context, int from, int via) {
    boolean isMergeable =
        isContextFree
            || TableEntry.hasKind(TableEntry.JOIN, entry)
            || !chart.getProgram(frame).getEntryState(entry).isEager();
    int existingItem = isMergeable ? stack.findItem(entry, frame, context, firstCurrentItem) : NONE;
    int item =
        existingItem != NONE
            ? existingItem
            : stack.addItem(entry, frame, context, currentOffset, isMergeable);
    if (existingItem == NONE ? keepsLinks : keepsAllLinks) {
      chart.addLink(from, via, item);
    }
  }

  /** Returns the current offset of all threads. */
  @Override
  public int getOffset() {
    return currentOffset;
  }

  /** Creates the exception for a run that diverges at the current offset. */
  StoppedException createDivergenceException() {
    return Budget.createStopException(
        Result.Stopped.Reason.OUT_OF_FUEL,
        "out of fuel at "
            + run.input.getInput().span(currentOffset, currentOffset)
            + ": a bind, a filter or a handler's state seems to make the answers endless."
            + " Give fuel to go further");
  }

  private void advanceToOffset(int offset) {
    currentOffset = offset;
    firstCurrentItem = chart.getItemCount();
    nextItem = firstCurrentItem;
    stepsAtOffset = 0;
    stack.onOffsetFinished();
    machine.updateFurthestOffset(offset);
  }

  private boolean canTransferToMachine(int item) {
    return !owner.requiresFullChart() && stack.getMachineFrame(chart.getFrame(item)) != null;
  }

  /**
   * Returns whether calls that another profile could inline prevent too many threads from merging.
   */
  private boolean exceedsMaxWidth() {
    int maxWidth = MAX_EXTRA_WIDTH + rootReader.program.getStateCount();
    // Examining every item is costly, so it is done only each time the chart has doubled.
    if (chart.getItemCount() - firstCurrentItem <= maxWidth
        || chart.getItemCount() < nextWidthCheck) {
      return false;
    }
    nextWidthCheck = 2L * chart.getItemCount();
    int unmergedCount = 0;
    for (int item = firstCurrentItem; item < chart.getItemCount(); item++) {
      unmergedCount += chart.getRoutine(chart.getFrame(item)).mayRecurse() ? 0 : 1;
    }
    return unmergedCount > maxWidth
        && run.profile == CompilationProfile.FAST
        && machine.isOutermost();
  }

  ColumnReader getReader(int frame) {
    return chart.hasOneProgram() ? rootReader : run.getReader(chart.getProgram(frame));
  }

  /** Advances the thread of {@code item}. Returns false if it must wait for a lookahead query. */
  private boolean processItem(int item) {
    int entry = chart.getEntry(item);
    int frame = chart.getFrame(item);
    int context = chart.getContext(item);
    if (entry >= 0) {
      advanceThread(entry, frame, context, currentOffset + 1, item, NONE);
    } else if (TableEntry.getKind(entry) == TableEntry.JOIN) {
      advanceThread(TableEntry.getState(entry), frame, context, currentOffset, item, NONE);
    } else if (TableEntry.getKind(entry) == TableEntry.ABORT) {
      returnFromFrame(item);
    } else {
      return executeInstruction(item, getReader(frame), TableEntry.getState(entry));
    }
    return true;
  }

  private boolean executeInstruction(int item, ColumnReader reader, int index) {
    ProgramState state = reader.program.getState(index);
    int context = chart.getContext(item);
    switch (state.getOp()) {
      case READ ->
          continueAfterMatch(
              item, state, run.input.matchTerminal(state.getTerminal(), currentOffset));
      case PEEK ->
          continueIf(
              run.input.matchesAt(state.getTerminal(), currentOffset) == state.isMatchExpected(),
              item,
              state);
      case LOOKAHEAD -> {
        int verdict =
            machine
                .getPredictor()
                .evaluateLookahead(reader, index, currentOffset, contexts.getHandlers(context));
        if (verdict == LookaheadState.PENDING) {
          return false;
        }
        continueIf(state.isSatisfiedBy(verdict), item, state);
      }
      case SCAN, INVOKE -> matchNode(state.getNode(), item, state);
      case FORK -> executeFork(item, reader, index);
      case CALL -> callRoutine(item, reader.program, state.getCallee());
      case BIND -> {
        consumeFuel();
        matchNode(state.selectNode(values.getStack(item).peek()), item, state);
      }
      case FILTER -> continueIf(state.passesFilter(values.getStack(item).peek()), item, state);
      case PERFORM -> performOperation(item, state);
      case ENTER ->
          continueAfter(
              item,
              state,
              contexts.getHandlers(context).enterHandler((Node.Handle) state.getNode()));
      case LEAVE -> continueAfter(item, state, contexts.getHandlers(context).popHandler());
      case CONSUMED -> {
        if (currentOffset > chart.getStart(chart.getFrame(item))) {
          continueIf(true, item, state);
        }
      }
      case COUNT -> {
        HandlerStack updatedHandlers =
            IterationCounter.countIteration(
                state, contexts.getHandlers(context), run.input, currentOffset);
        if (updatedHandlers != null) {
          continueAfter(item, state, updatedHandlers);
        }
      }
      case FALLBACK -> continueIf(run.allowsFallback(currentOffset), item, state);
      case EMIT, EXIT -> continueIf(true, item, state);
      case RETURN -> returnFromFrame(item);
    }
    return true;
  }

  private void executeFork(int item, ColumnReader reader, int index) {
    int[] branches = reader.program.getState(index).getBranches();
    // The machine has already tried lookahead on the first item's fork.
    int predictedBranch =
        item == 0 ? -1 : machine.getPredictor().predictBranch(reader, index, currentOffset, null);
    for (int i = 0; i < branches.length; i++) {
      if (predictedBranch < 0 || predictedBranch == i) {
        advanceThread(
            branches[i], chart.getFrame(item), chart.getContext(item), currentOffset, item, ~i);
      }
    }
    if (branches.length == 0) {
      owner.onFailure(item);
    }
  }

  /** Matches a node that is not compiled into the program: directly if possible, or by a call. */
  private void matchNode(Node node, int item, ProgramState state) {
    int end =
        state.getOp() == ProgramState.Op.INVOKE
            ? DirectMatcher.NEEDS_PROGRAM
            : run.matchNode(node, currentOffset);
    if (end != DirectMatcher.NEEDS_PROGRAM) {
      machine.updateFurthestOffset(run.matcher.getFurthestOffset());
      continueAfterMatch(item, state, end);
      return;
    }
    ColumnReader callee = run.getReader(node, state);
    if (state.getOp() == ProgramState.Op.INVOKE) {
      checkDivergence();
    }
    // A frame would retain the program, and most of the parsers that a bind selects fail
    // immediately.
    if (callee.hasColumns() || machine.getPredictor().mayMatch(callee, currentOffset)) {
      callRoutine(item, callee.program, callee.program.getRoot());
    }
  }

  private void performOperation(int item, ProgramState state) {
    int context = chart.getContext(item);
    HandlerStack.Response response =
        state.performOperation(values.getStack(item), contexts.getHandlers(context));
    if (response.aborts()) {
      HandlerContexts.Abort abort = new HandlerContexts.Abort(state.getEffect(), response.value());
      int abortContext = contexts.addContext(response.handlers(), abort);
      addThread(
          TableEntry.of(TableEntry.ABORT, state.getNext()),
          chart.getFrame(item),
          abortContext,
          item,
          NONE);
    } else {
      continueAfter(item, state, response.handlers());
    }
  }

  private void callRoutine(int item, Program program, Routine routine) {
    int context = chart.getContext(item);
    boolean isPrivate = routine.isEagerFragment();
    int latestFrame = isPrivate ? NONE : stack.findLatestFrame(program, routine, currentOffset);
    int callee = stack.findFrame(latestFrame, context);
    if (callee == NONE && latestFrame != NONE) {
      // This may be a left recursion that enters one more handler at each level.
      context = contexts.toVisibleContext(context);
      callee = stack.findFrame(latestFrame, context);
    }
    boolean isNew = callee == NONE;
    if (isNew) {
      machine.chargeCall(routine);
      callee =
          isPrivate
              ? stack.addPrivateFrame(program, routine, item, context)
              : stack.addSharedFrame(program, routine, item, context, latestFrame);
      advanceThread(routine.getFirstState(), callee, context, currentOffset, NONE, NONE);
    }
    owner.onCall(item, callee, isNew);
    for (int peerItem = stack.getLatestReturn(callee);
        peerItem != NONE;
        peerItem = stack.getPreviousPeer(peerItem)) {
      resumeCaller(peerItem, item);
    }
    stack.addCaller(callee, item);
  }

  private void returnFromFrame(int item) {
    int frame = chart.getFrame(item);
    if (!chart.isMachineFrame(frame)) {
      int previousReturn = stack.getLatestReturn(frame);
      if (previousReturn >= firstCurrentItem) {
        consumeFuel();
      }
      stack.addReturn(frame, item);
      owner.onReturn(item);
      int callerCount = 0;
      for (int peerItem = stack.getLatestCaller(frame);
          peerItem != NONE;
          peerItem = stack.getPreviousPeer(peerItem)) {
        resumeCaller(item, peerItem);
        callerCount++;
      }
      run.budget.consumeSteps(callerCount);
    } else if (stack.isOutermost(frame)) {
      acceptedItem = item;
    } else {
      int context = chart.getContext(item);
      returnToCall(
          stack.getMachineCall(frame), stack.getCallerFrame(frame), context, item, item, NONE);
      for (CallFrame other : stack.getOtherMachineCalls(frame)) {
        returnToCall(
            other.getCall(), stack.findCallerFrame(frame, other), context, item, item, NONE);
      }
    }
  }

  /**
   * Resumes the item {@code caller} after {@code returnItem}, a return of the frame that it called.
   */
  private void resumeCaller(int returnItem, int caller) {
    if (isContextFree) {
      int nextState = rootReader.program.getEntryState(chart.getEntry(caller)).getNext();
      advanceThread(
          nextState,
          chart.getFrame(caller),
          HandlerContexts.INITIAL,
          currentOffset,
          caller,
          returnItem);
      return;
    }
    int context = chart.getContext(returnItem);
    if (!contexts.areEqual(
        chart.getContext(caller), stack.getContext(chart.getFrame(returnItem)))) {
      context = contexts.applyReturnedStates(chart.getContext(caller), context);
    }
    returnToCall(
        chart.getState(caller), chart.getFrame(caller), context, returnItem, caller, returnItem);
  }

  private void returnToCall(
      ProgramState call, int frame, int context, int returnItem, int from, int via) {
    if (!TableEntry.hasKind(TableEntry.ABORT, chart.getEntry(returnItem))) {
      continueAfter(call, frame, context, currentOffset, from, via);
    } else if (call.catchesAbort(contexts.getAbort(context).effect())) {
      int outerContext = contexts.withHandlers(context, contexts.getHandlers(context));
      advanceThread(
          chart.getProgram(frame).getAbortTarget(call),
          frame,
          outerContext,
          currentOffset,
          from,
          via);
    } else if (!stack.hasUnwound(via, frame)) {
      addThread(TableEntry.of(TableEntry.ABORT, call.getNext()), frame, context, from, via);
    }
  }

  private void continueIf(boolean condition, int item, ProgramState state) {
    if (condition) {
      continueAfter(state, chart.getFrame(item), chart.getContext(item), currentOffset, item, NONE);
    } else {
      owner.onFailure(item);
    }
  }

  /**
   * Advances a thread to {@code end}. A negative {@code end} is the complement of the failure's
   * offset.
   */
  private void continueAfterMatch(int item, ProgramState state, int end) {
    if (end >= 0) {
      continueAfter(state, chart.getFrame(item), chart.getContext(item), end, item, ~end);
    } else {
      machine.updateFurthestOffset(~end);
      owner.onFailure(item);
    }
  }

  private void continueAfter(int item, ProgramState state, HandlerStack handlers) {
    continueAfter(
        state,
        chart.getFrame(item),
        contexts.withHandlers(chart.getContext(item), handlers),
        currentOffset,
        item,
        NONE);
  }

  /**
   * Advances a thread past {@code state}. At the end of eager code it stops, so that it can merge.
   */
  private void continueAfter(
      ProgramState state, int frame, int context, int start, int from, int via) {
    if (!state.endsEagerCode()) {
      advanceThread(state.getNext(), frame, context, start, from, via);
      return;
    }
    ColumnReader reader = getReader(frame);
    int entry = reader.getColumn(start)[reader.actionFreeOffset + state.getNext()];
    int join = entry == TableEntry.FAIL ? entry : TableEntry.of(TableEntry.JOIN, state.getNext());
    scheduleThread(join, frame, context, start, from, via);
  }

  /** Advances a thread from {@code state} to its next item. */
  private void advanceThread(int state, int frame, int context, int start, int from, int via) {
    ColumnReader reader = getReader(frame);
    int columnBase = reader.actionFreeOffset;
    int offset = start;
    int entry = reader.getColumn(offset)[columnBase + state];
    for (int lastOffset = currentOffset | (MERGE_INTERVAL - 1);
        entry >= 0 && offset <= lastOffset; ) {
      entry = reader.getColumn(++offset)[columnBase + entry];
    }
    scheduleThread(entry, frame, context, offset, from, via);
  }

  private void scheduleThread(int entry, int frame, int context, int offset, int from, int via) {
    if (entry == TableEntry.FAIL) {
      machine.updateFurthestOffset(offset);
    } else if (offset == currentOffset) {
      addThread(entry, frame, context, from, via);
    } else {
      threadQueue.add(currentOffset, offset, entry, frame, context, from, via);
    }
  }

  /** Consumes fuel for a bind or a repeated return, whose number at one offset is unbounded. */
  private void consumeFuel() {
    run.budget.consumeFuel();
    checkDivergence();
  }

  private void checkDivergence() {
    run.budget.consumeSteps(1);
    if (run.options.fuel() == Options.UNLIMITED
        && ++stepsAtOffset
            > MAX_STEPS_PER_OFFSET + (long) EXTRA_STEPS_PER_SYMBOL * run.input.length()) {
      throw createDivergenceException();
    }
  }
}
