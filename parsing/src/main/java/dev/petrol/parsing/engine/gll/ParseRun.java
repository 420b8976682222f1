package dev.petrol.parsing.engine.gll;

import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.vm.CallFrame;
import dev.petrol.parsing.engine.vm.ParserMachine;
import dev.petrol.parsing.engine.vm.RunContext;
import dev.petrol.parsing.engine.vm.SearchLimits;
import dev.petrol.parsing.engine.vm.Snapshot;
import dev.petrol.parsing.run.HandlerStack;
import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of a program: a machine, with a {@link GllParser} as its general parser. This class only
 * recognises. Subclasses observe the chart through the callbacks at its end, in order to choose a
 * tree, count trees or explain an error.
 */
public class ParseRun {
  final RunContext run;
  final Budget budget;
  final ParserMachine machine;
  private HandlerStack outerHandlers = HandlerStack.EMPTY;
  private @Nullable Snapshot start;
  private @Nullable GllParser gllParser;
  private boolean isAccepted;
  private boolean isAbandoned;
  private boolean isStopped;

  /** Creates a run that only recognises, and does not search. */
  public ParseRun(RunContext run, Program program) {
    this(run, program, false, SearchLimits.NONE);
  }

  /** Creates a run that only recognises, and searches within {@code searchLimits}. */
  public ParseRun(RunContext run, Program program, SearchLimits searchLimits) {
    this(run, program, false, searchLimits);
  }

  ParseRun(RunContext run, Program program, boolean buildsValues, SearchLimits searchLimits) {
    this.run = run;
    this.budget = run.budget;
    this.machine =
        new ParserMachine(
            run,
            program,
            buildsValues,
            searchLimits,
            requester -> (requester.isOutermost() ? this : new ParseRun(requester)).getGllParser());
  }

  /** Wraps the machine of a lookahead predicate. */
  private ParseRun(ParserMachine machine) {
    this.run = machine.getRun();
    this.budget = run.budget;
    this.machine = machine;
  }

  /** Sets the initial handler stack. Call it before {@link #accepts}. */
  public final void setHandlers(HandlerStack handlers) {
    outerHandlers = handlers;
  }

  /** Makes the run resume from {@code snapshot}. Call it before {@link #accepts}. */
  public final void setStart(Snapshot snapshot) {
    start = snapshot;
  }

  /** Keeps lookahead from using the symbols at or after {@code offset} to rule out a branch. */
  public final void setHorizon(int offset) {
    machine.getPredictor().setHorizon(offset);
  }

  /** Runs, once, and returns whether the input is accepted. */
  public boolean accepts() {
    if (start == null) {
      machine.start(outerHandlers, requiresFullChart());
    } else {
      machine.start(start, requiresFullChart());
    }
    isAccepted = machine.runToEnd() == ParserMachine.Status.ACCEPTED;
    return isAccepted;
  }

  /** Returns what {@link #accepts} has returned. */
  public final boolean isAccepted() {
    return isAccepted;
  }

  /**
   * Returns whether the run was abandoned, because a program of another profile is better suited.
   */
  public final boolean isAbandoned() {
    return isAbandoned;
  }

  public final ParserMachine getMachine() {
    return machine;
  }

  /** Returns the furthest offset that the run has reached. */
  public final int getFurthestOffset() {
    return machine.getFurthestOffset();
  }

  /** Returns the states that made the calls with which the run ended, innermost first. */
  public final List<ProgramState> getCallStack() {
    List<ProgramState> calls = new ArrayList<>();
    for (CallFrame frame = machine.getFrame(); !frame.isRoot(); frame = frame.getCaller()) {
      calls.add(frame.getCall());
    }
    return calls;
  }

  /** Returns the approximate number of steps that the run has taken. */
  public final long getStepCount() {
    return budget.getStepCount();
  }

  final void abandonRun() {
    isAbandoned = true;
    stopRun();
  }

  /** Ends the run after the current GLL invocation, without a verdict. */
  final void stopRun() {
    isStopped = true;
  }

  final boolean isStopped() {
    return isStopped;
  }

  final GllParser getGllParser() {
    if (gllParser == null) {
      gllParser = new GllParser(this);
    }
    return gllParser;
  }

  /** Returns whether the chart must keep the links of one tree. */
  boolean needsLinks() {
    return machine.buildsValues() || machine.isDependent();
  }

  /** Returns whether the chart must keep every link. */
  boolean needsAllLinks() {
    return false;
  }

  /** Returns whether the whole run is one GLL invocation. */
  boolean requiresFullChart() {
    return run.isLazy;
  }

  /**
   * Called when a GLL invocation ends, before its actions run.
   *
   * @param endItems the surviving item, then the active calls in the chart, innermost first. The
   *     invocation's match consists of one tree of each.
   */
  void onGllExit(IntList endItems) {}

  /** Called when {@code item} is the only GLL thread. Returns whether to end the run there. */
  boolean shouldStopAt(int item) {
    return false;
  }

  /** Called when the items from {@code firstItem} on, all at one offset, have all their links. */
  void onOffsetLinked(int firstItem) {}

  /** Called when {@code item} calls {@code frame}. */
  void onCall(int item, int frame, boolean isNewFrame) {}

  /** Called for each return item. */
  void onReturn(int item) {}

  /** Called for an item whose own test fails. */
  void onFailure(int item) {}

  /**
   * Returns false only if no GLL invocation has merged or ignored a second tree of the accepted
   * input.
   */
  public boolean mayBeAmbiguousInChart() {
    return gllParser != null;
  }
}
