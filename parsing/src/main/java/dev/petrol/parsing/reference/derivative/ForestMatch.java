package dev.petrol.parsing.reference.derivative;

import dev.petrol.parsing.ir.Node;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A node of the packed forest: a parser's node, or a prefix of its parts, matched on one span of
 * the input. Packed nodes are added only while the derivative at its end is being computed.
 */
class ForestMatch {
  static final int COMPLETE = -1;

  /**
   * The alternative index of the packed node that ends a repetition. It is higher than that of
   * another iteration, so longer repetitions are preferred.
   */
  static final int STOP_ALTERNATIVE = 1;

  final Node node;
  final int start;
  final int end;

  /** The number of parts matched, or {@link #COMPLETE}. */
  final int step;

  final HandlerState exitState;

  /** The number of nested rule calls that have this same span, each with a new value or state. */
  int cycleDepth;

  /**
   * A linked list. Once a {@link ResultBag} has visited the match, the preferred packed node is
   * first.
   */
  @Nullable PackedNode packedNodes;

  /** The number of the last {@link MemoryEstimate} that visited this. */
  int visitMark;

  ResultBag.VisitState visitState = ResultBag.VisitState.UNVISITED;

  ForestMatch(Node node, int start, int end, int step, HandlerState exitState) {
    this.node = node;
    this.start = start;
    this.end = end;
    this.step = step;
    this.exitState = exitState;
  }

  /**
   * One derivation of a match: the {@code prefixMatch}, if any, and then the {@code child} selected
   * by {@code alternativeIndex}.
   */
  static final class PackedNode {
    final @Nullable ForestMatch prefixMatch;
    final @Nullable ForestMatch child;
    final int alternativeIndex;

    /**
     * For an operation, the handler's reply. For a handler's own node, the handler stack at the end
     * of its body.
     */
    final @Nullable Object reply;

    @Nullable PackedNode next;

    PackedNode(
        @Nullable ForestMatch prefixMatch,
        @Nullable ForestMatch child,
        int alternativeIndex,
        @Nullable Object reply) {
      this.prefixMatch = prefixMatch;
      this.child = child;
      this.alternativeIndex = alternativeIndex;
      this.reply = reply;
    }
  }

  /** A match with one computed result: a symbol, or a match of {@link Retention#VALUES}. */
  static final class ValuedMatch extends ForestMatch {
    @Nullable Object value;

    ValuedMatch(Node node, int start, int end, int step, HandlerState exitState) {
      super(node, start, end, step, exitState);
      visitState = ResultBag.VisitState.UNAMBIGUOUS;
    }
  }

  PackedNode getFirstPackedNode() {
    return Objects.requireNonNull(packedNodes);
  }
}
