package dev.petrol.effects.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Free;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.Rows.Recursion;
import dev.petrol.effects.verify.SizeChange.DescentFailure;
import io.vavr.collection.List;
import io.vavr.control.Either;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SizeChangeTest {
  private record Pair(int m, int n) {}

  private interface Body extends Function<Pair, Free<Recursion<Pair, Integer>, Integer>> {}

  private static final Measure<Pair> M = Measure.of("m", Pair::m);
  private static final Measure<Pair> N = Measure.of("n", Pair::n);

  private static Free<Recursion<Pair, Integer>, Integer> performCall(int m, int n) {
    return Rec.call(Recursion.rec(), new Pair(m, n));
  }

  private static Either<DescentFailure<Pair>, Integer> runMonitored(Body body, int m, int n) {
    return Free.run(SizeChange.monitor(body, performCall(m, n), M, N));
  }

  /** Ackermann's function if {@code decrement} is 1, and a divergent one if it is 0. */
  private static Body createAckermann(int decrement) {
    return at ->
        at.m() == 0
            ? Free.pure(at.n() + 1)
            : at.n() == 0
                ? performCall(at.m() - 1, 1)
                : performCall(at.m(), at.n() - 1).flatMap(r -> performCall(at.m() - decrement, r));
  }

  @Test
  void acceptsAckermannAndStopsItsFaultyVersion() {
    assertEquals(Either.right(61), runMonitored(createAckermann(1), 3, 3));
    DescentFailure<Pair> failure = runMonitored(createAckermann(0), 2, 0).getLeft();
    assertEquals(
        "these calls could repeat forever, since no measure descends along them:\n  1,1\n  1,2",
        failure.format(at -> at.m() + "," + at.n()));
  }

  @Test
  void comparesSequencesOfCalls() {
    assertEquals(
        Either.right(0),
        runMonitored(at -> at.m() == 0 ? Free.pure(0) : performCall(at.n(), at.m() - 1), 5, 40));
    assertEquals(
        List.of(new Pair(5, 40), new Pair(40, 5), new Pair(5, 40)),
        runMonitored(at -> performCall(at.n(), at.m()), 5, 40).getLeft().chain());
  }

  @Test
  void negativeSizeIsNoDescent() {
    assertEquals(
        new Pair(-1, -9),
        runMonitored(at -> performCall(at.m() - 2, -9), 5, -9).getLeft().chain().last());
  }

  @Test
  void comparesCallsOfTheSameFunction() {
    // The function m calls the function 1 - m, and only function 1 subtracts from n.
    Function<Integer, Body> alternating =
        decrement ->
            at -> at.n() == 0 ? Free.pure(0) : performCall(1 - at.m(), at.n() - decrement * at.m());

    assertTrue(Free.run(SizeChange.monitor(alternating.apply(1), performCall(0, 9), N)).isLeft());
    assertEquals(
        Either.right(0),
        Free.run(
            SizeChange.monitorByFunction(Pair::m, alternating.apply(1), performCall(0, 9), N)));
    assertEquals(
        List.of(new Pair(0, 9), new Pair(1, 9), new Pair(0, 9)),
        Free.run(SizeChange.monitorByFunction(Pair::m, alternating.apply(0), performCall(0, 9), N))
            .getLeft()
            .chain());
  }

  @Test
  void deepRecursionIsStackSafeInsideAScope() {
    Body countdown = at -> at.m() == 0 ? Free.pure(0) : performCall(at.m() - 1, 0).map(r -> r + 1);
    assertEquals(
        Either.right(Either.right(30_000)),
        Free.run(
            SizeChange.monitor(
                countdown, performCall(30_000, 0).attempt(ArithmeticException.class), M)));
  }

  /** The function never returns, and its arguments may grow, shrink, swap or become negative. */
  @Property(seed = "91", tries = 300)
  void stopsEveryInfiniteChainOfCalls(@ForAll long seed) {
    Random random = new Random(seed);
    Function<Pair, Integer> next =
        at -> (random.nextBoolean() ? at.m() : at.n()) + random.nextInt(5) - 3;
    Body endless = at -> performCall(next.apply(at), next.apply(at));
    assertTrue(
        Free.runWithin(100_000, SizeChange.monitor(endless, performCall(30, 20), M, N))
            .get()
            .isLeft());
  }
}
