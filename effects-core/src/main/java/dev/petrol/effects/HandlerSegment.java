package dev.petrol.effects;

import org.jspecify.annotations.Nullable;

/**
 * The {@link Segment} of a handler, with that handler's state. Continuations share it, so only the
 * {@link ScopeStack} that created it reads or writes its mutable fields. Any other stack, possibly
 * on another thread, copies it from its initial values or from those that the continuation saved.
 */
final class HandlerSegment extends Segment {
  final Handler<Object, Object, Object, Object, Object> handler;
  final @Nullable Frame initialReturnFrames;

  /** Constant if a continuation may need it. Otherwise it is cleared when the state changes. */
  @Nullable Object initialState;

  @Nullable Object state;

  /**
   * Whether this segment is on its stack's dirty list, and so may differ from its initial values.
   */
  boolean isDirty;

  /** The next outer segment on the dirty list. */
  @Nullable HandlerSegment nextDirty;

  @SuppressWarnings("unchecked") // Handler.handle has checked the types.
  HandlerSegment(
      Scope.Handled scope, @Nullable Object state, @Nullable Frame returnFrames, Segment parent) {
    super(scope, returnFrames, parent);
    this.handler = (Handler<Object, Object, Object, Object, Object>) scope.handler();
    this.initialState = state;
    this.initialReturnFrames = returnFrames;
    this.state = state;
  }

  @SuppressWarnings("unchecked") // The Member that performed the operation has checked it.
  Reply<?, ?, ?, ?> invokeHandler(Command<?> operation) {
    return handler.reply((Command<Object>) operation, EffectMachine.uncheckedCast(state));
  }
}
