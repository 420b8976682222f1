package dev.petrol.effects;

import io.vavr.control.Option;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An interpreter for an effect. A handler removes the first effect of a program's row and leaves
 * the others unchanged.
 *
 * <p>A handler must keep its data in its state, as an immutable value, so that an outer handler
 * that backtracks restores it.
 *
 * @param <F> the effect
 * @param <E> the rest of the row, whose effects the handler may perform
 * @param <S> the handler's state; {@link Unit} if it needs none
 * @param <A> the result type of the program
 * @param <B> the result type of the handler
 */
public interface Handler<
    F, E, S extends @Nullable Object, A extends @Nullable Object, B extends @Nullable Object> {
  /** Returns the reply to {@code operation} in {@code state}. */
  Reply<F, E, S, B> reply(Command<F> operation, S state);

  /** Returns the program to run when the handled program returns {@code result}. */
  Free<E, B> finish(A result, S state);

  /**
   * Returns whether this handler handles the {@linkplain Member#derive derived} operation {@code
   * derived} directly.
   */
  default boolean handlesDerived(Command<F> derived) {
    return false;
  }

  /**
   * Returns the environment, if this handler answers every operation with one value that never
   * changes, and otherwise none. Calls in different environments do not share a memoised result.
   */
  default Option<@Nullable Object> getEnvironment(S state) {
    return Option.none();
  }

  /**
   * Called instead of {@link #finish} when an exception, an interrupt or a limit terminates the
   * program. It is not called when an outer handler discards the program.
   */
  default void unwind(Throwable cause, S state) {}

  /**
   * Returns {@code program} with its first effect handled by this handler, starting in the state
   * {@code initial}.
   */
  default Free<E, B> handle(S initial, Free<? extends Row<F, E>, A> program) {
    return new FreeNode.Enter<>(new Scope.Handled(this), initial, Objects.requireNonNull(program));
  }

  /** Returns the handler whose {@link #reply} and {@link #finish} are the given functions. */
  static <F, E, S extends @Nullable Object, A extends @Nullable Object, B extends @Nullable Object>
      Handler<F, E, S, A, B> of(
          BiFunction<Command<F>, S, Reply<F, E, S, B>> reply, BiFunction<A, S, Free<E, B>> finish) {
    Objects.requireNonNull(reply);
    Objects.requireNonNull(finish);
    return new Handler<>() {
      @Override
      public Reply<F, E, S, B> reply(Command<F> operation, S state) {
        return reply.apply(operation, state);
      }

      @Override
      public Free<E, B> finish(A result, S state) {
        return finish.apply(result, state);
      }
    };
  }

  /**
   * Returns the handler that calls {@code reply} for each operation, and returns the program's
   * result unchanged.
   */
  static <F, E, S extends @Nullable Object, A extends @Nullable Object> Handler<F, E, S, A, A> of(
      BiFunction<Command<F>, S, Reply<F, E, S, A>> reply) {
    return of(reply, (result, state) -> Free.pure(result));
  }

  /**
   * Handles an effect whose only operation class is {@code type}, by applying {@code answer} to
   * each operation.
   */
  static <F, E, R extends @Nullable Object, O extends Operation<F, R>, A extends @Nullable Object>
      Free<E, A> answering(
          Class<O> type, Function<O, R> answer, Free<? extends Row<F, E>, A> program) {
    Objects.requireNonNull(type);
    Objects.requireNonNull(answer);
    return Handler.<F, E, Unit, A>of(
            (command, none) -> {
              if (!type.isInstance(command)) {
                throw Reply.unknown(command);
              }
              O operation = type.cast(command);
              return Reply.answer(operation, answer.apply(operation), none);
            })
        .handle(Unit.UNIT, program);
  }
}
