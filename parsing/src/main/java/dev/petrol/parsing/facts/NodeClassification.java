package dev.petrol.parsing.facts;

import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.NodeVisitor;

/**
 * The {@link NodeForm} and the {@link MatchCondition} of each kind of node. A visitor assigns them,
 * so a new kind of node does not compile until it has both.
 */
enum NodeClassification {
  SYMBOL(NodeForm.SYMBOL, MatchCondition.NONE),
  SEQUENCE(NodeForm.SEQUENCE, MatchCondition.NONE),
  GUARDED_SEQUENCE(NodeForm.SEQUENCE, MatchCondition.VALUE),
  ABORTABLE(NodeForm.SEQUENCE, MatchCondition.ABORT),
  CHOICE(NodeForm.CHOICE, MatchCondition.NONE),
  ORDERED_CHOICE(NodeForm.CHOICE, MatchCondition.FAILURE),
  REPEAT(NodeForm.REPEAT, MatchCondition.NONE),
  NONEMPTY(NodeForm.NONEMPTY, MatchCondition.NONE),
  LOOKAHEAD(NodeForm.LOOKAHEAD, MatchCondition.FAILURE),
  OPAQUE_BIND(NodeForm.OPAQUE_BIND, MatchCondition.VALUE);

  private static final NodeVisitor<NodeClassification> CLASSIFIER = new Classifier();

  final NodeForm form;
  final MatchCondition condition;

  NodeClassification(NodeForm form, MatchCondition condition) {
    this.form = form;
    this.condition = condition;
  }

  static NodeClassification of(Node node) {
    return node.accept(CLASSIFIER);
  }

  private static final class Classifier implements NodeVisitor<NodeClassification> {
    @Override
    public NodeClassification visitSucceed(Node.Succeed node) {
      return SEQUENCE;
    }

    @Override
    public NodeClassification visitChars(Node.Chars node) {
      return SYMBOL;
    }

    @Override
    public NodeClassification visitSatisfy(Node.Satisfy node) {
      return SYMBOL;
    }

    @Override
    public NodeClassification visitSequence(Node.Sequence node) {
      return SEQUENCE;
    }

    @Override
    public NodeClassification visitPick(Node.Pick node) {
      return SEQUENCE;
    }

    @Override
    public NodeClassification visitChoice(Node.Choice node) {
      return CHOICE;
    }

    @Override
    public NodeClassification visitOrdered(Node.Ordered node) {
      return ORDERED_CHOICE;
    }

    @Override
    public NodeClassification visitRepeat(Node.Repeat node) {
      return REPEAT;
    }

    @Override
    public NodeClassification visitMapped(Node.Mapped node) {
      return SEQUENCE;
    }

    @Override
    public NodeClassification visitSpanned(Node.Spanned node) {
      return SEQUENCE;
    }

    @Override
    public NodeClassification visitSlice(Node.Slice node) {
      return SEQUENCE;
    }

    @Override
    public NodeClassification visitLabel(Node.Label node) {
      return SEQUENCE;
    }

    @Override
    public NodeClassification visitNoFail(Node.NoFail node) {
      return SEQUENCE;
    }

    @Override
    public NodeClassification visitRecover(Node.Recover node) {
      return SEQUENCE;
    }

    @Override
    public NodeClassification visitAvoid(Node.Avoid node) {
      return SEQUENCE;
    }

    @Override
    public NodeClassification visitFilter(Node.Filter node) {
      return GUARDED_SEQUENCE;
    }

    @Override
    public NodeClassification visitBind(Node.Bind node) {
      return node.getOutline() == null ? OPAQUE_BIND : GUARDED_SEQUENCE;
    }

    @Override
    public NodeClassification visitNonEmpty(Node.NonEmpty node) {
      return NONEMPTY;
    }

    @Override
    public NodeClassification visitNot(Node.Not node) {
      return LOOKAHEAD;
    }

    @Override
    public NodeClassification visitPerform(Node.Perform node) {
      return SEQUENCE;
    }

    @Override
    public NodeClassification visitHandle(Node.Handle node) {
      return node.getEffect().mayAbort() ? ABORTABLE : SEQUENCE;
    }

    @Override
    public NodeClassification visitLiteral(Node.Literal node) {
      return SEQUENCE;
    }

    @Override
    public NodeClassification visitNonterminal(Node.Nonterminal node) {
      return SEQUENCE;
    }
  }
}
