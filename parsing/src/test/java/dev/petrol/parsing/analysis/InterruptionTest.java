package dev.petrol.parsing.analysis;

import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.string;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Parsers;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import dev.petrol.parsing.result.StoppedException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class InterruptionTest {
  private final Parser<String, String> digit = range('0', '9').source();
  private final Parser<String, String> sum =
      Parsers.rule("e", self -> self.followedBy(string("+")).followedBy(self).or(digit));

  private static void assertStops(Executable analysis) {
    boolean isStillInterrupted;
    try {
      assertEquals(Reason.INTERRUPTED, assertThrows(StoppedException.class, analysis).reason());
    } finally {
      isStillInterrupted = Thread.interrupted();
    }
    assertTrue(isStillInterrupted);
  }

  private static void assertStopsIfInterrupted(Executable analysis) {
    Thread.currentThread().interrupt();
    assertStops(analysis);
  }

  @Test
  void everyAnalysisStopsOnInterruptedThread() {
    Analysis<String> analysis = Analysis.of(sum);

    assertStopsIfInterrupted(analysis::check);
    assertStopsIfInterrupted(analysis::termination);
    assertStopsIfInterrupted(() -> analysis.compare(Handlers.TABLED, Handlers.COMMITTED));
    assertStopsIfInterrupted(() -> analysis.generate(1).findFirst());
  }

  /** Returns a parser whose filter interrupts the thread on its fifth call, during a search. */
  private Parser<String, String> createInterruptingParser() {
    AtomicInteger callCount = new AtomicInteger();
    return digit
        .some()
        .source()
        .filter(
            text -> {
              if (callCount.incrementAndGet() == 5) {
                Thread.currentThread().interrupt();
              }
              return true;
            },
            "a number");
  }

  @Test
  void interruptDuringSearchThrows() {
    assertStops(() -> Analysis.of(createInterruptingParser()).check());
    assertStops(
        () ->
            Analysis.of(createInterruptingParser())
                .compare(Handlers.TABLED, Handlers.BACKTRACKING));
  }

  @Test
  void interruptStopsInfiniteSentenceStream() {
    assertStops(() -> Analysis.of(createInterruptingParser()).generate(1).limit(1_000).toList());
    assertStops(
        () ->
            Analysis.of(sum)
                .generate(1)
                .limit(1_000)
                .forEach(sentence -> Thread.currentThread().interrupt()));
  }
}
