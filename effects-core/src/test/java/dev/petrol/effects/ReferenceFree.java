package dev.petrol.effects;

import dev.petrol.effects.standard.Abort;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.State;
import io.vavr.collection.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The free monad as the paper defines it, with handlers as recursive folds. It is slow and not
 * stack-safe, and is the reference implementation for the machine.
 */
public sealed interface ReferenceFree {
  record Value(int value) implements ReferenceFree {}

  record Suspension(Command<?> command, Function<Object, ReferenceFree> rest)
      implements ReferenceFree {}

  static ReferenceFree perform(Command<?> command) {
    return new Suspension(
        command, answer -> new Value(answer instanceof Integer number ? number : 0));
  }

  default ReferenceFree bind(Function<Integer, ReferenceFree> next) {
    return this instanceof Suspension op
        ? new Suspension(op.command(), answer -> op.rest().apply(answer).bind(next))
        : next.apply(((Value) this).value());
  }

  /** Handles the variable, and returns the sum of the result and its last value. */
  default ReferenceFree handleState(int state) {
    if (!(this instanceof Suspension op)) {
      return new Value(((Value) this).value() + state);
    }
    if (op.command() instanceof State.Put<?> put) {
      return op.rest().apply(Unit.UNIT).handleState((Integer) put.value());
    }
    return op.command() instanceof State.Get
        ? op.rest().apply(state).handleState(state)
        : forwardOperation(op, rest -> rest.handleState(state));
  }

  /** Handles choice, and returns the sum of the answers. */
  default ReferenceFree sumAnswers() {
    if (!(this instanceof Suspension op)) {
      return this;
    }
    if (op.command() instanceof Nondet.Choice) {
      return op.rest()
          .apply(true)
          .sumAnswers()
          .bind(a -> op.rest().apply(false).sumAnswers().bind(b -> new Value(a + b)));
    }
    return op.command() instanceof Nondet.Fail
        ? new Value(0)
        : forwardOperation(op, ReferenceFree::sumAnswers);
  }

  /** Handles choice, and returns the first answer or else the result of {@code fallback}. */
  default ReferenceFree findFirstAnswer(Supplier<ReferenceFree> fallback) {
    if (!(this instanceof Suspension op)) {
      return this;
    }
    if (op.command() instanceof Nondet.Choice) {
      return op.rest()
          .apply(true)
          .findFirstAnswer(() -> op.rest().apply(false).findFirstAnswer(fallback));
    }
    return op.command() instanceof Nondet.Fail
        ? fallback.get()
        : forwardOperation(op, rest -> rest.findFirstAnswer(fallback));
  }

  default ReferenceFree handleAbort(Function<Integer, ReferenceFree> fallback) {
    if (!(this instanceof Suspension op)) {
      return this;
    }
    return op.command() instanceof Abort.Raise<?> raise
        ? fallback.apply((Integer) raise.error())
        : forwardOperation(op, rest -> rest.handleAbort(fallback));
  }

  default ReferenceFree unfoldCalls(Function<Integer, ReferenceFree> body) {
    if (!(this instanceof Suspension op)) {
      return this;
    }
    return op.command() instanceof Rec.Call<?, ?> call
        ? body.apply((Integer) call.argument()).bind(op.rest()::apply).unfoldCalls(body)
        : forwardOperation(op, rest -> rest.unfoldCalls(body));
  }

  private static ReferenceFree forwardOperation(
      Suspension op, UnaryOperator<ReferenceFree> handler) {
    return new Suspension(op.command(), answer -> handler.apply(op.rest().apply(answer)));
  }

  /**
   * Describes the first 12 operations of each path, for a few answers. Equal programs have equal
   * descriptions.
   */
  default String describePaths() {
    return describePaths(12);
  }

  private String describePaths(int depth) {
    if (!(this instanceof Suspension op)) {
      return toString();
    }
    List<Object> answers = depth == 0 ? List.empty() : getSampleAnswers(op.command());
    return op.command()
        + answers.map(it -> op.rest().apply(it).describePaths(depth - 1)).mkString("(", "|", ")");
  }

  private static List<Object> getSampleAnswers(Command<?> command) {
    if (command instanceof Nondet.Choice) {
      return List.of(true, false);
    }
    if (command instanceof State.Get || command instanceof Rec.Call) {
      return List.of(0, 1);
    }
    return command instanceof State.Put ? List.of(Unit.UNIT) : List.empty();
  }

  /** Describes the behaviour of {@code program}, as observed by stepping it. */
  static <E> String describeBehaviour(Free<E, Integer> program) {
    return of(program).describePaths();
  }

  @SuppressWarnings("unchecked") // The sample answers have the types of their operations.
  private static <E> ReferenceFree of(Free<E, Integer> program) {
    Step<E, Integer> step = program.step();
    if (step instanceof Step.Suspended<E, Integer> suspended) {
      return new Suspension(
          suspended.operation(),
          it -> of(suspended.resume((Operation<?, Object>) suspended.operation(), it)));
    }
    return new Value(((Step.Done<E, Integer>) step).value());
  }
}
