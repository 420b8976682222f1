package dev.petrol.effects.verify;

import static dev.petrol.effects.verify.Transformers.ptAll;
import static dev.petrol.effects.verify.Transformers.ptAny;
import static dev.petrol.effects.verify.Transformers.ptRec;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.Rows.Recursion;
import dev.petrol.effects.standard.Rows.RecursiveSearch;
import dev.petrol.effects.standard.Rows.Search;
import io.vavr.collection.List;
import io.vavr.collection.Stream;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Tests checks that lack the evidence to hold, and must return unknown. */
class VerdictTest {
  private static final Semantics<Search, Unit> DEMONIC = Semantics.of(ptAll());
  private static final Wp<Integer> ONE = Wp.of(DEMONIC, Free.pure(1));

  private static String getUnknownReason(Verdict verdict) {
    return assertInstanceOf(Verdict.Unknown.class, verdict).reason();
  }

  private static Free<Recursion<Integer, Integer>, Integer> performCall(int n) {
    return Rec.call(Recursion.rec(), n);
  }

  private static Verdict checkVariant(
      Transformer<Rec<Integer, Integer>, Unit> calls,
      Function<Integer, Free<Recursion<Integer, Integer>, Integer>> body) {
    Semantics<Recursion<Integer, Integer>, Unit> semantics = Semantics.of(calls);
    return Variant.check(semantics, body, Order.naturals(), List.range(0, 10));
  }

  private static Free<Recursion<Integer, Integer>, Integer> recurseForever(int n) {
    return n == 0 ? Free.pure(1000) : performCall(n - 1).flatMap(r -> performCall(n));
  }

  @Test
  void callWithoutMatchingCandidateIsUnknown() {
    Transformer<Rec<Integer, Integer>, Unit> tooFew =
        ptRec((n, r) -> r == 1000, List.range(0, 100));
    assertEquals(
        "on input 1, no candidate fits the call at 0",
        getUnknownReason(checkVariant(tooFew, VerdictTest::recurseForever)));
    assertTrue(
        checkVariant(ptRec((n, r) -> r == 1000, List.of(1000)), VerdictTest::recurseForever)
            .fails());

    for (var calls : List.of(tooFew, tooFew.dual())) {
      Semantics<Recursion<Integer, Integer>, Unit> semantics = Semantics.of(calls);
      assertEquals(
          "no candidate fits the call at 3",
          getUnknownReason(Wp.of(semantics, performCall(3)).check(r -> false)));
    }
  }

  @Test
  void missingCandidateDoesNotMaskCycle() {
    Function<Integer, Free<Recursion<Integer, Integer>, Integer>> body =
        n ->
            n == 0
                ? Free.pure(0)
                : performCall(n - 1).flatMap(r -> r > 250 ? performCall(n) : Free.pure(r + 100));
    Semantics<Recursion<Integer, Integer>, Unit> semantics =
        Semantics.of(ptRec((Integer n, Integer r) -> r >= 0, List.range(0, 100)));

    Variant.check(semantics, body, Order.naturals(), List.of(3, 2, 1, 0)).assertHolds();
    var fails =
        (Verdict.Fails) Variant.check(semantics, body, Order.naturals(), List.of(4, 2, 3, 0, 1));
    assertEquals(4, fails.input().get());
    assertEquals(300, fails.path().head().answer().get());
  }

  @Test
  void anInputThatMakesNoCallNeedsNoMeasure() {
    Semantics<Recursion<Integer, Integer>, Unit> semantics =
        Semantics.of(ptRec((Integer n) -> List.of(0)));
    Function<Integer, Free<Recursion<Integer, Integer>, Integer>> body =
        n -> n == 1 ? performCall(0) : Free.pure(0);
    Variant.check(semantics, body, Order.ranks(Map.of(0, 0, 1, 1)), List.of(1, 7, 0)).assertHolds();
  }

  @Test
  void assumesCallDivergesOnlyIfBodyCannotReturn() {
    Transformer<Rec<Integer, Integer>, Unit> none = ptRec((Integer n) -> List.<Integer>empty());
    assertEquals(
        "on input 1, no result is listed for the call at 0, but it may return",
        getUnknownReason(checkVariant(none, VerdictTest::recurseForever)));

    Semantics<RecursiveSearch<Integer, Integer>, Unit> semantics = Semantics.of(none, ptAll());
    Function<Integer, Free<RecursiveSearch<Integer, Integer>, Integer>> failing =
        n ->
            n == 0 ? Nondet.fail(RecursiveSearch.nondet()) : Rec.call(RecursiveSearch.rec(), n - 1);
    Variant.check(semantics, failing, Order.naturals(), List.of(5)).assertHolds();
  }

