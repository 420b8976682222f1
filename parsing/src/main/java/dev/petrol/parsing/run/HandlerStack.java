package dev.petrol.parsing.run;

import static dev.petrol.parsing.ir.Nodes.uncheckedCast;

import dev.petrol.effects.Free;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.effects.internal.AbortView;
import dev.petrol.effects.internal.AnswerView;
import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.ir.EffectKind;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.GrammarException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The effect handlers that enclose a point of a parse, each with its state. The stack is immutable,
 * so a failed branch has no effect on it. It is part of the key under which calls are shared.
 */
// hashCode reads the same fields as equals, which Error Prone cannot detect through the loop.
@SuppressWarnings("InconsistentHashCode")
public final class HandlerStack {
  /** The stack without handlers. */
  public static final HandlerStack EMPTY = new HandlerStack(null, null, null, 0);

  /**
   * A handler's response to an operation.
   *
   * @param value the answer, or after an abort the handler's result
   * @param handlers the stack to continue with; after an abort, the one outside the handler
   */
  public record Response(boolean aborts, @Nullable Object value, HandlerStack handlers) {}

  private final Node.@Nullable Handle scope;
  private final @Nullable Object state;
  private final @Nullable HandlerStack outer;
  private final long writeCount;

  private HandlerStack(
      Node.@Nullable Handle scope,
      @Nullable Object state,
      @Nullable HandlerStack outer,
      long writeCount) {
    this.scope = scope;
    this.state = state;
    this.outer = outer;
    this.writeCount = writeCount;
  }

  private HandlerStack push(
      Node.@Nullable Handle handle, @Nullable Object initialState, long ownWriteCount) {
    return new HandlerStack(handle, initialState, this, writeCount + ownWriteCount);
  }

  /** Returns this stack with {@code handle} pushed. Its setup operation, if any, must not abort. */
  public HandlerStack enterHandler(Node.Handle handle) {
    Operation<Object, @Nullable Object> setupOperation = handle.getSetupOperation();
    if (setupOperation == null) {
      return push(handle, handle.getInitializer().apply(null), 0);
    }
    Response response = performOperation(handle.getEffect(), setupOperation);
    return response.handlers().push(handle, handle.getInitializer().apply(response.value()), 0);
  }

  /** Returns the stack outside the innermost handler. */
  public HandlerStack popHandler() {
    return Objects.requireNonNull(outer);
  }

  public @Nullable Object getInnermostState() {
    return state;
  }

  /** Returns this stack with {@code newState} as the state of its innermost handler. */
  public HandlerStack withInnermostState(Object newState) {
    return withState(this, newState);
  }

  /** Returns the innermost handler's result, given that of the parser under it. */
  public @Nullable Object finishHandler(@Nullable Object value) {
    return Free.run(
        Objects.requireNonNull(scope)
            .getHandler()
            .finish(uncheckedCast(value), uncheckedCast(state)));
  }

  /**
   * Dispatches {@code operation} to the nearest handler of {@code effect}.
   *
   * @throws GrammarException if there is none, or it neither answers nor aborts
   */
  public Response performOperation(
      EffectKey effect, Operation<Object, @Nullable Object> operation) {
    HandlerStack owner = findNearestHandler(effect);
    if (owner.scope == null) {
      throw createUnhandledException(effect);
    }
    Reply<Object, Nil, @Nullable Object, @Nullable Object> reply =
        owner.scope.getHandler().reply(operation, uncheckedCast(owner.state));
    if (reply instanceof AnswerView answer) {
      return new Response(
          false, answer.getAnswerFor(operation), withState(owner, answer.getNextState()));
    }
    if (reply instanceof AbortView abort) {
      Free<Nil, @Nullable Object> result = uncheckedCast(abort.getResult());
      return new Response(true, Free.run(result), owner.popHandler());
    }
    throw new GrammarException(
        "the handler of "
            + effect
            + " neither answers nor aborts "
            + operation
            + ". To capture or substitute, perform it between parsers, in an Embedding.");
  }

  /** Returns the stack outside the nearest handler of an effect. */
  public HandlerStack getStackOutside(EffectKey effect) {
    return findNearestHandler(effect).popHandler();
  }

