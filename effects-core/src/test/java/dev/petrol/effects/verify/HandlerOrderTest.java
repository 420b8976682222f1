package dev.petrol.effects.verify;

import static dev.petrol.effects.verify.Transformers.ptAbort;
import static dev.petrol.effects.verify.Transformers.ptAll;
import static dev.petrol.effects.verify.Transformers.ptAny;
import static dev.petrol.effects.verify.Transformers.ptReader;
import static dev.petrol.effects.verify.Transformers.ptRec;
import static dev.petrol.effects.verify.Transformers.ptRecStateful;
import static dev.petrol.effects.verify.Transformers.ptState;
import static dev.petrol.effects.verify.Transformers.ptWriter;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Abort;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Reader;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.Rows.Recursion;
import dev.petrol.effects.standard.Rows.RecursiveSearch;
import dev.petrol.effects.standard.State;
import dev.petrol.effects.standard.Writer;
import dev.petrol.effects.verify.TerminationReport.Kind;
import io.vavr.Tuple;
import io.vavr.collection.List;
import io.vavr.control.Either;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Tests verdicts that depend on the order of the handlers, or on a scope around a call. */
class HandlerOrderTest {
  private interface SharedState extends Row<Nondet, Row<State<Integer>, Nil>> {}

  private interface SharedStateRec extends Row<Rec<Integer, Integer>, SharedState> {}

  private interface SharedAbort extends Row<Nondet, Row<Abort<String>, Nil>> {}

  private interface SharedAbortRec extends Row<Rec<Integer, Integer>, SharedAbort> {}

  private static final Semantics<SharedState, Integer> SHARED_STATE =
      Semantics.of(ptAll(), ptState());
  private static final Semantics<SharedAbort, Unit> SHARED_ABORT =
      Semantics.of(ptAll(), ptAbort(error -> true));
  private static final Measure<Integer> IDENTITY = Measure.of("n", n -> n);

  private static <E> Free<E, Integer> writeFailAndRead(
      Member<E, Nondet> nondet, Member<E, State<Integer>> state) {
    return Nondet.choice(nondet, State.put(state, 1).then(Nondet.fail(nondet)), State.get(state));
  }

  private static <R extends Row<Rec<Integer, Integer>, ?>> Free<R, Integer> performCall(int n) {
    return Rec.call(Member.<R, Rec<Integer, Integer>>first(), n);
  }

  private static String getUnknownReason(Verdict verdict) {
    return assertInstanceOf(Verdict.Unknown.class, verdict).reason();
  }

  @Test
  void stateAfterNondetIsShared() {
    Free<SharedState, Integer> program =
        HandlerOrderTest.<SharedState>writeFailAndRead(Member.first(), Member.second());
    var fails = (Verdict.Fails) Wp.of(SHARED_STATE, program, 0).check(end -> end._1() == 0);

    assertEquals(Tuple.of(1, 1), fails.outcome().get());
    assertEquals(
        "Choice -> true, Put[value=1] -> UNIT, Fail, Choice -> false, Get -> 1",
        fails.path().mkString(", "));
    Semantics<Row<State<Integer>, Row<Nondet, Nil>>, Integer> local =
        Semantics.of(ptState(), ptAll());
    Wp.of(local, Row.promoteSecond(program), 0).check(end -> end._1() == 0).assertHolds();
  }

  @Test
  void sharedStateDecidesTermination() {
    for (int loopingState : List.of(0, 1)) {
      Function<Integer, Free<SharedStateRec, Integer>> body =
          n ->
              HandlerOrderTest.<SharedStateRec>writeFailAndRead(Member.second(), Member.third())
                  .flatMap(state -> state == loopingState ? performCall(n) : Free.pure(state));
      assertEquals(
          loopingState == 1 ? Kind.DIVERGES : Kind.TERMINATES,
          Variant.findStateful(SHARED_STATE, body, List.of(Tuple.of(0, 0))).kind());
      assertEquals(
          loopingState == 1, Fuel.terminatesIn(SHARED_STATE, body, body.apply(0), 0, 10).fails());
    }
  }

  @Test
  void abortAfterNondetEndsTheSearch() {
    Function<Integer, Free<SharedAbortRec, Integer>> body =
        n ->
            Nondet.<SharedAbortRec, Integer>choice(
                Member.second(),
                Abort.<SharedAbortRec, String, Integer>raise(Member.third(), "stop"),
                performCall(n));
    assertEquals(Kind.TERMINATES, Variant.find(SHARED_ABORT, body, List.of(0)).kind());
    assertEquals(Either.right(0L), Fuel.least(SHARED_ABORT, body, body.apply(0), 10));

    Semantics<SharedAbort, Unit> angelic = Semantics.of(ptAny(), ptAbort());
    Free<SharedAbort, Integer> raise =
        Abort.<SharedAbort, String, Integer>raise(Member.second(), "stop");
    assertTrue(
        Wp.of(angelic, Nondet.choice(Member.first(), raise, Free.pure(1)))
            .check(n -> true)
            .fails());
    assertTrue(
        Wp.of(angelic, Nondet.choice(Member.first(), Free.pure(1), raise))
            .check(n -> true)
            .fails());
  }

