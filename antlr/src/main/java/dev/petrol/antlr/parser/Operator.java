package dev.petrol.antlr.parser;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Node;
import org.jspecify.annotations.Nullable;

/**
 * An alternative of a precedence rule. It is also the semantic action that records an {@link
 * Occurrence}.
 *
 * @param rightPrecedence the minimum precedence of an operator inside the right operand
 * @param nodeBuilder builds the tree node of this alternative
 * @param leftLabel labels the left operand, or is null if that has no label
 * @param rightLabel labels the right operand, or is null if that has no label
 */
record Operator(
    Fixity fixity,
    int precedence,
    int rightPrecedence,
    Node.SpanFunction nodeBuilder,
    Node.@Nullable SpanFunction leftLabel,
    Node.@Nullable SpanFunction rightLabel)
    implements Node.SpanFunction {
  /** The sides on which an alternative has a recursive reference to its rule. */
  enum Fixity {
    PRIMARY(false, false),
    PREFIX(false, true),
    INFIX(true, true),
    SUFFIX(true, false);

    final boolean hasLeft;
    final boolean hasRight;

    Fixity(boolean hasLeft, boolean hasRight) {
      this.hasLeft = hasLeft;
      this.hasRight = hasRight;
    }
  }

  /** An operator matched from {@code start} to {@code end}, without its operands. */
  record Occurrence(Operator operator, @Nullable Object content, int start, int end) {}

  @Override
  public Occurrence apply(@Nullable Object content, Input<?> input, int start, int end) {
    return new Occurrence(this, content, start, end);
  }

  /**
   * Returns this operator for the nested translation, in which the content includes the right
   * operand.
   */
  Operator withEmbeddedRightOperand() {
    Fixity embeddedFixity = fixity.hasLeft ? Fixity.SUFFIX : Fixity.PRIMARY;
    return new Operator(embeddedFixity, precedence, rightPrecedence, nodeBuilder, leftLabel, null);
  }
}
