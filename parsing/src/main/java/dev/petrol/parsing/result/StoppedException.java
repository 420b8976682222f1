package dev.petrol.parsing.result;

import dev.petrol.effects.verify.Inconclusive;
import org.jspecify.annotations.Nullable;

/** Thrown for a stopped run by a method whose return type cannot hold a {@link Result.Stopped}. */
public final class StoppedException extends RuntimeException implements Inconclusive {
  private static final long serialVersionUID = 1L;

  private final Result.Stopped.Reason reason;

  /** Wraps an outcome. */
  public StoppedException(Result.Stopped<?> outcome) {
    super(outcome.message());
    this.reason = outcome.reason();
  }

  /** Returns what ended the run. */
  public Result.Stopped.Reason reason() {
    return reason;
  }

  /** Returns the outcome as a value. */
  public <A extends @Nullable Object> Result<A> toResult() {
    return new Result.Stopped<>(reason, String.valueOf(getMessage()));
  }
}
