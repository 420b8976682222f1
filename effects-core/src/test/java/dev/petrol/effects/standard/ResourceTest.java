package dev.petrol.effects.standard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import io.vavr.collection.List;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.util.ArrayList;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ResourceTest {
  private interface ResourceRow extends Row<Resource, Nil> {}

  private interface AbortRow extends Row<Abort<String>, ResourceRow> {}

  private interface SearchRow extends Row<Nondet, AbortRow> {}

  private interface WriterRow extends Row<Writer<Integer>, ResourceRow> {}

  private static final Member<SearchRow, Nondet> NONDET = Member.first();
  private static final Member<SearchRow, Abort<String>> ABORT = Member.second();
  private static final Member<SearchRow, Resource> RESOURCES = Member.third();

  private final ArrayList<String> log = new ArrayList<>();

  private <E> Free<E, String> acquireLogged(Member<E, Resource> resources, String name) {
    return Resource.acquire(resources, () -> logEvent("+", name), it -> logEvent("-", it));
  }

  private String logEvent(String prefix, String name) {
    log.add(prefix + name);
    return name;
  }

  private Free<Nil, Either<String, List<String>>> withTwoResources(Free<SearchRow, String> use) {
    return Resource.run(
        Abort.run(
            Nondet.toList(
                acquireLogged(RESOURCES, "a")
                    .then(acquireLogged(RESOURCES, "b"))
                    .then(use)
                    .map(it -> logEvent("", it)))));
  }

  private void assertLog(String expected) {
    assertEquals(expected, String.join(" ", log));
    log.clear();
  }

  private static <E> Free<E, String> loopForever() {
    return Free.defer(ResourceTest::loopForever);
  }

  @Test
  void releasesOnceAfterAnyAnswerCountOrAbort() {
    var once = withTwoResources(Free.pure("x"));
    assertEquals(Either.right(List.of("x")), Free.run(once));
    Free.run(once);
    assertLog("+a +b x -b -a +a +b x -b -a");
    Free.run(withTwoResources(Nondet.fail(NONDET)));
    assertLog("+a +b -b -a");
    Free.run(
        withTwoResources(
            Nondet.oneOf(NONDET, List.of("x", "y")).flatMap(it -> acquireLogged(RESOURCES, it))));
    assertLog("+a +b +x x +y y -y -x -b -a");
    assertEquals(Either.left("no"), Free.run(withTwoResources(Abort.raise(ABORT, "no"))));
    assertLog("+a +b -b -a");
  }

  @Test
  void releasesOnceAfterErrorLimitOrInterrupt() {
    Free<SearchRow, String> failing =
        Free.defer(
            () -> {
              throw new AssertionError();
            });
    assertThrows(AssertionError.class, () -> Free.run(withTwoResources(failing)));
    assertLog("+a +b -b -a");
    assertEquals(Option.none(), Free.runWithin(100, withTwoResources(loopForever())));
    assertLog("+a +b -b -a");
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> Free.run(withTwoResources(loopForever())));
    } finally {
      Thread.interrupted();
    }
    assertLog("+a +b -b -a");
  }

  @Test
  void doesNotCloseReleasedResourceAgain() {
    Free.run(
        withTwoResources(
            acquireLogged(RESOURCES, "c")
                .flatMap(
                    c ->
                        acquireLogged(RESOURCES, "d")
                            .then(Nondet.flip(NONDET))
                            .then(Resource.release(RESOURCES, c))
                            .map(done -> "x"))));
    assertLog("+a +b +c +d -c x x -d -b -a");
  }

  private Free<SearchRow, AutoCloseable> acquireFailingOnClose(String name) {
    return Resource.acquire(
        RESOURCES,
        () ->
            () -> {
              throw new IOException(name);
            });
  }

  private static List<String> collectMessages(Throwable thrown) {
    return List.of(thrown.getSuppressed()).prepend(thrown).map(Throwable::getMessage);
  }

  @Test
  void closesAllResourcesAndReportsEveryCloseException() {
    var two = acquireFailingOnClose("c").then(acquireFailingOnClose("d"));
    var caught = Free.run(withTwoResources(two.map(d -> "x")).attempt(IOException.class));
    assertEquals(List.of("d", "c"), collectMessages(caught.getLeft()));
    assertLog("+a +b x -b -a");

    Free<SearchRow, String> unopenable =
        Resource.<SearchRow, String>acquire(
            RESOURCES,
            () -> {
              throw new IOException("e");
            },
            it -> logEvent("-", "e"));
    caught = Free.run(withTwoResources(two.then(unopenable)).attempt(IOException.class));
    assertEquals(List.of("e", "d", "c"), collectMessages(caught.getLeft()));
    assertLog("+a +b -b -a");

    var divergent = withTwoResources(two.then(loopForever()));
    var limit = assertThrows(CancellationException.class, () -> Free.runWithin(100, divergent));
    assertEquals(List.of("d", "c"), collectMessages(limit).tail());
  }

  @Test
  void aStreamReleasesWhenItEndsThrowsOrIsClosed() {
    Member<WriterRow, Writer<Integer>> out = Member.first();
    Member<WriterRow, Resource> resources = Member.second();
    Function<Integer, Free<WriterRow, Unit>> lines =
        n ->
            acquireLogged(resources, "a")
                .then(acquireLogged(resources, "b").flatMap(b -> Resource.release(resources, b)))
                .then(Writer.tell(out, 1))
                .flatMap(done -> Writer.tell(out, 2 / n));
    assertEquals(java.util.List.of(1, 2), Resource.stream(lines.apply(1)).toList());
    assertLog("+a +b -b -a");
    try (var stream = Resource.stream(lines.apply(1))) {
      assertEquals(1, stream.findFirst().orElseThrow());
      assertLog("+a +b -b");
    }
    assertLog("-a");
    try (var stream = Resource.stream(lines.apply(0))) {
      assertThrows(ArithmeticException.class, stream::toList);
      assertLog("+a +b -b -a");
    }
    assertLog("");
  }
}
