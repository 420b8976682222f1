package dev.petrol.effects.verify;

import dev.petrol.effects.verify.ObservedCallGraph.Edge;
import io.vavr.collection.List;
import io.vavr.collection.Stream;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/**
 * The greedy search of {@link LexicographicRanking}, among the sums of measures with small integer
 * coefficients. Each sum is raised by the constant that keeps it a natural number.
 */
final class LinearRankingSearch<T> {
  /** The maximum weight of a sum: the total of the absolute values of its coefficients. */
  private static final int MAX_WEIGHT = 5;

  private static final int MAX_SUMS = 2_000;

  private final List<Measure<T>> measures;
  private final List<CallSizes> calls;

  /** The candidates, those of the lowest weight first. */
  private final List<LinearSum> sums;

  /** The value of each measure for the caller and the callee of one call. */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are never changed or compared.
  private record CallSizes(long[] caller, long[] callee) {}

  /** A measure's index, and its coefficient. */
  private record LinearTerm(int index, int coefficient) {}

  private record LinearSum(List<LinearTerm> terms, int weight, long offset) {
    long evaluateSum(long[] sizes) {
      long sum = offset;
      for (List<LinearTerm> rest = terms; !rest.isEmpty(); rest = rest.tail()) {
        sum += rest.head().coefficient() * sizes[rest.head().index()];
      }
      return sum;
    }

    int compareCalleeToCaller(CallSizes call) {
      return Long.compare(evaluateSum(call.callee()), evaluateSum(call.caller()));
    }

    /**
     * Returns the weight plus the bits of the offset, since a large one may reflect only the
     * domain.
     */
    int getCost() {
      return weight + Long.SIZE - Long.numberOfLeadingZeros(offset);
    }
  }

  LinearRankingSearch(List<Edge<T>> calls, List<Measure<T>> measures) {
    this.measures = measures;
    this.calls =
        calls.map(
            call ->
                new CallSizes(
                    Measure.computeSizes(measures, call.caller()),
                    Measure.computeSizes(measures, call.callee())));
    this.sums =
        Stream.rangeClosed(1, MAX_WEIGHT)
            .flatMap(
                weight -> enumerateTerms(0, weight).map(terms -> new LinearSum(terms, weight, 0)))
            .take(MAX_SUMS)
            .toList();
  }

  private Stream<List<LinearTerm>> enumerateTerms(int firstIndex, int weight) {
    if (weight == 0) {
      return Stream.of(List.empty());
    }
    return Stream.range(firstIndex, measures.size())
        .flatMap(
            index ->
                Stream.rangeClosedBy(weight, -weight, -1)
                    .filter(coefficient -> coefficient != 0)
                    .flatMap(
                        coefficient ->
                            enumerateTerms(index + 1, weight - Math.abs(coefficient))
                                .map(rest -> rest.prepend(new LinearTerm(index, coefficient)))));
  }

  Option<LexicographicRanking<T>> findRanking() {
    List<Measure<T>> selected = List.empty();
    List<CallSizes> unorderedCalls = calls;
    while (!unorderedCalls.isEmpty()) {
      LinearSum next = selectSum(unorderedCalls);
      if (next == null) {
        return Option.none();
      }
      selected =
          selected.append(
              Measure.of(
                  formatSum(next), call -> next.evaluateSum(Measure.computeSizes(measures, call))));
      unorderedCalls = unorderedCalls.filter(call -> next.compareCalleeToCaller(call) == 0);
    }
    return Option.some(new LexicographicRanking<>(selected, List.empty(), List.empty()));
  }

  /** Returns the cheapest of the sums that decrease the most calls and increase none, if any. */
  private @Nullable LinearSum selectSum(List<CallSizes> unorderedCalls) {
    LinearSum best = null;
    int bestCount = 1;
    for (LinearSum sum : sums) {
      if (best != null && bestCount == unorderedCalls.size() && best.getCost() <= sum.weight()) {
        break;
      }
      int count = countDecreasingCalls(sum, unorderedCalls);
      LinearSum raised = count < bestCount ? null : addOffset(sum);
      if (raised != null
          && (best == null || count > bestCount || raised.getCost() < best.getCost())) {
        best = raised;
        bestCount = count;
      }
    }
    return best;
  }

  /** Returns how many of {@code unorderedCalls} decrease {@code sum}, or 0 if one increases it. */
  private static int countDecreasingCalls(LinearSum sum, List<CallSizes> unorderedCalls) {
    int count = 0;
    for (CallSizes call : unorderedCalls) {
      int comparison = sum.compareCalleeToCaller(call);
      if (comparison > 0) {
        return 0;
      }
      count += comparison < 0 ? 1 : 0;
    }
    return count;
  }

  /** Raises {@code sum} until no callee makes it negative, or returns null if that overflows. */
  private @Nullable LinearSum addOffset(LinearSum sum) {
    long min = 0;
    long max = 0;
    for (CallSizes call : calls) {
      long callee = sum.evaluateSum(call.callee());
      min = Math.min(min, callee);
      max = Math.max(max, Math.max(callee, sum.evaluateSum(call.caller())));
    }
    return max - min < 0 ? null : new LinearSum(sum.terms(), sum.weight(), -min);
  }

  /** Returns a formula such as {@code limit - i + 1}. */
  private String formatSum(LinearSum sum) {
    List<String> added = sum.terms().filter(term -> term.coefficient() > 0).map(this::formatTerm);
    String subtracted =
        sum.terms()
            .filter(term -> term.coefficient() < 0)
            .map(term -> " - " + formatTerm(term))
            .mkString();
    return added.isEmpty()
        ? sum.offset() + subtracted
        : added.mkString(" + ") + subtracted + (sum.offset() == 0 ? "" : " + " + sum.offset());
  }

  private String formatTerm(LinearTerm term) {
    String name = measures.get(term.index()).name();
    String operand = name.matches("[\\p{L}\\p{N}_ .]*") ? name : "(" + name + ")";
    int factor = Math.abs(term.coefficient());
    return factor == 1 ? operand : factor + " * " + operand;
  }
}
