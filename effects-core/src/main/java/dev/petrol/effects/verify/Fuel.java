package dev.petrol.effects.verify;

import dev.petrol.effects.Free;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Rec;
import io.vavr.control.Either;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Termination by fuel: every call along a branch consumes one unit, which is never restored. The
 * semantics are those of the effects after {@link Rec}; {@link Rec#fuel} is the corresponding
 * handler. An error or a failure that those semantics forbid fails the check too.
 */
public final class Fuel {
  private Fuel() {}

  /**
   * Checks whether {@code program}, with its calls unfolded, terminates within {@code fuel} calls.
   */
  public static <I, O extends @Nullable Object, E, R extends Row<Rec<I, O>, E>>
      Verdict terminatesIn(
          Semantics<E, Unit> semantics,
          Function<I, Free<R, O>> body,
          Free<R, ?> program,
          long fuel) {
    return terminatesIn(semantics, body, program, Unit.UNIT, fuel);
  }

  /**
   * Checks whether {@code program}, started in the state {@code initial}, terminates within {@code
   * fuel} calls.
   */
  public static <
          I, O extends @Nullable Object, E, R extends Row<Rec<I, O>, E>, S extends @Nullable Object>
      Verdict terminatesIn(
          Semantics<E, S> semantics,
          Function<I, Free<R, O>> body,
          Free<R, ?> program,
          S initial,
          long fuel) {
    return new FuelChecker<I, O, E, R, S>(semantics, body, program, initial).checkFuel(fuel);
  }

  /**
   * Returns the minimum sufficient fuel as a right value. If no fuel up to {@code limit} suffices,
   * the left value is the failure at {@code limit}, or the first unknown verdict.
   */
  public static <I, O extends @Nullable Object, E, R extends Row<Rec<I, O>, E>>
      Either<Verdict, Long> least(
          Semantics<E, Unit> semantics,
          Function<I, Free<R, O>> body,
          Free<R, ?> program,
          long limit) {
    return least(semantics, body, program, Unit.UNIT, limit);
  }

  /**
   * Returns the minimum sufficient fuel from the state {@code initial}, or the verdict that
   * explains why there is none.
   */
  public static <
          I, O extends @Nullable Object, E, R extends Row<Rec<I, O>, E>, S extends @Nullable Object>
      Either<Verdict, Long> least(
          Semantics<E, S> semantics,
          Function<I, Free<R, O>> body,
          Free<R, ?> program,
          S initial,
          long limit) {
    return new FuelChecker<I, O, E, R, S>(semantics, body, program, initial).findLeastFuel(limit);
  }
}
