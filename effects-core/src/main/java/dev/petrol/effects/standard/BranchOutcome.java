package dev.petrol.effects.standard;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Step;
import io.vavr.control.Either;
import io.vavr.control.Try;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a caller observes of one branch of a tabled call: a result, an exception, or an operation
 * that the caller must perform in its own scope. Equal outcomes are merged.
 */
sealed interface BranchOutcome {
  record Returned(@Nullable Object value) implements BranchOutcome {
    /** Returns the value, which has the result type of the program that returned it. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
    <A extends @Nullable Object> A getValue() {
      return (A) value;
    }
  }

  record Thrown(Exception exception) implements BranchOutcome {
    /** Returns the program that throws {@code exception}, even if it is checked. */
    <R, A extends @Nullable Object> Free<R, A> rethrow() {
      return Free.defer(() -> Try.<Free<R, A>>failure(exception).get());
    }
  }

  /** An {@code operation} of the effect of {@code member}. */
  record Performed(Member<?, ?> member, Command<?> operation) implements BranchOutcome {
    /** Performs the operation, and returns its answer or the exception that its handler threw. */
    @SuppressWarnings("unchecked") // Callers and callees have the same row.
    <R> Free<R, Either<Exception, @Nullable Object>> perform() {
      return ((Member<R, Object>) member)
          .<@Nullable Object>perform((Operation<Object, @Nullable Object>) operation)
          .attempt(Exception.class);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Performed performed
          && member.index() == performed.member.index()
          && operation.equals(performed.operation);
    }

    @Override
    public int hashCode() {
      return Objects.hash(member.index(), operation);
    }
  }

  /** Resumes {@code step} with the result of {@link Performed#perform} for an equal operation. */
  @SuppressWarnings("unchecked") // An equal operation has the same answer type.
  static <R, A extends @Nullable Object> Free<R, A> resumeStep(
      Step.Suspended<R, A> step, Either<Exception, @Nullable Object> response) {
    var operation = (Operation<?, @Nullable Object>) step.operation();
    return response.isRight()
        ? step.resume(operation, response.get())
        : step.substitute(operation, new Thrown(response.getLeft()).rethrow());
  }
}
