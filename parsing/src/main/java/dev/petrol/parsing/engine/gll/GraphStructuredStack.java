package dev.petrol.parsing.engine.gll;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.engine.chart.Chart;
import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.compile.Routine;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.predict.TableEntry;
import dev.petrol.parsing.engine.vm.CallFrame;
import dev.petrol.parsing.engine.vm.ParserMachine;
import dev.petrol.parsing.engine.vm.SharedFrame;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.run.Divergence;
import dev.petrol.parsing.support.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The graph-structured stack of a GLL invocation: the callers and returns of each frame of the
 * chart, and its items at the current offset. It extends the machine's call stack, whose calls
 * become frames of the chart only when a thread returns into them.
 */
final class GraphStructuredStack {
  private static final int FRAME_WIDTH = 6;

  /** The latest caller's item; for a frame of the machine's stack, the caller's frame. */
  private static final int CALLER = 0;

  private static final int LATEST_ITEM = 1;
  private static final int LATEST_RETURN = 2;

  /** The index of the machine frame at the base of the frame's only chain of callers, if known. */
  private static final int BASE = 3;

  private static final int CONTEXT = 4;

  /** The previous frame with the same routine and offset. */
  private static final int SIBLING = 5;

  private static final int UNKNOWN = -1;
  private static final int SHARED = -2;

  private static final int ITEM_WIDTH = 2;
  private static final int PREVIOUS_ITEM = 0;

  /**
   * For a call item, the previous caller of its callee; for a return item, the previous return of
   * its frame.
   */
  private static final int PREVIOUS_PEER = 1;

  private final ParserMachine machine;
  private final Supplier<StoppedException> divergenceExceptionFactory;
  private final Chart chart;
  private final HandlerContexts contexts;
  private final IntList frames;
  private final IntList items;

  /** The frames of the machine that threads have reached, innermost first. */
  private final List<CallFrame> machineFrames = new ArrayList<>();

  /** The inverse of that list. It is needed only once a thread returns from a shared frame. */
  private final Map<CallFrame, Integer> framesByMachineFrame = new HashMap<>();

  // The latest frame of each routine: a table for the first frame's program, a map for the others.
  private int[] latestFrameByRoutine = {};
  private @Nullable Map<Routine, Integer> latestFramesOfOtherPrograms;

  GraphStructuredStack(
      ParserMachine machine,
      Chart chart,
      HandlerContexts contexts,
      Supplier<StoppedException> divergenceExceptionFactory) {
    this.machine = machine;
    this.divergenceExceptionFactory = divergenceExceptionFactory;
    this.chart = chart;
    this.contexts = contexts;
    this.frames = new IntList(machine.getRun().budget);
    this.items = new IntList(machine.getRun().budget);
  }

  /** Clears the chart, and returns the frame for the top of the machine's stack. */
  int resetToMachineStack(Program program, Routine routine) {
    chart.clear();
    frames.truncate(0);
    items.truncate(0);
    if (latestFrameByRoutine.length < program.getRoutineCount()) {
      latestFrameByRoutine = new int[program.getRoutineCount()];
    }
    machineFrames.clear();
    framesByMachineFrame.clear();
    return addMachineFrame(program, routine, machine.getFrame());
  }

  /** Called when no more frames will start at or before the current offset. */
  void onOffsetFinished() {
    latestFramesOfOtherPrograms = null;
  }

  /** Returns the latest frame of {@code routine} that starts at {@code offset}, or {@code NONE}. */
  int findLatestFrame(Program program, Routine routine, int offset) {
    if (!program.equals(chart.getProgram(0))) {
      return latestFramesOfOtherPrograms == null
          ? NONE
          : latestFramesOfOtherPrograms.getOrDefault(routine, NONE);
    }
    // The table is never cleared, so an entry may be stale, from an earlier GLL invocation.
    int frame = latestFrameByRoutine[routine.getIndex()];
    return frame < chart.getFrameCount()
            && chart.getStart(frame) == offset
            && !chart.isMachineFrame(frame)
            && chart.getRoutine(frame).equals(routine)
        ? frame
        : NONE;
  }

  /**
   * Returns the frame with {@code context} among {@code latestFrame} and its siblings, or {@code
   * NONE}.
   */
  int findFrame(int latestFrame, int context) {
    int frame = latestFrame;
    for (int otherContextCount = 1;
        frame != NONE && !contexts.areEqual(getContext(frame), context);
        otherContextCount++) {
      chargeOtherContext(otherContextCount);
      frame = getField(frame, SIBLING);
    }
    return frame;
  }

