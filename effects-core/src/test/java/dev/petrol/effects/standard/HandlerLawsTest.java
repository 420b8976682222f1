package dev.petrol.effects.standard;

import static dev.petrol.effects.RandomProgram.ABORT;
import static dev.petrol.effects.RandomProgram.NONDET;
import static dev.petrol.effects.RandomProgram.STATE;
import static dev.petrol.effects.ReferenceFree.describeBehaviour;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.RandomProgram;
import dev.petrol.effects.RandomProgram.Effects;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Rows.Search;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The equations of each effect hold under its handler, in any surrounding program. */
class HandlerLawsTest {
  private static String describeWithState(Free<Effects, Integer> program) {
    return describeBehaviour(
        State.run(1, STATE.intercept(program)).map(end -> 3 * end._2() + end._1()));
  }

  private static String describeAnswers(Free<Effects, Integer> program) {
    return describeBehaviour(
        Nondet.fold(1, (digits, n) -> 3 * digits + n, NONDET.intercept(program)));
  }

  @Property(seed = "11", tries = 300)
  void stateSatisfiesItsLaws(@ForAll long seed) {
    RandomProgram k = RandomProgram.of(seed, 7);
    Free<Effects, Integer> get = State.get(STATE);
    Free<Effects, Integer> rest = k.apply(0);
    assertEquals(
        describeWithState(rest),
        describeWithState(get.flatMap(s -> State.put(STATE, s)).then(rest)));
    assertEquals(
        describeWithState(State.put(STATE, 0).then(rest)),
        describeWithState(State.put(STATE, 0).then(get).flatMap(k::apply)));
    assertEquals(
        describeWithState(State.put(STATE, 0).then(rest)),
        describeWithState(State.put(STATE, 2).then(State.put(STATE, 0)).then(rest)));
    assertEquals(
        describeWithState(get.flatMap(k::apply)),
        describeWithState(get.then(get).flatMap(k::apply)));
  }

  @Property(seed = "12", tries = 300)
  void choiceIsAMonoidAndBindDistributesOverIt(@ForAll long seed) {
    Free<Effects, Integer> a = RandomProgram.of(seed, 3).apply(0);
    Free<Effects, Integer> b = RandomProgram.of(seed + 1, 3).apply(1);
    RandomProgram k = RandomProgram.of(seed + 2, 3);
    Free<Effects, Integer> fail = Nondet.fail(NONDET);
    assertEquals(describeAnswers(a), describeAnswers(or(fail, a)));
    assertEquals(describeAnswers(a), describeAnswers(or(a, fail)));
    assertEquals(
        describeAnswers(or(or(a, b), k.apply(2))), describeAnswers(or(a, or(b, k.apply(2)))));
    assertEquals(describeAnswers(fail), describeAnswers(fail.flatMap(k::apply)));
    assertEquals(
        describeAnswers(or(a.flatMap(k::apply), b.flatMap(k::apply))),
        describeAnswers(or(a, b).flatMap(k::apply)));
  }

  private static Free<Effects, Integer> or(Free<Effects, Integer> a, Free<Effects, Integer> b) {
    return Nondet.choice(NONDET, a, b);
  }

  @Property(seed = "13", tries = 300)
  void abortSatisfiesItsLaws(@ForAll long seed) {
    Free<Effects, Integer> m = RandomProgram.of(seed, 5).apply(0);
    RandomProgram h = RandomProgram.of(seed + 1, 4);
    RandomProgram g = RandomProgram.of(seed + 2, 4);
    Free<Effects, Integer> raise = Abort.raise(ABORT, 1);
    assertEquals(
        describeBehaviour(h.apply(1)),
        describeBehaviour(Abort.recover(ABORT, raise.then(m), h::apply)));
    assertEquals(
        describeBehaviour(m),
        describeBehaviour(Abort.recover(ABORT, m, x -> Abort.raise(ABORT, x))));
    assertEquals(
        describeBehaviour(Abort.recover(ABORT, Abort.recover(ABORT, m, h::apply), g::apply)),
        describeBehaviour(
            Abort.recover(ABORT, m, x -> Abort.recover(ABORT, h.apply(x), g::apply))));
  }

