package dev.petrol.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.verify.Variant;
import dev.petrol.effects.verify.Verdict;
import io.vavr.collection.List;
import io.vavr.control.Option;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class QuicksortTest {
  /** Every list of at most five numbers below three, shortest first. */
  private static final List<List<Integer>> LISTS =
      List.rangeClosed(0, 5).flatMap(length -> List.range(0, 3).crossProduct(length).toList());

  @Property(seed = "71", tries = 100)
  void sortsWithAnySeed(@ForAll java.util.List<Integer> items, @ForAll long seed) {
    assertEquals(List.ofAll(items).sorted(), Quicksort.sortWithSeed(List.ofAll(items), seed));
  }

  @Test
  void quicksortPassesBothChecks() {
    Verdict correctness = Quicksort.checkPartialCorrectness(Quicksort::quicksort, LISTS);
    correctness.assertHolds();
    assertEquals(364, correctness.bound().inputs());
    Quicksort.checkTermination(Quicksort::quicksort, LISTS).assertHolds();
  }

  @Test
  void onlyWpDetectsDroppedDuplicate() {
    var failure =
        (Verdict.Fails) Quicksort.checkPartialCorrectness(Quicksort::sortDroppingDuplicates, LISTS);
    assertEquals(Option.some(List.of(0, 0)), failure.input());
    assertEquals(Option.some(List.of(0)), failure.outcome());
    Quicksort.checkTermination(Quicksort::sortDroppingDuplicates, LISTS).assertHolds();
  }

  @Test
  void onlyVariantDetectsNonTerminatingSort() {
    Quicksort.checkPartialCorrectness(Quicksort::sortRecursingOnPivot, LISTS).assertHolds();
    var failure =
        (Verdict.Fails) Quicksort.checkTermination(Quicksort::sortRecursingOnPivot, LISTS);
    assertEquals(Option.some(List.of(0, 0)), failure.input());
    assertEquals("a call's measure (2) is not below its caller's (2)", failure.reason());
  }

  @Test
  void monitorStopsNonTerminatingSort() {
    var run =
        Variant.monitor(
            Quicksort.SHORTER,
            Quicksort::sortRecursingOnPivot,
            Quicksort.sortRecursingOnPivot(List.of(2, 1, 2)));
    assertEquals(List.of(List.of(2, 2), List.of(2, 2)), Nondet.all(run).head().getLeft().chain());
  }
}
