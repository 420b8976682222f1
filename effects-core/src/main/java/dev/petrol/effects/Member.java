package dev.petrol.effects;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Evidence that the row {@code E} contains the effect {@code F}, with its index. A program that
 * takes evidence as an argument works in every row that contains the effect.
 */
public final class Member<E, F> {
  final int index;

  Member(int index) {
    this.index = index;
  }

  /** The first effect of a row. */
  public static <E extends Row<F, ?>, F> Member<E, F> first() {
    return new Member<>(0);
  }

  /** The second effect of a row. */
  public static <E extends Row<?, ? extends Row<F, ?>>, F> Member<E, F> second() {
    return new Member<>(1);
  }

  /** The third effect of a row. */
  public static <E extends Row<?, ? extends Row<?, ? extends Row<F, ?>>>, F> Member<E, F> third() {
    return new Member<>(2);
  }

  /** The fourth effect of a row. */
  public static <E extends Row<?, ? extends Row<?, ? extends Row<?, ? extends Row<F, ?>>>>, F>
      Member<E, F> fourth() {
    return new Member<>(3);
  }

  /** The fifth effect of a row. */
  public static <
          E extends
              Row<?, ? extends Row<?, ? extends Row<?, ? extends Row<?, ? extends Row<F, ?>>>>>,
          F>
      Member<E, F> fifth() {
    return new Member<>(4);
  }

  /** Returns the evidence for the same effect in a row with one more effect prepended. */
  public <R extends Row<?, E>> Member<R, F> later() {
    return new Member<>(index + 1);
  }

  /** Returns the program that performs {@code operation} and returns its answer. */
  public <R extends @Nullable Object> Free<E, R> perform(Operation<F, R> operation) {
    return new FreeNode.UnboundPerform<>(index, Objects.requireNonNull(operation));
  }

  /**
   * Performs a derived operation, which abbreviates the program {@code expansion}. A handler that
   * {@linkplain Handler#handlesDerived handles} {@code operation} directly must give it the same
   * semantics; for any other handler, and for {@link Free#step}, {@code expansion} runs instead. So
   * an operation can be added to an effect without changing its handlers.
   */
  public <R extends @Nullable Object> Free<E, R> derive(
      Operation<F, R> operation, Supplier<Free<E, R>> expansion) {
    return new FreeNode.Derived<>(
        new FreeNode.UnboundPerform<>(index, Objects.requireNonNull(operation)),
        Objects.requireNonNull(expansion));
  }

  /**
   * Redirects the operations of this effect in {@code program} to a new first entry of the row, so
   * that any handler can handle them locally and return a program over {@code E}: {@code
   * Nondet.first(nondet.intercept(program))}. The callee of a call in {@code program} is
   * intercepted too; see {@link Command#runsAtCallSite}.
   */
  public <A extends @Nullable Object> Free<Row<F, E>, A> intercept(Free<E, A> program) {
    return new FreeNode.Enter<>(new Scope.Intercepted(index), null, program);
  }

  /** Returns the zero-based index of the effect in the row. */
  public int index() {
    return index;
  }
}
