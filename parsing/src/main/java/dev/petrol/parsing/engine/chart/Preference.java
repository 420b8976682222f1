package dev.petrol.parsing.engine.chart;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Selects the preferred tree, by making the link that it uses the first of each item. That is the
 * tree that backtracking finds first: where two trees differ, the one that takes the earlier
 * branch. An item's preferred tree consists of those of its sources, so each item is <i>settled</i>
 * once, with one comparison per link.
 *
 * <p>Two criteria take precedence over that order: a lower {@link Cost}, if one is given, and then
 * not ending an alternative marked {@link Node.Avoid}. An item that depends on a cycle gets its
 * oldest link, whose tree is finite.
 */
public final class Preference {
  /** The cost that a link adds to a tree. */
  @FunctionalInterface
  public interface Cost {
    double of(int link);
  }

  private static final int SCHEDULED = 1;
  private static final int AMBIGUOUS = 2;
  private static final int CYCLIC = 4;

  private final Chart chart;
  private final @Nullable Cost cost;
  private final Budget budget;
  private final LinkScheduler scheduler;
  private final PathOrder order;
  private final IntList flags;
  private final IntList bestLinks;

  /** The items that are being settled. */
  private final IntList batch;

  private double[] treeCosts = {};

  public Preference(Chart chart, @Nullable Cost cost, Budget budget) {
    this.chart = chart;
    this.cost = cost;
    this.budget = budget;
    this.scheduler = new LinkScheduler(chart, budget);
    this.order = new PathOrder(chart, budget);
    this.flags = new IntList(budget);
    this.bestLinks = new IntList(budget);
    this.batch = new IntList(budget);
  }

  /**
   * Returns whether {@code link} ends an avoided alternative and another link to its item does not.
   */
  static boolean hasUnavoidedSibling(Chart chart, int link) {
    if (!isAvoided(chart, link)) {
      return false;
    }
    int sibling = chart.getFirstLink(chart.getTarget(link));
    while (sibling != NONE && isAvoided(chart, sibling)) {
      sibling = chart.getNextLink(sibling);
    }
    return sibling != NONE;
  }

  /**
   * Settles the items of the trees that end in {@code end}, and keeps all their links. The items
   * before {@code firstItem} must be settled.
   */
  public void selectLinks(int end, int firstItem) {
    startBatch(firstItem);
    scheduleItem(end);
    for (int i = 0; i < batch.size(); i++) {
      for (int link = chart.getFirstLink(batch.get(i));
          link != NONE;
          link = chart.getNextLink(link)) {
        scheduler.addLink(link);
        scheduleItem(chart.getSource(link));
        scheduleItem(chart.getChild(link));
      }
    }
    selectBatchLinks(false);
  }

  /**
   * Settles all items from {@code firstItem} on, and drops the links that are not preferred. {@code
   * firstItem} must be the first at its offset, and exactly the items before it must be settled.
   */
  public void selectLinksFrom(int firstItem) {
    startBatch(firstItem);
    for (int item = firstItem; item < chart.getItemCount(); item++) {
      scheduleItem(item);
    }
    for (int link = chart.getLinkCount() - 1;
        link >= 0 && chart.getTarget(link) >= firstItem;
        link--) {
      scheduler.addLink(link);
    }
    selectBatchLinks(true);
  }

  /** Returns whether several trees end in a settled item. */
  public boolean isAmbiguous(int item) {
    return (flags.get(item) & AMBIGUOUS) != 0;
  }

  /** Returns whether a settled item depends on a cycle. */
  public boolean isCyclic(int item) {
    return (flags.get(item) & CYCLIC) != 0;
  }

  /** Discards the state of every item. Call it when the chart is cleared. */
  public void clear() {
    flags.truncate(0);
    bestLinks.truncate(0);
    order.clear();
  }

  private void startBatch(int firstItem) {
    batch.truncate(0);
    scheduler.startBatch(firstItem);
    while (flags.size() < chart.getItemCount()) {
      flags.add(0);
      bestLinks.add(NONE);
    }
    if (cost != null && treeCosts.length < flags.size()) {
      budget.chargeBytes((long) Double.BYTES * (2L * flags.size() - treeCosts.length));
      treeCosts = Arrays.copyOf(treeCosts, 2 * flags.size());
    }
  }

  private void scheduleItem(int item) {
    if (item != NONE && flags.get(item) == 0) {
      flags.set(item, SCHEDULED);
      batch.add(item);
    }
  }

  private void selectBatchLinks(boolean dropsLinks) {
    LinkSelector selector = new LinkSelector(dropsLinks);
    scheduler.visitLinks(selector);
    for (int i = 0; i < batch.size(); i++) {
      int item = batch.get(i);
      if (scheduler.isPending(item)) {
        scheduler.discardItem(item);
        flags.set(item, SCHEDULED | AMBIGUOUS | CYCLIC);
        selector.finishItem(item);
      }
    }
  }

  /** Tracks the best link to each item, and makes it the first when the item is finished. */
  private final class LinkSelector implements LinkScheduler.Visitor {
    private final boolean dropsLinks;

    LinkSelector(boolean dropsLinks) {
      this.dropsLinks = dropsLinks;
    }

    @Override
    public void visitLink(int link, int target) {
      int best = bestLinks.get(target);
      int inherited = getFlags(chart.getSource(link)) | getFlags(chart.getChild(link));
      flags.set(target, flags.get(target) | inherited | (best == NONE ? 0 : AMBIGUOUS));
      if (!isCyclic(target) && (best == NONE || isPreferred(link, best))) {
        bestLinks.set(target, link);
      }
    }

    @Override
    public void finishItem(int item) {
      int best = isCyclic(item) ? chart.getOldestLink(item) : bestLinks.get(item);
      if (dropsLinks) {
        chart.keepOnlyLink(best);
      } else {
        chart.promoteLink(best);
      }
      if (!isCyclic(item)) {
        order.add(item);
        if (cost != null) {
          treeCosts[item] = computeTreeCost(best, cost);
        }
      }
    }
  }

  private int getFlags(int item) {
    return item == NONE ? 0 : flags.get(item);
  }

  /** Compares two links to the same item, whose sources are settled and acyclic. */
  boolean isPreferred(int link, int otherLink) {
    int costOrder =
        cost == null
            ? 0
            : Double.compare(computeTreeCost(link, cost), computeTreeCost(otherLink, cost));
    if (costOrder != 0) {
      return costOrder < 0;
    }
    boolean isOtherAvoided = isAvoided(chart, otherLink);
    return isAvoided(chart, link) == isOtherAvoided
        ? order.compareLinks(link, otherLink) < 0
        : isOtherAvoided;
  }

  private double computeTreeCost(int link, Cost linkCost) {
    int from = chart.getSource(link);
    int child = chart.getChild(link);
    return linkCost.of(link)
        + (from == NONE ? 0 : treeCosts[from])
        + (child == NONE ? 0 : treeCosts[child]);
  }

  private static boolean isAvoided(Chart chart, int link) {
    int from = chart.getSource(link);
    return from != NONE
        && chart.getChild(link) == NONE
        && chart.getOp(from) == ProgramState.Op.EXIT
        && chart.getState(from).getNode() instanceof Node.Avoid;
  }
}
