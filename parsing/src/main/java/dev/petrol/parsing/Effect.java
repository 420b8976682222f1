package dev.petrol.parsing;

import static dev.petrol.parsing.ir.Nodes.uncheckedCast;

import dev.petrol.effects.Handler;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Operation;
import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.ir.EffectKind;
import dev.petrol.parsing.ir.Node;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A user-defined effect inside a parser. An operation that this object {@linkplain
 * #perform(Operation) performs} is dispatched to the nearest enclosing handler that the same object
 * has {@linkplain #handle installed}, so keep it in a constant. An unhandled operation is a {@link
 * dev.petrol.parsing.result.GrammarException}.
 *
 * <p>Neither a failed branch nor a lookahead changes a handler's state. {@link Variable}, {@link
 * Environment} and {@link Log} are the predefined effects.
 *
 * @param <F> the type that identifies the effect in its operations
 */
public final class Effect<F> {
  private final EffectKey key;

  Effect(String name, EffectKind kind) {
    this.key = new EffectKey(Objects.requireNonNull(name), kind);
  }

  /** Creates an effect. {@code name} is used in error messages. */
  public static <F> Effect<F> named(String name) {
    return new Effect<>(name, EffectKind.GENERAL);
  }

  /** Performs {@code operation} without consuming input. The value is the handler's answer. */
  public <I, R extends @Nullable Object> Parser<I, R> perform(Operation<F, R> operation) {
    Objects.requireNonNull(operation);
    return perform(Parsers.<I, Operation<F, R>>succeed(operation), same -> same);
  }

  /**
   * Runs {@code parser} and performs the operation computed from its value. The new value is the
   * handler's answer.
   */
  public <I, A extends @Nullable Object, R extends @Nullable Object> Parser<I, R> perform(
      Parser<I, A> parser, Function<? super A, ? extends Operation<F, R>> operation) {
    return this.<I, A, R, R>perform(parser, operation, (value, answer) -> answer);
  }

  /**
   * Runs {@code parser} under {@code handler}, whose result is the value. The handler must answer
   * or abort; an abort ends this parser at the current offset. For a handler that captures or
   * substitutes, use an {@link Embedding}.
   *
   * <p>The handler must be pure and its state immutable. Work is shared between branches whose
   * states are {@code equal}.
   */
  public <I, S extends @Nullable Object, A extends @Nullable Object, B extends @Nullable Object>
      Parser<I, B> handle(Handler<F, Nil, S, A, B> handler, S initial, Parser<I, A> parser) {
    Objects.requireNonNull(handler);
    return new Parser<>(
        new Node.Handle(parser.getNode(), key, uncheckedCast(handler), null, none -> initial));
  }

  /**
   * Performs the operation computed from the value of {@code parser}; {@code result} combines that
   * value with the answer.
   */
  <I, A extends @Nullable Object, R extends @Nullable Object, B extends @Nullable Object>
      Parser<I, B> perform(
          Parser<I, A> parser,
          Function<? super A, ? extends Operation<F, R>> operation,
          BiFunction<? super A, ? super R, ? extends B> result) {
    Objects.requireNonNull(operation);
    Objects.requireNonNull(result);
    return new Parser<>(
        new Node.Perform(parser.getNode(), key, uncheckedCast(operation), uncheckedCast(result)));
  }

  /**
   * Runs {@code parser} under {@code handler}, whose initial state is computed from the enclosing
   * handler's answer to {@code setupOperation}.
   */
  <I, S extends @Nullable Object, A extends @Nullable Object> Parser<I, A> handleNested(
      Handler<F, Nil, S, ?, ?> handler,
      Operation<F, S> setupOperation,
      Function<S, S> initial,
      Parser<I, A> parser) {
    Objects.requireNonNull(initial);
    return new Parser<>(
        new Node.Handle(
            parser.getNode(),
            key,
            uncheckedCast(handler),
            uncheckedCast(setupOperation),
            uncheckedCast(initial)));
  }

  /** Returns the name. */
  @Override
  public String toString() {
    return key.toString();
  }
}
