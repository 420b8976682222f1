package dev.petrol.parsing.reference.derivative;

import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.reference.derivative.ForestMatch.PackedNode;
import dev.petrol.parsing.reference.derivative.ForestMatch.ValuedMatch;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The matches that end at one offset. Derivations that bring an activation to the same step and
 * handler state are packed into one match, unless their values are needed.
 */
final class MatchTable {
  private final DerivativeSession session;
  private final int offset;
  private final Map<MatchKey, ForestMatch> matches = new HashMap<>();

  MatchTable(DerivativeSession session, int offset) {
    this.session = session;
    this.offset = offset;
  }

  private record MatchKey(Activation activation, int step, HandlerState exitState) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof MatchKey that
          && activation == that.activation
          && step == that.step
          && exitState.equals(that.exitState);
    }

    // Hashes the activation's fields, since the first identity hash of a new object is slow.
    @Override
    public int hashCode() {
      return System.identityHashCode(activation.node)
          + 31 * activation.start
          + 961 * step
          + activation.entryState.hashCode()
          + 31 * exitState.hashCode();
    }
  }

  /**
   * Adds {@code packedNode} for {@code activation} at {@code step}. Returns its match if that is
   * new, or null.
   */
  @Nullable ForestMatch add(
      Activation activation, int step, PackedNode packedNode, HandlerState exitState) {
    if (activation.retention == Retention.VALUES) {
      return createValuedMatch(activation, step, packedNode, exitState);
    }
    ForestMatch match = new ForestMatch(activation.node, activation.start, offset, step, exitState);
    ForestMatch existingMatch =
        matches.putIfAbsent(new MatchKey(activation, step, exitState), match);
    if (activation.retention == Retention.PACKED) {
      ForestMatch packed = existingMatch == null ? match : existingMatch;
      packedNode.next = packed.packedNodes;
      packed.packedNodes = packedNode;
    }
    if (existingMatch != null) {
      return null;
    }
    if (!exitState.equals(activation.entryState)) {
      updateCycleDepth(activation, match, packedNode);
    }
    return match;
  }

  /** Returns a match with one packed node and its value. It is never merged with another. */
  ValuedMatch createValuedMatch(
      Activation activation, int step, PackedNode packedNode, HandlerState exitState) {
    ValuedMatch match = new ValuedMatch(activation.node, activation.start, offset, step, exitState);
    match.packedNodes = packedNode;
    match.value =
        PackedNodeValues.computeValue(
            match,
            packedNode,
            getDelayedValue(packedNode.prefixMatch),
            getDelayedValue(packedNode.child));
    updateCycleDepth(activation, match, packedNode);
    return match;
  }

  /** Returns the value of a {@link ValuedMatch} match, running its deferred actions. */
  @Nullable Object forceValue(ForestMatch match) {
    return PackedNodeValues.forceValue(getDelayedValue(match), session.input);
  }

  /**
   * Bounds a rule that derives itself with a new value or state each time. Its matches are all
   * different, so packing would never end the cycle.
   */
  private void updateCycleDepth(Activation activation, ForestMatch match, PackedNode packedNode) {
    match.cycleDepth =
        Math.max(
            getCycleDepth(packedNode.prefixMatch, match), getCycleDepth(packedNode.child, match));
    if (activation.node instanceof Node.Nonterminal) {
      session.checkNesting(++match.cycleDepth, activation);
    }
  }

  private static @Nullable Object getDelayedValue(@Nullable ForestMatch match) {
    return match instanceof ValuedMatch valued ? valued.value : null;
  }

  private static int getCycleDepth(@Nullable ForestMatch part, ForestMatch parent) {
    return part != null && part.start == parent.start && part.end == parent.end
        ? part.cycleDepth
        : 0;
  }
}
