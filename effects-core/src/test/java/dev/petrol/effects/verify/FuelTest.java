package dev.petrol.effects.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Free;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.Rows.Recursion;
import io.vavr.control.Either;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FuelTest {
  private static final Semantics<Nil, Unit> PURE = Semantics.empty();

  private static Function<Integer, Free<Recursion<Integer, Integer>, Integer>> loopUntil(
      Predicate<Integer> condition, UnaryOperator<Integer> body) {
    return n -> condition.test(n) ? Free.pure(n) : Rec.call(Recursion.rec(), body.apply(n));
  }

  @Property(seed = "51", tries = 100)
  void minimumFuelOfLoopEqualsIterationCount(@ForAll @IntRange(max = 70) int iterations) {
    var loop = loopUntil(n -> n == 0, n -> n - 1);
    assertEquals(
        Either.right((long) iterations), Fuel.least(PURE, loop, loop.apply(iterations), 70));
    assertEquals(
        Either.right((long) iterations),
        Fuel.least(PURE, loop, loop.apply(iterations).map(n -> -n), 70));
    assertEquals(iterations <= 9, Fuel.least(PURE, loop, loop.apply(iterations), 9).isRight());
  }

  @Test
  void divergentLoopExhaustsFuelAndReportsCalls() {
    var loop = loopUntil(n -> n == 0, n -> n - 2);
    var failure = (Verdict.Fails) Fuel.terminatesIn(PURE, loop, loop.apply(3), 2);
    assertEquals(
        "Call[argument=1] Call[argument=-1] Call[argument=-3]", failure.path().mkString(" "));
    assertTrue(Fuel.least(PURE, loop, loop.apply(3), 1000).getLeft().fails());
    assertInstanceOf(
        Verdict.Unknown.class,
        Fuel.least(PURE.withSteps(50), loop, loop.apply(3), Long.MAX_VALUE).getLeft());
  }

  @Test
  void fuelCountsCallsAndNotDepth() {
    Function<Integer, Free<Recursion<Integer, Integer>, Integer>> twice =
        n -> {
          Free<Recursion<Integer, Integer>, Integer> smaller = Rec.call(Recursion.rec(), n - 1);
          return n == 0 ? Free.pure(0) : smaller.then(smaller);
        };
    assertEquals(Either.right(2046L), Fuel.least(PURE, twice, twice.apply(10), 5000));
  }

  @Test
  void deepRecursionIsStackSafe() {
    Function<Integer, Free<Recursion<Integer, Integer>, Integer>> depth =
        n -> loopUntil(m -> m == 0, m -> m - 1).apply(n).map(m -> m + 1);
    Fuel.terminatesIn(PURE, depth, depth.apply(300_000), 300_000).assertHolds();
  }
}
