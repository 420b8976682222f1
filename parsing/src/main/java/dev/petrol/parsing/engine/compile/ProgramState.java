package dev.petrol.parsing.engine.compile;

import dev.petrol.parsing.engine.predict.LookaheadState;
import dev.petrol.parsing.engine.value.ValueAction;
import dev.petrol.parsing.engine.value.ValueStack;
import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.run.HandlerStack;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One instruction of a {@link Program}. Its {@link Op} determines which fields are used. */
public final class ProgramState implements ValueAction {
  /** The opcode of a state. */
  public enum Op {
    /** Consumes a symbol that matches the terminal {@code node}, whose index is the operand. */
    READ,
    /**
     * Tests the next symbol like {@code READ} without consuming it, and continues if the result is
     * {@code expected}.
     */
    PEEK,
    /**
     * Tests whether the callee matches at this offset, and continues if the result is {@code
     * expected}.
     */
    LOOKAHEAD,
    /** Reads {@code node}, a literal or a counted run, directly from the input. */
    SCAN,
    /** Runs its actions. */
    EMIT,
    /** Continues with each of its branches. */
    FORK,
    /** Calls a routine. If {@code node} is a handle, an abort resumes after the next state. */
    CALL,
    /** Calls {@code node}, which has a program of its own. */
    INVOKE,
    /** Calls the node that the top value selects. The callee, if any, is the outline. */
    BIND,
    /** Continues if the top value satisfies the predicate. */
    FILTER,
    /** Performs the operation that the top value selects. */
    PERFORM,
    /** Enters a handler. */
    ENTER,
    /** Leaves a handler. */
    LEAVE,
    /** Continues if its routine has consumed input. */
    CONSUMED,
    /**
     * Continues if the innermost handler, an {@link IterationCounter}, allows another iteration.
     */
    COUNT,
    /** Starts the fallback of a recovery point, where the run allows one. */
    FALLBACK,

    /** Ends the alternative {@code node} of a rule, whose index is the operand. */
    EXIT,
    /** Ends its routine. */
    RETURN
  }

  private static final int[] NO_BRANCHES = {};
  private static final ValueAction[] NO_ACTIONS = {};

  final Op op;
  final Routine routine;
  final int next;
  final boolean eager;
  int operand;
  boolean expected;
  int[] branches = NO_BRANCHES;
  ValueAction[] actions = NO_ACTIONS;
  boolean endsEagerCode;
  boolean isTail;
  boolean hasGuard;
  Node node = Node.FAIL;
  Mode mode = Mode.RECOGNITION;
  @Nullable Routine callee;

  ProgramState(Op op, Routine routine, int next, boolean eager) {
    this.op = op;
    this.routine = routine;
    this.next = next;
    this.eager = eager;
  }

  public Op getOp() {
    return op;
  }

  /** Returns the routine that the state belongs to. */
  public Routine getRoutine() {
    return routine;
  }

  /** Returns the state that follows, or to which a call returns. */
  public int getNext() {
    return next;
  }

  /** Returns whether the state lies in {@linkplain Mode#isEager eager} code. */
  public boolean isEager() {
    return eager;
  }

  /**
   * Returns whether the state is the bind, filter or operation that ends a region of eager code.
   */
  public boolean endsEagerCode() {
    return endsEagerCode;
  }

  /**
   * Returns whether the state is in tail position: no later state of its routine consumes input or
   * can fail.
   */
  public boolean isTail() {
    return isTail;
  }

  public int getOperand() {
    return operand;
  }

  public boolean isMatchExpected() {
    return expected;
  }

  /**
   * Returns the successors of a fork, in order of preference. The caller must not modify the array.
   */
  public int[] getBranches() {
    return branches;
  }

  public Node getNode() {
    return node;
  }

  /** Returns the mode in which the node is compiled. */
  public Mode getMode() {
    return mode;
  }

  public boolean hasCallee() {
    return callee != null;
  }

  public Routine getCallee() {
    return Objects.requireNonNull(callee);
  }

  /** Returns the terminal of a read or a peek. */
  public Node.Terminal getTerminal() {
    return (Node.Terminal) node;
  }

  /** Returns whether a {@code LOOKAHEAD} continues when its query returns {@code queryResult}. */
  public boolean isSatisfiedBy(int queryResult) {
    return (queryResult == LookaheadState.MATCHES) == expected;
  }

  /** Returns the node that a bind selects for {@code value}. */
  public Node selectNode(@Nullable Object value) {
    return ((Node.Bind) node).getContinuation().apply(value);
  }

  /** Returns the effect of an operation. */
  public EffectKey getEffect() {
    return ((Node.Perform) node).getEffect();
  }

  /** Performs the operation that the top value selects. Its result replaces that value. */
  public HandlerStack.Response performOperation(ValueStack stack, HandlerStack handlers) {
    Node.Perform perform = (Node.Perform) node;
    Object value = stack.peek();
    HandlerStack.Response response =
        handlers.performOperation(perform.getEffect(), perform.getOperation().apply(value));
    if (!response.aborts() && mode.isValued()) {
      stack.replaceTop(perform.getResultCombiner().apply(value, response.value()));
    }
    return response;
  }

  /** Returns whether the predicate of a {@code FILTER} accepts {@code value}. */
  public boolean passesFilter(@Nullable Object value) {
    return ((Node.Filter) node).getPredicate().test(value);
  }

  /** Returns whether a bind, a filter or an operation leaves its value on the stack. */
  public boolean keepsOperand() {
    return op != Op.BIND && mode.isValued();
  }

  /**
   * Returns whether this is the fork of an ordered choice. It has two branches, and the operand is
   * a {@code LOOKAHEAD} at the start of the second, which succeeds only where the first does not
   * match.
   */
  public boolean hasGuard() {
    return hasGuard;
  }

  /** Returns whether this is the call of a handler's body, which an abort of an effect ends. */
  public boolean catchesAbort(EffectKey effect) {
    return op == Op.CALL && node instanceof Node.Handle handle && handle.getEffect().equals(effect);
  }

  /** Returns the action that ends this call of a handler's body by an abort with {@code result}. */
  public ValueAction createAbortAction(@Nullable Object result) {
    return mode.hasOutput()
        ? new ValueAction.Abort(((Node.Handle) node).getEffect(), mode.isValued(), result)
        : (stack, offset) -> {};
  }

  /** Runs the actions of an {@code EMIT}. */
  @Override
  public void run(ValueStack stack, int offset) {
    try {
      runActions(stack, offset);
    } catch (RuntimeException thrown) {
      throw stack.attachPosition(thrown, offset);
    }
  }

  private void runActions(ValueStack stack, int offset) {
    for (ValueAction action : actions) {
      // For the most frequent actions, a type check is cheaper than an interface call.
      if (action instanceof ValueAction.Nullary plain) {
        plain.run(stack, offset);
      } else if (action instanceof ValueAction.Apply apply) {
        apply.run(stack, offset);
      } else if (action instanceof ValueAction.Add add) {
        add.run(stack, offset);
      } else {
        action.run(stack, offset);
      }
    }
  }

  /**
   * Returns whether lookahead analysis must stop at this state: it runs a node that is not in the
   * program, or may abort.
   */
  public boolean isOpaque() {
    return op == Op.BIND
        || op == Op.INVOKE
        || (op == Op.PERFORM && ((Node.Perform) node).getEffect().mayAbort());
  }
}
