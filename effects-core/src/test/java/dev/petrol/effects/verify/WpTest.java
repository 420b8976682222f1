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
import dev.petrol.effects.standard.Rows.RecursiveSearch;
import dev.petrol.effects.standard.Rows.Search;
import io.vavr.collection.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class WpTest {
  private static final Member<Search, Nondet> NONDET = Search.nondet();
  private static final Semantics<Search, Unit> DEMONIC = Semantics.of(ptAll());
  private static final Semantics<Search, Unit> ANGELIC = Semantics.of(ptAny());

  private static Free<Search, Integer> enumerateFrom(int n) {
    return Nondet.choice(NONDET, Free.pure(n), Free.defer(() -> enumerateFrom(n + 1)));
  }

  private static Free<Search, Integer> loopForever() {
    return Free.defer(WpTest::loopForever);
  }

  @Test
  void failureHoldsDemonicallyAndFailsAngelically() {
    assertTrue(Wp.of(DEMONIC, Nondet.fail(NONDET)).check(n -> false).holds());
    assertTrue(Wp.of(ANGELIC, Nondet.fail(NONDET)).check(n -> true).fails());
  }

  @Test
  void checkShortCircuitsOnceDecided() {
    assertTrue(Wp.of(DEMONIC, enumerateFrom(0)).check(n -> n < 5).fails());
    assertTrue(Wp.of(ANGELIC, enumerateFrom(0)).check(n -> n == 5).holds());
  }

  @Test
  void divergentCheckIsUnknownAndReportsBudget() {
    assertEquals(
        "unknown: the budget of 100 steps ran out (checked 1 input in 100 steps)",
        Wp.of(DEMONIC.withSteps(100), enumerateFrom(0)).check(n -> n >= 0).toString());
    Verdict undecided = Wp.of(DEMONIC.withSteps(100), loopForever()).check(n -> true);
    assertInstanceOf(Verdict.Unknown.class, undecided);
    assertThrows(AssertionError.class, undecided::assertHolds);
    assertThrows(IllegalArgumentException.class, () -> DEMONIC.withSteps(0));
  }

  @Test
  void failureReportsInputPathAndOutcome() {
    Semantics<RecursiveSearch<Integer, Integer>, Unit> semantics =
        Semantics.of(ptRec((in, out) -> out < in, List.range(0, 9)), ptAll());
    Function<Integer, Free<RecursiveSearch<Integer, Integer>, Integer>> program =
        n ->
            Nondet.choice(
                RecursiveSearch.nondet(), Free.pure(0), Rec.call(RecursiveSearch.rec(), n));
    Verdict verdict =
        Verdict.forAll(
            List.range(0, 9), n -> Wp.of(semantics, program.apply(n)).check(out -> out < 2));
    assertEquals(
        """
        fails: the postcondition is false (checked 4 inputs in %d steps)
        input: 3
        path:
          Choice -> false
          Call[argument=3] -> 2
        outcome: 2"""
            .formatted(verdict.bound().steps()),
        verdict.toString());
    assertEquals(
        List.of(
            "input: <3>",
            "path:",
            "  Choice -> <false>",
            "  Call[argument=<3>] -> <2>",
            "outcome: <2>"),
        List.ofAll(((Verdict.Fails) verdict).format(value -> "<" + value + ">").lines()).tail());
  }

  @Test
  void deepPathIsStackSafeAndPrintsTruncated() {
    Verdict verdict =
        Wp.of(DEMONIC.withSteps(10_000_000), enumerateFrom(0)).check(n -> n < 300_000);
    assertEquals(300_001, ((Verdict.Fails) verdict).path().size());
    assertTrue(verdict.toString().contains("... 299981 more"));
  }

  @Test
  void truncationKeepsBothEndsAndNeverOmitsSingleLine() {
    assertEquals(
        List.range(0, 21).mkString("\n  ", "\n  ", ""),
        WitnessFormatter.formatItems(List.range(0, 21), String::valueOf));
    assertEquals(
        WitnessFormatter.formatItems(List.range(0, 10), String::valueOf)
            + "\n  ... 2 more"
            + WitnessFormatter.formatItems(List.range(12, 22), String::valueOf),
        WitnessFormatter.formatItems(List.range(0, 22), String::valueOf));
  }

  @Test
  void aMillionBindsFitTheDefaultBudget() {
    Free<Search, Integer> program = Free.pure(0);
    for (int i = 0; i < 1_000_000; i++) {
      program = program.flatMap(n -> Free.pure(n + 1));
    }
    Wp.of(DEMONIC, program).check(n -> n == 1_000_000).assertHolds();
  }

  private record Oracle() implements Operation<Oracle, Integer> {}

  private interface OracleRow extends Row<Oracle, Row<Nondet, Nil>> {}

  @Test
  void decisiveBranchOverridesUnknownBranch() {
    Transformer<Oracle, Unit> undecided = (command, state) -> Goal.unknown("the oracle is silent");
    Semantics<OracleRow, Unit> demonic = Semantics.of(undecided, ptAll());
    Semantics<OracleRow, Unit> angelic = Semantics.of(undecided, ptAny());
    Member<OracleRow, Oracle> oracle = Member.first();
    Free<OracleRow, Integer> program =
        Nondet.choice(Member.second(), oracle.perform(new Oracle()), Free.pure(1));
    assertTrue(Wp.of(demonic, program).check(n -> n == 2).fails());
    assertTrue(Wp.of(angelic, program).check(n -> n == 1).holds());
    assertInstanceOf(Verdict.Unknown.class, Wp.of(demonic, program).check(n -> n == 1));
    assertInstanceOf(Verdict.Unknown.class, Wp.of(angelic, program).check(n -> n == 2));
    Function<Integer, Verdict> equalTo = m -> Wp.of(demonic, program).check(m::equals);
    assertInstanceOf(Verdict.Unknown.class, Verdict.forAll(List.of(1), equalTo));
    assertTrue(Verdict.forAll(List.of(1, 2), equalTo).fails());
  }
}
