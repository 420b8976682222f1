package dev.petrol.parsing.engine.chart;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;

/**
 * Visits links in topological order, by Kahn's algorithm: a link comes after all links to its
 * sources. A link that depends on a cycle is never visited.
 *
 * <p>The links that one return item adds are adjacent in the chart, and so are their callers and
 * their targets. This order keeps them together. Visiting the links of one target after another, as
 * {@link BottomUp} does, costs several cache misses per link on a highly ambiguous input.
 */
final class LinkScheduler {
  /** Receives the links and items in topological order. */
  interface Visitor {
    void visitLink(int link, int target);

    /** Called after the last link to {@code item} has been visited. */
    void finishItem(int item);
  }

  private final Chart chart;
  private final Budget budget;

  // These are indexed from firstItem. Every earlier item has a link, so no later link is below it.
  private final IntList pendingCountByItem;
  private final IntList firstBlockedByItem;
  private final IntList nextByLink;

  /** The heads of the lists of links that may be ready. */
  private final IntList unblocked;

  private int firstItem;
  private int lastAdded = NONE;

  LinkScheduler(Chart chart, Budget budget) {
    this.chart = chart;
    this.budget = budget;
    this.pendingCountByItem = new IntList(budget);
    this.firstBlockedByItem = new IntList(budget);
    this.nextByLink = new IntList(budget);
    this.unblocked = new IntList(budget);
  }

  /** Starts a batch of links whose targets are {@code firstItem} or later. */
  void startBatch(int firstItem) {
    this.firstItem = firstItem;
    while (pendingCountByItem.size() < chart.getItemCount() - firstItem) {
      pendingCountByItem.add(0);
      firstBlockedByItem.add(NONE);
    }
    while (nextByLink.size() < chart.getLinkCount() - firstItem) {
      nextByLink.add(NONE);
    }
  }

  void addLink(int link) {
    int index = chart.getTarget(link) - firstItem;
    pendingCountByItem.set(index, pendingCountByItem.get(index) + 1);
    nextByLink.set(link - firstItem, lastAdded);
    lastAdded = link;
  }

  /** Visits the links of the batch. The last one added is tried first. */
  void visitLinks(Visitor visitor) {
    unblocked.add(lastAdded);
    lastAdded = NONE;
    while (!unblocked.isEmpty()) {
      for (int link = unblocked.pop(), next; link != NONE; link = next) {
        next = nextByLink.get(link - firstItem);
        int source = isPending(chart.getChild(link)) ? chart.getChild(link) : chart.getSource(link);
        if (isPending(source)) {
          nextByLink.set(link - firstItem, firstBlockedByItem.get(source - firstItem));
          firstBlockedByItem.set(source - firstItem, link);
        } else {
          visitLink(link, visitor);
        }
      }
    }
  }

  /** Returns whether some link of the batch to {@code item} has not been visited. */
  boolean isPending(int item) {
    return item >= firstItem && pendingCountByItem.get(item - firstItem) > 0;
  }

  /** Discards the state of a pending item. Call it for each before the next batch. */
  void discardItem(int item) {
    pendingCountByItem.set(item - firstItem, 0);
    firstBlockedByItem.set(item - firstItem, NONE);
  }

  private void visitLink(int link, Visitor visitor) {
    budget.consumeSteps(1);
    int target = chart.getTarget(link);
    int index = target - firstItem;
    visitor.visitLink(link, target);
    pendingCountByItem.set(index, pendingCountByItem.get(index) - 1);
    if (!isPending(target)) {
      visitor.finishItem(target);
      unblocked.add(firstBlockedByItem.get(index));
      firstBlockedByItem.set(index, NONE);
    }
  }
}
