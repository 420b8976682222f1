package dev.petrol.regex.nfa;

import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.support.Budget;

/**
 * Stops a long search on an interrupted thread with a {@link StoppedException}; the interrupt flag
 * stays set. The flag is read only at checkpoint indexes, so a short search has no overhead.
 */
public final class Interrupts {
  /** A fast loop checks the flag at the indexes that have all these bits set. */
  private static final int FAST_LOOP_MASK = (1 << 16) - 1;

  /** As {@link #FAST_LOOP_MASK}, for loops whose cost per position is the size of the pattern. */
  private static final int SLOW_LOOP_MASK = (1 << 10) - 1;

  private Interrupts() {}

  /** Returns the index at which a forward loop should call {@link #checkInterruptPeriodically}. */
  public static int getNextCheckpoint(int position, int limit) {
    return Math.min(limit, position | FAST_LOOP_MASK);
  }

  /** Returns the index at which a backward loop should call {@link #checkInterruptPeriodically}. */
  public static int getPreviousCheckpoint(int position, int floor) {
    return Math.max(floor, (position & ~FAST_LOOP_MASK) - 1);
  }

  /** Checks the flag at two adjacent indexes in 65,536, since a surrogate pair may skip one. */
  public static void checkInterruptPeriodically(int position) {
    if (((position | 1) & FAST_LOOP_MASK) == FAST_LOOP_MASK) {
      checkInterrupt();
    }
  }

  /** Checks the flag at two adjacent indexes in 1,024, for slow loops. */
  public static void checkInterruptFrequently(int position) {
    if (((position | 1) & SLOW_LOOP_MASK) == SLOW_LOOP_MASK) {
      checkInterrupt();
    }
  }

  /** Checks the flag if a skip from {@code from} to {@code to} crosses a checkpoint. */
  public static void checkInterruptBetween(int from, int to) {
    if ((from ^ to) > FAST_LOOP_MASK) {
      checkInterrupt();
    }
  }

  /** Checks the flag unconditionally. */
  public static void checkInterrupt() {
    Budget.checkInterrupt("the search");
  }
}
