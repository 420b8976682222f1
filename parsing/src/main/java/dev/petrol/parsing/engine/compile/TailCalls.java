package dev.petrol.parsing.engine.compile;

import static dev.petrol.parsing.engine.compile.Code.Seq.EMPTY;
import static dev.petrol.parsing.engine.compile.Code.emit;
import static dev.petrol.parsing.engine.compile.Code.seq;

import dev.petrol.parsing.engine.value.ValueAction;
import dev.petrol.parsing.engine.value.ValueAction.Nullary;
import java.util.ArrayList;
import java.util.List;

/**
 * Rewrites {@code a = x a / y} as {@code a = *x y}. Where lookahead cannot decide whether such a
 * list has ended, each possible end would otherwise return through every call, in quadratic time.
 */
final class TailCalls {
  private final Routine routine;
  private boolean hasTailCall;
  private boolean defersActions;

  private TailCalls(Routine routine) {
    this.routine = routine;
  }

  /** Rewrites {@code routine}, which must not be left-recursive, if it ends in a call of itself. */
  static void convertToLoop(Routine routine) {
    TailCalls rewriter = new TailCalls(routine);
    Code loop = new Code.Loop(rewriter.rewriteTailCalls(routine.body, List.of()));
    if (rewriter.defersActions && routine.getMode().isValued()) {
      routine.body = seq(emit(Nullary.MARK), loop, emit(Nullary.RUN_DEFERRED));
    } else if (rewriter.hasTailCall && !rewriter.defersActions) {
      routine.body = loop;
    }
  }

  /** Rewrites {@code code}, which is followed only by {@code trailingActions}. */
  private Code rewriteTailCalls(Code code, List<ValueAction> trailingActions) {
    if (code instanceof Code.Call call && call.callee().equals(routine)) {
      hasTailCall = true;
      defersActions |= !trailingActions.isEmpty();
      return seq(
          trailingActions.isEmpty() ? EMPTY : emit(new ValueAction.Defer(trailingActions)),
          new Code.Continue());
    }
    List<Code> parts = new ArrayList<>(code.parts());
    if (code instanceof Code.Alt) {
      for (int i = 0; i < parts.size(); i++) {
        parts.set(i, rewriteTailCalls(parts.get(i), trailingActions));
      }
    } else if (code instanceof Code.Seq && !parts.isEmpty()) {
      int last = parts.size() - 1;
      List<ValueAction> actions = new ArrayList<>();
      if (parts.get(last) instanceof Code.Emit emit) {
        actions.addAll(emit.actions());
        last--;
      }
      actions.addAll(trailingActions);
      parts.set(last, rewriteTailCalls(parts.get(last), actions));
    }
    return code.withParts(parts);
  }
}
