package dev.petrol.parsing.engine.chart;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;

/**
 * Iterates over the links of one tree in input order. The links inside a call come before the link
 * that returns from it.
 */
public abstract class LinkWalker {
  protected final Chart chart;

  /**
   * A stack of unvisited links. A complemented link is a call whose callee's links have been
   * visited.
   */
  private final IntList pendingLinks;

  protected LinkWalker(Chart chart, Budget budget) {
    this.chart = chart;
    this.pendingLinks = new IntList(budget);
  }

  /** Returns the links of the tree of first links that ends in {@code end}, in input order. */
  public static int[] firstTree(Chart chart, int end, Budget budget) {
    LinkWalker walker =
        new LinkWalker(chart, budget) {
          @Override
          protected int choose(int item) {
            return chart.getFirstLink(item);
          }

          @Override
          protected boolean enters(int child) {
            return true;
          }
        };
    IntList links = new IntList();
    walker.start(end);
    for (int link = walker.next(); link != NONE; link = walker.next()) {
      budget.consumeSteps(1);
      links.add(link);
    }
    return links.toArray();
  }

  /** Returns the link by which the tree reaches {@code item}. */
  protected abstract int choose(int item);

  /** Returns whether to visit the links of the call whose return item is {@code child}. */
  protected abstract boolean enters(int child);

  /** Starts iterating over the tree that ends in {@code item}. */
  protected final void start(int item) {
    pendingLinks.truncate(0);
    pushPath(item);
  }

  /** Returns the next link, or {@link Chart#NONE} at the end. */
  protected final int next() {
    while (!pendingLinks.isEmpty()) {
      int link = pendingLinks.pop();
      if (link < 0) {
        return ~link;
      }
      int child = chart.getChild(link);
      if (child == NONE || !enters(child)) {
        return link;
      }
      pendingLinks.add(~link);
      pushPath(child);
    }
    return NONE;
  }

  private void pushPath(int end) {
    for (int item = end; item != NONE; ) {
      int link = choose(item);
      pendingLinks.add(link);
      item = chart.getSource(link);
    }
  }
}
