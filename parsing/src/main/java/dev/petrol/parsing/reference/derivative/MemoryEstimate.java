package dev.petrol.parsing.reference.derivative;

import dev.petrol.parsing.reference.derivative.Activation.ReturnPoint;
import dev.petrol.parsing.reference.derivative.ForestMatch.PackedNode;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the memory that a derivative retains, by traversing it. A run allocates mainly for
 * branches that soon fail, so counting allocations would stop runs that are well within their
 * limit.
 */
final class MemoryEstimate {
  private static final int BYTES_PER_ACTIVATION = 56;
  private static final int BYTES_PER_RETURN_POINT = 40;
  private static final int BYTES_PER_MATCH = 48;
  private static final int BYTES_PER_VALUE = 88;
  private static final int BYTES_PER_PACKED_NODE = 32;

  private final int visitMark;
  private final Deque<Activation> activations = new ArrayDeque<>();
  private final Deque<ForestMatch> matches = new ArrayDeque<>();
  private long bytes;

  private MemoryEstimate(int visitMark) {
    this.visitMark = visitMark;
  }

  /**
   * Returns the approximate bytes that {@code residual} retains. Each estimate of a run needs a new
   * {@code visitMark}.
   */
  static long estimateBytes(Residual residual, int visitMark) {
    MemoryEstimate estimate = new MemoryEstimate(visitMark);
    residual.returnPoints().forEach(estimate::markReachable);
    while (!estimate.activations.isEmpty()) {
      estimate.addSize(estimate.activations.pop());
    }
    while (!estimate.matches.isEmpty()) {
      estimate.addSize(estimate.matches.pop());
    }
    return estimate.bytes;
  }

  private void addSize(Activation activation) {
    bytes += BYTES_PER_ACTIVATION;
    for (ReturnPoint point = activation.returnPoints; point != null; point = point.next()) {
      markReachable(point);
    }
  }

  private void addSize(ForestMatch match) {
    bytes += BYTES_PER_MATCH + (match instanceof ForestMatch.ValuedMatch ? BYTES_PER_VALUE : 0);
    for (PackedNode packedNode = match.packedNodes;
        packedNode != null;
        packedNode = packedNode.next) {
      bytes += BYTES_PER_PACKED_NODE;
      markReachable(packedNode.prefixMatch);
      markReachable(packedNode.child);
    }
  }

  private void markReachable(ReturnPoint point) {
    bytes += BYTES_PER_RETURN_POINT;
    markReachable(point.prefixMatch());
    if (point.parent().visitMark != visitMark) {
      point.parent().visitMark = visitMark;
      activations.push(point.parent());
    }
  }

  private void markReachable(@Nullable ForestMatch match) {
    if (match != null && match.visitMark != visitMark) {
      match.visitMark = visitMark;
      matches.push(match);
    }
  }
}
