package dev.petrol.cfg.typed;

import dev.petrol.effects.standard.Request;

/**
 * A nonterminal symbol, compared by identity. It is also the request with which a program calls its
 * productions.
 *
 * @param <A> the result type of its productions
 */
public final class Nonterminal<A> implements Request<Nonterminal<?>, A> {
  private final String name;

  private Nonterminal(String name) {
    this.name = name;
  }

  /** Returns a new nonterminal. */
  public static <A> Nonterminal<A> named(String name) {
    return new Nonterminal<>(name);
  }

  /** Returns the name that errors and reports use. */
  public String name() {
    return name;
  }

  /** Returns the name. */
  @Override
  public String toString() {
    return name;
  }
}
