package dev.petrol.examples;

import static dev.petrol.effects.verify.Transformers.ptAll;
import static dev.petrol.effects.verify.Transformers.ptRec;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.verify.Order;
import dev.petrol.effects.verify.Semantics;
import dev.petrol.effects.verify.Spec;
import dev.petrol.effects.verify.Variant;
import dev.petrol.effects.verify.Verdict;
import dev.petrol.effects.verify.Wp;
import io.vavr.collection.List;
import java.util.function.Function;

/**
 * Quicksort with recursion and the choice of pivot as effects. One definition is run with random
 * pivots and checked for every pivot; partial correctness and termination are checked separately.
 */
public final class Quicksort {
  private Quicksort() {}

  /** The effect row: recursive calls of the sort, and nondeterministic choice. */
  public interface SortRow extends Row<Rec<List<Integer>, List<Integer>>, Row<Nondet, Nil>> {}

  /** The body of a sort: one level of recursion, with the recursive calls as effects. */
  public interface Body extends Function<List<Integer>, Free<SortRow, List<Integer>>> {}

  /** The variant: each recursive call must receive a shorter list. */
  public static final Order<List<Integer>> SHORTER = Order.by(List::size);

  private static final Member<SortRow, Rec<List<Integer>, List<Integer>>> REC = Member.first();
  private static final Member<SortRow, Nondet> NONDET = Member.second();

  /** Assumes that recursive calls sort, as the induction hypothesis, and checks every pivot. */
  private static final Semantics<SortRow, Unit> BY_INDUCTION =
      Semantics.of(ptRec((List<Integer> items) -> List.of(items.sorted())), ptAll());

  /** The correct sort. */
  public static Free<SortRow, List<Integer>> quicksort(List<Integer> items) {
    return choosePivot(
        items,
        pivot ->
            sortAndConcatenate(
                items.filter(n -> n < pivot),
                items.filter(pivot::equals),
                items.filter(n -> n > pivot)));
  }

  /** An incorrect sort that terminates, but keeps only one copy of the pivot. */
  public static Free<SortRow, List<Integer>> sortDroppingDuplicates(List<Integer> items) {
    return choosePivot(
        items,
        pivot ->
            sortAndConcatenate(
                items.filter(n -> n < pivot), List.of(pivot), items.filter(n -> n > pivot)));
  }

  /** A partially correct sort that may diverge, since it includes the pivot in a recursive call. */
  public static Free<SortRow, List<Integer>> sortRecursingOnPivot(List<Integer> items) {
    return choosePivot(
        items,
        pivot ->
            sortAndConcatenate(
                items.filter(n -> n < pivot), List.empty(), items.filter(n -> n >= pivot)));
  }

  private static Free<SortRow, List<Integer>> choosePivot(
      List<Integer> items, Function<Integer, Free<SortRow, List<Integer>>> partition) {
    return items.size() <= 1 ? Free.pure(items) : Nondet.oneOf(NONDET, items).flatMap(partition);
  }

  private static Free<SortRow, List<Integer>> sortAndConcatenate(
      List<Integer> lower, List<Integer> middle, List<Integer> upper) {
    return Rec.call(REC, lower)
        .zip(Rec.call(REC, upper), (left, right) -> left.appendAll(middle).appendAll(right));
  }

  /** Sorts {@code items} with pseudorandom pivots generated from {@code seed}. */
  public static List<Integer> sortWithSeed(List<Integer> items, long seed) {
    return Free.run(Nondet.random(seed, Rec.unfold(Quicksort::quicksort, quicksort(items)))).get();
  }

  /** Checks that, for each list in {@code domain}, {@code body} sorts if its recursive calls do. */
  public static Verdict checkPartialCorrectness(Body body, Iterable<List<Integer>> domain) {
    return Verdict.forAll(
        domain,
        items -> Wp.of(BY_INDUCTION, body.apply(items)).refines(Spec.of(items.sorted()::equals)));
  }

  /** Checks that, for each list in {@code domain}, {@code body} recurses only on shorter lists. */
  public static Verdict checkTermination(Body body, Iterable<List<Integer>> domain) {
    return Variant.check(BY_INDUCTION, body, SHORTER, domain);
  }
}
