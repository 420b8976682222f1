package dev.petrol.effects.verify;

import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates {@link WpFormula}s in Kleene's three-valued logic, depth first, within one step budget.
 */
final class FormulaChecker {
  /**
   * The number of transitions that a program may execute between two operations, per step of the
   * budget.
   */
  private static final long TRANSITIONS_PER_STEP = 8;

  static final String INTERRUPTED = "the check was interrupted";

  private final long budget;
  private long steps;

  /** The step count at which the budget runs out. */
  private long stepLimit;

  /** The reason why the check stopped early, or null if it has not. */
  private @Nullable String stopReason;

  /** The reason of the first undecided leaf that {@link #forEachOutcome} reached. */
  private @Nullable String undecidedReason;

  private boolean hasAngelicChoice;

  FormulaChecker(long budget) {
    this.budget = budget;
    this.stepLimit = budget;
  }

  /** Allows a whole budget of further steps. */
  void renewBudget() {
    stepLimit = steps + Math.min(budget, Long.MAX_VALUE - steps);
  }

  /**
   * The value of a formula. A failure's path is stored in reverse order, so that branches share its
   * tail.
   */
  private sealed interface TruthValue {}

  private record True() implements TruthValue {}

  private record False(String reason, List<Event> path, Option<@Nullable Object> outcome)
      implements TruthValue {}

  private record Indeterminate(String reason) implements TruthValue {}

  private static final TruthValue TRUE = new True();

  /** A junction whose parts are being evaluated. */
  private static final class JunctionFrame<A extends @Nullable Object> {
    final boolean isConjunction;
    final Iterator<WpFormula<A>> parts;
    final List<Event> path;
    @Nullable TruthValue currentValue;

    JunctionFrame(boolean isConjunction, Iterable<WpFormula<A>> parts, List<Event> path) {
      this.isConjunction = isConjunction;
      this.parts = parts.iterator();
      this.path = path;
    }

    /**
     * Adds the value of the operand {@code part}, and returns whether it short-circuits the
     * junction.
     */
    boolean addOperand(TruthValue part) {
      boolean shortCircuits = isConjunction ? part instanceof False : part instanceof True;
      if (shortCircuits
          || currentValue == null
          || (part instanceof Indeterminate && !(currentValue instanceof Indeterminate))) {
        currentValue = part;
      }
      return shortCircuits;
    }

    TruthValue getValue() {
      if (currentValue != null) {
        return currentValue;
      }
      return isConjunction
          ? TRUE
          : new False("there is nothing to choose from", path, Option.none());
    }
  }

  <A extends @Nullable Object> Verdict checkPostcondition(
      WpFormula<A> formula, Predicate<? super A> post) {
    hasAngelicChoice = false;
    Deque<JunctionFrame<A>> stack = new ArrayDeque<>();
    JunctionFrame<A> top = new JunctionFrame<>(true, List.of(formula), List.empty());
    while (true) {
      if (top.parts.hasNext()) {
        Reached<A> reached = advanceToJunctionOrLeaf(top.parts.next(), top.path);
        if (stopReason != null) {
          return new Verdict.Unknown(stopReason, getBound());
        }
        if (reached.formula() instanceof WpFormula.Junction<A> junction) {
          hasAngelicChoice |= !junction.isConjunction();
          stack.push(top);
          top = new JunctionFrame<>(junction.isConjunction(), junction.parts(), reached.path());
          continue;
        }
        if (!top.addOperand(evaluateLeaf(reached, post))) {
          continue;
        }
      }
      TruthValue truth;
      do {
        truth = top.getValue();
        if (stack.isEmpty()) {
          return toVerdict(truth);
        }
        top = stack.pop();
      } while (top.addOperand(truth));
    }
  }

  /**
   * Calls {@code action} with each outcome of {@code formula} and its reversed path, which extends
   * {@code initialPath}. It enters conjunctions and disjunctions alike, until the budget is
   * exhausted.
   */
  <A extends @Nullable Object> void forEachOutcome(
      WpFormula<A> formula, List<Event> initialPath, BiConsumer<A, List<Event>> action) {
    Deque<JunctionFrame<A>> stack = new ArrayDeque<>();
    stack.push(new JunctionFrame<>(true, List.of(formula), initialPath));
    while (!stack.isEmpty() && stopReason == null) {
      JunctionFrame<A> top = stack.element();
      if (!top.parts.hasNext()) {
        stack.pop();
        continue;
      }
      Reached<A> reached = advanceToJunctionOrLeaf(top.parts.next(), top.path);
      if (reached.formula() instanceof WpFormula.Junction<A> junction) {
        stack.push(new JunctionFrame<>(true, junction.parts(), reached.path()));
      } else if (reached.formula() instanceof WpFormula.Outcome<A> outcome) {
        action.accept(outcome.value(), reached.path());
      } else if (reached.formula() instanceof WpFormula.Undecided<A> undecided) {
        recordUndecided(undecided.reason());
      }
    }
  }

