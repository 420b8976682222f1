package dev.petrol.parsing.engine.vm;

import dev.petrol.parsing.engine.compile.IterationCounter;
import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.compile.Routine;
import dev.petrol.parsing.engine.predict.LookaheadState;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.predict.TableEntry;
import dev.petrol.parsing.engine.value.ArrayStack;
import dev.petrol.parsing.engine.value.DirectMatcher;
import dev.petrol.parsing.engine.value.LinkedStack;
import dev.petrol.parsing.engine.value.ValueAction;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.run.HandlerStack;
import dev.petrol.parsing.support.Budget;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program over an input: a pushdown machine that follows the parse table, with its stacks on
 * the heap. A choice that lookahead does not decide goes to its {@link Backtracker} or, if that is
 * off or over budget, to its {@link GeneralParser}.
 *
 * <p>There are two value stacks. Eager code computes on a persistent one, since a bind, a filter or
 * an operation needs its value at once. All other actions only build the result: they are run,
 * deferred while a choice point is open, or skipped if the machine only recognises.
 */
public final class ParserMachine {
  /** The state of a run. */
  public enum Status {
    RUNNING,
    ACCEPTED,
    REJECTED,
    /** It waits for the run's {@link LookaheadEvaluator}. */
    AWAITING_LOOKAHEAD,
    /** A search for other parses ended without a verdict. */
    UNDECIDED
  }

  /** Is notified of the fallbacks that the deterministic machine starts. */
  @FunctionalInterface
  public interface FallbackListener {
    void onFallback(ProgramState state, int offset, HandlerStack handlers);
  }

  private enum Role {
    OUTERMOST,
    PREDICATE,
    ALTERNATIVES
  }

  // What an instruction may return instead of the next state.
  private static final int FAILED = Backtracker.NO_ALTERNATIVE;
  private static final int NEEDS_GENERAL_PARSER = Backtracker.OVER_BUDGET;
  private static final int FINISHED = -3;
  private static final int SUSPENDED = -4;

  /** More invocations than this at one offset may be a left recursion. */
  private static final int MAX_INVOCATIONS = 64;

  final RunContext run;
  final Budget budget;
  final boolean buildsValues;
  final ArrayStack values;
  final LinkedStack eagerValues;
  ColumnReader reader;
  CallFrame frame = CallFrame.createRoot(0);
  HandlerStack handlers = HandlerStack.EMPTY;
  int offset;

  /** The number of symbols that memoised calls have let the run skip. */
  long skippedLength;

  private final Role role;
  private final Predictor predictor;
  private final Function<ParserMachine, GeneralParser> generalParsers;
  private final SearchLimits searchLimits;
  private final boolean countsRules;
  private @Nullable Backtracker backtracker;
  private @Nullable GeneralParser generalParser;
  private @Nullable FallbackListener fallbackListener;
  private @Nullable PauseListener pauseListener;
  private int pauseOffset = Integer.MAX_VALUE;
  private boolean isDependent;
  private boolean isInGeneralParser;
  private int entry;
  private int furthestOffset;

  private int invocationOffset;
  private int invocationCount;
  private int chargedWeight;

  /**
   * Creates the outermost machine of a run.
   *
   * @param buildsValues false if the machine only recognises
   * @param generalParsers creates the general parser of this machine or of a nested one
   */
  public ParserMachine(
      RunContext run,
      Program program,
      boolean buildsValues,
      SearchLimits searchLimits,
      Function<ParserMachine, GeneralParser> generalParsers) {
    this(run, run.getReader(program), Role.OUTERMOST, buildsValues, searchLimits, generalParsers);
  }

  private ParserMachine(
      RunContext run,
      ColumnReader reader,
      Role role,
      boolean buildsValues,
      SearchLimits searchLimits,
      Function<ParserMachine, GeneralParser> generalParsers) {
    this.run = run;
    this.budget = run.budget;
    this.reader = reader;
    this.role = role;
    this.isDependent = reader.program.isDependent();
    this.buildsValues = buildsValues;
    this.searchLimits = searchLimits;
    this.generalParsers = generalParsers;
    this.values = new ArrayStack(run.input, budget);
    this.eagerValues = new LinkedStack(run.input);
    this.predictor = new Predictor(run, this);
    this.countsRules = run.options.fuel() != Options.UNLIMITED && run.profile.keepsRules();
  }

