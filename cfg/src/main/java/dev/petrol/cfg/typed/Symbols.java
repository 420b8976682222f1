package dev.petrol.cfg.typed;

import io.vavr.collection.List;
import java.util.function.Function;

/**
 * The right-hand side of a production, written left to right as nested calls, such as {@code
 * call(sum, text("+", call(digit, done())))}. Its type determines the type of the action.
 *
 * @param <F> the type of the action: a curried function from the value of each nonterminal to
 *     {@code A}, or just {@code A} if there are no nonterminals
 * @param <A> the type of the production's value
 */
@SuppressWarnings("UnusedTypeParameter") // Phantom types that constrain the production's action.
public final class Symbols<F, A> {
  /** Each item is a {@link Nonterminal}, or a {@code String} of terminal characters. */
  final List<Object> items;

  private Symbols(List<Object> items) {
    this.items = items;
  }

  /** Returns the empty sequence of symbols. */
  public static <A> Symbols<A, A> done() {
    return new Symbols<>(List.empty());
  }

  /** Returns the characters of {@code text} as the final symbols. */
  public static <A> Symbols<A, A> text(String text) {
    return text(text, done());
  }

  /** Returns the characters of {@code text}, followed by {@code rest}. */
  public static <F, A> Symbols<F, A> text(String text, Symbols<F, A> rest) {
    return new Symbols<>(rest.items.prepend(text));
  }

  /** Returns {@code nonterminal} as the final symbol. */
  public static <B, A> Symbols<Function<B, A>, A> call(Nonterminal<B> nonterminal) {
    return call(nonterminal, done());
  }

  /**
   * Returns {@code nonterminal}, followed by {@code rest}. Its value is the action's first
   * argument.
   */
  public static <B, F, A> Symbols<Function<B, F>, A> call(
      Nonterminal<B> nonterminal, Symbols<F, A> rest) {
    return new Symbols<>(rest.items.prepend(nonterminal));
  }
}
