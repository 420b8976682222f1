package dev.petrol.parsing.engine.compile;

import dev.petrol.parsing.engine.compile.ProgramState.Op;
import dev.petrol.parsing.engine.value.ValueAction;
import java.util.Arrays;
import java.util.List;

/**
 * Flattens routines into numbered states. It emits each routine backwards, so that a state's
 * successor already has its number.
 */
final class Emitter {
  private static final int NO_STATE = -1;

  private final List<Routine> routines;

  private ProgramState[] states = new ProgramState[16];
  private int stateCount;
  private Routine routine;
  private boolean eager;

  private Emitter(List<Routine> routines) {

    this.routines = routines;
    this.routine = routines.get(0);
  }

  /**
   * Returns the states of {@code routines}, which must be indexed. Any other routine that they call
   * is indexed and appended to {@code routines}.
   */
  static ProgramState[] emitStates(List<Routine> routines) {
    Emitter emitter = new Emitter(routines);
    for (int i = 0; i < routines.size(); i++) {
      emitter.emitStates(routines.get(i));
    }
    return Arrays.copyOf(emitter.states, emitter.stateCount);
  }

  private void emitStates(Routine emitted) {
    routine = emitted;
    eager = emitted.getMode().isEager();
    addState(Op.RETURN, NO_STATE);
    emitted.returnState = getLastStateIndex();
    if (emitted.mustConsume()) {
      addState(Op.CONSUMED, getLastStateIndex());
    }
    emitted.firstState = emitStates(emitted.body, getLastStateIndex(), NO_STATE);
    emitted.body = Code.Alt.FAIL;
  }

  private int emitStates(Code code, int next, int loopHead) {
    if (code instanceof Code.Seq sequence) {
      int first = next;
      for (int i = sequence.parts().size() - 1; i >= 0; i--) {
        first = emitStates(sequence.parts().get(i), first, loopHead);
      }
      return first;
    }
    if (code instanceof Code.Eager region) {
      boolean wasEager = eager;
      eager = true;
      int lastOfRegion = stateCount;
      int first = emitStates(region.body(), next, loopHead);
      states[lastOfRegion].endsEagerCode = !wasEager;
      eager = wasEager;
      return first;
    }
    if (code instanceof Code.Loop repeated) {
      ProgramState head = addState(Op.FORK, NO_STATE);
      head.branches = new int[] {emitStates(repeated.body(), next, getLastStateIndex())};
      return head.branches[0];
    }
    if (code instanceof Code.Continue) {
      return loopHead;
    }
    if (code instanceof Code.Alt choice) {
      int[] branches = new int[choice.parts().size()];
      for (int i = 0; i < branches.length; i++) {
        branches[i] = emitStates(choice.parts().get(i), next, loopHead);
      }
      ProgramState fork = addState(Op.FORK, NO_STATE);
      fork.branches = branches;
      if (choice.isOrdered()) {
        linkGuard(fork);
      }
    } else {
      emitLeaf(code, next);
    }
    return getLastStateIndex();
  }

  private void emitLeaf(Code code, int next) {
    if (code instanceof Code.Read read) {
      addState(Op.READ, next).node = read.terminal();
    } else if (code instanceof Code.Emit emit) {
      addState(Op.EMIT, next).actions = emit.actions().toArray(new ValueAction[0]);
    } else if (code instanceof Code.Call call) {
      addState(Op.CALL, next).callee = registerRoutine(call.callee());
    } else if (code instanceof Code.Instruction instruction) {
      ProgramState state = addState(instruction.op(), next);
      state.node = instruction.node();
      state.mode = instruction.mode();
      state.callee = instruction.outline();
    } else if (code instanceof Code.Peek peek) {
      ProgramState state = addState(Op.PEEK, next);
      state.node = peek.terminal();
      state.expected = peek.expected();
    } else if (code instanceof Code.Lookahead lookahead) {
      ProgramState state = addState(Op.LOOKAHEAD, next);
      state.callee = registerRoutine(lookahead.query());
      state.expected = lookahead.expected();
    } else if (code instanceof Code.Abortable scope) {
      emitLeaf(new Code.Instruction(Op.LEAVE, scope.handle(), scope.mode()), next);
      ProgramState state = addState(Op.CALL, getLastStateIndex());
      state.callee = registerRoutine(scope.body());
      state.node = scope.handle();
      state.mode = scope.mode();
    } else {
      Code.Exit exit = (Code.Exit) code;
      ProgramState state = addState(Op.EXIT, next);
      state.operand = exit.index();
      state.node = exit.alternative();
    }
  }

  /** Links {@code fork}, an ordered choice, to its guard, unless a rewrite has moved the guard. */
  private void linkGuard(ProgramState fork) {
    int guard = fork.branches[1];
    while (states[guard].op == Op.PEEK) {
      guard = states[guard].next;
    }
    fork.hasGuard = states[guard].op == Op.LOOKAHEAD;
    fork.operand = guard;
  }

  private Routine registerRoutine(Routine callee) {
    if (callee.index == Routine.NO_INDEX) {
      callee.index = routines.size();
      routines.add(callee);
    }
    return callee;
  }

  private ProgramState addState(Op op, int next) {
    if (stateCount == states.length) {
      states = Arrays.copyOf(states, 2 * stateCount);
    }
    ProgramState state = new ProgramState(op, routine, next, eager);
    if (next != NO_STATE) {
      ProgramState successor = states[next];
      boolean isPassThrough =
          successor.op == Op.EMIT || successor.op == Op.LEAVE || successor.op == Op.EXIT;
      state.isTail = successor.op == Op.RETURN || (isPassThrough && successor.isTail);
    }
    states[stateCount++] = state;
    return state;
  }

  private int getLastStateIndex() {
    return stateCount - 1;
  }
}