  /** Records that a branch is undecided because of {@code reason}, unless an earlier one is. */
  void recordUndecided(String reason) {
    if (undecidedReason == null) {
      undecidedReason = reason;
    }
  }

  /** Returns the reason why some branch may not have been followed to its end, if there is one. */
  Option<String> getIncompleteReason() {
    return stopReason != null
        ? Option.some(stopReason)
        : undecidedReason != null ? Option.some(undecidedReason) : Option.none();
  }

  private record Reached<A extends @Nullable Object>(WpFormula<A> formula, List<Event> path) {}

  /** Evaluates {@code start} until it reaches a junction or a leaf. */
  private <A extends @Nullable Object> Reached<A> advanceToJunctionOrLeaf(
      WpFormula<A> start, List<Event> initialPath) {
    WpFormula<A> formula = start;
    List<Event> path = initialPath;
    while (tryConsumeSteps(1)) {
      if (formula instanceof WpFormula.WithEvent<A> after) {
        path = path.prepend(after.event());
        formula = after.next();
      } else if (formula instanceof WpFormula.Charged<A> charged) {
        tryConsumeSteps(charged.steps());
        formula = charged.next();
      } else if (formula instanceof WpFormula.Deferred<A> deferred) {
        formula = forceFormula(deferred);
      } else {
        break;
      }
    }
    return new Reached<>(formula, path);
  }

  private <A extends @Nullable Object> WpFormula<A> forceFormula(WpFormula.Deferred<A> deferred) {
    long maxSteps = Math.min(budget, Long.MAX_VALUE / TRANSITIONS_PER_STEP);
    try {
      Option<WpFormula<A>> next = deferred.evaluator().apply(maxSteps * TRANSITIONS_PER_STEP);
      if (next.isEmpty()) {
        steps = stepLimit;
      }
      return next.getOrElse(deferred);
    } catch (RuntimeException thrown) {
      return new WpFormula.Undecided<>(getStopReason(thrown));
    }
  }

  /**
   * Returns the message of {@code thrown} if it signals a stopped run, and otherwise rethrows it.
   */
  private static String getStopReason(RuntimeException thrown) {
    if (thrown instanceof Inconclusive || thrown instanceof CancellationException) {
      return String.valueOf(thrown.getMessage());
    }
    throw thrown;
  }

  /** Consumes {@code count} steps, and returns whether the check may continue. */
  boolean tryConsumeSteps(long count) {
    if (Thread.currentThread().isInterrupted()) {
      stopReason = INTERRUPTED;
    } else if (count > stepLimit - steps) {
      steps = stepLimit;
      stopReason = "the budget of " + budget + " steps ran out";
    } else {
      steps += count;
    }
    return stopReason == null;
  }

  boolean hasStopped() {
    return stopReason != null;
  }

  private static <A extends @Nullable Object> TruthValue evaluateLeaf(
      Reached<A> reached, Predicate<? super A> post) {
    if (reached.formula() instanceof WpFormula.Outcome<A> outcome) {
      try {
        return post.test(outcome.value())
            ? TRUE
            : new False("the postcondition is false", reached.path(), Option.some(outcome.value()));
      } catch (RuntimeException thrown) {
        return new Indeterminate(getStopReason(thrown));
      }
    }
    if (reached.formula() instanceof WpFormula.Refuted<A> refuted) {
      return new False(refuted.reason(), reached.path(), Option.none());
    }
    return new Indeterminate(((WpFormula.Undecided<A>) reached.formula()).reason());
  }

  private Verdict toVerdict(TruthValue truth) {
    // An interrupt may have caused the last postcondition to return a wrong result.
    if (Thread.currentThread().isInterrupted()) {
      return new Verdict.Unknown(INTERRUPTED, getBound());
    }
    if (truth instanceof False failure) {
      return new Verdict.Fails(
          failure.reason(), Option.none(), failure.path().reverse(), failure.outcome(), getBound());
    }
    return truth instanceof Indeterminate indeterminate
        ? new Verdict.Unknown(indeterminate.reason(), getBound())
        : new Verdict.Holds(getBound());
  }

  /** Returns whether the last check reached a disjunction. */
  boolean hasAngelicChoice() {
    return hasAngelicChoice;
  }

  Verdict.Bound getBound() {
    return new Verdict.Bound(1, steps);
  }
}
