package dev.petrol.effects.standard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.Step;
import dev.petrol.effects.standard.Rows.Search;
import io.vavr.Tuple;
import io.vavr.collection.List;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Tests which enclosing scopes apply to the callee of a call. */
class CalleeTest {
  private interface Guarded extends Row<Rec<Integer, Integer>, Row<Abort<String>, Nil>> {}

  private interface Scoped extends Row<Rec<Integer, Integer>, Row<Reader<Integer>, Nil>> {}

  private interface Branching extends Row<Rec<Integer, Integer>, Row<State<Integer>, Search>> {}

  @Test
  void recoverCatchesErrorOfCalleeAndFuelStillCounts() {
    Member<Guarded, Rec<Integer, Integer>> rec = Member.first();
    Member<Guarded, Abort<String>> abort = Member.second();
    Function<Integer, Free<Guarded, Integer>> body =
        n -> n == 0 ? Abort.raise(abort, "zero") : Rec.call(rec, n - 1);
    Function<Integer, Free<Guarded, Integer>> recovered =
        n -> Abort.recover(abort, Rec.call(rec, n), error -> Free.pure(-1));
    assertEquals(Either.right(-1), Free.run(Abort.run(Rec.unfold(body, recovered.apply(3)))));
    assertEquals(Either.right(-1), Free.run(Abort.run(Rec.memoise(body, recovered.apply(3)))));
    assertEquals(
        Either.right(Either.right(-1)), Free.run(Abort.run(Rec.fuel(4, body, recovered.apply(3)))));
    assertEquals(
        Either.right(Either.left(new Rec.OutOfFuel<>(-11))),
        Free.run(Abort.run(Rec.fuel(10, body, recovered.apply(-1)))));
  }

  @Test
  void recoverCatchesErrorOfWidenedCall() {
    interface Outer extends Row<Reader<Integer>, Guarded> {}
    Member<Outer, Rec<Integer, Integer>> rec = Member.second();
    Member<Outer, Abort<String>> abort = Member.third();
    Free<Outer, Integer> widened =
        Rec.call(Member.<Guarded, Rec<Integer, Integer>>first(), 0).widen();
    Free<Outer, Integer> inlined =
        Rec.inline(
            rec,
            n ->
                Reader.ask(Member.<Outer, Reader<Integer>>first())
                    .flatMap(value -> Abort.raise(abort, "" + value)),
            Abort.recover(abort, widened, error -> Free.pure(Integer.valueOf(error))));
    Function<Integer, Free<Guarded, Integer>> outerBody = Free::pure;
    assertEquals(
        Either.right(7), Free.run(Abort.run(Rec.unfold(outerBody, Reader.run(7, inlined)))));
  }

  @Test
  void calleeObservesLocalEnvironment() {
    Member<Scoped, Rec<Integer, Integer>> rec = Member.first();
    Member<Scoped, Reader<Integer>> depth = Member.second();
    Function<Integer, Free<Scoped, Integer>> body =
        n -> n == 0 ? Reader.ask(depth) : Reader.local(depth, d -> d + 1, Rec.call(rec, n - 1));
    Free<Scoped, Integer> deep = Rec.call(rec, 20_000);
    assertEquals(20_000, Free.run(Reader.run(0, Rec.unfold(body, deep))));
    assertEquals(Either.right(20_000), Free.run(Reader.run(0, Rec.fuel(20_001, body, deep))));
    assertEquals(20_000, Free.run(Reader.run(0, Rec.unfold(body, Rec.inline(rec, body, deep)))));
    var twoDepths = Rec.call(rec, 1).zip(Rec.call(rec, 2), (a, b) -> List.of(a, b));
    assertEquals(List.of(1, 2), Free.run(Reader.run(0, Rec.memoise(body, twoDepths))));
  }

  @Test
  void calleeOfSuspendedStepRunsInScopeOfCall() {
    Member<Guarded, Rec<Integer, Integer>> rec = Member.first();
    Member<Guarded, Abort<String>> abort = Member.second();
    var step =
        (Step.Suspended<Guarded, Integer>)
            Abort.recover(abort, Rec.call(rec, 0), error -> Free.pure(-1)).step();
    var call = Rec.asCall(step.operation(rec).get());
    assertEquals(new Step.Done<>(-1), step.substitute(call, Abort.raise(abort, "zero")).step());
  }

  @Test
  void onceCutsTheCalleeAndUndoesItsFailedBranches() {
    Member<Branching, Rec<Integer, Integer>> rec = Member.first();
    Member<Branching, State<Integer>> sum = Member.second();
    Member<Branching, Nondet> nondet = Member.third();
    Function<Integer, Free<Branching, Integer>> above =
        threshold ->
            Nondet.oneOf(nondet, List.of(1, 2, 3))
                .flatMap(
                    n ->
                        State.modify(sum, s -> s + n)
                            .then(Nondet.guard(nondet, n > threshold))
                            .then(State.get(sum)));
    Function<Free<Branching, Integer>, List<Integer>> answers =
        p -> Free.run(Nondet.toList(State.run(0, Rec.unfold(above, p)))).map(it -> it._1());
    var intercepted = Nondet.first(nondet.intercept(Rec.call(rec, 1))).map(Option::get);
    assertEquals(List.of(3), answers.apply(intercepted)); // State is shared by the local search.
    Free<Branching, Integer> cut =
        Nondet.oneOf(nondet, List.of(0, 3, 1))
            .flatMap(threshold -> Nondet.once(nondet, Rec.call(rec, threshold)));
    assertEquals(List.of(1, 2), answers.apply(cut));
  }

