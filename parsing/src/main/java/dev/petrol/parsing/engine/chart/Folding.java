package dev.petrol.parsing.engine.chart;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.result.Branch;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.support.Budget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Folds the trees of a chart, each item once.
 *
 * @param <R> the type of the result
 */
public final class Folding<R> {
  private final Chart chart;
  private final Forest.Folder<R> algebra;
  private final List<@Nullable R> results;

  private Folding(Chart chart, Forest.Folder<R> algebra) {
    this.chart = chart;
    this.algebra = algebra;
    this.results = new ArrayList<>(Collections.nCopies(chart.getItemCount(), null));
  }

  /** Returns the fold of the trees that end in {@code end}, which must be acyclic. */
  public static <R> R fold(Chart chart, int end, Forest.Folder<R> algebra, Budget budget) {
    Folding<R> folding = new Folding<>(chart, algebra);
    for (int item : new BottomUp(chart, budget).listItemsBelow(end)) {
      int link = chart.getFirstLink(item);
      R combined = folding.foldLink(link);
      while ((link = chart.getNextLink(link)) != NONE) {
        budget.consumeSteps(1);
        combined = algebra.choice(combined, folding.foldLink(link));
      }
      folding.results.set(item, combined);
    }
    return folding.getResult(end);
  }

  /**
   * Returns the alternative of a rule that {@code link} completes, or null if it does not come from
   * an exit.
   */
  public static @Nullable Branch findBranch(Chart chart, int link) {
    int exit = chart.getSource(link);
    if (exit == NONE || chart.getOp(exit) != ProgramState.Op.EXIT) {
      return null;
    }
    int frame = chart.getFrame(exit);
    String rule = chart.getRuleName(frame);
    int alternative = chart.getState(exit).getOperand();
    return rule == null
        ? null
        : new Branch(rule, alternative, chart.getStart(frame), chart.getOffset(exit));
  }

  private R foldLink(int link) {
    int from = chart.getSource(link);
    if (from == NONE) {
      return algebra.empty();
    }
    int child = chart.getChild(link);
    if (child != NONE) {
      return algebra.sequence(getResult(from), getResult(child));
    }
    Branch branch = findBranch(chart, link);
    return branch == null ? getResult(from) : algebra.rule(branch, getResult(from));
  }

  private R getResult(int item) {
    return Objects.requireNonNull(results.get(item), "a method of Forest.Folder returned null");
  }
}
