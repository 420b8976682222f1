package dev.petrol.effects.standard;

import dev.petrol.effects.Free;
import org.jspecify.annotations.Nullable;

/**
 * The continuation of an operation that never returns. Java has no empty type, so such an operation
 * is declared with Void.
 */
final class UnreachableContinuation {
  private UnreachableContinuation() {}

  @SuppressWarnings("DoNotCallSuggester") // It is passed as a continuation, never called.
  static <E, A extends @Nullable Object> Free<E, A> rejectResumption(@Nullable Void answer) {
    throw new IllegalStateException("a handler resumed an operation that has no answer");
  }
}
