package dev.petrol.parsing.engine.forest;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.engine.chart.Chart;
import dev.petrol.parsing.engine.chart.LinkWalker;
import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Enumerates the trees that end in an item. It keeps the link chosen at each item that has several,
 * and for the next tree advances the last choice that has a next link. A tree in which a rule
 * derives itself is skipped.
 */
final class TreeEnumerator extends LinkWalker {
  private final int end;
  private final boolean entersRules;
  private final Budget budget;
  private final IntList choices;
  private final IntList links;
  private final BitSet activeCalls = new BitSet();
  private int usedChoiceCount;
  private boolean isCyclic;
  private boolean isExhausted;

  /**
   * Creates an enumerator whose first tree is that of the first links. Unless {@code entersRules},
   * a rule's call is a leaf.
   */
  TreeEnumerator(Chart chart, int end, boolean entersRules, Budget budget) {
    super(chart, budget);
    this.end = end;
    this.entersRules = entersRules;
    this.budget = budget;
    this.choices = new IntList(budget);
    this.links = new IntList(budget);
  }

  /** Returns the links of the next tree in order, or null after the last. */
  int @Nullable [] nextTree() {
    while (!isExhausted) {
      collectLinks();
      advanceChoices();
      if (!isCyclic) {
        return links.toArray();
      }
    }
    return null;
  }

  private void collectLinks() {
    usedChoiceCount = 0;
    isCyclic = false;
    activeCalls.clear();
    links.truncate(0);
    start(end);
    for (int link = next(); link != NONE && !isCyclic; link = next()) {
      budget.consumeSteps(1);
      links.add(link);
      if (chart.getChild(link) != NONE) {
        activeCalls.set(chart.getChild(link), false);
      }
    }
  }

  private void advanceChoices() {
    choices.truncate(usedChoiceCount);
    while (!choices.isEmpty()) {
      int next = chart.getNextLink(choices.pop());
      if (next != NONE) {
        choices.add(next);
        return;
      }
    }
    isExhausted = true;
  }

  @Override
  protected int choose(int item) {
    if (!chart.hasSeveralLinks(item)) {
      return chart.getFirstLink(item);
    }
    if (usedChoiceCount == choices.size()) {
      choices.add(chart.getFirstLink(item));
    }
    return choices.get(usedChoiceCount++);
  }

  @Override
  protected boolean enters(int child) {
    if (chart.getRuleName(chart.getFrame(child)) == null) {
      return true;
    }
    isCyclic = activeCalls.get(child);
    activeCalls.set(child, entersRules);
    return entersRules && !isCyclic;
  }
}
