package dev.petrol.effects.verify;

import io.vavr.collection.List;
import java.util.function.ToLongFunction;

/**
 * A named size function on calls, from which {@link Variant#find} builds a variant, and which
 * {@link SizeChange#monitor} compares.
 *
 * @param name the name used in reports
 * @param size the size of a call, or of one of its arguments
 */
public record Measure<T>(String name, ToLongFunction<T> size) {
  /** Returns the measure with {@code name} and {@code size}. */
  public static <T> Measure<T> of(String name, ToLongFunction<T> size) {
    return new Measure<>(name, size);
  }

  static <T> long[] computeSizes(List<Measure<T>> measures, T call) {
    return measures.toJavaStream().mapToLong(measure -> measure.size.applyAsLong(call)).toArray();
  }
}