  @Test
  void tablingCutsCalleeAndRefusesOperationThatItCannotUndo() {
    Member<Branching, Rec<Integer, Integer>> rec = Member.first();
    Member<Branching, State<Integer>> state = Member.second();
    Member<Branching, Nondet> nondet = Member.third();
    Function<Integer, Free<Branching, Integer>> body =
        n -> Nondet.oneOf(nondet, List.of(1, 2)).flatMap(m -> State.put(state, m).map(done -> m));
    var tabling = Tabling.of(nondet, body);
    var cut = Nondet.once(nondet, Rec.call(rec, 0));
    assertEquals(
        List.of(Tuple.of(1, 1)),
        Nondet.all(State.run(0, tabling.withState(state).all(cut))).toList());
    var thrown =
        assertThrows(
            UnsupportedOperationException.class, () -> Nondet.all(State.run(0, tabling.all(cut))));
    assertTrue(thrown.getMessage().contains("Put[value=1] inside Nondet.once"));
  }

  private interface Cyclic
      extends Row<Rec<Integer, Integer>, Row<Abort<Integer>, Row<Reader<Integer>, Search>>> {}

  @Test
  void scopedOperationsApplyToCyclicTabledCall() {
    Member<Cyclic, Rec<Integer, Integer>> rec = Member.first();
    Member<Cyclic, Abort<Integer>> abort = Member.second();
    Member<Cyclic, Reader<Integer>> reader = Member.third();
    Member<Cyclic, Nondet> nondet = Member.fourth();
    Function<Integer, Free<Cyclic, Integer>> body =
        n ->
            Nondet.choice(
                nondet,
                Reader.local(reader, value -> (value + 1) % 3, Rec.call(rec, n)),
                Reader.ask(reader).flatMap(value -> Abort.raise(abort, 6 / value)));
    Free<Cyclic, Integer> caught =
        Abort.recover(abort, Rec.call(rec, 0), Free::pure)
            .attempt(ArithmeticException.class)
            .map(it -> it.getOrElse(-1));
    assertEquals(
        List.of(-1, 3, 6),
        Nondet.all(Reader.run(0, Abort.run(Tabling.of(nondet, body).all(caught))))
            .map(Either::get)
            .toList()
            .sorted());
  }

  @Test
  void promotedRecReachesEveryOtherEffectInItsScope() {
    interface FiveEffects
        extends Row<
            Reader<Integer>,
            Row<
                Reader<String>,
                Row<Abort<String>, Row<State<Long>, Rows.Recursion<Integer, String>>>>> {}
    Member<FiveEffects, Reader<Integer>> number = Member.first();
    Member<FiveEffects, Reader<String>> word = Member.second();
    Member<FiveEffects, Abort<String>> abort = Member.third();
    Member<FiveEffects, State<Long>> state = Member.fourth();
    Member<FiveEffects, Rec<Integer, String>> rec = Member.fifth();
    Free<FiveEffects, String> body =
        Reader.ask(word)
            .zip(Reader.ask(number), (text, n) -> text + n)
            .zip(State.get(state), (text, n) -> text + n)
            .flatMap(text -> Abort.raise(abort, text));
    var program =
        Abort.recover(abort, Reader.local(number, n -> n + 1, Rec.call(rec, 0)), Free::pure);
    var unfolded = Rec.unfold(n -> Row.promoteFifth(body), Row.promoteFifth(program));
    var withoutState = State.run(3L, Row.promoteFourth(unfolded));
    assertEquals(
        Either.right(Tuple.of("a23", 3L)),
        Free.run(Abort.run(Reader.run("a", Reader.run(1, withoutState)))));
  }

  @Test
  void memoiseSharesResultsOnlyWithinOneEnvironment() {
    interface Logging
        extends Row<Rec<Integer, Integer>, Row<Reader<Integer>, Rows.Writing<Integer>>> {}
    Member<Logging, Rec<Integer, Integer>> rec = Member.first();
    Member<Logging, Reader<Integer>> reader = Member.second();
    Member<Logging, Writer<Integer>> log = Member.third();
    Function<Integer, Free<Logging, Integer>> body =
        n -> Reader.ask(reader).flatMap(value -> Writer.tell(log, value).map(done -> value));
    Free<Logging, List<Integer>> calls =
        Free.traverse(List.of(1, 2, 1), n -> Reader.local(reader, outer -> n, Rec.call(rec, 0)));
    assertEquals(
        Tuple.of(List.of(1, 2, 1), List.of(1, 2)),
        Free.run(Writer.run(Reader.run(0, Rec.memoise(body, calls)))));
  }

  @Test
  void fairSearchRejectsCut() {
    Free<Search, Boolean> cut = Nondet.once(Search.nondet(), Nondet.flip(Search.nondet()));
    var thrown = assertThrows(UnsupportedOperationException.class, () -> Nondet.fair(cut));
    assertTrue(thrown.getMessage().contains("Nondet.once, which needs a depth-first search"));
  }
}
