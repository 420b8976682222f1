package dev.petrol.effects.standard;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Member;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import io.vavr.control.Either;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The effect of aborting with an error of type {@code X}. */
@SuppressWarnings("UnusedTypeParameter") // The class only names the effect in a row.
public final class Abort<X> {
  private Abort() {}

  /** Aborts with {@code error}. It is never resumed. */
  public record Raise<X>(X error) implements Operation<Abort<X>, Void> {}

  /** Aborts with {@code error}. */
  public static <E, X, A extends @Nullable Object> Free<E, A> raise(
      Member<E, Abort<X>> abort, X error) {
    return abort.perform(new Raise<>(error)).flatMap(UnreachableContinuation::rejectResumption);
  }

  /**
   * Runs {@code program}, and then {@code fallback} if it or the callee of one of its calls raises
   * an error.
   */
  public static <E, X, A extends @Nullable Object> Free<E, A> recover(
      Member<E, Abort<X>> abort, Free<E, A> program, Function<X, Free<E, A>> fallback) {
    return run(abort.intercept(program)).flatMap(outcome -> outcome.fold(fallback, Free::pure));
  }

  /** Runs {@code program}, and returns its error as a left value or its result as a right value. */
  public static <E, X, A extends @Nullable Object> Free<E, Either<X, A>> run(
      Free<? extends Row<Abort<X>, E>, A> program) {
    return new Handler<Abort<X>, E, Unit, A, Either<X, A>>() {
      @Override
      public Reply<Abort<X>, E, Unit, Either<X, A>> reply(Command<Abort<X>> operation, Unit none) {
        if (operation instanceof Raise<X> raise) {
          return Reply.abort(Free.pure(Either.left(raise.error())));
        }
        throw Reply.unknown(operation);
      }

      @Override
      public Free<E, Either<X, A>> finish(A result, Unit none) {
        return Free.pure(Either.right(result));
      }
    }.handle(Unit.UNIT, program);
  }
}
