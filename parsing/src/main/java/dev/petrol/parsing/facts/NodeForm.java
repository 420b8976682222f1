package dev.petrol.parsing.facts;

import dev.petrol.parsing.ir.Node;
import java.util.List;

/**
 * How a node's matches are composed from those of its {@linkplain #getOperands operands}, ignoring
 * values.
 */
public enum NodeForm {
  /** One symbol. */
  SYMBOL,
  /** The concatenation of the operands. A filter, or a bind with an outline, may match a subset. */
  SEQUENCE,
  /** The union of the operands. An ordered choice may match a subset. */
  CHOICE,
  /** The iterations of a {@link Node.Repeat}. */
  REPEAT,
  /** The non-empty matches of the operand. */
  NONEMPTY,
  /** The empty match, after the operand has been tested. */
  LOOKAHEAD,
  /** The operand, followed by arbitrary input: a bind without an outline. */
  OPAQUE_BIND;

  public static NodeForm of(Node node) {
    return NodeClassification.of(node).form;
  }

  /** Returns the children of {@code node}, followed by the outline if it is a bind. */
  public static List<Node> getOperands(Node node) {
    if (node instanceof Node.Bind bind) {
      Node outline = bind.getOutline();
      return outline == null ? node.getChildren() : List.of(bind.getBody(), outline);
    }
    return node.getChildren();
  }
}
