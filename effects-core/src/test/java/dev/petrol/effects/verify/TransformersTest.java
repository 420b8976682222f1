package dev.petrol.effects.verify;

import static dev.petrol.effects.verify.Transformers.onFirst;
import static dev.petrol.effects.verify.Transformers.onSecond;
import static dev.petrol.effects.verify.Transformers.ptAbort;
import static dev.petrol.effects.verify.Transformers.ptAll;
import static dev.petrol.effects.verify.Transformers.ptParse;
import static dev.petrol.effects.verify.Transformers.ptReader;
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
import dev.petrol.effects.standard.Cursor;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Reader;
import dev.petrol.effects.standard.Rows.Search;
import dev.petrol.effects.standard.State;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.effects.standard.Writer;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Vector;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class TransformersTest {
  private interface Logging extends Row<Reader<Integer>, Row<Writer<Integer>, Row<Nondet, Nil>>> {}

  @Test
  void eachBranchHasItsOwnLogAndALocalEnvironmentEndsWithItsScope() {
    Member<Logging, Reader<Integer>> reader = Member.first();
    Member<Logging, Writer<Integer>> writer = Member.second();
    Free<Logging, Unit> logEnvironment = Reader.ask(reader).flatMap(n -> Writer.tell(writer, n));
    Free<Logging, Unit> program =
        Nondet.choice(
                Member.third(), logEnvironment, Reader.local(reader, n -> n + 1, logEnvironment))
            .then(logEnvironment);
    Semantics<Logging, Vector<Integer>> semantics = Semantics.of(ptReader(5), ptWriter(), ptAll());
    var wp = Wp.of(semantics, program, Vector.empty());

    wp.check(end -> end._2().size() == 2 && end._2().last() == 5).assertHolds();
    assertEquals(
        Tuple.of(Unit.UNIT, Vector.of(6, 5)),
        ((Verdict.Fails) wp.check(end -> end._2().head() == 5)).outcome().get());
  }

  @Test
  void anErrorFailsUnlessItIsAllowedOrRecovered() {
    Member<Row<Abort<String>, Nil>, Abort<String>> abort = Member.first();
    Semantics<Row<Abort<String>, Nil>, Unit> total = Semantics.of(ptAbort());
    Semantics<Row<Abort<String>, Nil>, Unit> partial = Semantics.of(ptAbort("busy"::equals));
    Function<String, Free<Row<Abort<String>, Nil>, Integer>> raise =
        error -> Abort.raise(abort, error);

    assertEquals(
        "the program raises busy",
        ((Verdict.Fails) Wp.of(total, raise.apply("busy")).check(n -> true)).reason());
    Wp.of(partial, raise.apply("busy")).check(n -> false).assertHolds();
    assertTrue(Wp.of(partial, raise.apply("lost")).check(n -> true).fails());
    Wp.of(total, Abort.recover(abort, raise.apply("lost"), error -> Free.pure(1)))
        .check(n -> n == 1)
        .assertHolds();
  }

  private interface Counting extends Row<Symbol<Integer>, Row<State<Integer>, Row<Nondet, Nil>>> {}

  private static Free<Counting, Unit> countSymbols(int step) {
    Member<Counting, Nondet> nondet = Member.third();
    Member<Counting, Symbol<Integer>> input = Member.first();
    Member<Counting, State<Integer>> count = Member.second();
    return Nondet.choice(
        nondet,
        Free.unit(),
        Symbol.next(input, nondet)
            .then(State.modify(count, n -> n + step))
            .flatMap(done -> countSymbols(step)));
  }

  @Test
  void transformersWithDifferentStatesShareARow() {
    Semantics<Counting, Tuple2<Cursor<Integer>, Integer>> semantics =
        Semantics.of(onFirst(ptParse()), onSecond(ptState()), ptAll());
    Function<Integer, Verdict> checkCountEqualsPosition =
        step ->
            Wp.of(semantics, countSymbols(step), Tuple.of(Cursor.overText("abc"), 0))
                .check(end -> end._2()._1().position() == end._2()._2());

    checkCountEqualsPosition.apply(1).assertHolds();
    assertTrue(checkCountEqualsPosition.apply(2).fails());
  }

  private static Verdict checkFlipOnStateComponent(Transformer<Nondet, Unit> choice) {
    Semantics<Search, Tuple2<Unit, Integer>> semantics = Semantics.of(onFirst(choice));
    return Wp.of(semantics, Nondet.flip(Search.nondet()), Tuple.of(Unit.UNIT, 0)).check(Tuple2::_1);
  }

  @Test
  void onFirstPreservesGoalSemantics() {
    assertTrue(checkFlipOnStateComponent(ptAll()).fails());
    assertTrue(checkFlipOnStateComponent(Transformers.ptAny()).holds());
    assertEquals(
        "no",
        ((Verdict.Fails) checkFlipOnStateComponent((command, state) -> Goal.fails("no"))).reason());
    assertInstanceOf(
        Verdict.Unknown.class, checkFlipOnStateComponent((command, state) -> Goal.unknown("?")));
  }

  @Test
  void evaluatesCustomGoalAndItsDual() {
    Transformer<Nondet, Unit> either =
        (command, state) ->
            Goal.any(
                List.of(false, true),
                answer -> Goal.resume((Nondet.Choice) command, answer, state));
    Transformer<Nondet, Unit> forbidden = (command, state) -> Goal.fails("no");

    assertTrue(checkFlipOnStateComponent(either).holds());
    assertTrue(checkFlipOnStateComponent(either.dual()).fails());
    assertTrue(checkFlipOnStateComponent(forbidden.dual()).holds());
  }

  @Test
  void ptParseAnswersEveryOperationAsTheHandlerDoes() {
    Member<Row<Symbol<Integer>, Nil>, Symbol<Integer>> input = Member.first();
    var program =
        Symbol.seek(input, 2)
            .then(Symbol.peek(input))
            .zip(Symbol.text(input, 0, 2), Tuple::of)
            .zip(Symbol.position(input), Tuple::of);
    Semantics<Row<Symbol<Integer>, Nil>, Cursor<Integer>> reading = Semantics.of(ptParse());

    Verdict verdict = Wp.of(reading, program, Cursor.overText("abc")).check(end -> false);
    assertEquals(
        Tuple.of(Free.run(Symbol.overText("abc", program)), Cursor.overText("abc").at(2)),
        ((Verdict.Fails) verdict).outcome().get());
  }

  private interface Job
      extends Row<Reader<Integer>, Row<State<Integer>, Row<Abort<String>, Row<Nondet, Nil>>>> {}

  @Test
  void fourTransformersKeepTheirRowIndexes() {
    Semantics<Job, Integer> semantics = Semantics.of(ptReader(7), ptState(), ptAbort(), ptAll());
    Free<Job, Boolean> job =
        Reader.<Job, Integer>ask(Member.first())
            .flatMap(n -> State.<Job, Integer>put(Member.second(), n))
            .then(Nondet.<Job>flip(Member.fourth()));

    Wp.of(semantics, job, 0).check(end -> end._2() == 7).assertHolds();
    assertTrue(Wp.of(semantics, job, 0).check(Tuple2::_1).fails());
  }
}
