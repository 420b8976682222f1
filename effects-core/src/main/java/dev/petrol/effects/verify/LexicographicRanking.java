package dev.petrol.effects.verify;

import dev.petrol.effects.verify.ObservedCallGraph.Edge;
import dev.petrol.effects.verify.TerminationReport.Counterexample;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * The search for a lexicographic order of measures in which every call is below its caller.
 *
 * <p>A measure can be selected next if no remaining call increases it; the calls that decrease it
 * are then ordered. Selecting a measure only removes calls, so it excludes no other measure, and
 * the greedy search finds an order whenever one exists.
 *
 * @param selectedMeasures the selected measures, most significant first
 * @param unorderedCalls the calls that decrease none of {@code selectedMeasures}
 * @param counterexamples if {@code unorderedCalls} is not empty, a counterexample for each other
 *     measure
 */
record LexicographicRanking<T>(
    List<Measure<T>> selectedMeasures,
    List<Edge<T>> unorderedCalls,
    List<Counterexample<T>> counterexamples) {
  static <T> LexicographicRanking<T> of(List<Edge<T>> calls, Iterable<Measure<T>> measures) {
    List<Measure<T>> selectedMeasures = List.empty();
    List<Measure<T>> unused = List.ofAll(measures);
    List<Edge<T>> unorderedCalls = calls;
    while (!unorderedCalls.isEmpty()) {
      List<Edge<T>> remainingCalls = unorderedCalls;
      Option<Measure<T>> next =
          unused
              .filter(measure -> findCounterexample(measure, calls, remainingCalls).isEmpty())
              .maxBy(
                  (Measure<T> measure) ->
                      remainingCalls.count(call -> compareCalleeToCaller(measure, call) < 0));
      if (next.isEmpty()) {
        return new LexicographicRanking<>(
            selectedMeasures,
            remainingCalls,
            unused.flatMap(measure -> findCounterexample(measure, calls, remainingCalls)));
      }
      selectedMeasures = selectedMeasures.append(next.get());
      unused = unused.remove(next.get());
      unorderedCalls = remainingCalls.filter(call -> compareCalleeToCaller(next.get(), call) == 0);
    }
    return new LexicographicRanking<>(selectedMeasures, unorderedCalls, List.empty());
  }

  /**
   * Finds a call that excludes {@code measure}: one that increases it, or makes it negative, which
   * an {@link Order} forbids. If none of {@code remainingCalls} changes it, any of them is a
   * counterexample.
   */
  private static <T> Option<Counterexample<T>> findCounterexample(
      Measure<T> measure, List<Edge<T>> allCalls, List<Edge<T>> remainingCalls) {
    return remainingCalls
        .find(call -> compareCalleeToCaller(measure, call) > 0)
        .orElse(() -> allCalls.find(call -> measure.size().applyAsLong(call.callee()) < 0))
        .orElse(
            () ->
                Option.when(
                    remainingCalls.forAll(call -> compareCalleeToCaller(measure, call) == 0),
                    remainingCalls.head()))
        .map(
            call ->
                new Counterexample<>(
                    measure.name(),
                    call.caller(),
                    call.callee(),
                    measure.size().applyAsLong(call.caller()),
                    measure.size().applyAsLong(call.callee())));
  }

  private static <T> int compareCalleeToCaller(Measure<T> measure, Edge<T> call) {
    return Long.compare(
        measure.size().applyAsLong(call.callee()), measure.size().applyAsLong(call.caller()));
  }

  Order<T> toOrder() {
    return selectedMeasures
        .map(measure -> Order.<T>by(measure.size()))
        .reduceLeftOption(Order::then)
        .getOrElse(Order.by(call -> 0));
  }

  String formatMeasureNames() {
    return selectedMeasures.map(Measure::name).mkString("(", ", ", ")");
  }
}
