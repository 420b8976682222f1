package dev.petrol.effects;

import static dev.petrol.effects.ReferenceFree.describeBehaviour;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.standard.Abort;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Reader;
import dev.petrol.effects.standard.Rows.Search;
import dev.petrol.effects.standard.Rows.Stateful;
import dev.petrol.effects.standard.State;
import io.vavr.Tuple;
import io.vavr.collection.List;
import io.vavr.control.Either;
import io.vavr.control.Option;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MachineTest {
  private static final int MILLION = 1_000_000;

  private static final Member<Stateful<Integer>, State<Integer>> COUNTER = Stateful.state();
  private static final Free<Stateful<Integer>, Unit> INCREMENT = State.modify(COUNTER, n -> n + 1);

  @Property(seed = "5", tries = 5000)
  void agreesWithReferenceFreeMonad(@ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int n) {
    RandomProgram sample = RandomProgram.of(seed, n);
    assertEquals(
        sample.reference().apply(1).describePaths(),
        describeBehaviour(sample.apply(1)),
        sample.text());
  }

  private static int countIncrements(Free<Stateful<Integer>, ?> program) {
    return Free.run(State.run(0, program))._2();
  }

  @Test
  void runsMillionLeftNestedBinds() {
    Free<Stateful<Integer>, Unit> program = Free.unit();
    for (int i = 0; i < MILLION; i++) {
      program = program.then(INCREMENT);
    }
    assertEquals(MILLION, countIncrements(program));
  }

  @Test
  void runsMillionRightNestedBinds() {
    Free<Stateful<Integer>, Unit> program = Free.unit();
    for (int i = 0; i < MILLION; i++) {
      program = INCREMENT.then(program);
    }
    assertEquals(MILLION, countIncrements(program));
  }

  @Test
  void alternatingStepAndBindTakesLinearTime() {
    Member<Stateful<Integer>, State<Integer>> state = COUNTER;
    Free<Stateful<Integer>, Integer> program = Free.pure(0);
    for (int i = 0; i < MILLION / 4; i++) {
      program = program.flatMap(sum -> State.get(state).map(n -> sum + n));
    }
    Step<Stateful<Integer>, Integer> step = program.step();
    while (step instanceof Step.Suspended<Stateful<Integer>, Integer> suspended
        && suspended.operation(state).get() instanceof State.Get<Integer> get) {
      step = suspended.resume(get, 1).map(sum -> sum + 1).step();
    }
    assertEquals(new Step.Done<>(MILLION / 2), step);
  }

  private interface AbortingCounter extends Row<Abort<String>, Stateful<Integer>> {}

  private static Free<AbortingCounter, Integer> nestRecoveries(int depth) {
    Member<AbortingCounter, Abort<String>> abort = Member.first();
    if (depth == 0) {
      return Abort.raise(abort, "bottom");
    }
    return Abort.recover(
        abort,
        INCREMENT
            .<AbortingCounter>widen()
            .flatMap(done -> nestRecoveries(depth - 1))
            .map(n -> n + 1),
        error -> Free.pure(1));
  }

  @Test
  void findsOuterHandlerInConstantTimeUnderMillionHandlers() {
    assertEquals(
        Tuple.of(Either.right(MILLION), MILLION),
        Free.run(State.run(0, Abort.run(nestRecoveries(MILLION)))));
  }

  @Test
  void valuesMayBeNull() {
    Member<Row<State<String>, Search>, State<String>> state = Member.first();
    Free<Row<State<String>, Search>, String> program =
        Nondet.choice(Search.nondet().later(), State.get(state), Free.pure(null)).map(it -> it);
    assertEquals(
        List.of(Tuple.of(null, null), Tuple.of(null, null)),
        Nondet.all(State.run(null, program)).toList());
    assertNull(Free.run(Free.pure(null)));
  }

  @Test
  void traverseKeepsTheOrderOfEffectsAndResults() {
    Free<Stateful<Integer>, List<Integer>> program =
        Free.traverse(List.of(10, 20, 30), n -> INCREMENT.then(State.get(COUNTER)).map(i -> n + i));
    assertEquals(Tuple.of(List.of(11, 22, 33), 3), Free.run(State.run(0, program)));
  }

  private static Free<Nil, Integer> loopForever() {
    return Free.defer(MachineTest::loopForever);
  }

  @Test
  void stepWithinSuspendsDivergentProgram() {
    assertTrue(loopForever().stepWithin(1000).getLeft().stepWithin(1000).isLeft());
  }

  @Test
  void rejectsAnswerToAnotherOperation() {
    var step = (Step.Suspended<Stateful<Integer>, Integer>) State.get(COUNTER).step();
    assertThrows(IllegalArgumentException.class, () -> step.resume(new Nondet.Choice(), true));
  }

  @Test
  void reportsFunctionThatReturnsNullProgram() {
    Free<Nil, Integer> program = Free.<Nil>unit().flatMap(done -> null);
    var thrown = assertThrows(NullPointerException.class, () -> Free.run(program));
    assertTrue(thrown.getMessage().contains("where a program was expected"));
  }

  @Test
  void singleSteppingReachesResult() {
    Free<Nil, Integer> program = Free.defer(() -> Free.<Nil, Integer>pure(1).map(n -> n + 1));
    for (int iteration = 0; iteration < 10 && program.stepWithin(1).isLeft(); iteration++) {
      program = program.stepWithin(1).getLeft();
    }
    assertEquals(new Step.Done<>(2), program.stepWithin(1).getOrNull());
  }

  private interface ReadingSearch extends Row<Reader<Integer>, Row<State<Integer>, Search>> {}

  private static Free<ReadingSearch, Integer> flipInEachLocal(int depth) {
    Member<ReadingSearch, Reader<Integer>> reader = Member.first();
    Member<ReadingSearch, State<Integer>> state = Member.second();
    Member<ReadingSearch, Nondet> nondet = Member.third();
    if (depth == 0) {
      return Reader.ask(reader).zip(State.get(state), Integer::sum);
    }
    Free<ReadingSearch, Integer> inside =
        Nondet.oneOf(nondet, List.of(false, true, true))
            .flatMap(on -> State.modify(state, n -> n + 1).then(Nondet.guard(nondet, on)))
            .flatMap(done -> flipInEachLocal(depth - 1));
    return Reader.local(reader, n -> n + 1, inside);
  }

  /** Copying the scopes at each choice would take a terabyte. */
  @Test
  void choicesInNestedScopesTakeLinearTime() {
    int depth = MILLION / 10;
    var search = Nondet.first(State.run(0, Reader.run(0, flipInEachLocal(depth))));
    assertEquals(Option.some(Tuple.of(2 * depth, depth)), Free.run(search));
  }

  @Test
  void innermostMatchingAttemptCatchesException() {
    Free<Stateful<Integer>, Integer> dividing =
        INCREMENT.then(State.get(COUNTER)).map(n -> n / (n - 1));
    var caught =
        dividing
            .attempt(IllegalStateException.class)
            .attempt(ArithmeticException.class)
            .map(outcome -> outcome.getLeft().getMessage());
    assertEquals(Tuple.of("/ by zero", 1), Free.run(State.run(0, caught)));
    assertEquals(
        Tuple.of(Either.right(2), 2),
        Free.run(State.run(1, dividing.attempt(ArithmeticException.class))));
  }
}
