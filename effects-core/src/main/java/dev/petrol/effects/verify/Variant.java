package dev.petrol.effects.verify;

import dev.petrol.effects.Free;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.Symbol;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Either;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Termination by a variant: a well-founded {@link Order} in which every call is below the call that
 * makes it. It can be checked over a domain, found from a few measures, or monitored during a run.
 */
public final class Variant {
  private Variant() {}

  /** The active calls when a call did not decrease, outermost first and ending with that call. */
  public record Violation<T>(List<T> chain) {
    /** Returns the text of this violation, with {@code formatter} applied to each call. */
    public String format(Function<? super T, String> formatter) {
      return "the last call is not below its caller:"
          + WitnessFormatter.formatItems(chain, formatter);
    }

    @Override
    public String toString() {
      return format(WitnessFormatter::formatBriefly);
    }
  }

  /**
   * Checks whether, for each argument in {@code domain}, every call that {@code body} makes is
   * below it in {@code order}, on every branch of a demonic or angelic choice.
   *
   * <p>Calls first return what the first transformer allows; if it allows no result although the
   * callee's body can return, the verdict is unknown. Then they are followed with their actual
   * results, beyond {@code domain} too, so a verdict that holds implies that every input
   * terminates. The verdict is unknown if {@code domain} is empty, or if the caller of a call that
   * does not decrease is outside it.
   */
  public static <I, O extends @Nullable Object, R extends Row<Rec<I, O>, ?>> Verdict check(
      Semantics<R, Unit> semantics,
      Function<I, Free<R, O>> body,
      Order<I> order,
      Iterable<I> domain) {
    return new VariantChecker<I, O, R, Unit, I>(
            semantics,
            body,
            order.on(Tuple2::_1),
            argument -> Tuple.of(argument, Unit.UNIT),
            Tuple2::_1)
        .checkDomain(domain);
  }

  /** As {@link #check}, for an order on arguments paired with the state at the call. */
  public static <
          I, O extends @Nullable Object, R extends Row<Rec<I, O>, ?>, S extends @Nullable Object>
      Verdict checkStateful(
          Semantics<R, S> semantics,
          Function<I, Free<R, O>> body,
          Order<Tuple2<I, S>> order,
          Iterable<Tuple2<I, S>> domain) {
    return new VariantChecker<I, O, R, S, Tuple2<I, S>>(
            semantics, body, order, call -> call, call -> call)
        .checkDomain(domain);
  }

  /**
   * Explores every call that is reachable from {@code domain}, and searches for a reason why they
   * end: a lexicographic order of {@code measures}, then one of their linear combinations, then the
   * size-change principle. Arguments and results must implement {@code equals}.
   *
   * @param semantics the semantics of the effects after {@link Rec}. Every answer that they allow
   *     is explored, and their budget applies to the whole domain
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only copied.
  public static <I, O extends @Nullable Object, E, R extends Row<Rec<I, O>, E>>
      TerminationReport<I> find(
          Semantics<E, Unit> semantics,
          Function<I, Free<R, O>> body,
          Iterable<I> domain,
          Measure<I>... measures) {
    CallExploration<Tuple2<I, Unit>> exploration =
        new CallExplorer<I, O, E, R, Unit>(semantics, body, call -> true, false)
            .exploreDomain(WpFormula.mapLazily(domain, input -> Tuple.of(input, Unit.UNIT)));
    return new TerminationReport<>(exploration, Tuple2::_1, List.of(measures));
  }

  /** As {@link #find}, for measures of arguments paired with the state at the call. */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only copied.
  public static <
          I, O extends @Nullable Object, E, R extends Row<Rec<I, O>, E>, S extends @Nullable Object>
      TerminationReport<Tuple2<I, S>> findStateful(
          Semantics<E, S> semantics,
          Function<I, Free<R, O>> body,
          Iterable<Tuple2<I, S>> domain,
          Measure<Tuple2<I, S>>... measures) {
    CallExploration<Tuple2<I, S>> exploration =
        new CallExplorer<I, O, E, R, S>(semantics, body, call -> true, false).exploreDomain(domain);
    return new TerminationReport<>(exploration, call -> call, List.of(measures));
  }

  /**
   * Unfolds calls as {@link Rec#unfold} does, but stops at the first call that is not below its
   * caller in {@code order}. So the call depth is always finite.
   */
  public static <
          I, O extends @Nullable Object, E, R extends Row<Rec<I, O>, E>, A extends @Nullable Object>
      Free<E, Either<Violation<I>, A>> monitor(
          Order<I> order, Function<I, Free<R, O>> body, Free<R, A> program) {
    return Variant.<I, O, E, R, I, A>monitorOrder(order, Free::pure, body, program);
  }

  /**
   * As {@link #monitor}, for an order on arguments paired with a state. {@code observe} reads that
   * state at each call through the remaining effects, as {@link Symbol#position} does.
   */
  public static <
          I,
          O extends @Nullable Object,
          E,
          R extends Row<Rec<I, O>, E>,
          S extends @Nullable Object,
          A extends @Nullable Object>
      Free<E, Either<Violation<Tuple2<I, S>>, A>> monitorStateful(
          Order<Tuple2<I, S>> order,
          Free<E, S> observe,
          Function<I, Free<R, O>> body,
          Free<R, A> program) {
    return Variant.<I, O, E, R, Tuple2<I, S>, A>monitorOrder(
        order,
        argument -> observe.<R>widen().map(state -> Tuple.of(argument, state)),
        body,
        program);
  }

  /**
   * The context of a call is the list of active calls, innermost first, as {@code describe} returns
   * them.
   */
  private static <
          I,
          O extends @Nullable Object,
          E,
          R extends Row<Rec<I, O>, E>,
          T,
          A extends @Nullable Object>
      Free<E, Either<Violation<T>, A>> monitorOrder(
          Order<T> order,
          Function<I, Free<R, T>> describe,
          Function<I, Free<R, O>> body,
          Free<R, A> program) {
    return CallMonitor.<I, O, E, R, List<T>, Violation<T>, A>monitorCalls(
        List.empty(),
        (callers, argument) ->
            describe
                .apply(argument)
                .map(
                    callee ->
                        callers.isEmpty() || order.isBelow(callee, callers.head())
                            ? Either.right(callers.prepend(callee))
                            : Either.left(new Violation<>(callers.prepend(callee).reverse()))),
        (callers, argument) -> body.apply(argument),
        program);
  }
}
