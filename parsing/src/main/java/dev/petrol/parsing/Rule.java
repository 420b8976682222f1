package dev.petrol.parsing;

import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.GrammarException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A named parser that can be used before it is defined, so that rules can refer to each other in
 * any order. {@link Parsers#rule(String)} declares one. It is defined once and never changes after.
 *
 * @param <I> the type of the input
 * @param <A> the type of the value
 */
public final class Rule<I, A extends @Nullable Object> extends Parser<I, A> {
  private final String name;
  private final AtomicReference<Node> definition;

  Rule(String name, AtomicReference<Node> definition) {
    super(new Node.Nonterminal(name, false, () -> requireDefinition(name, definition)));
    this.name = name;
    this.definition = definition;
  }

  /**
   * Defines the rule as the symmetric choice of some alternatives, which may refer to the rule in
   * any position, the leftmost included.
   *
   * @throws GrammarException if the rule is defined already
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public final void define(Parser<I, ? extends A>... alternatives) {
    if (!definition.compareAndSet(null, Parsers.<I, A>choice(alternatives).getNode())) {
      throw new GrammarException(
          "rule " + name + " is defined twice. Give all its alternatives to one call of define.");
    }
  }

  /** Returns the rule's name. */
  @Override
  public String toString() {
    return name;
  }

  private static Node requireDefinition(String name, AtomicReference<Node> definition) {
    Node body = definition.get();
    if (body == null) {
      throw new GrammarException(
          "rule "
              + name
              + " is never defined. Call its define before running a parser that uses it.");
    }
    return body;
  }
}
