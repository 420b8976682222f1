package dev.petrol.effects;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The delimited continuation of a handled program, from an operation that awaits an {@code R} to
 * the handler's result {@code B}. It may be resumed any number of times, at any time, on any
 * thread.
 */
public final class Continuation<
    E, R extends @Nullable Object, S extends @Nullable Object, B extends @Nullable Object> {
  final @Nullable Function<@Nullable Object, Free<?, ?>> next;
  final @Nullable Frame frames;
  final Segment innermost;
  final HandlerSegment handler;
  final ScopeStack.@Nullable SavedSegment saved;

  Continuation(
      @Nullable Function<@Nullable Object, Free<?, ?>> next,
      @Nullable Frame frames,
      Segment innermost,
      HandlerSegment handler,
      ScopeStack.@Nullable SavedSegment saved) {
    this.next = next;
    this.frames = frames;
    this.innermost = innermost;
    this.handler = handler;
    this.saved = saved;
  }

  /**
   * Returns the program that resumes with {@code answer}, under the same handler in {@code state}.
   */
  public Free<E, B> resume(R answer, S state) {
    return new FreeNode.Resume<>(this, answer, state);
  }
}
