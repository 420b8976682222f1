package dev.petrol.cfg.typed;

import static dev.petrol.parsing.ir.Nodes.uncheckedCast;

import io.vavr.collection.List;
import java.util.function.Function;

/**
 * One production of a nonterminal, with the semantic action that computes its value.
 *
 * @param <A> the type of the value
 */
public final class Production<A> {
  final Nonterminal<A> left;
  final List<Object> right;
  private final Object action;

  private Production(Nonterminal<A> left, List<Object> right, Object action) {
    this.left = left;
    this.right = right;
    this.action = action;
  }

  /** Returns the production {@code left -> right}. {@code action} must be pure. */
  public static <F, A> Production<A> of(Nonterminal<A> left, Symbols<F, A> right, F action) {
    return new Production<>(left, right.items, action);
  }

  /**
   * Applies the curried action to {@code values}, one per nonterminal. {@link Symbols} guarantees
   * the types.
   */
  A apply(Iterable<?> values) {
    Object result = action;
    for (Object value : values) {
      Function<Object, Object> step = uncheckedCast(result);
      result = step.apply(value);
    }
    return uncheckedCast(result);
  }

  /** Returns the production without its action, such as {@code sum -> sum "+" digit}. */
  @Override
  public String toString() {
    return right
        .map(item -> item instanceof String text ? " \"" + text + '"' : " " + item)
        .mkString(left + " ->", "", "");
  }
}