  /** Returns a machine for the lookahead predicates of this one, which share {@code memo}. */
  ParserMachine createPredicateMachine(SearchMemo memo) {
    // A predicate needs only its first match, also in a run that needs every tree.
    SearchLimits limits =
        isSearchEnabled() || run.options.tracer().isPresent() ? searchLimits : SearchLimits.DEFAULT;
    ParserMachine nested =
        new ParserMachine(run, reader, Role.PREDICATE, false, limits, generalParsers);
    nested.backtracker = nested.isSearchEnabled() ? new Backtracker(nested, limits, memo) : null;
    return nested;
  }

  /**
   * Returns a machine that starts by backtracking, to choice points from {@code firstOffset} on.
   */
  ParserMachine createAlternativeMachine(int firstOffset) {
    SearchLimits limits =
        new SearchLimits(
            searchLimits.baseSteps(), searchLimits.stepsPerSymbol(), Integer.MAX_VALUE);
    ParserMachine other =
        new ParserMachine(run, reader, Role.ALTERNATIVES, false, limits, generalParsers);
    other.chargedWeight = chargedWeight;
    other.furthestOffset = furthestOffset;
    other.entry = TableEntry.FAIL;
    other.predictor.resetBudget(firstOffset);
    return other;
  }

  private boolean isSearchEnabled() {
    return searchLimits.windowSize() > 0;
  }

  Backtracker getBacktracker() {
    if (backtracker == null) {
      backtracker = new Backtracker(this, searchLimits, new SearchMemo(budget));
    }
    return backtracker;
  }

  /** Returns what the search has left untried. */
  public RemainingChoices getRemainingChoices() {
    return backtracker == null ? RemainingChoices.NONE : backtracker.getRemainingChoices();
  }

  /**
   * Moves the machine to the start of the root routine.
   *
   * @param startsGeneralParser whether the general parser runs from the first state on
   */
  public void start(HandlerStack outerHandlers, boolean startsGeneralParser) {
    start(reader, reader.program.getRoot(), 0, outerHandlers, startsGeneralParser);
  }

  void start(
      ColumnReader programReader,
      Routine routine,
      int at,
      HandlerStack outerHandlers,
      boolean startsGeneralParser) {
    reader = programReader;
    frame = CallFrame.createRoot(at);
    handlers = outerHandlers;
    offset = at;
    eagerValues.clear();
    isDependent = programReader.program.isDependent();
    startAt(routine.getFirstState(), startsGeneralParser);
  }

  /** Moves the machine to {@code snapshot}, which is of a run of the same program. */
  public void start(Snapshot snapshot, boolean startsGeneralParser) {
    run.setStartOffset(snapshot.offset);
    restoreSnapshot(snapshot);
    startAt(snapshot.state, startsGeneralParser);
  }

  private void startAt(int state, boolean startsGeneralParser) {
    predictor.resetBudget(offset);
    furthestOffset = offset;
    invocationCount = 0;
    skippedLength = 0;
    chargedWeight = Math.max(chargedWeight, frame.weight);
    if (backtracker != null) {
      backtracker.reset(role == Role.PREDICATE);
    }
    entry = lookUpEntry(state);
    isInGeneralParser = startsGeneralParser;
    if (startsGeneralParser) {
      getGeneralParser().start(TableEntry.of(TableEntry.JOIN, state));
    }
  }

  /** Runs until the input is decided, and evaluates lookahead predicates on the way. */
  public Status runToEnd() {
    try {
      Status status;
      while ((status = resume()) == Status.AWAITING_LOOKAHEAD) {
        run.getLookaheadEvaluator().evaluatePendingQueries();
      }
      return status;
    } catch (RuntimeException thrown) {
      throw values.attachPosition(
          thrown, isInGeneralParser ? getGeneralParser().getOffset() : offset);
    }
  }

