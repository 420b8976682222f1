package dev.petrol.effects.verify;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Step;
import io.vavr.collection.Iterator;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A weakest precondition before the postcondition is supplied: a lazy tree of conjunctions and
 * disjunctions whose leaves are outcomes.
 */
sealed interface WpFormula<A extends @Nullable Object> {
  record Outcome<A extends @Nullable Object>(A value) implements WpFormula<A> {}

  /** The conjunction of {@code parts} if {@code isConjunction}, and otherwise their disjunction. */
  record Junction<A extends @Nullable Object>(boolean isConjunction, Iterable<WpFormula<A>> parts)
      implements WpFormula<A> {}

  record Refuted<A extends @Nullable Object>(String reason) implements WpFormula<A> {}

  record Undecided<A extends @Nullable Object>(String reason) implements WpFormula<A> {}

  /** The formula {@code next}, reached by appending {@code event} to the path. */
  record WithEvent<A extends @Nullable Object>(Event event, WpFormula<A> next)
      implements WpFormula<A> {}

  /** The formula {@code next}, which costs {@code steps} additional steps of the budget. */
  record Charged<A extends @Nullable Object>(long steps, WpFormula<A> next)
      implements WpFormula<A> {}

  /**
   * A formula that {@code evaluator} computes by running a program; it returns none if the given
   * transition limit is exceeded.
   */
  record Deferred<A extends @Nullable Object>(LongFunction<Option<WpFormula<A>>> evaluator)
      implements WpFormula<A> {}

  /**
   * Returns the formula that runs {@code program} to its result or its next operation, and applies
   * {@code onReturn} or {@code onSuspend}.
   */
  static <E, A extends @Nullable Object, O extends @Nullable Object> WpFormula<O> fromProgram(
      Free<E, A> program,
      Function<A, WpFormula<O>> onReturn,
      Function<Step.Suspended<E, A>, WpFormula<O>> onSuspend) {
    return new Deferred<>(
        maxTransitions ->
            program
                .stepWithin(maxTransitions)
                .toOption()
                .map(
                    step ->
                        step instanceof Step.Done<E, A> done
                            ? onReturn.apply(done.value())
                            : onSuspend.apply((Step.Suspended<E, A>) step)));
  }

  static <A extends @Nullable Object> WpFormula<A> refuteOperation(
      Command<?> command, String reason) {
    return new WithEvent<>(new Event(command, Option.none()), new Refuted<>(reason));
  }

  static <T extends @Nullable Object, U> Iterable<U> mapLazily(
      Iterable<T> items, Function<? super T, ? extends U> function) {
    return () -> Iterator.ofAll(items.iterator()).<U>map(function);
  }
}
