package dev.petrol.effects.standard;

import dev.petrol.effects.Free;
import dev.petrol.effects.Step;
import dev.petrol.effects.Unit;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The states that {@link Tabling} saves and restores when it switches branches. Their handlers are
 * outside the search, so backtracking would not restore them.
 *
 * @param indexes the row indexes of the tracked effects
 */
record StateTracker<R>(List<Free<R, Snapshot<R>>> observers, Set<Integer> indexes) {
  /** The saved {@code values} of the tracked states, and the program that restores them. */
  record Snapshot<R>(List<@Nullable Object> values, Free<R, Unit> restore) {
    Snapshot<R> concat(Snapshot<R> other) {
      return new Snapshot<>(values.appendAll(other.values), restore.then(other.restore));
    }
  }

  <S extends @Nullable Object> StateTracker<R> withObserver(
      Free<R, S> observe, Function<S, Free<R, Unit>> restore) {
    return new StateTracker<>(
        observers.append(
            observe.map(
                state ->
                    new Snapshot<>(
                        List.<@Nullable Object>empty().prepend(state), restore.apply(state)))),
        observe.step() instanceof Step.Suspended<R, S> read ? indexes.add(read.index()) : indexes);
  }

  Free<R, Snapshot<R>> takeSnapshot() {
    return observers.isEmpty()
        ? Free.pure(new Snapshot<>(List.empty(), Free.unit()))
        : observers.reduceLeft((earlier, later) -> earlier.zip(later, Snapshot::concat));
  }
}
