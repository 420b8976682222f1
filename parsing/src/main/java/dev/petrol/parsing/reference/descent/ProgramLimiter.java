package dev.petrol.parsing.reference.descent;

import static dev.petrol.parsing.ir.Nodes.uncheckedCast;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Row;
import dev.petrol.effects.Step;
import dev.petrol.effects.standard.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * Enforces a run's limits on a user's program. Such a program may recurse through {@link
 * Free#defer}, which no handler sees, so it is run in slices and its operations are forwarded. Its
 * stack cannot be measured. Instead, all work that it does without consuming input is charged as
 * memory, since in a left recursion that work accumulates on the stack.
 *
 * <p>An instance belongs to one branch, and counts transitions of the program.
 *
 * @param furthestOffset the maximum offset observed on the branch
 * @param stalledWork the work done since {@code furthestOffset} was first observed
 * @param recentWork the work done since the offset was last checked
 */
record ProgramLimiter(DescentSearch search, int furthestOffset, long stalledWork, int recentWork) {
  private static final int TRANSITIONS_PER_SLICE = 256;
  private static final int WORK_PER_OFFSET_CHECK = 4 * TRANSITIONS_PER_SLICE;
  private static final int WORK_PER_READ = 2;

  /** An operation other than a read may be a choice, which retains a continuation. */
  private static final int WORK_PER_OPERATION = 16;

  private static final int BYTES_PER_TRANSITION = 24;

  /**
   * The operation that runs {@code program}, which has no unhandled effect, outside the handlers
   * that the limiter encloses. The limiter and tabling run a program in slices, from a Java method,
   * so searches that were nested inside them would be nested on the JVM stack.
   */
  record RunClosed<T, A>(Free<Nil, A> program) implements Operation<Symbol<T>, A> {}

  /** Returns {@code program}, instrumented to stop the run when it exceeds a limit. */
  static <E extends Row<Symbol<Object>, ?>, A extends @Nullable Object> Free<E, A> enforceLimits(
      DescentSearch search, Free<E, A> program) {
    return new ProgramLimiter(search, 0, 0, 0).addWorkAndResume(0, program);
  }

  /** Counts {@code work}, and resumes {@code continuation}. */
  private <E extends Row<Symbol<Object>, ?>, A extends @Nullable Object>
      Free<E, A> addWorkAndResume(int work, Free<E, A> continuation) {
    ProgramLimiter next =
        new ProgramLimiter(search, furthestOffset, stalledWork, recentWork + work);
    if (next.recentWork < WORK_PER_OFFSET_CHECK) {
      return Free.defer(() -> next.runSlice(continuation));
    }
    return Symbol.position(Member.<E, Symbol<Object>>first())
        .flatMap(offset -> next.recordOffset(offset).runSlice(continuation));
  }

  private ProgramLimiter recordOffset(int offset) {
    if (offset > furthestOffset) {
      return new ProgramLimiter(search, offset, 0, 0);
    }
    search.budget.consumeSteps(recentWork);
    search.chargeRetainedBytes((stalledWork + recentWork) * BYTES_PER_TRANSITION);
    return new ProgramLimiter(search, furthestOffset, stalledWork + recentWork, 0);
  }

  private <E extends Row<Symbol<Object>, ?>, A extends @Nullable Object> Free<E, A> runSlice(
      Free<E, A> program) {
    return program
        .stepWithin(TRANSITIONS_PER_SLICE)
        .fold(
            continuation -> addWorkAndResume(TRANSITIONS_PER_SLICE, continuation),
            this::forwardOperation);
  }

  private <E extends Row<Symbol<Object>, ?>, A extends @Nullable Object>
      Free<E, A> forwardOperation(Step<E, A> step) {
    if (!(step instanceof Step.Suspended<E, A> suspended)) {
      return Free.pure(((Step.Done<E, A>) step).value());
    }
    boolean isRead = suspended.index() == 0;
    search.budget.consumeSteps(isRead ? 0 : 1);
    int work = isRead ? WORK_PER_READ : WORK_PER_OPERATION;
    // The operation is forwarded to the effect that it came from, so its answer has the right type.
    Operation<Object, Object> operation = uncheckedCast(suspended.operation());
    Member<E, Object> member = uncheckedCast(getMemberAt(suspended.index()));
    Free<E, Object> forwarded =
        suspended.operation() instanceof RunClosed<?, ?> closed
            ? uncheckedCast(closed.program())
            : member.perform(operation);
    return forwarded.flatMap(answer -> addWorkAndResume(work, suspended.resume(operation, answer)));
  }

  private static Member<?, Object> getMemberAt(int index) {
    Member<?, Object> member = Member.<Row<Object, ?>, Object>first();
    for (int i = 0; i < index; i++) {
      member = member.later();
    }
    return member;
  }
}
