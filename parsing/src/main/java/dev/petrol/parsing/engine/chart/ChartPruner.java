package dev.petrol.parsing.engine.chart;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.support.Budget;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Removes trees from a finished chart by dropping links. A link that depends on an item with no
 * remaining tree is dropped too.
 */
public final class ChartPruner {
  private final Chart chart;
  private final int root;
  private final Budget budget;
  private final BottomUp bottomUp;

  /** Prepares to prune the trees that end in {@code root}. */
  public ChartPruner(Chart chart, int root, Budget budget) {
    this.chart = chart;
    this.root = root;
    this.budget = budget;
    this.bottomUp = new BottomUp(chart, budget);
  }

  /**
   * Keeps the trees all of whose links satisfy {@code predicate}. Only reachable links are tested.
   */
  public void retain(IntPredicate predicate) {
    dropLinks(listReachableItems(), predicate);
    int[] items = listReachableItems();
    int[] rankByItem = rankItems(items, link -> true);
    dropLinks(items, link -> areSourcesRanked(link, rankByItem));
  }

  /** Returns the items of the root's trees, in post-order. */
  int[] listReachableItems() {
    return bottomUp.listItemsBelow(root);
  }

  /**
   * Numbers the {@code items} that have a finite tree whose links satisfy {@code isUsable}, from 1,
   * so that each comes after the items of one such tree. All other items get 0.
   */
  int[] rankItems(int[] items, IntPredicate isUsable) {
    // One offset at a time: only a cycle needs repeated passes, and a cycle stays at one offset.
    long[] sorted = new long[items.length];
    for (int i = 0; i < items.length; i++) {
      sorted[i] = (long) chart.getOffset(items[i]) << Integer.SIZE | i;
    }
    Arrays.sort(sorted);
    int[] rankByItem = new int[chart.getItemCount()];
    int rankedCount = 0;
    for (int start = 0, end = 0; start < sorted.length; start = end) {
      while (end < sorted.length && sorted[end] >> Integer.SIZE == sorted[start] >> Integer.SIZE) {
        end++;
      }
      for (int previousCount = -1; previousCount < rankedCount; ) {
        previousCount = rankedCount;
        budget.consumeSteps(end - start);
        for (int i = start; i < end; i++) {
          int item = items[(int) sorted[i]];
          if (rankByItem[item] == 0 && hasRankedLink(item, rankByItem, isUsable)) {
            rankByItem[item] = ++rankedCount;
          }
        }
      }
    }
    return rankByItem;
  }

  /** Drops each link to one of {@code items} that does not satisfy {@code isRetained}. */
  void dropLinks(int[] items, IntPredicate isRetained) {
    for (int item : items) {
      for (int link = chart.detachLinks(item); link != NONE; ) {
        int next = chart.getNextLink(link);
        if (isRetained.test(link)) {
          chart.prependLink(link, item);
        }
        link = next;
      }
    }
  }

  private boolean hasRankedLink(int item, int[] rankByItem, IntPredicate isUsable) {
    int link = chart.getFirstLink(item);
    while (link != NONE && !(isUsable.test(link) && areSourcesRanked(link, rankByItem))) {
      link = chart.getNextLink(link);
    }
    return link != NONE;
  }

  private boolean areSourcesRanked(int link, int[] rankByItem) {
    int from = chart.getSource(link);
    int child = chart.getChild(link);
    return (from == NONE || rankByItem[from] > 0) && (child == NONE || rankByItem[child] > 0);
  }
}
