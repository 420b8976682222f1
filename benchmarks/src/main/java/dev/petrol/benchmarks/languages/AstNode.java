package dev.petrol.benchmarks.languages;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A node of the syntax tree of a programming language.
 *
 * @param kind the construct or the operator
 * @param text the source text of a leaf; otherwise empty
 */
public record AstNode(String kind, String text, List<AstNode> children) {
  /** The placeholder for an absent optional child. */
  public static final AstNode NONE = node("none");

  public static AstNode leaf(String kind, String text) {
    return new AstNode(kind, text, List.of());
  }

  public static AstNode node(String kind, AstNode... children) {
    return node(kind, List.of(children));
  }

  public static AstNode node(String kind, List<AstNode> children) {
    return new AstNode(kind, "", children);
  }

  /** Returns a function that builds a {@code kind} node from its argument and {@code others}. */
  static UnaryOperator<AstNode> suffix(String kind, AstNode... others) {
    return first -> {
      AstNode[] children = new AstNode[others.length + 1];
      children[0] = first;
      System.arraycopy(others, 0, children, 1, others.length);
      return node(kind, children);
    };
  }

  static BinaryOperator<AstNode> infix(String kind) {
    return (left, right) -> node(kind, left, right);
  }

  /** Applies {@code suffixes} to this node, from left to right. */
  AstNode applySuffixes(List<UnaryOperator<AstNode>> suffixes) {
    AstNode tree = this;
    for (UnaryOperator<AstNode> suffix : suffixes) {
      tree = suffix.apply(tree);
    }
    return tree;
  }

  boolean hasKind(String kind) {
    return this.kind.equals(kind);
  }

  AstNode getChild(int index) {
    return children.get(index);
  }

  /** Returns an S-expression. */
  @Override
  public String toString() {
    if (children.isEmpty()) {
      return text.isEmpty() ? kind : text;
    }
    return children.stream()
        .map(AstNode::toString)
        .collect(Collectors.joining(" ", "(" + kind + " ", ")"));
  }
}
