package dev.petrol.effects;

import dev.petrol.effects.internal.AbortView;
import dev.petrol.effects.internal.AnswerView;
import io.vavr.Function3;
import io.vavr.collection.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Handler}'s response to an operation; the type parameters are the handler's.
 *
 * <p>A reply refers to the operation that it answers, as narrowed by {@code instanceof}. From it
 * the compiler infers the type of the answer, so the handler needs no cast.
 */
@SuppressWarnings("UnusedTypeParameter") // The factories bind them to the state and result types.
public abstract sealed class Reply<F, E, S extends @Nullable Object, B extends @Nullable Object> {
  private Reply() {}

  /** Resumes the program with {@code answer}, and sets the handler's state to {@code state}. */
  public static <
          F, E, S extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object>
      Reply<F, E, S, B> answer(Operation<F, R> operation, R answer, S state) {
    return new Answering<>(operation, answer, state);
  }

  /**
   * Runs {@code program} instead of {@code operation}, under this handler in {@code state}. A
   * program over the rest of the row must first be {@linkplain Free#widen widened}. See {@link
   * Command#runsAtCallSite} for the handlers that receive its operations.
   */
  public static <
          F, E, S extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object>
      Reply<F, E, S, B> substitute(
          Operation<F, R> operation, Free<? extends Row<F, E>, R> program, S state) {
    return new Substitute<>(operation, program, state);
  }

  /** Passes the continuation to {@code body}, whose result becomes the handler's result. */
  public static <
          F, E, S extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object>
      Reply<F, E, S, B> capture(
          Operation<F, R> operation, Function<Continuation<E, R, S, B>, Free<E, B>> body) {
    return new Capture<>(operation, EffectMachine.eraseFunction(body));
  }

  /**
   * Resumes the program with {@code answer}, and sets the handler's state to {@code nextState}
   * applied to the continuation and the current state. So a search can backtrack and resume with
   * another answer. It is the cheaper form of {@code capture(operation, k -> k.resume(answer,
   * nextState.apply(k, state)))}.
   */
  public static <
          F, E, S extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object>
      Reply<F, E, S, B> checkpoint(
          Operation<F, R> operation,
          R answer,
          BiFunction<Continuation<E, R, S, B>, S, S> nextState) {
    return new Checkpoint<>(operation, answer, nextState);
  }

  /**
   * Resumes the program with the first of {@code alternatives} that does not fail immediately, or
   * else with the last. An alternative fails immediately if the program's next operation is the
   * instance {@code failure}, sent to this handler; the handler may then not receive it. If
   * alternatives are left, the handler's state becomes {@code nextState} applied to the
   * continuation, those alternatives and the current state, as in {@link #checkpoint}.
   *
   * <p>The handler's own reply to {@code failure} must resume that continuation with the next
   * alternative, so that skipping it is unobservable. This is Prolog's shallow backtracking: a
   * choice point is created only for an alternative that passes its first test.
   *
   * @throws IllegalArgumentException if {@code alternatives} is empty
   */
  public static <
          F, E, S extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object>
      Reply<F, E, S, B> choose(
          Operation<F, R> operation,
          List<R> alternatives,
          Command<F> failure,
          Function3<Continuation<E, R, S, B>, List<R>, S, S> nextState) {
    if (alternatives.isEmpty()) {
      throw new IllegalArgumentException("alternatives must not be empty: " + operation);
    }
    return new Choosing<>(operation, alternatives, failure, EffectMachine.uncheckedCast(nextState));
  }

  /** Discards the continuation; {@code result} becomes the handler's result. */
  public static <F, E, S extends @Nullable Object, B extends @Nullable Object>
      Reply<F, E, S, B> abort(Free<E, B> result) {
    return new Aborting<>(result);
  }