  /** Adds a frame that is not shared with other callers. */
  int addPrivateFrame(Program program, Routine routine, int caller, int context) {
    int frame = addFrame(program, routine, chart.getOffset(caller), caller, UNKNOWN);
    setField(frame, CONTEXT, context);
    if (context != chart.getContext(caller)) {
      setField(frame, BASE, SHARED);
    }
    return frame;
  }

  /** Adds a frame that later calls of the routine at this offset can share. */
  int addSharedFrame(Program program, Routine routine, int caller, int context, int sibling) {
    int frame = addPrivateFrame(program, routine, caller, context);
    setField(frame, SIBLING, sibling);
    if (program.equals(chart.getProgram(0))) {
      latestFrameByRoutine[routine.getIndex()] = frame;
    } else {
      if (latestFramesOfOtherPrograms == null) {
        latestFramesOfOtherPrograms = new HashMap<>();
      }
      latestFramesOfOtherPrograms.put(routine, frame);
    }
    return frame;
  }

  /** Returns the context in which a frame starts. */
  int getContext(int frame) {
    return getField(frame, CONTEXT);
  }

  /**
   * Returns the caller's frame of {@code frame}, which must be a non-root frame of the machine's
   * stack.
   */
  int getCallerFrame(int frame) {
    if (getField(frame, CALLER) == NONE) {
      setField(frame, CALLER, findCallerFrame(frame, machineFrames.get(getField(frame, BASE))));
    }
    return getField(frame, CALLER);
  }

  /** Returns the calls after the first of {@code frame}, a frame of the machine's stack. */
  List<CallFrame> getOtherMachineCalls(int frame) {
    return machineFrames.get(getField(frame, BASE)) instanceof SharedFrame shared
        ? shared.getOtherCalls()
        : List.of();
  }

  /**
   * Returns the frame that made {@code call}, one of the calls of {@code frame} on the machine's
   * stack.
   */
  int findCallerFrame(int frame, CallFrame call) {
    if (call instanceof SharedFrame && framesByMachineFrame.isEmpty()) {
      for (int chartFrame = 0; chartFrame < chart.getFrameCount(); chartFrame++) {
        if (chart.isMachineFrame(chartFrame)) {
          framesByMachineFrame.put(machineFrames.get(getField(chartFrame, BASE)), chartFrame);
        }
      }
    }
    Program program = call.getCallerProgram(chart.getProgram(frame));
    Routine routine = call.getCall().getRoutine();
    return framesByMachineFrame.isEmpty()
        ? addMachineFrame(program, routine, call.getCaller())
        : framesByMachineFrame.computeIfAbsent(
            call.getCaller(), caller -> addMachineFrame(program, routine, caller));
  }

  /**
   * Returns the state that called {@code frame}, which must be a non-root frame of the machine's
   * stack.
   */
  ProgramState getMachineCall(int frame) {
    return machineFrames.get(getField(frame, BASE)).getCall();
  }

  /** Passes the frame of each caller of {@code frame} to {@code action}. */
  void forEachCallerFrame(int frame, IntConsumer action) {
    if (!chart.isMachineFrame(frame)) {
      for (int item = getLatestCaller(frame); item != NONE; item = getPreviousPeer(item)) {
        action.accept(chart.getFrame(item));
      }
    } else if (!isOutermost(frame)) {
      action.accept(getCallerFrame(frame));
      getOtherMachineCalls(frame).forEach(call -> action.accept(findCallerFrame(frame, call)));
    }
  }

  void addCaller(int frame, int item) {
    setPeer(item, frame, CALLER);
  }

  void addReturn(int frame, int item) {
    setPeer(item, frame, LATEST_RETURN);
  }

  int getLatestCaller(int frame) {
    return getField(frame, CALLER);
  }

  int getLatestReturn(int frame) {
    return getField(frame, LATEST_RETURN);
  }

  /**
   * Returns the previous caller if {@code item} is a call, or the previous return if it is a
   * return.
   */
  int getPreviousPeer(int item) {
    return items.get(item * ITEM_WIDTH + PREVIOUS_PEER);
  }

  /**
   * Returns the item of {@code frame} with {@code entry} and {@code context}, from {@code
   * firstCurrentItem} on, or {@code NONE}.
   */
  int findItem(int entry, int frame, int context, int firstCurrentItem) {
    int otherContextCount = 0;
    for (int item = getField(frame, LATEST_ITEM);
        item >= firstCurrentItem;
        item = items.get(item * ITEM_WIDTH + PREVIOUS_ITEM)) {
      if (chart.getEntry(item) == entry) {
        if (contexts.areEqual(chart.getContext(item), context)) {
          return item;
        }
        chargeOtherContext(++otherContextCount);
      }
    }
    return NONE;
  }

