package dev.petrol.parsing;

import org.jspecify.annotations.Nullable;

/** The functions of three to six arguments that {@link Parsers#sequence} takes. */
public final class Combiner {
  private Combiner() {}

  /** A function of three arguments. */
  @FunctionalInterface
  public interface Of3<
      A extends @Nullable Object,
      B extends @Nullable Object,
      C extends @Nullable Object,
      R extends @Nullable Object> {
    /** Returns the combined value. */
    R apply(A a, B b, C c);
  }

  /** A function of four arguments. */
  @FunctionalInterface
  public interface Of4<
      A extends @Nullable Object,
      B extends @Nullable Object,
      C extends @Nullable Object,
      D extends @Nullable Object,
      R extends @Nullable Object> {
    /** Returns the combined value. */
    R apply(A a, B b, C c, D d);
  }

  /** A function of five arguments. */
  @FunctionalInterface
  public interface Of5<
      A extends @Nullable Object,
      B extends @Nullable Object,
      C extends @Nullable Object,
      D extends @Nullable Object,
      E extends @Nullable Object,
      R extends @Nullable Object> {
    /** Returns the combined value. */
    R apply(A a, B b, C c, D d, E e);
  }

  /** A function of six arguments. */
  @FunctionalInterface
  public interface Of6<
      A extends @Nullable Object,
      B extends @Nullable Object,
      C extends @Nullable Object,
      D extends @Nullable Object,
      E extends @Nullable Object,
      F extends @Nullable Object,
      R extends @Nullable Object> {
    /** Returns the combined value. */
    R apply(A a, B b, C c, D d, E e, F f);
  }
}
