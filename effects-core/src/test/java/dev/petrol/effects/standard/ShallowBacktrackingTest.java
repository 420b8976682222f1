package dev.petrol.effects.standard;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Reply;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Skipping the alternatives that fail immediately, by {@link Reply#choose}, is unobservable. */
class ShallowBacktrackingTest {
  private interface LogRow extends Row<Writer<Integer>, Nil> {}

  private interface SearchRow extends Row<Nondet, LogRow> {}

  private interface LocalRow extends Row<State<Integer>, SearchRow> {}

  private static final Member<LocalRow, State<Integer>> STATE = Member.first();
  private static final Member<LocalRow, Nondet> NONDET = Member.second();
  private static final Member<LocalRow, Writer<Integer>> LOG = Member.third();

  @Property(seed = "23", tries = 3_000)
  void searchAgreesWithCapturingHandler(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int size) {
    var program = generateProgram(new Random(31 * seed + size), size);
    Free<SearchRow, Tuple2<Integer, Integer>> search =
        State.run(0, catchException(Free.defer(() -> program.apply(1))));
    assertEquals(
        Free.run(Writer.run(collectByCapturing(search))),
        Free.run(Writer.run(Nondet.toList(search))));
  }

  @Test
  void failureOfOuterSearchIsNotSkipped() {
    Member<Row<Nondet, Rows.Search>, Nondet> inner = Member.first();
    Member<Row<Nondet, Rows.Search>, Nondet> outer = Member.second();
    Free<Row<Nondet, Rows.Search>, Integer> program =
        Nondet.choice(inner, Nondet.fail(outer), Free.pure(1));
    assertEquals(List.empty(), Nondet.all(Nondet.toList(program)).toList());
  }

  /** The reference for {@link Nondet#toList}: it resumes each choice with both answers. */
  private static <A> Free<LogRow, List<A>> collectByCapturing(Free<SearchRow, A> program) {
    return Handler.<Nondet, LogRow, Unit, A, List<A>>of(
            (operation, none) ->
                operation instanceof Nondet.Choice choice
                    ? Reply.capture(
                        choice,
                        rest ->
                            rest.resume(true, none).zip(rest.resume(false, none), List::appendAll))
                    : Reply.abort(Free.pure(List.empty())),
            (answer, none) -> Free.pure(List.of(answer)))
        .handle(Unit.UNIT, program);
  }

  private static Function<Integer, Free<LocalRow, Integer>> generateProgram(
      Random random, int size) {
    if (size <= 1) {
      return generateLeaf(random);
    }
    int leftSize = 1 + random.nextInt(size - 1);
    var left = generateProgram(random, leftSize);
    var right = generateProgram(random, size - leftSize);
    UnaryOperator<Free<LocalRow, Integer>> wrap =
        switch (random.nextInt(5)) {
          case 0 -> ShallowBacktrackingTest::catchException;
          case 1 -> program -> program.map(x -> x + 1);
          default -> program -> program;
        };
    return random.nextInt(3) == 0
        ? x -> wrap.apply(Nondet.flip(NONDET).flatMap(isLeft -> (isLeft ? left : right).apply(x)))
        : x -> wrap.apply(left.apply(x).flatMap(right));
  }

  private static Function<Integer, Free<LocalRow, Integer>> generateLeaf(Random random) {
    int modulus = 2 + random.nextInt(2);
    return switch (random.nextInt(8)) {
      case 0, 1 -> x -> Nondet.oneOf(NONDET, List.range(x, x + modulus));
      case 2 -> x -> x % modulus == 0 ? Free.pure(x) : Nondet.fail(NONDET);
      case 3 -> x -> Nondet.guard(NONDET, x % modulus != 0).map(passed -> x);
      case 4 -> x -> Free.pure(6 / (x % modulus));
      case 5 -> x -> State.get(STATE).flatMap(old -> State.put(STATE, x).map(done -> old));
      case 6 -> x -> Writer.tell(LOG, x).map(done -> x);
      default -> x -> Free.pure(x + 1);
    };
  }

  private static Free<LocalRow, Integer> catchException(Free<LocalRow, Integer> program) {
    return program.attempt(ArithmeticException.class).map(outcome -> outcome.getOrElse(7));
  }
}