  /** Runs until the input is decided or a lookahead predicate must be evaluated. */
  Status resume() {
    while (true) {
      if (isInGeneralParser) {
        Status status = getGeneralParser().resume();
        if (status != Status.RUNNING) {
          return status;
        }
        isInGeneralParser = false;
      }
      int outcome = runInstructions();
      if (outcome != NEEDS_GENERAL_PARSER) {
        return outcome == FINISHED
            ? acceptInput()
            : outcome == SUSPENDED ? Status.AWAITING_LOOKAHEAD : Status.REJECTED;
      }
      if (role == Role.ALTERNATIVES) {
        return Status.UNDECIDED;
      }
      int state = TableEntry.getState(entry);
      isInGeneralParser = true;
      getGeneralParser()
          .start(
              TableEntry.of(
                  TableEntry.GENERAL,
                  backtracker == null ? state : backtracker.rewindToOldestChoice(state)));
    }
  }

  private Status acceptInput() {
    if (backtracker != null && role == Role.OUTERMOST) {
      backtracker.commitPath();
    }
    return Status.ACCEPTED;
  }

  /** Runs and backtracks until an instruction gives something other than a state. */
  private int runInstructions() {
    while (true) {
      if (reader.hasColumns()) {
        entry = runTableLoop(entry);
      }
      updateFurthestOffset(offset);
      int state = TableEntry.getState(entry);
      int next =
          entry == TableEntry.FAIL
              ? FAILED
              : offset >= pauseOffset ? notifyPauseListener(state) : executeInstruction(state);
      updateFurthestOffset(offset);
      if (next == FAILED && backtracker != null) {
        entry = TableEntry.FAIL;
        next = backtracker.backtrack();
      }
      if (next < 0) {
        return next;
      }
      entry = lookUpEntry(next);
    }
  }

  /** The hot loop: follows the parse table, and returns the first entry that it does not decide. */
  private int runTableLoop(int first) {
    ColumnReader reader = this.reader;
    Program program = reader.program;
    int base = getColumnBase();
    int entry = first;
    int at = offset;
    int[] column = reader.getColumn(at);
    while (true) {
      while (entry >= 0) {
        int state = entry;
        column = reader.getColumn(++at, pauseOffset);
        entry = column[base + state];
        if (entry == state) {
          at = reader.skipSelfLoop(at, base, state);
        }
      }
      int kind = TableEntry.getKind(entry);
      if (kind == TableEntry.EVENT) {
        ProgramState event = program.getState(TableEntry.getState(entry));
        if (event.isEager()) {
          event.run(eagerValues, at);
        } else if (backtracker == null && buildsValues) {
          event.run(values, at);
        } else {
          emitAction(event, at);
        }
        entry = column[base + event.getNext()];
      } else if (kind == TableEntry.CALL) {
        ProgramState call = program.getState(TableEntry.getState(entry));
        if (!enterCall(call, at)) {
          break;
        }
        entry = column[base + call.getCallee().getFirstState()];
      } else if (kind == TableEntry.RETURN && frame.invocation == null && !frame.isRoot()) {
        CallFrame callee = frame;
        frame = callee.getCaller();
        entry =
            isNewReturn(callee, at) ? column[base + callee.getCall().getNext()] : TableEntry.FAIL;
      } else {
        break;
      }
    }
    offset = at;
    return entry;
  }

  /** Passes a snapshot to the listener, and returns {@code state} unless that ends the run. */
  private int notifyPauseListener(int state) {
    if (backtracker == null || !backtracker.hasChoices()) {
      run.setStartOffset(offset);
    }
    PauseListener listener = Objects.requireNonNull(pauseListener);
    int furthest = Math.max(furthestOffset, predictor.getFurthestOffset());
    setPauseListener(listener, listener.onPause(new Snapshot(this, state), furthest));
    return pauseOffset == PauseListener.FINISH ? FINISHED : state;
  }

  /** Returns the offset in a column of the entries that this machine follows. */
  private int getColumnBase() {
    return buildsValues || reader.program.isDependent() ? 0 : reader.actionFreeOffset;
  }

  private int lookUpEntry(int state) {
    return reader.getColumn(offset)[getColumnBase() + state];
  }

