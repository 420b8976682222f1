package dev.petrol.parsing;

import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.reference.descent.NodeCall;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The argument that an {@linkplain Embedding embedded} parser passes to the {@code Rec} effect: a
 * rule, the root parser, the operand of a lookahead or the continuation of a bind, at an offset.
 * {@link Embedding.Run#body} unfolds it.
 *
 * <p>Two calls are equal if they call the same rule at the same offset, under the same effect
 * handlers in equal states. On one input they then have the same answers. Distinct rules that share
 * a name are not equal, and a call that is not of a rule is equal only to itself.
 */
public final class RuleCall {
  final NodeCall call;

  RuleCall(NodeCall call) {
    this.call = call;
  }

  /** Returns the name of the rule; empty if the callee is not a rule. */
  public Optional<String> ruleName() {
    return call.getNode() instanceof Node.Nonterminal rule
        ? Optional.of(rule.getName())
        : Optional.empty();
  }

  /** Returns the offset in the input at which the call starts. */
  public int offset() {
    return call.getStart();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RuleCall that
        && call.getNode().equals(that.call.getNode())
        && call.getStart() == that.call.getStart()
        && call.getHandlers().equals(that.call.getHandlers());
  }

  @Override
  public int hashCode() {
    return 31 * (31 * call.getNode().hashCode() + call.getStart()) + call.getHandlers().hashCode();
  }

  /** Returns the rule's name and the offset. */
  @Override
  public String toString() {
    return call.toString();
  }
}
