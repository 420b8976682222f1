package dev.petrol.parsing.reference.derivative;

import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.run.HandlerStack;
import io.vavr.Tuple2;
import io.vavr.collection.HashSet;
import io.vavr.collection.Set;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The state of the effect handlers when a node starts or a match ends. Work is shared only between
 * equal states.
 *
 * @param handlers the {@linkplain HandlerStack#getVisibleStack visible} handlers, with their states
 * @param abortedEffect the effect whose nearest handler has aborted, if one has
 * @param unwoundCalls the rule calls that the abort has unwound, of those that start where the
 *     match does
 */
record HandlerState(
    HandlerStack handlers,
    @Nullable EffectKey abortedEffect,
    Set<Tuple2<Node, HandlerState>> unwoundCalls) {
  /** The state outside all handlers. */
  static final HandlerState EMPTY = new HandlerState(HandlerStack.EMPTY, null);

  HandlerState(HandlerStack handlers, @Nullable EffectKey abortedEffect) {
    this(handlers, abortedEffect, HashSet.empty());
  }

  /**
   * Returns this abort after it has unwound {@code activation}, or null if it has unwound that call
   * before. A left-recursive call is its own caller, so the abort would otherwise loop infinitely.
   *
   * @param childStart the start offset of the aborted child
   */
  @Nullable HandlerState unwindActivation(Activation activation, int childStart) {
    Set<Tuple2<Node, HandlerState>> calls =
        childStart == activation.start ? unwoundCalls : HashSet.empty();
    if (!(activation.node instanceof Node.Nonterminal)) {
      return new HandlerState(handlers, abortedEffect, calls);
    }
    Tuple2<Node, HandlerState> call = new Tuple2<>(activation.node, activation.entryState);
    return calls.contains(call) ? null : new HandlerState(handlers, abortedEffect, calls.add(call));
  }

  /** Tests identity first, since the state is usually unchanged. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof HandlerState that
            && Objects.equals(abortedEffect, that.abortedEffect)
            && handlers.equals(that.handlers)
            && unwoundCalls.equals(that.unwoundCalls));
  }

  @Override
  public int hashCode() {
    return handlers.hashCode();
  }
}