  /** Pushes the frame of a call within the program. Returns false if the call is memoised. */
  private boolean enterCall(ProgramState call, int at) {
    Routine callee = call.getCallee();
    Backtracker memoizer = callee.getMode().isEager() ? null : backtracker;
    if (memoizer != null && memoizer.findCall(callee, at) != null) {
      return false;
    }
    chargeCall(callee);
    setFrame(
        memoizer != null && memoizer.isRecording()
            ? memoizer.recordCall(call, at)
            : new CallFrame(frame, call, null, at, 1, eagerValues.getTopSlot()));
    return true;
  }

  private boolean isNewReturn(CallFrame callee, int at) {
    return !(callee instanceof RecordedCall call && call.isRecording && backtracker != null)
        || backtracker.recordReturn(call, at);
  }

  /** Executes the instruction {@code index}, and returns the next state or why there is none. */
  private int executeInstruction(int index) {
    ProgramState state = reader.program.getState(index);
    if (run.stopsAt(offset) && (state.getOp() != ProgramState.Op.RETURN || !frame.isRoot())) {
      return NEEDS_GENERAL_PARSER;
    }
    return switch (state.getOp()) {
      case READ -> continueAfterMatch(run.input.matchTerminal(state.getTerminal(), offset), state);
      case PEEK ->
          continueIf(
              run.input.matchesAt(state.getTerminal(), offset) == state.isMatchExpected(), state);
      case LOOKAHEAD -> {
        int verdict = predictor.evaluateLookahead(reader, index, offset, handlers);
        yield verdict == LookaheadState.PENDING
            ? SUSPENDED
            : continueIf(state.isSatisfiedBy(verdict), state);
      }
      case SCAN, INVOKE, BIND -> matchNode(state);
      case EMIT -> {
        applyAction(state, state.isEager());
        yield state.getNext();
      }
      case FORK -> executeFork(index, state);
      case CALL -> executeCall(index, state);
      case FILTER -> {
        if (!state.passesFilter(eagerValues.peek())) {
          yield FAILED;
        }
        finishEagerInstruction(state);
        yield state.getNext();
      }
      case PERFORM -> performOperation(state);
      case ENTER -> {
        handlers = handlers.enterHandler((Node.Handle) state.getNode());
        yield state.getNext();
      }
      case LEAVE -> {
        if (state.getMode().isValued()) {
          applyAction(new ValueAction.FinishHandler(handlers), state.isEager());
        }
        handlers = handlers.popHandler();
        yield state.getNext();
      }
      case CONSUMED -> continueIf(offset > frame.start, state);
      case COUNT -> {
        HandlerStack updatedHandlers =
            IterationCounter.countIteration(state, handlers, run.input, offset);
        handlers = updatedHandlers == null ? handlers : updatedHandlers;
        yield continueIf(updatedHandlers != null, state);
      }
      case FALLBACK -> {
        if (!run.allowsFallback(offset)) {
          yield FAILED;
        }
        if (fallbackListener != null) {
          fallbackListener.onFallback(state, offset, handlers);
        }
        yield state.getNext();
      }
      case EXIT -> state.getNext();
      case RETURN ->
          frame.hasSoleCaller()
              ? popFrame().getCall().getNext()
              : frame.isRoot() ? FINISHED : NEEDS_GENERAL_PARSER;
    };
  }

  private static int continueIf(boolean condition, ProgramState state) {
    return condition ? state.getNext() : FAILED;
  }

  /** Moves to {@code end}, which is the complement of the failure's offset if it is negative. */
  private int continueAfterMatch(int end, ProgramState state) {
    offset = end < 0 ? ~end : end;
    budget.consumeSteps(1);
    return continueIf(end >= 0, state);
  }

  private int executeFork(int index, ProgramState fork) {
    boolean isRecording = backtracker != null && backtracker.isRecording();
    int branch = predictor.predictBranch(reader, index, offset, isRecording ? null : frame);
    if (branch >= 0) {
      return fork.getBranches()[branch];
    }
    if (fork.getBranches().length == 0) {
      return FAILED;
    }
    if (!isSearchEnabled()) {
      return NEEDS_GENERAL_PARSER;
    }
    // Without a parse table, the peeks before the guard have not been tested.
    // The guard skips a branch that fails at the horizon, so it is no use if there is one.
    if (fork.hasGuard()
        && !predictor.hasHorizon()
        && (reader.hasColumns() || fork.getOperand() == fork.getBranches()[1])) {
      return executeOrderedChoice(fork);
    }
    return getBacktracker().enterFork(index, fork);
  }

