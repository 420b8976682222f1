package dev.petrol.parsing.reference.descent;

import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.run.HandlerStack;
import org.jspecify.annotations.Nullable;

/**
 * What a node inherits from the nodes that enclose it, on one branch.
 *
 * @param call the innermost active call
 * @param label the outermost label that starts at {@code labelStart}
 * @param inLiteral whether that label represents a literal, which fails atomically
 * @param inLookahead whether the node is inside a lookahead, where a failure is not an error
 * @param handlers the enclosing handlers, with their states on entry to the node
 * @param retainedBytes the estimated size of the values that the branch has parsed before the node
 */
record DescentContext(
    @Nullable NodeCall call,
    @Nullable String label,
    int labelStart,
    boolean inLiteral,
    boolean inLookahead,
    HandlerStack handlers,
    long retainedBytes) {
  static final DescentContext ROOT =
      new DescentContext(null, null, -1, false, false, HandlerStack.EMPTY, 0);

  @Nullable String getLabelAt(int offset) {
    return labelStart == offset ? label : null;
  }

  DescentContext withLabel(Node.Label node, int offset) {
    if (inLiteral) {
      return this;
    }
    String name = labelStart == offset ? label : node.getLabel();
    return new DescentContext(
        call, name, offset, node.getLiteral() != null, inLookahead, handlers, retainedBytes);
  }

  DescentContext withoutLabel() {
    return new DescentContext(call, null, -1, false, inLookahead, handlers, retainedBytes);
  }

  DescentContext enterLookahead() {
    return new DescentContext(call, label, labelStart, inLiteral, true, handlers, retainedBytes);
  }

  DescentContext enterCall(NodeCall callee) {
    return new DescentContext(
        callee, label, labelStart, inLiteral, inLookahead, handlers, retainedBytes);
  }

  /**
   * Returns the context of the next child, given that the earlier children left {@code newHandlers}
   * and that their values retain {@code bytes}.
   */
  DescentContext advanceToSibling(HandlerStack newHandlers, long bytes) {
    return new DescentContext(
        call, label, labelStart, inLiteral, inLookahead, newHandlers, retainedBytes + bytes);
  }
}
