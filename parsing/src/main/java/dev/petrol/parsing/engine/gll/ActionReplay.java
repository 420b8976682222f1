package dev.petrol.parsing.engine.gll;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.engine.chart.LinkWalker;
import dev.petrol.parsing.engine.compile.Routine;
import dev.petrol.parsing.engine.predict.TableEntry;
import dev.petrol.parsing.engine.value.ArrayStack;
import dev.petrol.parsing.engine.value.LinkedStack;
import dev.petrol.parsing.engine.value.ValueAction;
import dev.petrol.parsing.engine.vm.RunContext;

/**
 * Runs the deferred actions of one tree in the chart of a GLL invocation. It skips those of eager
 * code, whose values are already computed.
 */
final class ActionReplay extends LinkWalker {
  private final ItemValues values;
  private final LinkActions actions;
  private final ArrayStack stack;

  ActionReplay(GllParser parser, RunContext run, ArrayStack stack) {
    super(parser.chart, run.budget);
    this.values = parser.values;
    this.actions = new LinkActions(parser, run, false);
    this.stack = stack;
  }

  /**
   * Runs the tree of first links that ends in the item {@code end}.
   *
   * @param survivor the item whose own instruction the machine has yet to execute, or {@code NONE}
   */
  void runFirstTree(int end, int survivor) {
    start(end);
    for (int link = next(); link != NONE; link = next()) {
      runLink(link, survivor);
    }
  }

  /** Runs a tree, given all its links in order. */
  void runTree(int[] links) {
    // Marks the links inside calls that are not entered. In reverse order, a call's link precedes
    // the callee's links, the last of which has no source item.
    boolean[] isSkipped = new boolean[links.length];
    int depth = 0;
    for (int i = links.length - 1; i >= 0; i--) {
      isSkipped[i] = depth > 0;
      int child = chart.getChild(links[i]);
      if (child != NONE && (depth > 0 || !enters(child))) {
        depth++;
      } else if (depth > 0 && chart.getSource(links[i]) == NONE) {
        depth--;
      }
    }
    for (int i = 0; i < links.length; i++) {
      if (!isSkipped[i]) {
        runLink(links[i], NONE);
      }
    }
  }

  private void runLink(int link, int survivor) {
    int target = chart.getTarget(link);
    if (!chart.getProgram(chart.getFrame(target)).isDependent()) {
      actions.runActions(link, stack);
      return;
    }
    if (!values.propagatesValues(chart.getSource(link))) {
      actions.runActions(link, stack);
    }
    if (target != survivor && values.endsEagerCode(target)) {
      transferEagerResult(target);
    }
  }

  /** Transfers the value and the writes of the region of eager code that {@code item} ends. */
  private void transferEagerResult(int item) {
    LinkedStack eagerStack = new LinkedStack(values.getStack(item));
    if (TableEntry.hasKind(TableEntry.ABORT, chart.getEntry(item))) {
      eagerStack.unwindTo(null);
    } else if (chart.getState(item).keepsOperand()) {
      stack.push(eagerStack.peek());
    }
    ValueAction appendWrites = eagerStack.takeWrites();
    if (appendWrites != null) {
      appendWrites.run(stack, chart.getOffset(item));
    }
  }

  @Override
  protected int choose(int item) {
    return chart.getFirstLink(item);
  }

  @Override
  protected boolean enters(int child) {
    Routine routine = chart.getRoutine(chart.getFrame(child));
    return !routine.getMode().isEager() && routine.mayModifyValueStack();
  }
}