  /** Decides an ordered choice by the guard of its second branch, which needs no choice point. */
  private int executeOrderedChoice(ProgramState fork) {
    ProgramState guard = reader.program.getState(fork.getOperand());
    int verdict = predictor.evaluateLookahead(reader, fork.getOperand(), offset, handlers);
    if (verdict == LookaheadState.PENDING) {
      return SUSPENDED;
    }
    if (!guard.isSatisfiedBy(verdict)) {
      return fork.getBranches()[0];
    }
    // The first branch is skipped, and it is not known how far it would have come.
    predictor.updateFurthestOffset(run.input.length());
    return guard.getNext();
  }

  private int executeCall(int index, ProgramState call) {
    if (TableEntry.hasKind(TableEntry.CALL, entry) && backtracker != null) {
      return backtracker.reuseCall(
          index, Objects.requireNonNull(backtracker.findCall(call.getCallee(), offset)));
    }
    // A parse table decides every call but a left-recursive one.
    return reader.hasColumns()
        ? NEEDS_GENERAL_PARSER
        : invokeRoutine(call, reader, call.getCallee());
  }

  /** Matches a node that is not compiled into the program: directly if possible, or by a call. */
  private int matchNode(ProgramState state) {
    invocationCount = invocationOffset == offset ? invocationCount + 1 : 0;
    invocationOffset = offset;
    if (invocationCount > MAX_INVOCATIONS) {
      return NEEDS_GENERAL_PARSER;
    }
    Node node = state.getNode();
    if (state.getOp() == ProgramState.Op.BIND) {
      budget.consumeFuel();
      node = state.selectNode(eagerValues.peek());
      finishEagerInstruction(state);
    }
    int end =
        state.getOp() == ProgramState.Op.INVOKE
            ? DirectMatcher.NEEDS_PROGRAM
            : run.matchNode(node, offset);
    if (end == DirectMatcher.NEEDS_PROGRAM) {
      ColumnReader callee = run.getReader(node, state);
      return invokeRoutine(state, callee, callee.program.getRoot());
    }
    updateFurthestOffset(run.matcher.getFurthestOffset());
    if (end >= 0 && state.getMode().isValued()) {
      applyAction(
          new DirectMatcher.PushValue(run.matcher, node, offset, end), state.getMode().isEager());
    }
    return continueAfterMatch(end, state);
  }

  private int invokeRoutine(ProgramState call, ColumnReader programReader, Routine callee) {
    chargeCall(callee);
    setFrame(frame.push(reader, call, programReader.program, offset, eagerValues.getTopSlot()));
    reader = programReader;
    return callee.getFirstState();
  }

  private void setFrame(CallFrame callee) {
    frame = callee;
    if (callee.weight > chargedWeight) {
      budget.chargeBytes((long) CallFrame.BYTES * (callee.weight - chargedWeight));
      chargedWeight = callee.weight;
    }
  }

  /** Ends the innermost call, and returns its frame. */
  private CallFrame popFrame() {
    CallFrame callee = frame;
    if (callee.invocation != null) {
      reader = run.adoptReader(callee.invocation.callerReader());
    }
    frame = callee.getCaller();
    return callee;
  }

  private int performOperation(ProgramState state) {
    HandlerStack.Response response = state.performOperation(eagerValues, handlers);
    handlers = response.handlers();
    if (!response.aborts()) {
      finishEagerInstruction(state);
      return state.getNext();
    }
    while (!frame.isRoot()) {
      CallFrame callee = popFrame();
      if (callee instanceof RecordedCall recorded) {
        // An abort is no result that a memo could repeat.
        recorded.isRecording = false;
      }
      ProgramState call = callee.getCall();
      if (call.catchesAbort(state.getEffect())) {
        // An eager body is unwound to its handler's marker by the abort action.
        if (!call.getMode().isEager()) {
          eagerValues.unwindTo(callee.eagerBase);
        }
        if (!call.isEager()) {
          transferWrites();
        }
        applyAction(call.createAbortAction(response.value()), call.isEager());
        return reader.program.getAbortTarget(call);
      }
    }
    return FINISHED;
  }