  @Property(seed = "14", tries = 300)
  void aHandlerCommutesWithBind(@ForAll long seed) {
    Free<Effects, Integer> m = RandomProgram.of(seed, 5).apply(0);
    RandomProgram k = RandomProgram.of(seed + 1, 5);
    Free<Effects, Integer> handledSeparately =
        State.run(1, STATE.intercept(m))
            .flatMap(mid -> State.run(mid._2(), STATE.intercept(k.apply(mid._1()))))
            .map(end -> 3 * end._2() + end._1());
    assertEquals(describeWithState(m.flatMap(k::apply)), describeBehaviour(handledSeparately));
  }

  @Property(seed = "15", tries = 300)
  void handlerPreservesOtherEffects(@ForAll long seed) {
    Free<Effects, Integer> m = RandomProgram.of(seed, 8).apply(0);
    assertEquals(
        describeBehaviour(m),
        describeBehaviour(Nondet.first(m.<Row<Nondet, Effects>>widen()).map(Option::get)));
  }

  private interface Local extends Row<State<Integer>, Search> {}

  private interface Global extends Row<Nondet, Row<State<Integer>, Nil>> {}

  private static <E> Free<E, Integer> incrementInBothBranches(
      Member<E, State<Integer>> state, Member<E, Nondet> nondet) {
    return Nondet.flip(nondet).then(State.modify(state, n -> n + 1)).then(State.get(state));
  }

  @Test
  void theOrderOfHandlersMakesStateLocalOrGlobal() {
    Free<Local, Integer> local =
        HandlerLawsTest.<Local>incrementInBothBranches(Member.first(), Member.second());
    Free<Global, Integer> global =
        HandlerLawsTest.<Global>incrementInBothBranches(Member.second(), Member.first());
    assertEquals(List.of(1, 1), Nondet.all(State.run(0, local)).map(Tuple2::_1).toList());
    assertEquals(List.of(1, 2), Free.run(State.run(0, Nondet.toList(global)))._1());
  }

  private interface Logged extends Row<Reader<Integer>, Row<Writer<Integer>, Nil>> {}

  private static final Member<Logged, Reader<Integer>> READER = Member.first();
  private static final Member<Logged, Writer<Integer>> WRITER = Member.second();

  private static Free<Logged, Integer> generateLoggingProgram(Random random, int size) {
    int n = random.nextInt(5);
    if (size <= 1) {
      return n == 0 ? Free.pure(1) : Reader.ask(READER);
    }
    Free<Logged, Integer> first = generateLoggingProgram(random, size / 2);
    Free<Logged, Integer> second = generateLoggingProgram(random, size - size / 2);
    return n < 2
        ? Reader.local(READER, x -> 2 * x + n, first).zip(second, Integer::sum)
        : first.flatMap(x -> Writer.tell(WRITER, x + n)).then(second);
  }

  private static Tuple2<Integer, List<Integer>> runLogged(
      int environment, Free<Logged, Integer> m) {
    return Free.run(Writer.run(Reader.run(environment, m)));
  }

  @Property(seed = "16", tries = 300)
  void readerAndWriterSatisfyTheirLaws(@ForAll long seed) {
    Free<Logged, Integer> m = generateLoggingProgram(new Random(seed), 8);
    Free<Logged, Integer> n = generateLoggingProgram(new Random(~seed), 8);
    assertEquals(runLogged(3, m), runLogged(3, Reader.ask(READER).then(m)));
    assertEquals(runLogged(4, m), runLogged(3, Reader.local(READER, x -> x + 1, m)));
    assertEquals(
        runLogged(3, m)._2().appendAll(runLogged(3, n)._2()), runLogged(3, m.then(n))._2());
    assertEquals(
        runLogged(3, m)._2().prepend(9), runLogged(3, Writer.tell(WRITER, 9).then(m))._2());
  }

  @Test
  void localEnvironmentIsScopedAndEntriesAreOrdered() {
    Free<Logged, Unit> report = Reader.ask(READER).flatMap(n -> Writer.tell(WRITER, n));
    Free<Logged, Unit> twice = report.then(Reader.local(READER, n -> n + 1, report));
    Free<Logged, Unit> program = report.then(Reader.local(READER, n -> n * 10, twice)).then(report);
    assertEquals(List.of(2, 20, 21, 2), Free.run(Writer.run(Reader.run(2, program)))._2());
    assertEquals(45, Free.run(Writer.fold(0, Integer::sum, Reader.run(2, program)))._2());
  }
}
