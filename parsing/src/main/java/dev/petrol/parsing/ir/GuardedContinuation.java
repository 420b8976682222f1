package dev.petrol.parsing.ir;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The continuation of a bind between guarded parsers. The bind's left operand consumes input, and
 * {@code function} returns a guarded parser, so the bind terminates by induction on the length of
 * the remaining input.
 */
public record GuardedContinuation(Function<@Nullable Object, Node> function)
    implements Function<@Nullable Object, Node> {
  /**
   * Returns whether {@code node} is a bind between guarded parsers or a rule of a guarded parser.
   */
  public static boolean isGuarded(Node node) {
    return (node instanceof Node.Bind bind && bind.getContinuation() instanceof GuardedContinuation)
        || (node instanceof Node.Nonterminal rule && rule.isGuarded());
  }

  @Override
  public Node apply(@Nullable Object value) {
    return function.apply(value);
  }
}
