package dev.petrol.parsing.engine.chart;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;

/** Counts the trees that end in each item of a chart. */
public final class TreeCounts {
  /**
   * Also the count of an item that is not yet counted: in post-order, such a source is on a cycle.
   */
  private static final int INFINITE = 0;

  private final Chart chart;
  private final Naturals naturals;
  private final IntList counts;

  public TreeCounts(Chart chart, Budget budget) {
    this.chart = chart;
    this.naturals = new Naturals(budget);
    this.counts = new IntList(budget);
  }

  /**
   * Counts the trees of {@code items}, which must be in the order of {@link BottomUp}. Every other
   * item that they depend on must have been counted.
   */
  public void add(int[] items) {
    while (counts.size() < chart.getItemCount()) {
      counts.add(INFINITE);
    }
    for (int item : items) {
      counts.set(item, sumLinkCounts(item));
    }
  }

  public Count of(int item) {
    int count = counts.get(item);
    return count == INFINITE ? Count.INFINITE : Count.of(naturals.toBigInteger(count));
  }

  /** Discards every count. Call it when the chart is cleared. */
  public void clear() {
    counts.truncate(0);
    naturals.clear();
  }

  private int sumLinkCounts(int item) {
    int first = chart.getFirstLink(item);
    if (!chart.hasSeveralLinks(item) && getCount(chart.getChild(first)) == Naturals.ONE) {
      return getCount(chart.getSource(first));
    }
    for (int link = first; link != NONE; link = chart.getNextLink(link)) {
      if (getCount(chart.getSource(link)) == INFINITE
          || getCount(chart.getChild(link)) == INFINITE) {
        return INFINITE;
      }
    }
    for (int link = first; link != NONE; link = chart.getNextLink(link)) {
      naturals.addProduct(getCount(chart.getSource(link)), getCount(chart.getChild(link)));
    }
    return naturals.finishSum();
  }

  private int getCount(int item) {
    return item == NONE ? Naturals.ONE : counts.get(item);
  }
}