  /**
   * Returns whether {@code abortItem} has already unwound the call that {@code frame} represents. A
   * left-recursive call is its own caller, so the abort would otherwise loop infinitely.
   */
  boolean hasUnwound(int abortItem, int frame) {
    // A machine frame is never its own caller, and the context in which it started is not known.
    if (chart.isMachineFrame(frame)) {
      return false;
    }
    for (int item = abortItem; item != NONE; item = chart.getChild(chart.getOldestLink(item))) {
      int unwoundFrame = chart.getFrame(item);
      if (chart.getStart(unwoundFrame) != chart.getStart(frame)
          || !TableEntry.hasKind(TableEntry.ABORT, chart.getEntry(item))) {
        return false;
      }
      if (unwoundFrame == frame
          || (chart.getRoutine(unwoundFrame).isSameRule(chart.getRoutine(frame))
              && contexts.areVisiblyEqual(getContext(unwoundFrame), getContext(frame)))) {
        return true;
      }
    }
    return false;
  }

  /** Adds an item. {@link #findItem} finds it only if {@code isMergeable} is true. */
  int addItem(int entry, int frame, int context, int offset, boolean isMergeable) {
    int item = chart.addItem(entry, frame, context, offset);
    int row = items.reserveSlots(ITEM_WIDTH);
    if (isMergeable) {
      items.set(row + PREVIOUS_ITEM, getField(frame, LATEST_ITEM));
      setField(frame, LATEST_ITEM, item);
    }
    return item;
  }

  /** Returns whether {@code frame} is the outermost frame of the run. */
  boolean isOutermost(int frame) {
    return chart.isMachineFrame(frame) && machineFrames.get(getField(frame, BASE)).isRoot();
  }

  /**
   * Returns the machine frame that {@code frame} represents, or else the one at the base of its
   * chain of callers. Returns null if {@code frame}, or one of its callers, cannot move to the
   * machine's stack, because it has several callers or only a subset of the handlers. {@code frame}
   * must not gain more callers afterwards.
   */
  @Nullable CallFrame getMachineFrame(int frame) {
    int resolvedFrame = frame;
    while (getField(resolvedFrame, BASE) == UNKNOWN) {
      if (getPreviousPeer(getLatestCaller(resolvedFrame)) == NONE) {
        resolvedFrame = chart.getFrame(getLatestCaller(resolvedFrame));
      } else {
        setField(resolvedFrame, BASE, SHARED);
      }
    }
    for (int currentFrame = frame;
        currentFrame != resolvedFrame;
        currentFrame = chart.getFrame(getLatestCaller(currentFrame))) {
      setField(currentFrame, BASE, getField(resolvedFrame, BASE));
    }
    return getField(resolvedFrame, BASE) < 0
        ? null
        : machineFrames.get(getField(resolvedFrame, BASE));
  }

  /**
   * Charges a step for skipping a frame or item that differs only in its context. If {@code
   * otherContextCount} exceeds the nesting limit, the handlers' states are assumed to diverge.
   */
  private void chargeOtherContext(int otherContextCount) {
    if (otherContextCount > Divergence.getMaxNesting(machine.getRun().options)) {
      throw divergenceExceptionFactory.get();
    }
    machine.getRun().budget.consumeSteps(1);
  }

  private void setPeer(int item, int frame, int field) {
    items.set(item * ITEM_WIDTH + PREVIOUS_PEER, getField(frame, field));
    setField(frame, field, item);
  }

  private int addMachineFrame(Program program, Routine routine, CallFrame frame) {
    machineFrames.add(frame);
    return addFrame(program, routine, frame.getStart(), NONE, machineFrames.size() - 1);
  }

  private int addFrame(Program program, Routine routine, int start, int caller, int base) {
    int row = frames.reserveSlots(FRAME_WIDTH);
    frames.set(row + CALLER, NONE);
    frames.set(row + LATEST_ITEM, NONE);
    frames.set(row + LATEST_RETURN, NONE);
    frames.set(row + BASE, base);
    frames.set(row + CONTEXT, HandlerContexts.INITIAL);
    return chart.addFrame(program, routine, start, caller);
  }

  private int getField(int frame, int field) {
    return frames.get(frame * FRAME_WIDTH + field);
  }

  private void setField(int frame, int field, int value) {
    frames.set(frame * FRAME_WIDTH + field, value);
  }
}
