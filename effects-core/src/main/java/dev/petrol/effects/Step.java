package dev.petrol.effects;

import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/** The observable state of a program: a result, or an operation and its continuation. */
public sealed interface Step<E, A extends @Nullable Object> {
  /** The program has returned {@code value}. */
  record Done<E, A extends @Nullable Object>(A value) implements Step<E, A> {}

  /** The program awaits the answer to an operation. It may be resumed any number of times. */
  final class Suspended<E, A extends @Nullable Object> implements Step<E, A> {
    final FreeNode.Perform<?, ?> perform;
    final @Nullable Frame frames;
    final @Nullable Segment innermost;
    final ScopeStack.@Nullable SavedSegment saved;

    Suspended(
        FreeNode.Perform<?, ?> perform,
        @Nullable Frame frames,
        @Nullable Segment innermost,
        ScopeStack.@Nullable SavedSegment saved) {
      this.perform = perform;
      this.frames = frames;
      this.innermost = innermost;
      this.saved = saved;
    }

    /** Returns the zero-based row index of the operation's effect. */
    public int index() {
      return perform.index;
    }

    /** Returns the evidence for the operation's effect. */
    public Member<E, ?> member() {
      return new Member<>(perform.index);
    }

    /** Returns the number of scopes around the operation. Resuming takes time in proportion. */
    public int getScopeCount() {
      return innermost == null ? 0 : innermost.depth;
    }

    /** Returns the operation, regardless of its effect. */
    public Command<?> operation() {
      return perform.operation;
    }

    /** Returns the operation if it belongs to the effect of {@code member}, and otherwise none. */
    public <F> Option<Command<F>> operation(Member<E, F> member) {
      return member.index == index()
          ? Option.some(EffectMachine.uncheckedCast(operation()))
          : Option.none();
    }

    /**
     * Returns the program that resumes with {@code answer}. {@code answered} is this step's
     * operation, narrowed by {@code instanceof} so that the type of {@code answer} is known.
     */
    public <R extends @Nullable Object> Free<E, A> resume(Operation<?, R> answered, R answer) {
      EffectMachine.requireSameOperation(perform.operation, answered);
      return frames == null && innermost == null && perform.next != null
          ? new FreeNode.Apply<>(answer, perform.next)
          : new FreeNode.ResumeStep<>(this, answer);
    }

    /**
     * Returns the program that runs {@code program} instead of the operation {@code replaced}, and
     * resumes with its result, as {@link Reply#substitute} does in a handler. For a call, {@code
     * program} is the callee: an {@code attempt} or an interception around the call applies to it.
     */
    public <R extends @Nullable Object> Free<E, A> substitute(
        Operation<?, R> replaced, Free<E, R> program) {
      EffectMachine.requireSameOperation(perform.operation, replaced);
      Scope scope = innermost == null ? null : findScope(innermost);
      return new FreeNode.Restart<>(
          perform.next == null ? frames : new Frame(perform.next, false, frames),
          innermost,
          saved,
          scope == null ? program : new FreeNode.Enter<>(scope, null, program));
    }

    /**
     * Returns whether an interception of an effect of {@code E} would apply to a program that is
     * {@linkplain #substitute substituted} for the operation.
     */
    public boolean isSubstitutionIntercepted() {
      if (innermost == null) {
        return false;
      }
      Scope scope = findScope(innermost);
      Segment callee = scope == null ? innermost : new Segment(scope, null, innermost);
      for (EvidenceVector entry = callee.evidence; entry != null; entry = entry.rest) {
        if (entry.interception != null) {
          return true;
        }
      }
      return false;
    }

    private @Nullable Scope findScope(Segment callSite) {
      EvidenceVector row = EvidenceVector.UNHANDLED;
      return perform.operation.runsAtCallSite()
          ? Scope.forCallee(callSite, row.drop(perform.index), row, 0)
          : new Scope.Projected(callSite.depth, RowProjection.IDENTITY);
    }
  }
}
