package dev.petrol.effects.verify;

import io.vavr.collection.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The part of a state that a transformer owns.
 *
 * @param getters the accessors that lead to the part, outermost first, which identify it
 * @param copier returns its second argument with this part taken from its first
 */
record StatePart<S extends @Nullable Object>(List<Object> getters, BinaryOperator<S> copier) {
  static <S extends @Nullable Object> StatePart<S> whole() {
    return new StatePart<>(List.empty(), (source, target) -> source);
  }

  /** Returns this part of the component that {@code get} and {@code set} access. */
  <T extends @Nullable Object> StatePart<T> within(Function<T, S> get, BiFunction<T, S, T> set) {
    return new StatePart<>(
        getters.prepend(get),
        (source, target) -> set.apply(target, copier.apply(get.apply(source), get.apply(target))));
  }

  boolean overlaps(StatePart<S> other) {
    return getters.startsWith(other.getters) || other.getters.startsWith(getters);
  }
}
