package dev.petrol.parsing.engine.gll;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.engine.chart.Chart;
import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.compile.Routine;
import dev.petrol.parsing.engine.predict.TableEntry;
import dev.petrol.parsing.engine.value.LinkedStack;
import dev.petrol.parsing.engine.vm.CallFrame;
import dev.petrol.parsing.engine.vm.ParserMachine;
import dev.petrol.parsing.support.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The value stacks of the chart's items in eager code, each computed on demand. Such an item has
 * only one link, so its stack is derived from those of the link's sources.
 */
final class ItemValues {
  private static final int STACK_BYTES = 64;

  private final ParserMachine machine;
  private final GllParser parser;
  private final Chart chart;
  private final LinkActions actions;
  private final IntList pendingItems;
  private final List<@Nullable LinkedStack> stacks = new ArrayList<>();
  private long chargedBytes;

  ItemValues(ParserMachine machine, GllParser parser) {
    this.machine = machine;
    this.parser = parser;
    this.chart = parser.chart;
    this.actions = new LinkActions(parser, machine.getRun(), true);
    this.pendingItems = new IntList(machine.getRun().budget);
  }

  void clear() {
    stacks.clear();
    machine.getRun().budget.chargeBytes(-chargedBytes);
    chargedBytes = 0;
  }

  /**
   * Returns whether {@code item} is the last of a region of eager code, where its values are
   * transferred.
   */
  boolean endsEagerCode(int item) {
    int entry = chart.getEntry(item);
    ProgramState state = chart.getState(item);
    return TableEntry.hasKind(TableEntry.ABORT, entry)
        ? state.isEager() && !state.getRoutine().getMode().isEager()
        : TableEntry.hasKind(TableEntry.GENERAL, entry) && state.endsEagerCode();
  }

  /** Returns whether the stack of {@code item} is the initial stack of its successor. */
  boolean propagatesValues(int item) {
    return item != NONE && chart.getState(item).isEager() && !endsEagerCode(item);
  }

  /**
   * Returns the stack of {@code item}, which is in eager code. An operation stores its result
   * there.
   */
  LinkedStack getStack(int item) {
    while (stacks.size() <= item) {
      stacks.add(null);
    }
    // This also handles reentry: the action of a bind requests its operand while the loop below
    // runs.
    if (stacks.get(item) != null) {
      return getComputedStack(item);
    }
    pendingItems.truncate(0);
    enqueueIfMissing(item);
    while (!pendingItems.isEmpty()) {
      int currentItem = pendingItems.getLast();
      int link = chart.getFirstLink(currentItem);
      int predecessor = findPredecessor(link);
      int child = findEagerChild(link);
      if (!enqueueIfMissing(predecessor) && !enqueueIfMissing(child)) {
        pendingItems.pop();
        machine.getRun().budget.chargeBytes(STACK_BYTES);
        chargedBytes += STACK_BYTES;
        LinkedStack stack = createInitialStack(link, predecessor, child);
        actions.runActions(link, stack);
        stacks.set(currentItem, stack);
      }
    }
    return getComputedStack(item);
  }

  /** Returns the item whose stack {@code link} continues, or {@code NONE}. */
  private int findPredecessor(int link) {
    int from = chart.getSource(link);
    if (from != NONE) {
      return propagatesValues(from) ? from : NONE;
    }
    int frame = chart.getFrame(chart.getTarget(link));
    return chart.getRoutine(frame).isEagerFragment() ? chart.getFirstCaller(frame) : NONE;
  }

  private int findEagerChild(int link) {
    int child = chart.getChild(link);
    return child != NONE && chart.getRoutine(chart.getFrame(child)).getMode().isEager()
        ? child
        : NONE;
  }

  private LinkedStack createInitialStack(int link, int predecessor, int child) {
    if (child != NONE) {
      return createStackAfterCall(predecessor, child);
    }
    if (predecessor != NONE) {
      LinkedStack stack = new LinkedStack(getComputedStack(predecessor));
      if (consumesOperand(predecessor, link)) {
        stack.pop();
      }
      return stack;
    }
    int from = chart.getSource(link);
    if (chart.getTarget(link) == 0) {
      return new LinkedStack(machine.getEagerValues());
    }
    int frame = chart.getFrame(chart.getTarget(link));
    if (from != NONE && chart.getFrame(from) != frame) {
      // The thread returns, possibly into eager code that was active before this GLL invocation.
      frame = chart.getFrame(from);
    }
    CallFrame machineFrame =
        chart.isMachineFrame(frame) ? parser.stack.getMachineFrame(frame) : null;
    return new LinkedStack(
        machine.getRun().input, machineFrame == null ? null : machineFrame.getEagerBase());
  }

  /**
   * Returns whether {@code link} leaves a bind, a filter or an operation that drops its operand.
   */
  private boolean consumesOperand(int item, int link) {
    ProgramState.Op op = chart.getOp(item);
    return chart.getSource(link) == item
        && (op == ProgramState.Op.BIND
            || op == ProgramState.Op.FILTER
            || op == ProgramState.Op.PERFORM)
        && !chart.getState(item).keepsOperand();
  }

  private LinkedStack createStackAfterCall(int caller, int child) {
    Routine callee = chart.getRoutine(chart.getFrame(child));
    LinkedStack calleeStack = new LinkedStack(getComputedStack(child));
    if (callee.isEagerFragment()) {
      return calleeStack;
    }
    LinkedStack stack = new LinkedStack(getComputedStack(caller));
    if (chart.getState(caller).getOp() == ProgramState.Op.BIND) {
      stack.pop();
    }
    if (TableEntry.hasKind(TableEntry.ABORT, chart.getEntry(child))) {
      calleeStack.unwindTo(null);
    } else if (callee.getMode().isValued()) {
      stack.push(calleeStack.peek());
    }
    stack.addWrites(calleeStack);
    return stack;
  }

  /**
   * Returns whether the stack of {@code item} is not yet computed, and if so adds it to the
   * worklist.
   */
  private boolean enqueueIfMissing(int item) {
    boolean isMissing = item != NONE && stacks.get(item) == null;
    if (isMissing) {
      pendingItems.add(item);
    }
    return isMissing;
  }

  private LinkedStack getComputedStack(int item) {
    return Objects.requireNonNull(stacks.get(item));
  }
}
