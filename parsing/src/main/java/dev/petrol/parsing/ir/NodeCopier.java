package dev.petrol.parsing.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Copies a node with new parts. Its parts are its children and every other node that it holds. */
public final class NodeCopier implements NodeVisitor<Node> {
  private final UnaryOperator<Node> replace;

  private NodeCopier(UnaryOperator<Node> replace) {
    this.replace = replace;
  }

  /**
   * Returns a copy of {@code node} with {@code replace} applied to each part. A rule's body is
   * replaced lazily, and the node that a bind selects is not replaced. A leaf is returned
   * unchanged.
   */
  public static Node copyNode(Node node, UnaryOperator<Node> replace) {
    return node.accept(new NodeCopier(replace));
  }

  /** Returns the parts that {@link #copyNode} replaces eagerly, in order: none for a rule. */
  public static List<Node> listParts(Node node) {
    List<Node> parts = new ArrayList<>();
    copyNode(
        node,
        part -> {
          parts.add(part);
          return part;
        });
    return parts;
  }

  private Node replaceBody(Node.Unary node) {
    return replace.apply(node.getBody());
  }

  private List<Node> replaceChildren(Node node) {
    return node.getChildren().stream().map(replace).toList();
  }

  @Override
  public Node visitSucceed(Node.Succeed node) {
    return node;
  }

  @Override
  public Node visitChars(Node.Chars node) {
    return node;
  }

  @Override
  public Node visitSatisfy(Node.Satisfy node) {
    return node;
  }

  @Override
  public Node visitSequence(Node.Sequence node) {
    return new Node.Sequence(replaceChildren(node), node.getCombiner());
  }

  @Override
  public Node visitPick(Node.Pick node) {
    return new Node.Pick(replaceChildren(node), node.getValueIndex());
  }

  @Override
  public Node visitChoice(Node.Choice node) {
    return node.getChildren().isEmpty() ? node : new Node.Choice(replaceChildren(node));
  }

  @Override
  public Node visitOrdered(Node.Ordered node) {
    return new Node.Ordered(replace.apply(node.getFirst()), replace.apply(node.getSecond()));
  }

  @Override
  public Node visitRepeat(Node.Repeat node) {
    Node first = replace.apply(node.getFirst());
    Node next = node.getNext().equals(node.getFirst()) ? first : replace.apply(node.getNext());
    return new Node.Repeat(first, next, node.getMin(), node.getMax(), node.getCollector());
  }

  @Override
  public Node visitMapped(Node.Mapped node) {
    return new Node.Mapped(replaceBody(node), node.getFunction());
  }

  @Override
  public Node visitSpanned(Node.Spanned node) {
    return new Node.Spanned(replaceBody(node), node.getFunction());
  }

  @Override
  public Node visitSlice(Node.Slice node) {
    return new Node.Slice(replaceBody(node));
  }

  @Override
  public Node visitLabel(Node.Label node) {
    return new Node.Label(replaceBody(node), node.getLabel(), node.getLiteral());
  }

  @Override
  public Node visitNoFail(Node.NoFail node) {
    return new Node.NoFail(replaceBody(node));
  }

  @Override
  public Node visitRecover(Node.Recover node) {
    return new Node.Recover(replaceBody(node), replace.apply(node.getFallback()));
  }

  @Override
  public Node visitAvoid(Node.Avoid node) {
    return new Node.Avoid(replaceBody(node));
  }

  @Override
  public Node visitFilter(Node.Filter node) {
    return new Node.Filter(replaceBody(node), node.getPredicate(), node.getExpected());
  }

  @Override
  public Node visitBind(Node.Bind node) {
    Node outline = node.getOutline();
    return new Node.Bind(
        replaceBody(node), node.getContinuation(), outline == null ? null : replace.apply(outline));
  }

  @Override
  public Node visitNonEmpty(Node.NonEmpty node) {
    return new Node.NonEmpty(replaceBody(node));
  }

  @Override
  public Node visitNot(Node.Not node) {
    return new Node.Not(replaceBody(node));
  }

  @Override
  public Node visitPerform(Node.Perform node) {
    return new Node.Perform(
        replaceBody(node), node.getEffect(), node.getOperation(), node.getResultCombiner());
  }

  @Override
  public Node visitHandle(Node.Handle node) {
    return new Node.Handle(
        replaceBody(node),
        node.getEffect(),
        node.getHandler(),
        node.getSetupOperation(),
        node.getInitializer());
  }

  @Override
  public Node visitLiteral(Node.Literal node) {
    // A replaced child may match a different text, so the copy is no longer this literal.
    Node newBody = replaceBody(node);
    return newBody.equals(node.getBody()) ? node : newBody;
  }

  @Override
  public Node visitNonterminal(Node.Nonterminal node) {
    return new Node.Nonterminal(node.getName(), node.isFamilyMember(), () -> replaceBody(node));
  }
}