  /** Consumes the operand of a bind, a filter or an operation, or passes its result on. */
  private void finishEagerInstruction(ProgramState state) {
    if (!state.keepsOperand()) {
      eagerValues.pop();
    } else if (state.endsEagerCode()) {
      emitAction(new ValueAction.Push(eagerValues.pop()), offset);
    }
    if (state.endsEagerCode()) {
      transferWrites();
    }
  }

  private void transferWrites() {
    ValueAction appendWrites = eagerValues.takeWrites();
    if (appendWrites != null) {
      emitAction(appendWrites, offset);
    }
  }

  private void applyAction(ValueAction action, boolean isEager) {
    if (isEager) {
      action.run(eagerValues, offset);
    } else {
      emitAction(action, offset);
    }
  }

  /** Runs, defers or skips an action that only the result needs. */
  void emitAction(ValueAction action, int at) {
    if (!buildsValues) {
      return;
    }
    if (backtracker != null && backtracker.hasChoices()) {
      backtracker.deferAction(action, at);
    } else {
      action.run(values, at);
    }
  }

  void restoreSnapshot(Snapshot snapshot) {
    if (pauseListener != null && snapshot instanceof ChoicePoint) {
      pauseListener.onBacktrack(snapshot.offset);
    }
    reader = run.adoptReader(snapshot.reader);
    offset = snapshot.offset;
    frame = snapshot.frame;
    handlers = snapshot.handlers;
    eagerValues.replaceContents(snapshot.eagerValues);
  }

  /** Moves the machine to the general parser's last thread, whose table entry is {@code next}. */
  public void moveTo(
      ColumnReader programReader, int next, int at, CallFrame callee, HandlerStack stack) {
    reader = programReader;
    offset = at;
    handlers = stack;
    setFrame(callee);
    entry =
        TableEntry.hasKind(TableEntry.JOIN, next) ? lookUpEntry(TableEntry.getState(next)) : next;
  }

  /** Charges the call of {@code callee} to the budget. */
  public void chargeCall(Routine callee) {
    budget.consumeSteps(1);
    if (countsRules && callee.getRuleName() != null) {
      budget.consumeFuel();
    }
  }

  public void updateFurthestOffset(int at) {
    furthestOffset = Math.max(furthestOffset, at);
  }

  /** Returns the furthest offset that the run has reached. */
  public int getFurthestOffset() {
    return furthestOffset;
  }

  public void setFallbackListener(FallbackListener listener) {
    fallbackListener = listener;
  }

  /** Makes the machine pause at its first state, outside the general parser, from {@code at} on. */
  public void setPauseListener(PauseListener listener, int at) {
    pauseListener = listener;
    pauseOffset = at;
    run.pauseOffset = at;
  }

  boolean isPredicate() {
    return role == Role.PREDICATE;
  }

  /** Returns whether the search has made a choice. */
  public boolean hasSearched() {
    return backtracker != null;
  }

  public int getPauseOffset() {
    return pauseOffset;
  }

  /** Returns false for a machine that evaluates a predicate or searches for other parses. */
  public boolean isOutermost() {
    return role == Role.OUTERMOST;
  }

  /** Returns false only if the run has one program, no handler and no eager code. */
  public boolean isDependent() {
    return isDependent;
  }

  public boolean buildsValues() {
    return buildsValues;
  }

  public RunContext getRun() {
    return run;
  }

  public Predictor getPredictor() {
    return predictor;
  }

  public ColumnReader getReader() {
    return reader;
  }

  public CallFrame getFrame() {
    return frame;
  }

  public HandlerStack getHandlers() {
    return handlers;
  }

  public int getOffset() {
    return offset;
  }

  /** Returns the stack of the values that only the result needs. */
  public ArrayStack getValues() {
    return values;
  }

  public LinkedStack getEagerValues() {
    return eagerValues;
  }

  private GeneralParser getGeneralParser() {
    if (generalParser == null) {
      generalParser = generalParsers.apply(this);
    }
    return generalParser;
  }
}