  @Test
  void checkNamesTheCallThatLeavesTheDomain() {
    Semantics<Recursion<Integer, Integer>, Unit> semantics =
        Semantics.of(ptRec((Integer n) -> List.of(0)));
    Function<Integer, Free<Recursion<Integer, Integer>, Integer>> stuck =
        n -> performCall(Math.max(0, n - 1));
    Function<Integer, Free<Recursion<Integer, Integer>, Integer>> countdown =
        n -> n == 0 ? Free.pure(0) : performCall(n - 1);

    assertEquals(
        "on input 1, the call at 0 leaves the domain, and when 0 calls 0, a call's measure (0) is not below its caller's (0)",
        getUnknownReason(Variant.check(semantics, stuck, Order.naturals(), List.range(1, 100))));
    assertTrue(Variant.check(semantics, stuck, Order.naturals(), List.range(0, 100)).fails());
    assertEquals(
        "the domain is empty",
        getUnknownReason(Variant.check(semantics, stuck, Order.naturals(), List.empty())));
    Variant.check(semantics, countdown, Order.naturals(), List.range(50, 100)).assertHolds();
    assertEquals(
        "not every call was followed: the budget of 100 steps ran out",
        getUnknownReason(
            Variant.check(semantics.withSteps(100), countdown, Order.naturals(), List.of(50))));
    Variant.check(semantics.withSteps(100), countdown, Order.naturals(), List.range(0, 100))
        .assertHolds();
  }

  @Test
  void checkFollowsArgumentsThatLackEquals() {
    Semantics<Recursion<int[], Integer>, Unit> semantics =
        Semantics.of(ptRec((int[] cell) -> List.of(0)));
    Member<Recursion<int[], Integer>, Rec<int[], Integer>> self = Recursion.rec();
    Function<int[], Free<Recursion<int[], Integer>, Integer>> body =
        cell ->
            cell[0] == 0
                ? Free.pure(1)
                : Rec.call(self, new int[] {cell[0] - 1})
                    .flatMap(r -> r == 0 ? Free.pure(0) : Rec.call(self, cell.clone()));

    var fails =
        (Verdict.Fails)
            Variant.check(
                semantics,
                body,
                Order.by(cell -> cell[0]),
                List.range(0, 5).map(n -> new int[] {n}));
    assertEquals("Call[argument=[0]] -> 1, Call[argument=[1]]", fails.path().mkString(", "));
  }

  @Test
  void checkRequiresEveryBranchOfAnAngelicChoice() {
    Semantics<RecursiveSearch<Integer, Integer>, Unit> angelic =
        Semantics.of(ptRec((Integer n) -> List.of(0)), ptAny());
    Function<Integer, Free<RecursiveSearch<Integer, Integer>, Integer>> body =
        n ->
            Nondet.choice(
                RecursiveSearch.nondet(), Rec.call(RecursiveSearch.rec(), n), Free.pure(0));
    assertTrue(Variant.check(angelic, body, Order.naturals(), List.range(0, 5)).fails());
  }

  @Test
  void violationAfterAnImpossibleResultIsUnknown() {
    assertEquals(
        "on input 1, a call's measure (1) is not below its caller's (1), but only after an assumed result that no run gives",
        getUnknownReason(
            checkVariant(
                ptRec((Integer n) -> List.of(0, 1)),
                n ->
                    n == 0
                        ? Free.pure(0)
                        : performCall(n - 1)
                            .flatMap(r -> r == 0 ? Free.pure(0) : performCall(n)))));
  }

  @Test
  void specWithoutMatchingCandidateIsUnknown() {
    Spec<Integer> large = Spec.of(n -> n > 100);
    Wp<Integer> none = Wp.of(large, List.range(0, 10));

    assertEquals("no candidate fits the specification", getUnknownReason(none.check(n -> false)));
    assertEquals("no candidate fits the specification", getUnknownReason(none.refines(ONE)));
    assertTrue(ONE.refines(none).fails());
    Wp.of(DEMONIC, Nondet.<Search, Integer>fail(Search.nondet())).refines(none).assertHolds();
    Wp.of(large, List.of(1, 101, 2)).check(n -> n == 101).assertHolds();
  }

