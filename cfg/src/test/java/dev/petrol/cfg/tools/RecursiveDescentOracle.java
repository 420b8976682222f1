package dev.petrol.cfg.tools;

import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import java.util.List;

/**
 * A backtracking recognizer without a left-recursion guard, which measures the call depth and fuel
 * of its branches.
 */
final class RecursiveDescentOracle {
  /** Thrown when a branch needs more than {@code fuel} rule calls. */
  static final class OutOfFuelException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Thrown when {@code remainingSteps} reaches zero. */
  private static final class StepLimitException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private interface Continuation {
    void resume(int offset, int fuelUsed);
  }

  private final Grammar grammar;
  private final String input;
  private final int fuel;
  private int remainingSteps = 20_000;
  int maxDepth;
  int maxFuelUsed;

  RecursiveDescentOracle(Grammar grammar, String input, int fuel) {
    this.grammar = grammar;
    this.input = input;
    this.fuel = fuel;
  }

  /** Explores the branches, and returns whether all were explored within the step limit. */
  boolean exploreAllBranches() {
    try {
      matchExpr(Expr.reference(grammar.start().name()), 0, 0, 0, (offset, fuelUsed) -> {});
      return true;
    } catch (StepLimitException e) {
      return false;
    }
  }

  private void matchExpr(
      Expr expr, int offset, int depth, int fuelUsed, Continuation continuation) {
    if (--remainingSteps == 0) {
      throw new StepLimitException();
    }
    if (expr instanceof Expr.Reference reference) {
      if (fuelUsed == fuel) {
        throw new OutOfFuelException();
      }
      maxDepth = Math.max(maxDepth, depth + 1);
      maxFuelUsed = Math.max(maxFuelUsed, fuelUsed + 1);
      matchExpr(
          grammar.rule(reference.rule()).body(), offset, depth + 1, fuelUsed + 1, continuation);
    } else if (expr instanceof Expr.Literal literal) {
      if (input.startsWith(literal.text(), offset)) {
        continuation.resume(offset + literal.text().length(), fuelUsed);
      }
    } else if (expr instanceof Expr.Chars chars) {
      if (offset < input.length() && chars.set().contains(input.charAt(offset))) {
        continuation.resume(offset + 1, fuelUsed);
      }
    } else if (expr instanceof Expr.Choice) {
      expr.children()
          .forEach(alternative -> matchExpr(alternative, offset, depth, fuelUsed, continuation));
    } else if (expr instanceof Expr.Repeat repeat) {
      matchRepeat(repeat, 0, offset, depth, fuelUsed, continuation);
    } else {
      matchSequence(expr.children(), offset, depth, fuelUsed, continuation);
    }
  }

  private void matchSequence(
      List<Expr> items, int offset, int depth, int fuelUsed, Continuation continuation) {
    if (items.isEmpty()) {
      continuation.resume(offset, fuelUsed);
    } else {
      List<Expr> remainingItems = items.subList(1, items.size());
      matchExpr(
          items.get(0),
          offset,
          depth,
          fuelUsed,
          (end, totalFuelUsed) ->
              matchSequence(remainingItems, end, depth, totalFuelUsed, continuation));
    }
  }

  private void matchRepeat(
      Expr.Repeat repeat,
      int iterationCount,
      int offset,
      int depth,
      int fuelUsed,
      Continuation continuation) {
    if (iterationCount < repeat.max()) {
      matchExpr(
          repeat.body(),
          offset,
          depth,
          fuelUsed,
          (end, totalFuelUsed) -> {
            if (end > offset || iterationCount < repeat.min()) {
              matchRepeat(repeat, iterationCount + 1, end, depth, totalFuelUsed, continuation);
            }
          });
    }
    if (iterationCount >= repeat.min()) {
      continuation.resume(offset, fuelUsed);
    }
  }
}
