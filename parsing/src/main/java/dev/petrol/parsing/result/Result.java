package dev.petrol.parsing.result;

import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a run.
 *
 * @param <A> the type of the value
 */
public sealed interface Result<A extends @Nullable Object> {
  /**
   * The whole input was parsed. A parse stops at the preferred tree, so whether there are others
   * may be computed only when {@link #ambiguous}, {@code equals} or {@code toString} is first
   * called.
   *
   * @param <A> the type of the value
   */
  final class Accepted<A extends @Nullable Object> implements Result<A> {
    private final A value;
    private volatile @Nullable BooleanSupplier pendingAmbiguity;
    private boolean ambiguous;

    /**
     * Creates the result with {@code value}; {@code ambiguous} tells whether there are other trees.
     */
    public Accepted(A value, boolean ambiguous) {
      this.value = value;
      this.ambiguous = ambiguous;
    }

    /** Creates a result that calls {@code ambiguity} when {@link #ambiguous} is first called. */
    public Accepted(A value, BooleanSupplier ambiguity) {
      this.value = value;
      this.pendingAmbiguity = ambiguity;
    }

    /** Returns the value of the tree that prefers earlier alternatives and longer repetitions. */
    public A value() {
      return value;
    }

    /**
     * Returns whether the input has other trees. The first call may search for a second one.
     *
     * @throws StoppedException if that search reaches a limit of the parse's options
     */
    public boolean ambiguous() {
      if (pendingAmbiguity != null) {
        resolveAmbiguity();
      }
      return ambiguous;
    }

    private synchronized void resolveAmbiguity() {
      BooleanSupplier pending = pendingAmbiguity;
      if (pending != null) {
        ambiguous = pending.getAsBoolean();
        pendingAmbiguity = null;
      }
    }

    @Override
    public <B extends @Nullable Object> Result<B> map(Function<? super A, ? extends B> function) {
      B mapped = function.apply(value);
      return pendingAmbiguity == null
          ? new Accepted<>(mapped, ambiguous)
          : new Accepted<>(mapped, this::ambiguous);
    }

    @Override
    public boolean equals(@Nullable Object object) {
      return object instanceof Accepted<?> other
          && Objects.equals(value, other.value)
          && ambiguous() == other.ambiguous();
    }

    @Override
    public int hashCode() {
      return Objects.hashCode(value);
    }

    @Override
    public String toString() {
      return "Accepted[value=" + value + ", ambiguous=" + ambiguous() + "]";
    }
  }

  /**
   * The input is not in the language.
   *
   * @param <A> the type that the value would have had
   * @param error the failure at the furthest offset reached
   */
  record Rejected<A extends @Nullable Object>(ParseError error) implements Result<A> {}

  /**
   * The input is not in the language, but repairs or the parser's recovery points produced a value.
   *
   * @param <A> the type of the value
   * @param value the value of the repaired input, or the value with each fallback's value
   *     substituted for the input that it skipped
   * @param errors one error for each repair or fallback, in the order of the input
   */
  record Recovered<A extends @Nullable Object>(A value, List<ParseError> errors)
      implements Result<A> {
    /** Copies the errors. */
    public Recovered {
      errors = List.copyOf(errors);
    }
  }

  /**
   * The run ended without a verdict on the input.
   *
   * @param <A> the type that the value would have had
   * @param reason the cause of the stop
   * @param message a description of the cause
   */
  record Stopped<A extends @Nullable Object>(Reason reason, String message) implements Result<A> {
    /** What can end a run early. */
    public enum Reason {
      /** The run exhausted {@link Options#fuel}, or a bind produced infinitely many results. */
      OUT_OF_FUEL,
      /** The handler detected a non-terminating recursion. */
      DIVERGED,
      /** The run exceeded {@link Options#steps}. */
      STEP_LIMIT,
      /** The run exceeded {@link Options#memory}. */
      MEMORY_LIMIT,
      /** The thread was interrupted. Its flag is still set. */
      INTERRUPTED
    }
  }

  /** Returns whether the input was parsed without an error. */
  default boolean isAccepted() {
    return this instanceof Accepted;
  }

  /** Returns the errors of a rejected or recovered input, and otherwise none. */
  default List<ParseError> errors() {
    return this instanceof Rejected<A> rejected ? List.of(rejected.error()) : List.of();
  }

  /**
   * Returns the value of an accepted input.
   *
   * @throws ParseException if the input had errors
   * @throws StoppedException if the run was stopped
   */
  default A orThrow() {
    if (this instanceof Accepted<A> accepted) {
      return accepted.value();
    }
    if (this instanceof Stopped<A> stopped) {
      throw new StoppedException(stopped);
    }
    throw new ParseException(
        errors().stream().map(ParseError::toString).collect(Collectors.joining("\n")), errors());
  }

  /** Like {@link #orThrow}, but an input with several trees is a {@link ParseException} too. */
  default A uniqueOrThrow() {
    if (this instanceof Accepted<A> accepted && accepted.ambiguous()) {
      throw new ParseException(
          "the input has more than one parse; its forest's ambiguity() tells where", List.of());
    }
    return orThrow();
  }

  /** Returns the same outcome with a function applied to its value, if it has one. */
  default <B extends @Nullable Object> Result<B> map(Function<? super A, ? extends B> function) {

    if (this instanceof Recovered<A> recovered) {
      return new Recovered<>(function.apply(recovered.value()), recovered.errors());
    }
    if (this instanceof Stopped<A> stopped) {
      return new Stopped<>(stopped.reason(), stopped.message());
    }
    return new Rejected<>(errors().get(0));
  }
}
