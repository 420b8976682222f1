package dev.petrol.parsing.reference.derivative;

import dev.petrol.parsing.ir.EffectKind;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.NodeVisitor;

/** The kinds of node, grouped by the rule by which they are derived. */
enum Combinator {
  TERMINAL,
  /** A sequence of children, possibly of one or none. */
  SEQUENCE,
  CHOICE,
  ORDERED,
  REPEAT,
  FILTER,
  BIND,
  NON_EMPTY,
  NOT,
  PERFORM,
  /** An operation of a write-only effect. It is deferred until the value is computed. */
  WRITE,
  HANDLE;

  private static final NodeVisitor<Combinator> CLASSIFIER = new Classifier();

  static Combinator of(Node node) {
    return node.accept(CLASSIFIER);
  }

  private static final class Classifier implements NodeVisitor<Combinator> {
    @Override
    public Combinator visitSucceed(Node.Succeed node) {
      return SEQUENCE;
    }

    @Override
    public Combinator visitChars(Node.Chars node) {
      return TERMINAL;
    }

    @Override
    public Combinator visitSatisfy(Node.Satisfy node) {
      return TERMINAL;
    }

    @Override
    public Combinator visitSequence(Node.Sequence node) {
      return SEQUENCE;
    }

    @Override
    public Combinator visitPick(Node.Pick node) {
      return SEQUENCE;
    }

    @Override
    public Combinator visitChoice(Node.Choice node) {
      return CHOICE;
    }

    @Override
    public Combinator visitOrdered(Node.Ordered node) {
      return ORDERED;
    }

    @Override
    public Combinator visitRepeat(Node.Repeat node) {
      return REPEAT;
    }

    @Override
    public Combinator visitMapped(Node.Mapped node) {
      return SEQUENCE;
    }

    @Override
    public Combinator visitSpanned(Node.Spanned node) {
      return SEQUENCE;
    }

    @Override
    public Combinator visitSlice(Node.Slice node) {
      return SEQUENCE;
    }

    @Override
    public Combinator visitLabel(Node.Label node) {
      return SEQUENCE;
    }

    @Override
    public Combinator visitNoFail(Node.NoFail node) {
      return SEQUENCE;
    }

    @Override
    public Combinator visitRecover(Node.Recover node) {
      return SEQUENCE;
    }

    @Override
    public Combinator visitAvoid(Node.Avoid node) {
      return SEQUENCE;
    }

    @Override
    public Combinator visitFilter(Node.Filter node) {
      return FILTER;
    }

    @Override
    public Combinator visitBind(Node.Bind node) {
      return BIND;
    }

    @Override
    public Combinator visitNonEmpty(Node.NonEmpty node) {
      return NON_EMPTY;
    }

    @Override
    public Combinator visitNot(Node.Not node) {
      return NOT;
    }

    @Override
    public Combinator visitPerform(Node.Perform node) {
      return node.getEffect().getKind() == EffectKind.WRITE_ONLY ? WRITE : PERFORM;
    }

    @Override
    public Combinator visitHandle(Node.Handle node) {
      return HANDLE;
    }

    @Override
    public Combinator visitLiteral(Node.Literal node) {
      return SEQUENCE;
    }

    @Override
    public Combinator visitNonterminal(Node.Nonterminal node) {
      return SEQUENCE;
    }
  }
}
