package dev.petrol.effects.standard;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Member;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import io.vavr.collection.HashMap;
import io.vavr.control.Either;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The effect of general recursion: a call to a function from {@code I} to {@code O} that the
 * handler supplies. The function's body is itself a program that may make such calls.
 *
 * <p>A callee runs in the scope of its call: {@link Abort#recover}, {@link Reader#local}, {@link
 * Free#attempt}, {@link Nondet#once} and any other {@linkplain Member#intercept interception}
 * around the call apply to it.
 *
 * <p>Where the type of the answer depends on the argument, see {@link Request}.
 */
@SuppressWarnings("UnusedTypeParameter") // The class only names the effect in a row.
public final class Rec<I, O extends @Nullable Object> {
  private Rec() {}

  /** The operation that calls the function with {@code argument}. */
  public record Call<I, O extends @Nullable Object>(I argument) implements Operation<Rec<I, O>, O> {
    @Override
    public boolean runsAtCallSite() {
      return true;
    }
  }

  /** The outcome of a run that had no fuel left for the call at {@code argument}. */
  public record OutOfFuel<I>(I argument) {}

  /** Calls the function with {@code argument}. */
  public static <E, I, O extends @Nullable Object> Free<E, O> call(
      Member<E, Rec<I, O>> rec, I argument) {
    return rec.perform(new Call<>(argument));
  }

  /**
   * Replaces each call in {@code program} with {@code body}. It diverges where the function does.
   */
  public static <
          I, O extends @Nullable Object, E, R extends Row<Rec<I, O>, E>, A extends @Nullable Object>
      Free<E, A> unfold(Function<I, Free<R, O>> body, Free<R, A> program) {
    return new Handler<Rec<I, O>, E, Unit, A, A>() {
      @Override
      public Reply<Rec<I, O>, E, Unit, A> reply(Command<Rec<I, O>> operation, Unit none) {
        Call<I, O> call = asCall(operation);
        return Reply.substitute(call, body.apply(call.argument()), none);
      }

      @Override
      public Free<E, A> finish(A result, Unit none) {
        return Free.pure(result);
      }
    }.handle(Unit.UNIT, program);
  }

  /**
   * Unfolds the calls of {@code program} with {@code body}, and leaves the row unchanged. The outer
   * handler does not receive these calls, so it neither counts nor memoises them.
   */
  public static <E, I, O extends @Nullable Object, A extends @Nullable Object> Free<E, A> inline(
      Member<E, Rec<I, O>> rec, Function<I, Free<E, O>> body, Free<E, A> program) {
    return Rec.<I, O, E, Row<Rec<I, O>, E>, A>unfold(
        argument -> rec.intercept(body.apply(argument)), rec.intercept(program));
  }

  /**
   * Unfolds at most {@code fuel} calls. Every call consumes one unit, which is not restored on
   * return. If an outer handler handles {@link Nondet}, each branch has its own fuel.
   */
  public static <
          I, O extends @Nullable Object, E, R extends Row<Rec<I, O>, E>, A extends @Nullable Object>
      Free<E, Either<OutOfFuel<I>, A>> fuel(
          long fuel, Function<I, Free<R, O>> body, Free<R, A> program) {
    if (fuel < 0) {
      throw new IllegalArgumentException("fuel must not be negative: " + fuel);
    }
    return new Handler<Rec<I, O>, E, Long, A, Either<OutOfFuel<I>, A>>() {
      @Override
      public Reply<Rec<I, O>, E, Long, Either<OutOfFuel<I>, A>> reply(
          Command<Rec<I, O>> operation, Long remainingFuel) {
        Call<I, O> call = asCall(operation);
        return remainingFuel == 0
            ? Reply.abort(Free.pure(Either.left(new OutOfFuel<>(call.argument()))))
            : Reply.substitute(call, body.apply(call.argument()), remainingFuel - 1);
      }

      @Override
      public Free<E, Either<OutOfFuel<I>, A>> finish(A result, Long remainingFuel) {
        return Free.pure(Either.right(result));
      }
    }.handle(fuel, program);
  }

  /**
   * Unfolds the first call at each argument, by {@code equals}, and reuses its result. The body's
   * other effects therefore happen once for each argument, along each branch of a search. Calls
   * under different environments of {@link Reader#local} do not share a result.
   */
  public static <
          I, O extends @Nullable Object, E, R extends Row<Rec<I, O>, E>, A extends @Nullable Object>
      Free<E, A> memoise(Function<I, Free<R, O>> body, Free<R, A> program) {
    return new MemoisingHandler<I, O, E, R, A>(body).handle(HashMap.empty(), program);
  }

  /** Narrows {@code operation} to a {@link Call}, for a custom handler. */
  public static <I, O extends @Nullable Object> Call<I, O> asCall(Command<Rec<I, O>> operation) {
    if (operation instanceof Call<I, O> call) {
      return call;
    }
    throw Reply.unknown(operation);
  }
}
