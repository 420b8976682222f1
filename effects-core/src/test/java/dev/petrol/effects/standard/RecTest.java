package dev.petrol.effects.standard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Rows.Parsing;
import dev.petrol.effects.standard.Rows.Recursion;
import io.vavr.control.Either;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class RecTest {
  private static <E> Free<E, Long> fibonacci(Member<E, Rec<Integer, Long>> rec, int n) {
    return n < 2 ? Free.pure((long) n) : Rec.call(rec, n - 1).zip(Rec.call(rec, n - 2), Long::sum);
  }

  private static Free<Recursion<Integer, Long>, Long> fibonacci(int n) {
    return fibonacci(Recursion.rec(), n);
  }

  @Test
  void memoiseAgreesWithUnfoldAndScalesToLargerInputs() {
    assertEquals(6765L, Free.run(Rec.unfold(RecTest::fibonacci, fibonacci(20))));
    assertEquals(6765L, Free.run(Rec.memoise(RecTest::fibonacci, fibonacci(20))));
    assertEquals(2880067194370816120L, Free.run(Rec.memoise(RecTest::fibonacci, fibonacci(90))));
  }

  @Test
  void everyCallConsumesFuel() {
    assertEquals(Either.right(3L), Free.run(Rec.fuel(8, RecTest::fibonacci, fibonacci(4))));
    assertEquals(
        Either.left(new Rec.OutOfFuel<>(0)),
        Free.run(Rec.fuel(7, RecTest::fibonacci, fibonacci(4))));
    assertThrows(
        IllegalArgumentException.class, () -> Rec.fuel(-1, RecTest::fibonacci, fibonacci(4)));
  }

  private static Free<Parsing<Unit, Integer, Integer>, Integer> parseDepth(Unit rule) {
    Member<Parsing<Unit, Integer, Integer>, Nondet> nondet = Parsing.nondet();
    Free<Parsing<Unit, Integer, Integer>, Integer> deeper =
        Symbol.next(Parsing.symbol(), nondet).then(Rec.call(Parsing.rec(), rule)).map(n -> n + 1);
    return Nondet.choice(nondet, deeper, Free.pure(0));
  }

  @Test
  void runsMillionNestedCallsUnderStackedHandlers() {
    var program = Rec.unfold(RecTest::parseDepth, parseDepth(Unit.UNIT));
    assertEquals(1_000_000, Nondet.all(Symbol.overText("(".repeat(1_000_000), program)).head());
  }

  private interface TwoRecursions extends Row<Rec<Integer, Boolean>, Recursion<Integer, Long>> {}

  @Test
  void twoRecursionsShareARow() {
    Member<TwoRecursions, Rec<Integer, Boolean>> even = Member.first();
    Member<TwoRecursions, Rec<Integer, Long>> fib = Member.second();
    Function<Integer, Free<TwoRecursions, Boolean>> isEven =
        n -> n == 0 ? Free.pure(true) : Rec.call(even, n - 1).map(it -> !it);
    Free<TwoRecursions, Boolean> program =
        Rec.call(fib, 9).flatMap(n -> Rec.call(even, n.intValue()));
    assertTrue(Free.run(Rec.unfold(RecTest::fibonacci, Rec.unfold(isEven, program))));
  }

  private interface Rules extends Row<Rec<Request<Rules, ?>, Object>, Nil> {}

  private record Rule<A>(Supplier<Free<Rules, A>> body) implements Request<Rules, A> {}

  @Test
  void requestsOfDifferentTypesShareOneEffect() {
    Member<Rules, Rec<Request<Rules, ?>, Object>> rec = Member.first();
    Rule<String> word = new Rule<>(() -> Free.pure("petrol"));
    Rule<Integer> length = new Rule<>(() -> Request.call(rec, word).map(String::length));
    var definition =
        new Request.Definition<Rules, Rules>() {
          @Override
          public <A> Free<Rules, A> body(Request<Rules, A> request) {
            return ((Rule<A>) request).body().get();
          }
        };
    assertEquals(6, Free.run(Rec.unfold(definition.asFunction(), Request.call(rec, length))));
  }

  @Test
  void zeroFuelSufficesWithoutCalls() {
    assertEquals(1L, Free.run(Rec.fuel(0, RecTest::fibonacci, fibonacci(1))).get());
  }
}