  /**
   * Discards the continuation, and continues with {@code result} applied to the handler's state. It
   * is the form of {@link #abort} that a handler can allocate once and return many times, as a
   * search does for failures. A handler inside a parser must use {@code abort}.
   */
  public static <F, E, S extends @Nullable Object, B extends @Nullable Object>
      Reply<F, E, S, B> abortWith(Function<S, Free<E, B>> result) {
    return new AbortingWith<>(EffectMachine.eraseFunction(result));
  }

  /** Returns the exception for a handler to throw if it does not support {@code operation}. */
  public static UnsupportedOperationException unknown(Command<?> operation) {
    return new UnsupportedOperationException(
        "this handler does not support the operation " + operation);
  }

  static final class Answering<F, E, S extends @Nullable Object, B extends @Nullable Object>
      extends Reply<F, E, S, B> implements AnswerView {
    final Command<F> operation;
    final @Nullable Object value;
    final @Nullable Object state;

    private Answering(Command<F> operation, @Nullable Object value, @Nullable Object state) {
      this.operation = operation;
      this.value = value;
      this.state = state;
    }

    @Override
    public @Nullable Object getAnswerFor(Object performed) {
      EffectMachine.requireSameOperation((Command<?>) performed, operation);
      return value;
    }

    @Override
    public @Nullable Object getNextState() {
      return state;
    }
  }

  static final class Substitute<F, E, S extends @Nullable Object, B extends @Nullable Object>
      extends Reply<F, E, S, B> {
    final Command<F> operation;
    final Free<?, ?> program;
    final @Nullable Object state;

    private Substitute(Command<F> operation, Free<?, ?> program, @Nullable Object state) {
      this.operation = operation;
      this.program = program;
      this.state = state;
    }
  }

  static final class Capture<F, E, S extends @Nullable Object, B extends @Nullable Object>
      extends Reply<F, E, S, B> {
    final Command<F> operation;
    final Function<@Nullable Object, Free<?, ?>> body;

    private Capture(Command<F> operation, Function<@Nullable Object, Free<?, ?>> body) {
      this.operation = operation;
      this.body = body;
    }
  }

  static final class Checkpoint<F, E, S extends @Nullable Object, B extends @Nullable Object>
      extends Reply<F, E, S, B> {
    final Command<F> operation;
    final @Nullable Object value;
    final BiFunction<Object, @Nullable Object, @Nullable Object> nextState;

    @SuppressWarnings("unchecked") // The factory has checked the types.
    private Checkpoint(
        Command<F> operation, @Nullable Object value, BiFunction<?, ?, ?> nextState) {
      this.operation = operation;
      this.value = value;
      this.nextState = (BiFunction<Object, @Nullable Object, @Nullable Object>) nextState;
    }
  }

  static final class Choosing<F, E, S extends @Nullable Object, B extends @Nullable Object>
      extends Reply<F, E, S, B> {
    final Command<F> operation;
    final List<?> alternatives;
    final Command<F> failure;
    final Function3<Object, Object, @Nullable Object, @Nullable Object> nextState;

    private Choosing(
        Command<F> operation,
        List<?> alternatives,
        Command<F> failure,
        Function3<Object, Object, @Nullable Object, @Nullable Object> nextState) {
      this.operation = operation;
      this.alternatives = alternatives;
      this.failure = failure;
      this.nextState = nextState;
    }
  }

  static final class Aborting<F, E, S extends @Nullable Object, B extends @Nullable Object>
      extends Reply<F, E, S, B> implements AbortView {
    final Free<E, B> result;

    private Aborting(Free<E, B> result) {
      this.result = result;
    }

    @Override
    public Free<E, B> getResult() {
      return result;
    }
  }

  static final class AbortingWith<F, E, S extends @Nullable Object, B extends @Nullable Object>
      extends Reply<F, E, S, B> {
    final Function<@Nullable Object, Free<?, ?>> result;

    private AbortingWith(Function<@Nullable Object, Free<?, ?>> result) {
      this.result = result;
    }
  }
}
