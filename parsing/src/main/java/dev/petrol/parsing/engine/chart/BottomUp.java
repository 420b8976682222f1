package dev.petrol.parsing.engine.chart;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;
import java.util.Arrays;

/**
 * Lists the items of a chart in post-order: each after the sources of its links, except on a cycle.
 */
public final class BottomUp {
  private static final byte UNVISITED = 0;
  private static final byte ACTIVE = 1;
  private static final byte FINISHED = 2;

  private final Chart chart;
  private final Budget budget;
  private final IntList pendingItems;
  private final IntList postOrder;
  private byte[] visitStates = {};
  private int minItem;
  private boolean hasCycle;

  public BottomUp(Chart chart, Budget budget) {
    this.chart = chart;
    this.budget = budget;
    this.pendingItems = new IntList(budget);
    this.postOrder = new IntList(budget);
  }

  /** Returns the items of the trees that end in {@code end}. */
  public int[] listItemsBelow(int end) {
    return listItemsBelow(new int[] {end});
  }

  /** Returns the items of the trees that end in any of {@code ends}. */
  public int[] listItemsBelow(int[] ends) {
    resetTraversal(0);
    for (int end : ends) {
      traverseFrom(end);
    }
    return postOrder.toArray();
  }

  /** Returns all items from {@code firstItem} on. */
  public int[] listItemsFrom(int firstItem) {
    resetTraversal(firstItem);
    for (int item = firstItem; item < chart.getItemCount(); item++) {
      traverseFrom(item);
    }
    return postOrder.toArray();
  }

  /** Returns whether a tree that ends in {@code end} contains a cycle. */
  public boolean reachesCycle(int end) {
    resetTraversal(0);
    traverseFrom(end);
    return hasCycle;
  }

  private void resetTraversal(int firstItem) {
    int count = chart.getItemCount() - firstItem;
    if (visitStates.length < count) {
      visitStates = Arrays.copyOf(visitStates, Math.max(count, 2 * visitStates.length));
    }
    while (!postOrder.isEmpty()) {
      visitStates[postOrder.pop() - minItem] = UNVISITED;
    }
    minItem = firstItem;
    hasCycle = false;
  }

  private void traverseFrom(int end) {
    pushItem(end);
    while (!pendingItems.isEmpty()) {
      int item = pendingItems.getLast();
      if (visitStates[item - minItem] == UNVISITED) {
        visitStates[item - minItem] = ACTIVE;
        for (int link = chart.getFirstLink(item); link != NONE; link = chart.getNextLink(link)) {
          budget.consumeSteps(1);
          pushItem(chart.getSource(link));
          pushItem(chart.getChild(link));
        }
      } else if (visitStates[pendingItems.pop() - minItem] == ACTIVE) {
        visitStates[item - minItem] = FINISHED;
        postOrder.add(item);
      }
    }
  }

  private void pushItem(int item) {
    if (item >= minItem) {
      if (visitStates[item - minItem] == UNVISITED) {
        pendingItems.add(item);
      }
      hasCycle |= visitStates[item - minItem] == ACTIVE;
    }
  }
}
