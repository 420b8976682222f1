package dev.petrol.effects;

import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The constructors of {@link Free}. The public methods that build them check the types, so the
 * fields need not repeat them.
 */
abstract sealed class FreeNode<E, A extends @Nullable Object> extends Free<E, A> {
  static final class Pure<E, A extends @Nullable Object> extends FreeNode<E, A> {
    static final Free<?, Unit> UNIT = new Pure<>(Unit.UNIT);

    final @Nullable Object value;

    Pure(@Nullable Object value) {
      this.value = value;
    }
  }

  /** A bind on a pure value, fused into one node. */
  static final class Apply<E, A extends @Nullable Object> extends FreeNode<E, A> {
    final @Nullable Object value;
    final Function<@Nullable Object, Free<?, ?>> next;

    Apply(@Nullable Object value, Function<@Nullable Object, Free<?, ?>> next) {
      this.value = value;
      this.next = next;
    }
  }

  /** An operation, and the bind that follows it if there is one. */
  static sealed class Perform<E, A extends @Nullable Object> extends FreeNode<E, A> {
    final int index;
    final Command<?> operation;
    final @Nullable Function<@Nullable Object, Free<?, ?>> next;

    Perform(
        int index, Command<?> operation, @Nullable Function<@Nullable Object, Free<?, ?>> next) {
      this.index = index;
      this.operation = operation;
      this.next = next;
    }

    /** Returns the same operation and bind at the row index {@code newIndex}. */
    Perform<E, A> withIndex(int newIndex) {
      return newIndex == index ? this : new Perform<>(newIndex, operation, next);
    }
  }

  /**
   * An operation without a bind. It is a separate class so that escape analysis can eliminate an
   * instance that {@code flatMap} replaces immediately.
   */
  static final class UnboundPerform<E, A extends @Nullable Object> extends Perform<E, A> {
    UnboundPerform(int index, Command<?> operation) {
      super(index, operation, null);
    }

    <X, B extends @Nullable Object> Perform<X, B> withBind(
        Function<@Nullable Object, Free<?, ?>> bind) {
      return new Perform<>(index, operation, bind);
    }
  }

  /** A derived operation, and the expansion that runs unless its handler handles it directly. */
  static final class Derived<E, A extends @Nullable Object> extends FreeNode<E, A> {
    final Perform<?, ?> perform;
    final Supplier<? extends Free<?, ?>> expansion;

    Derived(Perform<?, ?> perform, Supplier<? extends Free<?, ?>> expansion) {
      this.perform = perform;
      this.expansion = expansion;
    }
  }

  static final class Bind<E, A extends @Nullable Object> extends FreeNode<E, A> {
    final Free<?, ?> source;
    final Function<@Nullable Object, ?> function;

    /** Whether {@code function} returns a value, as in {@code map}, rather than a program. */
    final boolean isMap;

    Bind(Free<?, ?> source, Function<@Nullable Object, ?> function, boolean isMap) {
      this.source = source;
      this.function = function;
      this.isMap = isMap;
    }
  }

  static final class Defer<E, A extends @Nullable Object> extends FreeNode<E, A> {
    final Supplier<? extends Free<?, ?>> program;

    Defer(Supplier<? extends Free<?, ?>> program) {
      this.program = program;
    }
  }

  /** Returns the result of {@code query} for the innermost scope. */
  static final class ReadScope<E, A> extends FreeNode<E, A> {
    final Function<Segment, A> query;

    ReadScope(Function<Segment, A> query) {
      this.query = query;
    }
  }

  /** Runs a program under a handler, or with its row rearranged. */
  static final class Enter<E, A extends @Nullable Object> extends FreeNode<E, A> {
    final Scope scope;
    final @Nullable Object state;
    final Free<?, ?> program;

    Enter(Scope scope, @Nullable Object state, Free<?, ?> program) {
      this.scope = scope;
      this.state = state;
      this.program = program;
    }
  }

  /**
   * Resumes a captured {@code continuation} with {@code value}, and its handler with {@code state}.
   */
  static final class Resume<E, A extends @Nullable Object> extends FreeNode<E, A> {
    final Continuation<?, ?, ?, ?> continuation;
    final @Nullable Object value;
    final @Nullable Object state;

    Resume(Continuation<?, ?, ?, ?> continuation, @Nullable Object value, @Nullable Object state) {
      this.continuation = continuation;
      this.value = value;
      this.state = state;
    }
  }

  /** Resumes the suspended {@code step} with {@code value}. */
  static final class ResumeStep<E, A extends @Nullable Object> extends FreeNode<E, A> {
    final Step.Suspended<?, ?> step;
    final @Nullable Object value;

    ResumeStep(Step.Suspended<?, ?> step, @Nullable Object value) {
      this.step = step;
      this.value = value;
    }
  }

  /** Runs {@code program} on the whole stack of a suspended machine. */
  static final class Restart<E, A extends @Nullable Object> extends FreeNode<E, A> {
    final @Nullable Frame frames;
    final @Nullable Segment innermost;
    final ScopeStack.@Nullable SavedSegment saved;
    final Free<?, ?> program;

    Restart(
        @Nullable Frame frames,
        @Nullable Segment innermost,
        ScopeStack.@Nullable SavedSegment saved,
        Free<?, ?> program) {
      this.frames = frames;
      this.innermost = innermost;
      this.saved = saved;
      this.program = program;
    }
  }
}
