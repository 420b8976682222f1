package dev.petrol.parsing.analysis;

import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.HeapGuard;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/**
 * Checks for interrupts, so that an interrupted search is not reported as one that found nothing.
 * The thread's interrupt flag stays set.
 */
final class Interruption {
  private Interruption() {}

  /** Throws a {@link StoppedException} if the thread is interrupted. */
  static void checkInterrupted() {
    Budget.checkInterrupt("the analysis");
  }

  /**
   * Returns the result of {@code task}, unless the thread was interrupted. An analysis continues
   * after a stopped run, so only the interrupt flag indicates that its result is incomplete. A full
   * heap also throws a {@link StoppedException}.
   */
  static <T> T runInterruptibly(Supplier<T> task) {
    T result;
    try {
      result = HeapGuard.callGuarded(task);
    } catch (CancellationException cancellation) {
      checkInterrupted();
      throw cancellation;
    }
    checkInterrupted();
    return result;
  }
}
