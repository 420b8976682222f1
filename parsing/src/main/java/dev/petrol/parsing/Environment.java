package dev.petrol.parsing;

import static dev.petrol.parsing.ir.Nodes.uncheckedCast;

import dev.petrol.effects.Handler;
import dev.petrol.effects.Nil;
import dev.petrol.effects.standard.Reader;
import dev.petrol.parsing.ir.EffectKind;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * {@link Reader} inside a parser: a value that a parser passes to its nested parsers, such as a
 * dialect or an inside-a-loop flag. The values must be immutable, and work is shared between
 * branches whose values are {@code equal}.
 *
 * @param <V> the type of the value
 */
public final class Environment<V extends @Nullable Object> {
  private final Effect<Reader<V>> effect;
  private final Reader.Ask<V> ask = new Reader.Ask<>();
  private final Handler<Reader<V>, Nil, V, Object, Object> handler = Reader.createHandler();

  private Environment(String name) {
    this.effect = new Effect<>(name, EffectKind.ANSWERED);
  }

  /** Creates an environment. {@code name} is used in error messages. */
  public static <V extends @Nullable Object> Environment<V> named(String name) {
    return new Environment<>(name);
  }

  /**
   * Runs {@code parser} with the environment set to {@code value}. Every other use of the
   * environment must be nested in such a parser.
   */
  public <I, A extends @Nullable Object> Parser<I, A> supply(V value, Parser<I, A> parser) {
    return uncheckedCast(effect.handle(handler, value, uncheckedCast(parser)));
  }

  /** Runs {@code parser} with {@code change} applied to the enclosing environment's value. */
  public <I, A extends @Nullable Object> Parser<I, A> local(
      UnaryOperator<V> change, Parser<I, A> parser) {
    return effect.handleNested(handler, ask, change, parser);
  }

  /** Returns a parser that consumes no input and yields the environment's value. */
  public <I> Parser<I, V> ask() {
    return effect.perform(ask);
  }

  /** Returns the name. */
  @Override
  public String toString() {
    return effect.toString();
  }
}