  /** Returns whether this stack has a handler of {@code effect}. */
  public boolean hasHandler(EffectKey effect) {
    return findNearestHandler(effect).scope != null;
  }

  /**
   * Returns the part of this stack on which a parser's matches can depend: the nearest handler of
   * each effect, without its state if the effect is write-only.
   *
   * <p>Calls are shared by this part. Otherwise a left recursion that enters one more handler in
   * each iteration would never repeat a call. {@link #withStatesOf} copies new states back.
   */
  public HandlerStack getVisibleStack() {
    List<HandlerStack> nearest = new ArrayList<>();
    Set<EffectKey> seen = new HashSet<>();
    for (HandlerStack frame = this; frame.scope != null; frame = frame.popHandler()) {
      if (seen.add(frame.scope.getEffect())) {
        nearest.add(frame);
      }
    }
    HandlerStack stack = EMPTY;
    for (int i = nearest.size() - 1; i >= 0; i--) {
      HandlerStack frame = nearest.get(i);
      stack = stack.push(frame.scope, frame.isWriteOnly() ? null : frame.state, 0);
    }
    return stack;
  }

  /**
   * Returns this stack, with the states that a call left in its {@linkplain #getVisibleStack
   * visible} part.
   */
  public HandlerStack withStatesOf(HandlerStack visible) {
    HandlerStack stack = this;
    for (HandlerStack frame = visible; frame.scope != null; frame = frame.popHandler()) {
      if (!frame.isWriteOnly()) {
        stack = stack.withState(stack.findNearestHandler(frame.scope.getEffect()), frame.state);
      }
    }
    return stack;
  }

  /**
   * Returns how many operations the handlers of write-only effects hold, to estimate their memory.
   */
  public long getWriteCount() {
    return writeCount;
  }

  private long getOwnWriteCount() {
    return writeCount - popHandler().writeCount;
  }

  private boolean isWriteOnly() {
    return scope != null && scope.getEffect().getKind() == EffectKind.WRITE_ONLY;
  }

  /** Returns the stack from the nearest handler of an effect outward; empty if there is none. */
  private HandlerStack findNearestHandler(EffectKey effect) {
    HandlerStack owner = this;
    while (owner.scope != null && !owner.scope.getEffect().equals(effect)) {
      owner = owner.popHandler();
    }
    return owner;
  }

  /** Returns the exception for an operation that has no enclosing handler. */
  public static GrammarException createUnhandledException(EffectKey effect) {
    return new GrammarException(
        "the effect " + effect + " is used with no handler round it. Run the parser under one.");
  }

  /**
   * Returns this stack with the state of the handler {@code owner} replaced by {@code newState}.
   */
  // The owner is found by identity, since an equal stack may occur at another depth.
  @SuppressWarnings("ReferenceEquality")
  private HandlerStack withState(HandlerStack owner, @Nullable Object newState) {
    if (newState == owner.state) {
      return this;
    }
    List<HandlerStack> inner = new ArrayList<>();
    for (HandlerStack frame = this; frame != owner; frame = frame.popHandler()) {
      inner.add(frame);
    }
    HandlerStack stack =
        owner
            .popHandler()
            .push(owner.scope, newState, owner.getOwnWriteCount() + (owner.isWriteOnly() ? 1 : 0));
    for (int i = inner.size() - 1; i >= 0; i--) {
      stack = stack.push(inner.get(i).scope, inner.get(i).state, inner.get(i).getOwnWriteCount());
    }
    return stack;
  }

  @Override
  public boolean equals(@Nullable Object object) {
    if (!(object instanceof HandlerStack that)) {
      return false;
    }
    HandlerStack one = this;
    for (HandlerStack other = that;
        one != other;
        one = one.popHandler(), other = other.popHandler()) {
      if (!Objects.equals(one.scope, other.scope) || !Objects.equals(one.state, other.state)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Hashes only the innermost state, and only if that is cheap: a state may be a large collection.
   */
  @Override
  public int hashCode() {
    boolean isCheapToHash = state instanceof Number || state instanceof String;
    return 31 * Objects.hashCode(scope) + (isCheapToHash ? Objects.hashCode(state) : 0);
  }
}
