package dev.petrol.parsing.reference.derivative;

import dev.petrol.parsing.ir.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parser's derivative by the input before an offset. It is represented as a zipper, by the return
 * points that have just consumed a symbol, so the cost of the next symbol does not depend on the
 * nesting depth. Computing a further derivative does not modify it.
 *
 * @param origin the parser that was started, and its start offset
 * @param offset the offset up to which the input has been consumed
 * @param symbolMatch the match of the last symbol; null at the start
 * @param returnPoints the return points that consumed that symbol
 */
record Residual(
    Origin origin,
    int offset,
    @Nullable ForestMatch symbolMatch,
    List<Activation.ReturnPoint> returnPoints) {
  /**
   * The parser whose derivatives are computed.
   *
   * @param requester the activation that looks ahead for it; null for the parser of the whole run
   */
  record Origin(Node node, int start, Retention retention, @Nullable Activation requester) {
    /** Returns the handlers that the parser starts under. */
    HandlerState getEntryState() {
      return requester == null ? HandlerState.EMPTY : requester.entryState;
    }
  }

  static Residual start(
      Node node, int offset, Retention retention, @Nullable Activation requester) {
    return new Residual(new Origin(node, offset, retention, requester), offset, null, List.of());
  }

  /** Returns whether no input can follow. */
  boolean isEmpty() {
    return symbolMatch != null && returnPoints.isEmpty();
  }
}
