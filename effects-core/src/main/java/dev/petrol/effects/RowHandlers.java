package dev.petrol.effects;

import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/**
 * The handlers that a row has at one point of a run, by the {@linkplain Member#index index} of
 * their effect. A handler that reuses the results of calls needs them to tell call sites apart.
 */
public final class RowHandlers {
  private final EvidenceVector evidence;

  /** The {@linkplain Handler#getEnvironment environment} of each effect that has a handler. */
  private final Map<Integer, Option<@Nullable Object>> environments;

  RowHandlers(EvidenceVector evidence) {
    Map<Integer, Option<@Nullable Object>> found = HashMap.empty();
    int index = 0;
    for (EvidenceVector entry = evidence; entry != null; entry = entry.rest, index++) {
      HandlerSegment segment = entry.handler;
      if (segment != null) {
        found =
            found.put(
                index, segment.handler.getEnvironment(EffectMachine.uncheckedCast(segment.state)));
      }
    }
    this.evidence = evidence;
    this.environments = found;
  }

  /** Returns the program that reads the handlers of its row. It performs no operation. */
  public static <E> Free<E, RowHandlers> read() {
    return new FreeNode.ReadScope<>(innermost -> new RowHandlers(innermost.evidence));
  }

  /**
   * Returns the program that tells whether a scope, such as a handler or an {@code attempt}, lies
   * between it and the handler of its row's first effect.
   */
  public static <E> Free<E, Boolean> isInsideScope() {
    return new FreeNode.ReadScope<>(
        innermost -> innermost.depth > 0 && innermost.evidence.handler != innermost);
  }

  /**
   * Returns whether the handler of the effect at {@code index} is nested inside that of the effect
   * at {@code otherIndex}. Effects that {@link Free#step} leaves unhandled come last, in row order.
   */
  public boolean isHandledBefore(int index, int otherIndex) {
    return getDepth(index) > getDepth(otherIndex);
  }

  /** Returns the {@linkplain Handler#getEnvironment environment} of the effect at {@code index}. */
  public Option<@Nullable Object> getEnvironment(int index) {
    return environments.getOrElse(index, Option.none());
  }

  /**
   * Returns the {@linkplain Handler#getEnvironment environment} of each handler that is nested
   * inside that of the row's first effect. In a callee, these intercept effects around the call.
   */
  public Map<Integer, Option<@Nullable Object>> getInterceptions() {
    return environments.filterKeys(index -> isHandledBefore(index, 0));
  }

  private int getDepth(int index) {
    EvidenceVector entry = evidence.drop(index);
    return entry.handler == null ? -entry.unhandledIndex : entry.handler.depth;
  }
}
