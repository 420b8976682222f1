package dev.petrol.effects.verify;

import dev.petrol.effects.verify.ObservedCallGraph.Edge;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * The calls that the runs of some inputs make, and how their exploration ended. Exploration stops
 * at a rejected call, at a proof of divergence, or when the budget runs out.
 *
 * @param <T> a call: its argument and the state in which it is made
 */
final class CallExploration<T> {
  /** Every call is stored, so charging steps for it bounds the memory of infinite recursion. */
  static final int STEPS_PER_CALL = 20;

  /** A call that the check rejects, and the path to it from the start of {@code input}. */
  record RejectedCall<T>(Edge<T> edge, T input, List<Event> path) {}

  final ObservedCallGraph<T> graph = new ObservedCallGraph<>();
  final FormulaChecker checker;

  /** The calls from an input to one that repeats forever, or empty if none is known. */
  List<T> cycle = List.empty();

  Option<RejectedCall<T>> rejectedCall = Option.none();

  final boolean hasBudgetPerInput;

  CallExploration(long budget, boolean hasBudgetPerInput) {
    this.checker = new FormulaChecker(budget);
    this.hasBudgetPerInput = hasBudgetPerInput;
  }

  /** Adds {@code input} to the graph, and returns whether it is to be explored. */
  boolean tryAddInput(T input) {
    if (hasStopped()) {
      return false;
    }
    if (hasBudgetPerInput) {
      checker.renewBudget();
    }
    if (!checker.tryConsumeSteps(STEPS_PER_CALL)) {
      return false;
    }
    graph.addInput(input);
    return true;
  }

  boolean hasStopped() {
    return checker.hasStopped() || !cycle.isEmpty() || rejectedCall.isDefined();
  }

  Verdict.Bound getBound() {
    return new Verdict.Bound(graph.getInputCount(), checker.getBound().steps());
  }
}
