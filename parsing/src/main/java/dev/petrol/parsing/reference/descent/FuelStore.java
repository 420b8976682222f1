package dev.petrol.parsing.reference.descent;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.State;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongFunction;

/**
 * Accessors for the fuel of a run.
 *
 * @param remaining the program that returns the remaining fuel
 * @param setter returns the program that sets the remaining fuel
 */
record FuelStore<E>(Free<E, Long> remaining, LongFunction<Free<E, Unit>> setter) {
  /**
   * A store in the {@code State} effect. If that is handled before {@code Nondet}, each branch has
   * its own fuel.
   */
  static <E> FuelStore<E> createPerBranch(Member<E, State<Long>> state) {
    return new FuelStore<>(State.get(state), fuel -> State.put(state, fuel));
  }

  /** One store shared by all branches, for a user's row, which has no {@code State} for fuel. */
  static <E> FuelStore<E> createShared(long initial) {
    AtomicLong remaining = new AtomicLong(initial);
    return new FuelStore<>(
        Free.defer(() -> Free.pure(remaining.get())),
        fuel ->
            Free.defer(
                () -> {
                  remaining.accumulateAndGet(fuel, Math::min);
                  return Free.unit();
                }));
  }
}
