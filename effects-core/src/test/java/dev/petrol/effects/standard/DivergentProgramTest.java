package dev.petrol.effects.standard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Rows.Search;
import dev.petrol.effects.standard.Rows.Writing;
import io.vavr.collection.List;
import io.vavr.collection.Stream;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.ArrayList;
import java.util.NoSuchElementException;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Tests non-terminating programs: limits, interrupts, infinite choices and generators. */
class DivergentProgramTest {
  private static final Member<Search, Nondet> NONDET = Search.nondet();

  private static <E> Free<E, Integer> loopForever() {
    return Free.defer(DivergentProgramTest::loopForever);
  }

  private static Free<Nil, Integer> nestDeferrals(int n) {
    return n == 0 ? Free.pure(7) : Free.defer(() -> nestDeferrals(n - 1));
  }

  private static Free<Writing<Integer>, Unit> emitFrom(int n) {
    return Writer.tell(Writing.writer(), n).flatMap(done -> emitFrom(n + 1));
  }

  private static void assertStopsIfInterrupted(Executable divergent) {
    boolean stillSet;
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, divergent);
    } finally {
      stillSet = Thread.interrupted();
    }
    assertTrue(stillSet);
  }

  @Test
  void interruptCancelsEveryRunMethod() {
    assertStopsIfInterrupted(
        () -> Free.run(DivergentProgramTest.<Nil>loopForever().attempt(RuntimeException.class)));
    assertStopsIfInterrupted(() -> Free.runWithin(Long.MAX_VALUE, loopForever()));
    assertStopsIfInterrupted(() -> Nondet.fair(DivergentProgramTest.<Search>loopForever()));
    assertStopsIfInterrupted(() -> Writer.stream(emitFrom(0)).count());
    assertStopsIfInterrupted(
        () -> Nondet.all(Nondet.oneOf(NONDET, Stream.continually(0)).then(Nondet.fail(NONDET))));
  }

  @Test
  void aShortProgramFinishesOnAnInterruptedThread() {
    Thread.currentThread().interrupt();
    try {
      assertEquals(7, Free.run(nestDeferrals(5000)));
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void transitionLimitIsExact() {
    for (int n : new int[] {0, 5, 1023, 1024, 3000}) {
      assertEquals(Option.none(), Free.runWithin(n, nestDeferrals(n)));
      assertEquals(Option.some(7), Free.runWithin(n + 1, nestDeferrals(n)));
      assertTrue(nestDeferrals(n).stepWithin(n).isLeft());
      assertTrue(nestDeferrals(n).stepWithin(n + 1).isRight());
    }
    assertThrows(IllegalArgumentException.class, () -> Free.runWithin(-1, loopForever()));
  }

  @Test
  void attemptDoesNotCatchTimeout() {
    var catching = DivergentProgramTest.<Nil>loopForever().attempt(Exception.class);
    assertEquals(Option.none(), Free.runWithin(Duration.ofMillis(1), catching));
    assertEquals(Option.some(7), Free.runWithin(Duration.ofDays(365_000), nestDeferrals(5000)));
    assertEquals(Option.some(7), Free.runWithin(Duration.ofMinutes(5), nestDeferrals(5000)));
    assertThrows(
        IllegalArgumentException.class, () -> Free.runWithin(Duration.ofMillis(-1), catching));
  }

  @Test
  void oneOfReadsInfiniteSourceLazily() {
    var read = new ArrayList<Integer>();
    Iterable<Integer> naturals =
        () -> java.util.stream.Stream.iterate(0, n -> n + 1).peek(read::add).iterator();
    Free<Search, Integer> any = Nondet.oneOf(NONDET, naturals);
    assertEquals(Option.some(0), Free.run(Nondet.first(any)));
    assertEquals(java.util.List.of(0), read);
    assertEquals(List.of(0, 1, 2), Nondet.all(any).take(3).toList());
    assertEquals(List.of(0, 1, 2), Nondet.fair(any).take(3).toList());
    assertEquals(Option.some(4), Free.run(Nondet.first(Nondet.oneOf(NONDET, Stream.from(4)))));
  }

  @Test
  void oneOfTreatsFiniteStreamLikeList() {
    Free<Search, Integer> lazy = Nondet.oneOf(NONDET, Stream.range(0, 9));
    Free<Search, Integer> strict = Nondet.oneOf(NONDET, List.range(0, 9));
    assertEquals(Nondet.all(strict), Nondet.all(lazy));
    assertEquals(Free.run(Nondet.random(3, strict)), Free.run(Nondet.random(3, lazy)));
  }

  @Test
  void oneOfCopiesCollectionEagerly() {
    var values = new ArrayList<>(java.util.List.of(1, 2));
    Free<Search, Integer> any = Nondet.oneOf(NONDET, values);
    values.clear();
    assertEquals(List.of(1, 2), Nondet.all(any).toList());
  }

  @Test
  void generatorRunsLazily() {
    assertEquals(java.util.List.of(3, 4), Writer.stream(emitFrom(3)).limit(2).toList());
    Member<Writing<String>, Writer<String>> out = Writing.writer();
    assertEquals("a", Writer.iterator(Writer.tell(out, "a").then(loopForever())).next());
    var entries = Writer.iterator(Writer.tell(out, null));
    assertTrue(entries.hasNext());
    assertEquals(null, entries.next());
    assertFalse(entries.hasNext());
    assertThrows(NoSuchElementException.class, entries::next);
  }
}
