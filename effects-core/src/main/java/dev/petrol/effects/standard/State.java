package dev.petrol.effects.standard;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Member;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The effect of one mutable variable of type {@code S}. If it is handled before {@link Nondet}, the
 * variable is local to each branch; if after, it is global to the search.
 */
@SuppressWarnings("UnusedTypeParameter") // The class only names the effect in a row.
public final class State<S extends @Nullable Object> {
  private static final Get<?> GET = new Get<>();

  private State() {}

  /** The operation that reads the variable. */
  public record Get<S extends @Nullable Object>() implements Operation<State<S>, S> {}

  /** The operation that sets the variable to {@code value}. */
  public record Put<S extends @Nullable Object>(S value) implements Operation<State<S>, Unit> {}

  /** Reads the variable. */
  public static <E, S extends @Nullable Object> Free<E, S> get(Member<E, State<S>> state) {
    @SuppressWarnings("unchecked") // Get has no fields, so all types share one instance.
    Get<S> get = (Get<S>) GET;
    return state.perform(get);
  }

  /** Sets the variable to {@code value}. */
  public static <E, S extends @Nullable Object> Free<E, Unit> put(
      Member<E, State<S>> state, S value) {
    return state.perform(new Put<>(value));
  }

  /** Applies {@code change} to the variable. */
  public static <E, S extends @Nullable Object> Free<E, Unit> modify(
      Member<E, State<S>> state, UnaryOperator<S> change) {
    return get(state).flatMap(value -> put(state, change.apply(value)));
  }

  /**
   * Runs {@code program} with the variable set to {@code initial}, and returns its result and the
   * final value.
   */
  public static <E, S extends @Nullable Object, A extends @Nullable Object>
      Free<E, Tuple2<A, S>> run(S initial, Free<? extends Row<State<S>, E>, A> program) {
    return State.<E, S, A>createHandler().handle(initial, program);
  }

  /** Returns the handler of {@link #run}, whose state is the variable. */
  public static <E, S extends @Nullable Object, A extends @Nullable Object>
      Handler<State<S>, E, S, A, Tuple2<A, S>> createHandler() {
    return new Handler<>() {
      @Override
      public Reply<State<S>, E, S, Tuple2<A, S>> reply(Command<State<S>> operation, S value) {
        // Both operations share one call of Reply.answer, so escape analysis can remove the reply.
        boolean reads = operation instanceof State.Get;
        if (!reads && !(operation instanceof State.Put)) {
          throw Reply.unknown(operation);
        }
        @SuppressWarnings("unchecked") // Get is answered with an S, and Put with a Unit.
        var either = (Operation<State<S>, @Nullable Object>) operation;
        S next = operation instanceof State.Put<S> put ? put.value() : value;
        return Reply.answer(either, reads ? value : Unit.UNIT, next);
      }

      @Override
      public Free<E, Tuple2<A, S>> finish(A result, S value) {
        return Free.pure(Tuple.of(result, value));
      }
    };
  }
}
