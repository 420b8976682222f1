package dev.petrol.parsing.engine.gll;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.engine.chart.Chart;
import dev.petrol.parsing.engine.chart.LinkWalker;
import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.value.LinkedStack;
import dev.petrol.parsing.engine.vm.CallFrame;
import dev.petrol.parsing.engine.vm.ColumnReader;
import dev.petrol.parsing.engine.vm.ParserMachine;
import dev.petrol.parsing.support.IntList;
import java.util.Objects;

/**
 * Ends an invocation of a {@link GllParser}. It runs the actions that the one surviving thread had
 * deferred, and moves that thread's calls and eager values from the chart to the machine.
 */
final class StackTransfer {
  private final ParseRun owner;
  private final ParserMachine machine;
  private final GllParser parser;
  private final Chart chart;
  private final ActionReplay replay;

  /** The survivor, and then the item that made each active call, innermost first. */
  private final IntList endItems;

  StackTransfer(ParseRun owner, GllParser parser) {
    this.owner = owner;
    this.machine = owner.machine;
    this.parser = parser;
    this.chart = parser.chart;
    this.replay = new ActionReplay(parser, owner.run, machine.getValues());
    this.endItems = new IntList(owner.budget);
  }

  /** Moves the machine to the configuration of the item {@code survivor}. */
  void moveMachineTo(int survivor) {
    endItems.truncate(0);
    endItems.add(survivor);
    while (!chart.isMachineFrame(chart.getFrame(endItems.getLast()))) {
      endItems.add(parser.stack.getLatestCaller(chart.getFrame(endItems.getLast())));
    }
    owner.onGllExit(endItems);
    if (owner.isStopped()) {
      return;
    }
    CallFrame frame =
        Objects.requireNonNull(parser.stack.getMachineFrame(chart.getFrame(endItems.getLast())));
    // An item's eager stack is complete in a machine frame, and in the eager pieces that it calls.
    boolean isCompleteStack = true;
    LinkedStack eagerStack = new LinkedStack(owner.run.input, frame.getEagerBase());
    for (int index = endItems.size() - 1; index >= 0; index--) {
      int end = endItems.get(index);
      int callee = index == 0 ? NONE : chart.getFrame(endItems.get(index - 1));
      if (machine.buildsValues()) {
        replay.runFirstTree(end, callee == NONE ? end : NONE);
      }
      if (callee == NONE || !chart.getRoutine(callee).isEagerFragment()) {
        addEagerValues(end, callee != NONE, isCompleteStack, eagerStack);
        isCompleteStack = false;
      }
      if (callee != NONE) {
        ColumnReader reader = parser.getReader(chart.getFrame(end));
        frame =
            frame.push(
                reader,
                chart.getState(end),
                chart.getProgram(callee),
                chart.getOffset(end),
                eagerStack.getTopSlot());
      }
    }
    machine.getEagerValues().replaceContents(eagerStack);
    machine.moveTo(
        parser.getReader(chart.getFrame(survivor)),
        chart.getEntry(survivor),
        chart.getOffset(survivor),
        frame,
        parser.contexts.getHandlers(chart.getContext(survivor)));
  }

  /** Adds the eager values of {@code item}, whose instruction has started if {@code isCalling}. */
  private void addEagerValues(
      int item, boolean isCalling, boolean isCompleteStack, LinkedStack target) {
    ProgramState state = chart.getState(item);
    if (!state.isEager() || (isCalling && state.endsEagerCode())) {
      return;
    }
    if (isCompleteStack) {
      target.replaceContents(parser.values.getStack(item));
    } else {
      target.addAll(parser.values.getStack(item));
    }
    if (isCalling && state.getOp() == ProgramState.Op.BIND) {
      target.pop();
    }
  }

  /**
   * Notifies {@code listener} of each fallback in the trees of first links that end in {@code
   * items}, which are given innermost first.
   */
  void reportFallbacks(IntList items, ParserMachine.FallbackListener listener) {
    for (int index = items.size() - 1; index >= 0; index--) {
      for (int link : LinkWalker.firstTree(chart, items.get(index), owner.budget)) {
        int item = chart.getSource(link);
        if (item != NONE && chart.getOp(item) == ProgramState.Op.FALLBACK) {
          listener.onFallback(
              chart.getState(item),
              chart.getOffset(item),
              parser.contexts.getHandlers(chart.getContext(item)));
        }
      }
    }
  }
}
