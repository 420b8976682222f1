package dev.petrol.effects.verify;

import dev.petrol.effects.Free;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Rec;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Termination as a run-time contract, after Nguyen, Gilray, Tobin-Hochstadt and Van Horn. It needs
 * the sizes of a call's parts, but no order of them.
 *
 * <p>Each call is compared with its caller, every measure with every measure. A sequence of active
 * calls violates the size-change principle if the composition of these comparisons equals its own
 * repetition and shows no measure below itself. By Ramsey's theorem every infinite chain of calls
 * contains such a sequence, so the call depth of a monitored run is finite.
 */
public final class SizeChange {
  private SizeChange() {}

  /** The active calls that failed to descend, outermost first and ending with the refused call. */
  public record DescentFailure<I>(List<I> chain) {
    /** Returns the text of this failure, with {@code formatter} applied to each call. */
    public String format(Function<? super I, String> formatter) {
      return "these calls could repeat forever, since no measure descends along them:"
          + WitnessFormatter.formatItems(chain, formatter);
    }

    @Override
    public String toString() {
      return format(WitnessFormatter::formatBriefly);
    }
  }

  /**
   * The innermost active call of one function.
   *
   * @param depth its position among all active calls, from 1
   * @param suffixes the graph of each sequence of the function's active calls that ends with this
   *     one, and the depth at which the shortest such sequence starts
   */
  private record LatestCall<I>(I argument, int depth, Map<SizeChangeGraph, Integer> suffixes) {}

  /** The active calls, innermost first, and the latest of each function. */
  private record CallHistory<I>(List<I> chain, int depth, Map<Object, LatestCall<I>> latestCalls) {}

  /**
   * Unfolds calls as {@link Rec#unfold} does, but stops at the first call that violates the
   * size-change principle for {@code measures}. A negative size never counts as a descent.
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only copied.
  public static <
          I, O extends @Nullable Object, E, R extends Row<Rec<I, O>, E>, A extends @Nullable Object>
      Free<E, Either<DescentFailure<I>, A>> monitor(
          Function<I, Free<R, O>> body, Free<R, A> program, Measure<I>... measures) {
    return monitorByFunction(argument -> Unit.UNIT, body, program, measures);
  }

  /**
   * As {@link #monitor}, where {@code body} implements several functions. A call is compared with
   * the innermost active call for which {@code getFunction} returns an equal key. The call depth is
   * finite if there are finitely many keys.
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only copied.
  public static <
          I, O extends @Nullable Object, E, R extends Row<Rec<I, O>, E>, A extends @Nullable Object>
      Free<E, Either<DescentFailure<I>, A>> monitorByFunction(
          Function<? super I, ?> getFunction,
          Function<I, Free<R, O>> body,
          Free<R, A> program,
          Measure<I>... measures) {
    List<Measure<I>> measureList = List.of(measures);
    return CallMonitor.<I, O, E, R, CallHistory<I>, DescentFailure<I>, A>monitorCalls(
        new CallHistory<>(List.empty(), 0, HashMap.empty()),
        (history, argument) ->
            Free.pure(addCall(history, getFunction.apply(argument), argument, measureList)),
        (history, argument) -> body.apply(argument),
        program);
  }

  private static <I> Either<DescentFailure<I>, CallHistory<I>> addCall(
      CallHistory<I> history, Object function, I argument, List<Measure<I>> measures) {
    List<I> chain = history.chain().prepend(argument);
    int depth = history.depth() + 1;
    Map<SizeChangeGraph, Integer> suffixes =
        history
            .latestCalls()
            .get(function)
            .fold(HashMap::empty, latest -> extendSuffixes(latest, argument, measures));
    Option<Integer> startDepth =
        suffixes
            .iterator()
            .filter(suffix -> suffix._1().canRepeatWithoutDescent())
            .map(Tuple2::_2)
            .max();
    return startDepth.isDefined()
        ? Either.left(new DescentFailure<>(chain.take(depth - startDepth.get() + 1).reverse()))
        : Either.right(
            new CallHistory<>(
                chain,
                depth,
                history.latestCalls().put(function, new LatestCall<>(argument, depth, suffixes))));
  }

  private static <I> Map<SizeChangeGraph, Integer> extendSuffixes(
      LatestCall<I> latest, I argument, List<Measure<I>> measures) {
    SizeChangeGraph step = SizeChangeGraph.compareCalls(measures, latest.argument(), argument);
    Map<SizeChangeGraph, Integer> extended = HashMap.of(step, latest.depth());
    for (Tuple2<SizeChangeGraph, Integer> suffix : latest.suffixes()) {
      extended = extended.put(suffix._1().composeWith(step), suffix._2(), Math::max);
    }
    return extended;
  }
}
