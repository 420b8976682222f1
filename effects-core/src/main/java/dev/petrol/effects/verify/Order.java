package dev.petrol.effects.verify;

import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * A well-founded order. Each value has a measure, a fixed-length tuple of natural numbers compared
 * lexicographically, so no order that can be built has an infinite descending chain.
 */
public final class Order<T> {
  private final List<ToLongFunction<? super T>> components;

  private Order(List<ToLongFunction<? super T>> components) {
    this.components = components;
  }

  /** Returns the order of the natural numbers. A negative number is not below any value. */
  public static Order<Integer> naturals() {
    return by(Integer::longValue);
  }

  /**
   * Orders values by the natural number {@code size}. A value of negative size is not below any
   * value.
   */
  public static <T> Order<T> by(ToLongFunction<? super T> size) {
    return new Order<>(List.of(size));
  }

  /** Orders the keys of {@code ranks} by their values. Measuring any other value is an error. */
  public static <T> Order<T> ranks(Map<T, Integer> ranks) {
    Map<T, Integer> table = Map.copyOf(ranks);
    return by(
        value -> {
          Integer rank = table.get(value);
          if (rank == null) {
            throw new IllegalArgumentException("ranks has no entry for " + value);
          }
          return rank;
        });
  }

  /**
   * Returns the lexicographic product, which compares pairs by {@code first} and breaks ties by
   * {@code second}.
   */
  public static <A, B> Order<Tuple2<A, B>> lexicographic(Order<A> first, Order<B> second) {
    return first.<Tuple2<A, B>>on(Tuple2::_1).then(second.<Tuple2<A, B>>on(Tuple2::_2));
  }

  /** Returns the order that compares by this order and breaks ties by {@code next}. */
  public Order<T> then(Order<? super T> next) {
    return new Order<>(components.appendAll(next.components));
  }

  /** Orders values of another type by the result of {@code key}. */
  public <U> Order<U> on(Function<? super U, ? extends T> key) {
    return new Order<>(
        components.<ToLongFunction<? super U>>map(
            component -> (ToLongFunction<U>) value -> component.applyAsLong(key.apply(value))));
  }

  /** Whether {@code lower} is strictly below {@code upper}. */
  public boolean isBelow(T lower, T upper) {
    return components.forAll(component -> component.applyAsLong(lower) >= 0)
        && compare(lower, upper) < 0;
  }

  /**
   * Compares the measures of {@code one} and {@code other} lexicographically, regardless of their
   * signs.
   */
  private int compare(T one, T other) {
    for (ToLongFunction<? super T> component : components) {
      int comparison = Long.compare(component.applyAsLong(one), component.applyAsLong(other));
      if (comparison != 0) {
        return comparison;
      }
    }
    return 0;
  }

  /** Returns the tuple of numbers by which {@code value} is compared. */
  public List<Long> measure(T value) {
    return components.map(component -> component.applyAsLong(value));
  }
}