  @Test
  void repeatedCallTerminatesIfItsCallerEndsTheSearch() {
    Function<Integer, Free<SharedAbortRec, Integer>> raising =
        n ->
            n == 0
                ? Nondet.<SharedAbortRec, Integer>choice(
                    Member.second(),
                    Free.pure(0),
                    HandlerOrderTest.<SharedAbortRec>performCall(0).map(m -> m + 1))
                : HandlerOrderTest.<SharedAbortRec>performCall(0)
                    .flatMap(
                        m ->
                            m < 3
                                ? Free.pure(m)
                                : Abort.<SharedAbortRec, String, Integer>raise(
                                    Member.third(), "stop"));
    assertTrue(
        Variant.find(SHARED_ABORT.withSteps(2_000), raising, List.of(1))
            .reason()
            .startsWith("Every run ended"));

    Member<RecursiveSearch<Integer, Integer>, Nondet> nondet = RecursiveSearch.nondet();
    Free<RecursiveSearch<Integer, Integer>, Integer> naturals = performCall(0);
    Function<Integer, Free<RecursiveSearch<Integer, Integer>, Integer>> cutting =
        n ->
            n == 0
                ? Nondet.choice(nondet, Free.pure(0), naturals.map(m -> m + 1))
                : Nondet.once(
                    nondet, naturals.flatMap(m -> Nondet.guard(nondet, m == 3).map(done -> m)));
    Semantics<Row<Nondet, Nil>, Unit> demonic = Semantics.of(ptAll());
    assertTrue(Variant.find(demonic, cutting, List.of(1)).reason().startsWith("Every run ended"));
    assertEquals(Kind.DIVERGES, Variant.find(demonic, cutting, List.of(0)).kind());
  }

  @Test
  void unusedSharedEffectKeepsCallsTabled() {
    Function<Integer, Free<SharedAbortRec, Integer>> body =
        n ->
            n < 2
                ? Free.pure(0)
                : Nondet.<SharedAbortRec, Integer>choice(
                    Member.second(), performCall(n - 1), performCall(n - 2));
    Variant.find(SHARED_ABORT, body, List.of(90), IDENTITY).assertTerminates();
  }

  @Test
  void assumedCallCannotDescribeSharedState() {
    Free<SharedStateRec, Unit> counting =
        HandlerOrderTest.<SharedStateRec>performCall(0)
            .then(State.<SharedStateRec, Integer>modify(Member.third(), n -> n + 1));
    Semantics<SharedStateRec, Integer> stateless =
        SHARED_STATE.prepend(ptRec((Integer n) -> List.of(0, 1)));
    Semantics<SharedStateRec, Integer> stateful =
        SHARED_STATE.prepend(ptRecStateful((Integer n, Integer state) -> List.of(Tuple.of(0, 5))));

    assertTrue(
        getUnknownReason(Wp.of(stateless, counting, 0).check(end -> end._2() == 1))
            .endsWith("their number"));
    assertTrue(
        getUnknownReason(Wp.of(stateful, counting, 0).check(end -> true))
            .startsWith("ptRecStateful cannot"));
  }

  private interface Overlapping extends Row<Writer<Integer>, SharedState> {}

  @Test
  void stateThatIsBothLocalAndSharedIsUnknown() {
    Semantics<Overlapping, Integer> semantics = SHARED_STATE.prepend(ptWriter(Integer::sum));
    Free<Overlapping, Unit> program =
        Nondet.<Overlapping>flip(Member.second())
            .then(Writer.<Overlapping, Integer>tell(Member.first(), 1))
            .then(State.<Overlapping, Integer>put(Member.third(), 7));
    assertTrue(
        getUnknownReason(Wp.of(semantics, program, 0).check(end -> true)).endsWith("with onPart"));
  }

  private interface TwoSearches extends Row<Nondet, SharedState> {}

  @Test
  void twoSearchesThatShareStateAreUnknown() {
    Semantics<TwoSearches, Integer> semantics = SHARED_STATE.prepend(ptAll());
    Free<TwoSearches, Boolean> program =
        Nondet.<TwoSearches>flip(Member.first()).then(Nondet.<TwoSearches>flip(Member.second()));
    assertTrue(
        getUnknownReason(Wp.of(semantics, program, 0).check(end -> true))
            .contains("two Nondet effects"));
  }

  @Test
  void longSharedSearchIsStackSafe() {
    Member<SharedState, Nondet> nondet = Member.first();
    Free<SharedState, Unit> counting =
        Nondet.oneOf(nondet, List.range(0, 20_000))
            .then(State.<SharedState, Integer>modify(Member.second(), n -> n + 1));
    Wp.of(SHARED_STATE, counting, 0).check(end -> end._2() == 20_000).assertHolds();
  }

  @Test
  void attemptCatchesTheExceptionOfACallee() {
    Function<Integer, Free<Recursion<Integer, Integer>, Integer>> body =
        n ->
            n < 2
                ? Free.pure(1 / n)
                : HandlerOrderTest.<Recursion<Integer, Integer>>performCall(0)
                    .attempt(ArithmeticException.class)
                    .then(performCall(n - 1));
    Semantics<Nil, Unit> pure = Semantics.empty();

    assertEquals(Either.right(4L), Fuel.least(pure, body, body.apply(3), 10));
    Variant.find(pure, body, List.of(3), IDENTITY).assertTerminates();
    assertEquals(
        Either.right(1), Free.run(Variant.monitor(Order.naturals(), body, performCall(3))));
  }

  private interface Scoped extends Row<Rec<Integer, Integer>, Row<Reader<Integer>, Nil>> {}

  @Test
  void localEnvironmentDistinguishesCalls() {
    Member<Scoped, Reader<Integer>> reader = Member.second();
    Semantics<Row<Reader<Integer>, Nil>, Unit> semantics = Semantics.of(ptReader(0));
    Function<Integer, Free<Scoped, Integer>> body =
        step ->
            Reader.ask(reader)
                .flatMap(
                    depth ->
                        depth == 3
                            ? Free.pure(0)
                            : Reader.local(reader, d -> (d + step) % 4, performCall(step)));

    assertTrue(Variant.find(semantics, body, List.of(1)).reason().startsWith("Every run ended"));
    assertEquals(Kind.DIVERGES, Variant.find(semantics, body, List.of(2)).kind());
  }
}
