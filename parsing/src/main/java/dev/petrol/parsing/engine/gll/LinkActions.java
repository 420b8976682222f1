package dev.petrol.parsing.engine.gll;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.engine.chart.Chart;
import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.predict.TableEntry;
import dev.petrol.parsing.engine.value.ValueAction;
import dev.petrol.parsing.engine.value.ValueStack;
import dev.petrol.parsing.engine.vm.ColumnReader;
import dev.petrol.parsing.engine.vm.RunContext;
import dev.petrol.parsing.ir.Node;

/**
 * Runs the actions on the path of one link of the chart. A link does not store them, so the path is
 * replayed through the columns. An instance runs either the eager actions or the deferred ones.
 */
final class LinkActions {
  private final GllParser parser;
  private final Chart chart;
  private final RunContext run;
  private final boolean isEager;

  LinkActions(GllParser parser, RunContext run, boolean isEager) {
    this.parser = parser;
    this.chart = parser.chart;
    this.run = run;
    this.isEager = isEager;
  }

  /**
   * Runs the actions of {@code link} on {@code stack}. Those of its callee must have run already.
   */
  void runActions(int link, ValueStack stack) {
    int target = chart.getTarget(link);
    int entry = chart.getEntry(target);
    if (TableEntry.hasKind(TableEntry.ABORT, entry)
        || (target == 0 && chart.getSource(link) == NONE)) {
      return;
    }
    int state = runSourceInstruction(link, stack);
    if (!TableEntry.hasKind(TableEntry.JOIN, entry)) {
      ColumnReader reader = run.getReader(chart.getProgram(chart.getFrame(target)));
      runPath(reader, state, chart.getPathStart(link), chart.getOffset(target), stack);
    }
  }

  /**
   * Runs the instruction of the source item of {@code link}, and returns the first state of the
   * path.
   */
  private int runSourceInstruction(int link, ValueStack stack) {
    int from = chart.getSource(link);
    if (from == NONE) {
      return chart.getRoutine(chart.getFrame(chart.getTarget(link))).getFirstState();
    }
    int entry = chart.getEntry(from);
    if (entry >= 0 || TableEntry.getKind(entry) == TableEntry.JOIN) {
      return entry >= 0 ? entry : TableEntry.getState(entry);
    }
    if (chart.getChild(link) != NONE) {
      return resumeCall(chart.getState(from), chart.getChild(link), link, stack);
    }
    if (chart.getOp(from) == ProgramState.Op.RETURN) {
      return resumeCall(parser.stack.getMachineCall(chart.getFrame(from)), from, link, stack);
    }
    ProgramState state = chart.getState(from);
    ProgramState.Op op = state.getOp();
    if (op == ProgramState.Op.FORK) {
      return state.getBranches()[chart.getChoice(link)];
    }
    if (op == ProgramState.Op.BIND || op == ProgramState.Op.SCAN) {
      if (state.getMode().isValued() && state.getMode().isEager() == isEager) {
        Node node =
            op == ProgramState.Op.BIND
                ? state.selectNode(parser.values.getStack(from).peek())
                : state.getNode();
        stack.push(run.matcher.computeValue(node, chart.getOffset(from), chart.getPathStart(link)));
      }
    } else if (state.isEager() == isEager && op == ProgramState.Op.EMIT) {
      state.run(stack, chart.getOffset(from));
    } else if (state.isEager() == isEager
        && op == ProgramState.Op.LEAVE
        && state.getMode().isValued()) {
      new ValueAction.FinishHandler(parser.contexts.getHandlers(chart.getContext(from)))
          .run(stack, chart.getOffset(from));
    }
    return state.getNext();
  }

  /**
   * Returns the state at which {@code call} continues after a return, or after an abort that it
   * catches.
   */
  private int resumeCall(ProgramState call, int returnItem, int link, ValueStack stack) {
    if (!TableEntry.hasKind(TableEntry.ABORT, chart.getEntry(returnItem))) {
      return call.getNext();
    }
    if (call.isEager() == isEager) {
      call.createAbortAction(parser.contexts.getAbort(chart.getContext(returnItem)).result())
          .run(stack, chart.getOffset(returnItem));
    }
    return chart.getProgram(chart.getFrame(chart.getTarget(link))).getAbortTarget(call);
  }

  private void runPath(ColumnReader reader, int firstState, int start, int end, ValueStack stack) {
    int state = firstState;
    int offset = start;
    int[] column = reader.getColumn(offset);
    while (true) {
      int entry = column[state];
      if (entry >= 0 && offset < end) {
        column = reader.getColumn(++offset);
        state = entry;
      } else if (TableEntry.hasKind(TableEntry.EVENT, entry)) {
        ProgramState event = reader.program.getState(TableEntry.getState(entry));
        if (event.isEager() == isEager) {
          event.run(stack, offset);
        }
        state = event.getNext();
      } else {
        return;
      }
    }
  }
}
