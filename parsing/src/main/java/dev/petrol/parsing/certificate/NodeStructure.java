package dev.petrol.parsing.certificate;

import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.NodeVisitor;
import java.util.List;

/**
 * The checker's model of how a node matches. It intentionally duplicates logic of the analysis, so
 * that one bug cannot affect both.
 *
 * @param requiredCount the number of {@code parts} that must match, where they form a sequence
 */
record NodeStructure(Shape shape, List<Node> parts, int requiredCount) {
  enum Shape {
    TERMINAL,
    SEQUENCE,
    CHOICE,
    NON_EMPTY,
    NEGATION,
    /** The parts in sequence, followed by an unknown parser. */
    OPAQUE_BIND,
    /** The one part, or a prefix of it that ends in an operation. */
    ABORTABLE
  }

  private static final NodeVisitor<NodeStructure> CLASSIFIER = new Classifier();

  static NodeStructure of(Node node) {
    return node.accept(CLASSIFIER);
  }

  private static final class Classifier implements NodeVisitor<NodeStructure> {
    private static NodeStructure createStructure(Shape shape, Node node) {
      return new NodeStructure(shape, node.getChildren(), node.getChildren().size());
    }

    @Override
    public NodeStructure visitSucceed(Node.Succeed node) {
      return createStructure(Shape.SEQUENCE, node);
    }

    @Override
    public NodeStructure visitChars(Node.Chars node) {
      return createStructure(Shape.TERMINAL, node);
    }

    @Override
    public NodeStructure visitSatisfy(Node.Satisfy node) {
      return createStructure(Shape.TERMINAL, node);
    }

    @Override
    public NodeStructure visitSequence(Node.Sequence node) {
      return createStructure(Shape.SEQUENCE, node);
    }

    @Override
    public NodeStructure visitPick(Node.Pick node) {
      return createStructure(Shape.SEQUENCE, node);
    }

    @Override
    public NodeStructure visitChoice(Node.Choice node) {
      return createStructure(Shape.CHOICE, node);
    }

    @Override
    public NodeStructure visitOrdered(Node.Ordered node) {
      return createStructure(Shape.CHOICE, node);
    }

    @Override
    public NodeStructure visitRepeat(Node.Repeat node) {
      return new NodeStructure(Shape.SEQUENCE, node.getChildren(), node.getMin());
    }

    @Override
    public NodeStructure visitMapped(Node.Mapped node) {
      return createStructure(Shape.SEQUENCE, node);
    }

    @Override
    public NodeStructure visitSpanned(Node.Spanned node) {
      return createStructure(Shape.SEQUENCE, node);
    }

    @Override
    public NodeStructure visitSlice(Node.Slice node) {
      return createStructure(Shape.SEQUENCE, node);
    }

    @Override
    public NodeStructure visitLabel(Node.Label node) {
      return createStructure(Shape.SEQUENCE, node);
    }

    @Override
    public NodeStructure visitNoFail(Node.NoFail node) {
      return createStructure(Shape.SEQUENCE, node);
    }

    @Override
    public NodeStructure visitRecover(Node.Recover node) {
      return createStructure(Shape.SEQUENCE, node);
    }

    @Override
    public NodeStructure visitAvoid(Node.Avoid node) {
      return createStructure(Shape.SEQUENCE, node);
    }

    @Override
    public NodeStructure visitFilter(Node.Filter node) {
      return createStructure(Shape.SEQUENCE, node);
    }

    @Override
    public NodeStructure visitBind(Node.Bind node) {
      Node outline = node.getOutline();
      return outline == null
          ? createStructure(Shape.OPAQUE_BIND, node)
          : new NodeStructure(Shape.SEQUENCE, List.of(node.getBody(), outline), 2);
    }

    @Override
    public NodeStructure visitNonEmpty(Node.NonEmpty node) {
      return createStructure(Shape.NON_EMPTY, node);
    }

    @Override
    public NodeStructure visitNot(Node.Not node) {
      return createStructure(Shape.NEGATION, node);
    }

    @Override
    public NodeStructure visitPerform(Node.Perform node) {
      return createStructure(Shape.SEQUENCE, node);
    }

    @Override
    public NodeStructure visitHandle(Node.Handle node) {
      return createStructure(node.getEffect().mayAbort() ? Shape.ABORTABLE : Shape.SEQUENCE, node);
    }

    @Override
    public NodeStructure visitLiteral(Node.Literal node) {
      return createStructure(Shape.SEQUENCE, node);
    }

    @Override
    public NodeStructure visitNonterminal(Node.Nonterminal node) {
      return createStructure(Shape.SEQUENCE, node);
    }
  }
}
