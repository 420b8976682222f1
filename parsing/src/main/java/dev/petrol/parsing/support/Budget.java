package dev.petrol.parsing.support;

import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import dev.petrol.parsing.result.StoppedException;
import org.jspecify.annotations.Nullable;

/**
 * Counts the steps, fuel and memory of one run against its limits. A method that exceeds a limit
 * throws a {@link StoppedException}.
 */
public final class Budget {
  /** The maximum number of steps between two checks of the thread's interrupt flag. */
  public static final int STEPS_PER_CHECK = 1 << 14;

  private final Options options;
  private final String taskName;
  private long steps;
  private long nextCheck;
  private long callCount;
  private long bytes;
  private @Nullable HeapMonitor heapMonitor;

  /** Creates the budget of a run with the limits in {@code options}. */
  public Budget(Options options) {
    this(options, "the parse");
  }

  private Budget(Options options, String taskName) {
    this.options = options;
    this.taskName = taskName;
  }

  /**
   * Returns the options for a further run over the same input: only the limits on steps and memory.
   */
  public static Options copyLimits(Options options) {
    return Options.DEFAULT.withSteps(options.steps()).withMemory(options.memory());
  }

  /** Creates the budget of an analysis that may take at most {@code steps} steps. */
  public static Budget forAnalysis(long steps) {
    return new Budget(Options.DEFAULT.withSteps(steps), "the analysis");
  }

  /**
   * Consumes {@code count} steps. Periodically checks for an interrupt, and leaves the flag set.
   */
  public void consumeSteps(long count) {
    steps += count;
    if (steps >= nextCheck) {
      checkLimits();
    }
  }

  /** Returns how many steps a hot loop may take before it must report them. */
  public int getStepsUntilCheck() {
    return (int) Math.max(1, nextCheck - steps);
  }

  /** Returns the number of steps consumed. */
  public long getStepCount() {
    return steps;
  }

  /** Consumes one unit of fuel, the cost of a rule call. */
  public void consumeFuel() {
    if (++callCount > options.fuel()) {
      throw createFuelException();
    }
  }

  /** Charges {@code count} bytes of memory, or releases them if {@code count} is negative. */
  public void chargeBytes(long count) {
    bytes += count;
    if (bytes > options.memory()) {
      throw createMemoryException();
    }
  }

  /** Returns the number of bytes that are charged. */
  public long getByteCount() {
    return bytes;
  }

  /** Returns the exception that stops a run that has exhausted its fuel. */
  public StoppedException createFuelException() {
    return createStopException(
        Reason.OUT_OF_FUEL, "out of fuel after " + options.fuel() + " rule calls");
  }

  /** Returns the exception that stops a run whose tables exceed its memory limit. */
  public StoppedException createMemoryException() {
    return createStopException(
        Reason.MEMORY_LIMIT,
        "the parse needs more than its memory limit of " + options.memory() + " bytes");
  }

  /** Returns the exception that ends a run whose values have filled the heap. */
  public static StoppedException createHeapException() {
    return createStopException(Reason.MEMORY_LIMIT, "the run has reached the limit of the heap");
  }

  /** Returns the exception that ends a run. */
  public static StoppedException createStopException(Reason reason, String message) {
    return new StoppedException(new Result.Stopped<>(reason, message));
  }

  /**
   * Throws a {@link StoppedException} if the current thread is interrupted, and leaves the flag
   * set.
   *
   * @param operation the subject of the exception's message, such as "the search"
   */
  public static void checkInterrupt(String operation) {
    if (Thread.currentThread().isInterrupted()) {
      throw createStopException(Reason.INTERRUPTED, operation + " was interrupted");
    }
  }

  private void checkLimits() {
    if (steps > options.steps()) {
      throw createStopException(
          Reason.STEP_LIMIT, taskName + " needs more than " + options.steps() + " steps");
    }
    checkInterrupt(taskName);
    if (steps > STEPS_PER_CHECK) {
      heapMonitor = heapMonitor == null ? new HeapMonitor() : heapMonitor;
      if (heapMonitor.isExhausted()) {
        throw createHeapException();
      }
    }
    nextCheck = steps + 1 + Math.min(STEPS_PER_CHECK, options.steps() - steps);
  }
}
