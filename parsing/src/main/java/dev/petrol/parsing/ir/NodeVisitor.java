package dev.petrol.parsing.ir;

import org.jspecify.annotations.Nullable;

/**
 * A method for each kind of {@link Node}. None has a default, so the compiler reports every visitor
 * that does not handle a new kind.
 *
 * @param <R> the type of the result
 */
public interface NodeVisitor<R extends @Nullable Object> {
  R visitSucceed(Node.Succeed node);

  R visitChars(Node.Chars node);

  R visitSatisfy(Node.Satisfy node);

  R visitSequence(Node.Sequence node);

  R visitPick(Node.Pick node);

  R visitChoice(Node.Choice node);

  R visitOrdered(Node.Ordered node);

  R visitRepeat(Node.Repeat node);

  R visitMapped(Node.Mapped node);

  R visitSpanned(Node.Spanned node);

  R visitSlice(Node.Slice node);

  R visitLabel(Node.Label node);

  R visitNoFail(Node.NoFail node);

  R visitRecover(Node.Recover node);

  R visitAvoid(Node.Avoid node);

  R visitFilter(Node.Filter node);

  R visitBind(Node.Bind node);

  R visitNonEmpty(Node.NonEmpty node);

  R visitNot(Node.Not node);

  R visitPerform(Node.Perform node);

  R visitHandle(Node.Handle node);

  R visitLiteral(Node.Literal node);

  R visitNonterminal(Node.Nonterminal node);
}
