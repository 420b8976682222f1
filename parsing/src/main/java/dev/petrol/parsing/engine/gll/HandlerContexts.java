package dev.petrol.parsing.engine.gll;

import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.run.HandlerStack;
import dev.petrol.parsing.support.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the handler stacks of the threads of a GLL invocation, so that the chart can store them
 * as {@code int}s. Such an index is a context.
 */
final class HandlerContexts {
  /** The context in which a GLL invocation starts. */
  static final int INITIAL = 0;

  private static final int CONTEXT_BYTES = 100;

  /** An abort that is propagating to the innermost handler of its effect. */
  record Abort(EffectKey effect, @Nullable Object result) {}

  private record HandlerContext(HandlerStack handlers, @Nullable Abort abort) {}

  private final Budget budget;
  private final List<HandlerContext> contexts = new ArrayList<>();

  HandlerContexts(Budget budget) {
    this.budget = budget;
  }

  void resetContexts(HandlerStack handlers) {
    if (contexts.size() != 1 || !isSame(getHandlers(INITIAL), handlers)) {
      budget.chargeBytes((long) -CONTEXT_BYTES * contexts.size());
      contexts.clear();
      addContext(handlers, null);
    }
  }

  /** Returns the handlers of a context; after an abort, those outside the one that aborted. */
  HandlerStack getHandlers(int context) {
    return contexts.get(context).handlers();
  }

  Abort getAbort(int context) {
    return Objects.requireNonNull(contexts.get(context).abort());
  }

  /** Returns the context of a thread in {@code context} that continues with {@code handlers}. */
  int withHandlers(int context, HandlerStack handlers) {
    HandlerContext current = contexts.get(context);
    return current.abort() == null && isSame(current.handlers(), handlers)
        ? context
        : addContext(handlers, null);
  }

  int addContext(HandlerStack handlers, @Nullable Abort abort) {
    budget.chargeBytes(CONTEXT_BYTES);
    contexts.add(new HandlerContext(handlers, abort));
    return contexts.size() - 1;
  }

  /** Returns whether threads in two contexts may be merged. Two different aborts never may. */
  boolean areEqual(int first, int second) {
    return first == second
        || (contexts.get(first).abort() == null
            && contexts.get(second).abort() == null
            && getHandlers(first).equals(getHandlers(second)));
  }

  /** Returns whether two contexts are equal, ignoring shadowed handlers. */
  boolean areVisiblyEqual(int first, int second) {
    return first == second
        || getHandlers(first).getVisibleStack().equals(getHandlers(second).getVisibleStack());
  }

  /** Returns {@code context} without its shadowed handlers. */
  int toVisibleContext(int context) {
    HandlerStack visible = getHandlers(context).getVisibleStack();
    return visible.equals(getHandlers(context)) ? context : addContext(visible, null);
  }

  /**
   * Returns {@code callerContext} with the handler states of {@code returnContext}, after a call
   * that ran in its {@linkplain #toVisibleContext visible context}.
   */
  int applyReturnedStates(int callerContext, int returnContext) {
    HandlerContext inner = contexts.get(returnContext);
    HandlerStack handlers = getHandlers(callerContext).withStatesOf(inner.handlers());
    Abort abort = inner.abort();
    return addContext(abort == null ? handlers : handlers.getStackOutside(abort.effect()), abort);
  }

  // Comparing states may be costly, and a false answer only wastes a context.
  @SuppressWarnings("ReferenceEquality")
  private static boolean isSame(HandlerStack first, HandlerStack second) {
    return first == second;
  }
}
