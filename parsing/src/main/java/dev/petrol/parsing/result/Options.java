package dev.petrol.parsing.result;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The limits of a run, its tracer, and whether it repairs errors. Immutable. */
public final class Options {
  /** The fuel or steps of a run that has no such limit. */
  public static final long UNLIMITED = Long.MAX_VALUE;

  /** No limit on fuel or steps, half of the heap as memory, no tracer and no repairs. */
  public static final Options DEFAULT =
      new Options(UNLIMITED, UNLIMITED, Runtime.getRuntime().maxMemory() / 2, null, false);

  private final long fuel;
  private final long steps;
  private final long memory;
  private final @Nullable Tracer tracer;
  private final boolean repairs;

  private Options(long fuel, long steps, long memory, @Nullable Tracer tracer, boolean repairs) {
    if (fuel < 0 || steps < 0 || memory < 0) {
      throw new IllegalArgumentException(
          "fuel, steps and memory must not be negative: fuel="
              + fuel
              + ", steps="
              + steps
              + ", memory="
              + memory);
    }
    this.fuel = fuel;
    this.steps = steps;
    this.memory = memory;
    this.tracer = tracer;
    this.repairs = repairs;
  }

  /**
   * Returns how many rule calls a run may make. A handler that tries branches one by one counts
   * along each branch; one that shares its work between branches counts over the whole run.
   */
  public long fuel() {
    return fuel;
  }

  /** Returns the maximum total work of a run, in handler-specific steps. */
  public long steps() {
    return steps;
  }

  /** Returns the approximate limit, in bytes, on the tables and stacks of a run. */
  public long memory() {
    return memory;
  }

  /** Returns the tracer, which is notified of each rule call. */
  public Optional<Tracer> tracer() {
    return Optional.ofNullable(tracer);
  }

  /** Returns whether a parse repairs errors and continues. */
  public boolean repairs() {
    return repairs;
  }

  /**
   * Returns these options with repairs enabled or disabled. If they are enabled, a parse that
   * encounters an error searches for a few insertions and deletions that let it continue. Its
   * result is then {@link Result.Recovered}, with every error and the value of the repaired input.
   */
  public Options withRepairs(boolean repairs) {
    return new Options(fuel, steps, memory, tracer, repairs);
  }

  /** Returns these options with another {@link #fuel}. */
  public Options withFuel(long fuel) {
    return new Options(fuel, steps, memory, tracer, repairs);
  }

  /** Returns these options with another limit on {@link #steps}. */
  public Options withSteps(long steps) {
    return new Options(fuel, steps, memory, tracer, repairs);
  }

  /** Returns these options with another limit on {@link #memory}. */
  public Options withMemory(long bytes) {
    return new Options(fuel, steps, bytes, tracer, repairs);
  }

  /** Returns these options with another {@link #tracer}. */
  public Options withTracer(Tracer tracer) {
    return new Options(fuel, steps, memory, tracer, repairs);
  }
}
