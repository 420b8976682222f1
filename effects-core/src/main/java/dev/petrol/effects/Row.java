package dev.petrol.effects;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A type-level list of effects: {@code F}, followed by the row {@code E}. It has no instances.
 *
 * <p>An interface that extends a row acts as a type alias for it:
 *
 * <pre>{@code
 * interface Counting extends Row<State<Integer>, Row<Nondet, Nil>> {}
 * }</pre>
 *
 * <p>A handler removes the first effect. To apply handlers in another order, promote an effect:
 * {@code State.run(0, Nondet.toList(Row.promoteSecond(program)))}.
 */
public interface Row<F, E> {
  /** Moves the second effect of {@code program} to the front of its row, to be handled next. */
  static <F1, F2, E, A extends @Nullable Object> Free<Row<F2, Row<F1, E>>, A> promoteSecond(
      Free<? extends Row<F1, ? extends Row<F2, E>>, A> program) {
    return promote(1, program);
  }

  /** Moves the third effect of {@code program} to the front of its row, to be handled next. */
  static <F1, F2, F3, E, A extends @Nullable Object>
      Free<Row<F3, Row<F1, Row<F2, E>>>, A> promoteThird(
          Free<? extends Row<F1, ? extends Row<F2, ? extends Row<F3, E>>>, A> program) {
    return promote(2, program);
  }

  /** Moves the fourth effect of {@code program} to the front of its row, to be handled next. */
  static <F1, F2, F3, F4, E, A extends @Nullable Object>
      Free<Row<F4, Row<F1, Row<F2, Row<F3, E>>>>, A> promoteFourth(
          Free<? extends Row<F1, ? extends Row<F2, ? extends Row<F3, ? extends Row<F4, E>>>>, A>
              program) {
    return promote(3, program);
  }

  /** Moves the fifth effect of {@code program} to the front of its row, to be handled next. */
  static <F1, F2, F3, F4, F5, E, A extends @Nullable Object>
      Free<Row<F5, Row<F1, Row<F2, Row<F3, Row<F4, E>>>>>, A> promoteFifth(
          Free<
                  ? extends
                      Row<
                          F1,
                          ? extends
                              Row<F2, ? extends Row<F3, ? extends Row<F4, ? extends Row<F5, E>>>>>,
                  A>
              program) {
    return promote(4, program);
  }

  private static <R, A extends @Nullable Object> Free<R, A> promote(int index, Free<?, A> program) {
    return new FreeNode.Enter<>(
        new Scope.Projected(0, RowProjection.moveFirstTo(index)),
        null,
        Objects.requireNonNull(program));
  }
}