  @Test
  void forAllReportsDomainSize() {
    Function<Integer, Verdict> below =
        limit -> Verdict.forAll(List.range(0, limit), n -> ONE.check(m -> true));

    assertEquals("the domain is empty", getUnknownReason(below.apply(0)));
    assertEquals("the domain is empty", getUnknownReason(Verdict.forAll(List.of(0, 0), below)));
    assertEquals(
        "holds (checked 3 inputs in 6 steps)", Verdict.forAll(List.of(1, 0, 2), below).toString());
  }

  @Test
  void plusSumsBounds() {
    assertEquals(new Verdict.Bound(3, 30), new Verdict.Bound(1, 10).plus(new Verdict.Bound(2, 20)));
  }

  private static void assertInterrupted(Supplier<Verdict> check) {
    Verdict verdict = check.get();
    assertTrue(Thread.interrupted());
    assertEquals("the check was interrupted", getUnknownReason(verdict));
  }

  private static boolean interruptCurrentThread() {
    Thread.currentThread().interrupt();
    return true;
  }

  private static Free<Search, Integer> enumerateFrom(int n) {
    return Nondet.choice(Search.nondet(), Free.pure(n), Free.defer(() -> enumerateFrom(n + 1)));
  }

  @Test
  void anInterruptedCheckStopsAsUnknown() {
    assertInterrupted(() -> ONE.check(n -> interruptCurrentThread()));
    assertInterrupted(
        () ->
            Wp.of(DEMONIC.withSteps(Long.MAX_VALUE), enumerateFrom(0))
                .check(n -> interruptCurrentThread()));
    assertInterrupted(
        () ->
            Verdict.forAll(
                Stream.from(0),
                n -> ONE.refines(new Spec<>(!interruptCurrentThread(), m -> true))));
  }

  private static final class Limit extends RuntimeException implements Inconclusive {
    private static final long serialVersionUID = 1L;

    Limit() {
      super("past a limit");
    }
  }

  private static Wp<Integer> chooseThrowOrOne(RuntimeException exception) {
    Free<Search, Integer> throwing =
        Free.defer(
            () -> {
              throw exception;
            });
    return Wp.of(DEMONIC, Nondet.choice(Search.nondet(), throwing, Free.pure(1)));
  }

  @Test
  void inconclusiveBranchIsUnknownAndOtherExceptionsPropagate() {
    assertEquals(
        "past a limit", getUnknownReason(chooseThrowOrOne(new Limit()).check(n -> n == 1)));
    assertTrue(chooseThrowOrOne(new Limit()).check(n -> n == 2).fails());
    assertThrows(
        ArithmeticException.class,
        () -> chooseThrowOrOne(new ArithmeticException()).check(n -> true));
  }

  private static Verdict checkThrowingPostcondition(RuntimeException exception) {
    return ONE.check(
        n -> {
          throw exception;
        });
  }

  @Test
  void inconclusivePostconditionIsUnknownAndOtherExceptionsPropagate() {
    assertEquals("past a limit", getUnknownReason(checkThrowingPostcondition(new Limit())));
    assertThrows(
        ArithmeticException.class, () -> checkThrowingPostcondition(new ArithmeticException()));
  }

  private record UndecidedOperation(String reason)
      implements Operation<UndecidedOperation, Integer> {}

  private interface UndecidedRow extends Row<UndecidedOperation, Row<Nondet, Nil>> {}

  @Test
  void reportsFirstUnknownReasonIfNoBranchShortCircuits() {
    Transformer<UndecidedOperation, Unit> undecided =
        (command, state) -> Goal.unknown(((UndecidedOperation) command).reason());
    Semantics<UndecidedRow, Unit> demonic = Semantics.of(undecided, ptAll());
    Semantics<UndecidedRow, Unit> angelic = Semantics.of(undecided, ptAny());
    Member<UndecidedRow, UndecidedOperation> oracle = Member.first();
    Member<UndecidedRow, Nondet> nondet = Member.second();
    Free<UndecidedRow, Integer> undecidedBranches =
        Nondet.choice(
            nondet,
            oracle.perform(new UndecidedOperation("first")),
            oracle.perform(new UndecidedOperation("second")));
    Free<UndecidedRow, Integer> program = Nondet.choice(nondet, Free.pure(1), undecidedBranches);

    assertEquals("first", getUnknownReason(Wp.of(demonic, program).check(n -> n == 1)));
    assertEquals("first", getUnknownReason(Wp.of(angelic, program).check(n -> n == 2)));
  }
}
