package dev.petrol.parsing.engine.chart;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;
import dev.petrol.parsing.support.StronglyConnectedComponents;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Makes an acyclic copy of a chart that still has the preferred tree.
 *
 * <p>The items are numbered, and a link on a cycle is dropped unless its target has a higher number
 * than its sources. Which numbering keeps the preferred tree is found by policy iteration: select
 * the preferred tree of the copy, switch each item to a dropped link that is better and closes no
 * cycle, and renumber, until no item switches. If an item has a least tree in backtracking order,
 * as it does whenever backtracking finds a tree, it ends with that tree, by induction on its
 * height.
 */
public final class CycleBreaker {
  private final Chart chart;
  private final ChartPruner pruner;
  private final Budget budget;
  private final int root;
  private final int[] items;
  private final int[] componentByItem;
  private final int[] selectedLinks;

  /** Prepares to break the cycles in the trees of {@code original} that end in {@code root}. */
  public CycleBreaker(Chart original, int root, Budget budget) {
    this.chart = new Chart(original, budget);
    this.pruner = new ChartPruner(chart, root, budget);
    pruner.retain(link -> !Preference.hasUnavoidedSibling(original, link));
    this.budget = budget;
    this.root = root;
    this.items = pruner.listReachableItems();
    this.componentByItem = StronglyConnectedComponents.computeComponents(listSameOffsetEdges());
    this.selectedLinks = new int[chart.getItemCount()];
  }

  /**
   * Returns the acyclic copy, whose first links are those of the preferred tree. Each item keeps a
   * tree, and each link that is on no cycle is kept, unless it ends an avoided alternative.
   */
  public Chart breakCycles() {
    IntPredicate isUsable = link -> true;
    while (true) {
      int[] rankByItem = pruner.rankItems(items, isUsable);
      long initialBytes = budget.getByteCount();
      Chart acyclic = new Chart(chart, budget);
      new ChartPruner(acyclic, root, budget).dropLinks(items, link -> isForward(link, rankByItem));
      Preference preference = new Preference(acyclic, null, budget);
      for (int item : items) {
        preference.selectLinks(item, 0);
        selectedLinks[item] = acyclic.getFirstLink(item);
      }
      if (!switchToBetterLinks(preference)) {
        return acyclic;
      }
      budget.chargeBytes(initialBytes - budget.getByteCount());
      isUsable = link -> link == selectedLinks[chart.getTarget(link)];
    }
  }

  /** Returns whether any item was switched. */
  private boolean switchToBetterLinks(Preference preference) {
    boolean hasSwitched = false;
    for (int item : items) {
      for (int link = chart.getFirstLink(item); link != NONE; link = chart.getNextLink(link)) {
        if (isOnCycle(link)
            && link != selectedLinks[item]
            && preference.isPreferred(link, selectedLinks[item])
            && !closesCycle(link)) {
          selectedLinks[item] = link;
          hasSwitched = true;
        }
      }
    }
    return hasSwitched;
  }

  /** Returns whether the selected trees of the sources of {@code link} contain its target. */
  private boolean closesCycle(int link) {
    int target = chart.getTarget(link);
    Set<Integer> visited = new HashSet<>();
    IntList pendingLinks = new IntList().add(link);
    while (!pendingLinks.isEmpty()) {
      budget.consumeSteps(1);
      for (int source : listSources(pendingLinks.pop())) {
        if (isInSameComponent(source, target) && visited.add(source)) {
          pendingLinks.add(selectedLinks[source]);
        }
      }
    }
    return visited.contains(target);
  }

  private boolean isOnCycle(int link) {
    int target = chart.getTarget(link);
    return isInSameComponent(chart.getSource(link), target)
        || isInSameComponent(chart.getChild(link), target);
  }

  /** Returns whether each source of {@code link} that is on a cycle with its target precedes it. */
  private boolean isForward(int link, int[] rankByItem) {
    int target = chart.getTarget(link);
    for (int source : listSources(link)) {
      if (isInSameComponent(source, target) && rankByItem[source] >= rankByItem[target]) {
        return false;
      }
    }
    return true;
  }

  private boolean isInSameComponent(int source, int target) {
    return source != NONE && componentByItem[source] == componentByItem[target];
  }

  /** Returns the sources of each item at its own offset. Only those can form a cycle. */
  private int[][] listSameOffsetEdges() {
    int[][] edges = new int[chart.getItemCount()][];
    Arrays.fill(edges, new int[0]);
    IntList sources = new IntList(budget);
    for (int item : items) {
      sources.truncate(0);
      for (int link = chart.getFirstLink(item); link != NONE; link = chart.getNextLink(link)) {
        for (int source : listSources(link)) {
          if (source != NONE && chart.getOffset(source) == chart.getOffset(item)) {
            sources.add(source);
          }
        }
      }
      edges[item] = sources.toArray();
    }
    return edges;
  }

  private int[] listSources(int link) {
    return new int[] {chart.getSource(link), chart.getChild(link)};
  }
}
