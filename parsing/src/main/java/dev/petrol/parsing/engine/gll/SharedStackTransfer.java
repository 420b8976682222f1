package dev.petrol.parsing.engine.gll;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.engine.chart.Chart;
import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.value.LinkedStack;
import dev.petrol.parsing.engine.vm.CallFrame;
import dev.petrol.parsing.engine.vm.ParserMachine;
import dev.petrol.parsing.engine.vm.SharedFrame;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.support.IntList;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Ends a recogniser's GLL invocation whose only thread has several chains of callers, so that the
 * machine can take a snapshot. It copies the thread's part of the graph-structured stack to machine
 * frames.
 */
final class SharedStackTransfer {
  private final GllParser parser;
  private final Chart chart;
  private final GraphStructuredStack stack;

  /** The copy of each reachable frame of the chart, in the order of creation. */
  private final SortedMap<Integer, @Nullable CallFrame> copies = new TreeMap<>();

  private final Set<LinkedStack.@Nullable Slot> eagerBases = new HashSet<>();

  SharedStackTransfer(GllParser parser) {
    this.parser = parser;
    this.chart = parser.chart;
    this.stack = parser.stack;
  }

  /**
   * Moves {@code machine} to the item {@code survivor}. Returns false, and does nothing, if the
   * chains of callers differ in more than their calls: in eager values, or in handlers.
   */
  boolean tryMoveMachine(ParserMachine machine, int survivor) {
    if (chart.getState(survivor).isEager() || !collectFrames(chart.getFrame(survivor))) {
      return false;
    }
    LinkedStack.Slot eagerBase = eagerBases.iterator().next();
    // A frame's first caller is older than the frame, so only the other calls can form cycles.
    for (Map.Entry<Integer, @Nullable CallFrame> entry : copies.entrySet()) {
      int frame = entry.getKey();
      int firstCaller = chart.getFirstCaller(frame);
      CallFrame copy = copyCall(firstCaller, frame, eagerBase);
      boolean isShared = stack.getLatestCaller(frame) != firstCaller;
      entry.setValue(
          isShared ? new SharedFrame(copy, parser.getReader(chart.getFrame(firstCaller))) : copy);
    }
    copies.forEach(
        (frame, copy) -> {
          for (int item = stack.getLatestCaller(frame);
              copy instanceof SharedFrame shared && item != chart.getFirstCaller(frame);
              item = stack.getPreviousPeer(item)) {
            shared.addCall(copyCall(item, frame, eagerBase));
          }
        });
    machine.getEagerValues().replaceContents(new LinkedStack(machine.getRun().input, eagerBase));
    machine.moveTo(
        parser.getReader(chart.getFrame(survivor)),
        chart.getEntry(survivor),
        chart.getOffset(survivor),
        getCopy(chart.getFrame(survivor)),
        parser.contexts.getHandlers(chart.getContext(survivor)));
    return true;
  }

  /** Finds {@code innermost} and its transitive callers, and returns whether they can be copied. */
  private boolean collectFrames(int innermost) {
    IntList pending = new IntList().add(innermost);
    while (!pending.isEmpty()) {
      int frame = pending.pop();
      if (chart.isMachineFrame(frame)) {
        eagerBases.add(getCopy(frame).getEagerBase());
      } else if (!copies.containsKey(frame)) {
        copies.put(frame, null);
        for (int item = stack.getLatestCaller(frame);
            item != NONE;
            item = stack.getPreviousPeer(item)) {
          ProgramState call = chart.getState(item);
          if ((call.isEager() && !call.endsEagerCode())
              || (call.getOp() == ProgramState.Op.CALL && call.getNode() instanceof Node.Handle)
              || !parser.contexts.areEqual(chart.getContext(item), stack.getContext(frame))) {
            return false;
          }
          pending.add(chart.getFrame(item));
        }
      }
    }
    return eagerBases.size() == 1;
  }

  private CallFrame copyCall(int item, int callee, LinkedStack.@Nullable Slot eagerBase) {
    int caller = chart.getFrame(item);
    return getCopy(caller)
        .push(
            parser.getReader(caller),
            chart.getState(item),
            chart.getProgram(callee),
            chart.getOffset(item),
            eagerBase);
  }

  private CallFrame getCopy(int frame) {
    return Objects.requireNonNull(
        chart.isMachineFrame(frame) ? stack.getMachineFrame(frame) : copies.get(frame));
  }
}
