package dev.petrol.effects.verify;

import dev.petrol.effects.Free;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Step;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Transformer}'s requirement for an operation: a formula of conjunctions and disjunctions
 * over the answers with which the program may resume. There is no negation, so every transformer is
 * monotone.
 *
 * @param <S> the state that the transformers share
 */
public abstract sealed class Goal<S extends @Nullable Object> {
  private Goal() {}

  /**
   * Requires that the postcondition holds when the program resumes with {@code answer} in {@code
   * state}.
   */
  public static <S extends @Nullable Object, R extends @Nullable Object> Goal<S> resume(
      Operation<?, R> operation, R answer, S state) {
    return new Resumption<>(operation, answer, state, StatePart.whole());
  }

  /**
   * Demonic choice: requires {@code goal} for every one of {@code items}, which are read lazily.
   */
  public static <S extends @Nullable Object, T extends @Nullable Object> Goal<S> all(
      Iterable<T> items, Function<? super T, Goal<S>> goal) {
    return new Connective<>(true, WpFormula.mapLazily(items, goal));
  }

  /**
   * Angelic choice: requires {@code goal} for at least one of {@code items}, which are read lazily.
   */
  public static <S extends @Nullable Object, T extends @Nullable Object> Goal<S> any(
      Iterable<T> items, Function<? super T, Goal<S>> goal) {
    return new Connective<>(false, WpFormula.mapLazily(items, goal));
  }

  /** Returns the goal that is always true. */
  public static <S extends @Nullable Object> Goal<S> holds() {
    return new Connective<>(true, List.empty());
  }

  /** Returns the goal that fails with {@code reason}, regardless of the postcondition. */
  public static <S extends @Nullable Object> Goal<S> fails(String reason) {
    return new Failure<>(reason);
  }

  /** Returns the goal that is undecided because of {@code reason}. */
  public static <S extends @Nullable Object> Goal<S> unknown(String reason) {
    return new Undetermined<>(reason);
  }

  /** Returns this goal with conjunction and disjunction, and true and false, exchanged. */
  final Goal<S> toDual() {
    if (this instanceof Connective<S> connective) {
      return connective.mapParts(!connective.isConjunction, Goal::toDual);
    }
    return this instanceof Failure ? holds() : this;
  }

  /** Returns the goal that requires every resumption of this goal, and nothing else. */
  final Goal<S> toExhaustive() {
    if (this instanceof Connective<S> connective) {
      return connective.mapParts(true, Goal::toExhaustive);
    }
    return this instanceof Failure ? holds() : this;
  }

  /** Returns this goal with {@code change} applied to each of its resumptions. */
  final <T extends @Nullable Object> Goal<T> mapResumptions(
      Function<Resumption<S, ?>, Goal<T>> change) {
    if (this instanceof Resumption<S, ?> resumption) {
      return change.apply(resumption);
    }
    if (this instanceof Connective<S> connective) {
      return connective.mapParts(connective.isConjunction, part -> part.mapResumptions(change));
    }
    return this instanceof Failure<S> failure
        ? fails(failure.reason)
        : unknown(((Undetermined<S>) this).reason);
  }

  /** Returns whether this goal is the empty conjunction. */
  final boolean isVacuous() {
    return this instanceof Connective<S> junction && junction.isConjunction && junction.isEmpty();
  }

  static final class Resumption<S extends @Nullable Object, R extends @Nullable Object>
      extends Goal<S> {
    private final Operation<?, R> operation;
    private final R answer;
    final S state;

    /** The part of {@link #state} that the transformer may have changed. */
    final StatePart<S> part;

    private Resumption(Operation<?, R> operation, R answer, S state, StatePart<S> part) {
      this.operation = operation;
      this.answer = answer;
      this.state = state;
      this.part = part;
    }

    <T extends @Nullable Object> Goal<T> withState(T newState, StatePart<T> newPart) {
      return new Resumption<>(operation, answer, newState, newPart);
    }

    <E, A extends @Nullable Object> Free<E, A> resumeStep(Step.Suspended<E, A> step) {
      return step.resume(operation, answer);
    }

    Event toEvent() {
      return new Event(operation, Option.some(answer));
    }
  }

  static final class Connective<S extends @Nullable Object> extends Goal<S> {
    final boolean isConjunction;
    final Iterable<Goal<S>> parts;

    private Connective(boolean isConjunction, Iterable<Goal<S>> parts) {
      this.isConjunction = isConjunction;
      this.parts = parts;
    }

    boolean isEmpty() {
      return !parts.iterator().hasNext();
    }

    private <T extends @Nullable Object> Goal<T> mapParts(
        boolean asConjunction, Function<Goal<S>, Goal<T>> change) {
      return new Connective<>(asConjunction, WpFormula.mapLazily(parts, change));
    }
  }

  static final class Failure<S extends @Nullable Object> extends Goal<S> {
    final String reason;

    private Failure(String reason) {
      this.reason = reason;
    }
  }

  static final class Undetermined<S extends @Nullable Object> extends Goal<S> {
    final String reason;

    private Undetermined(String reason) {
      this.reason = reason;
    }
  }
}
