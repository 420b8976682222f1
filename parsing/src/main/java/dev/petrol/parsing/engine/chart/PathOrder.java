package dev.petrol.parsing.engine.chart;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;

/**
 * Compares two trees in backtracking order: the one that takes the earlier branch where they first
 * differ comes first.
 *
 * <p>The first links of a frame's items form a trie, whose edges have the labels of {@link
 * Chart#getLabel}. Two paths diverge at their lowest common ancestor, which skew-binary jump
 * pointers find in logarithmic time. That item is a fork, whose branches are numbered, or a call,
 * whose return items a {@link ReturnRanking} keeps sorted. So no comparison descends into a call.
 */
final class PathOrder {
  private static final int ROW_WIDTH = 4;
  private static final int DEPTH = 0;
  private static final int JUMP = 1;
  private static final int PARENT = 2;
  private static final int LABEL = 3;

  private final Chart chart;
  private final Budget budget;
  private final ReturnRanking returns;

  /** A row for the root of every trie, which is {@link Chart#NONE}, and then one for each item. */
  private final IntList rows;

  PathOrder(Chart chart, Budget budget) {
    this.chart = chart;
    this.budget = budget;
    this.returns = new ReturnRanking(this::compareItems, budget);
    this.rows = new IntList(budget).add(0).add(NONE).add(NONE).add(NONE);
  }

  void clear() {
    rows.truncate(ROW_WIDTH);
    returns.clear();
  }

  /** Adds an item whose first link is final, and whose sources have been added. */
  void add(int item) {
    int row = (item + 1) * ROW_WIDTH;
    while (rows.size() <= row) {
      rows.reserveSlots(ROW_WIDTH);
    }
    int link = chart.getFirstLink(item);
    int parent = chart.getSource(link);
    int jump = get(parent, JUMP);
    int secondJump = get(jump, JUMP);
    boolean areJumpsEqual =
        get(parent, DEPTH) - get(jump, DEPTH) == get(jump, DEPTH) - get(secondJump, DEPTH);
    rows.set(row + DEPTH, get(parent, DEPTH) + 1);
    rows.set(row + JUMP, areJumpsEqual ? secondJump : parent);
    rows.set(row + PARENT, parent);
    rows.set(row + LABEL, chart.getLabel(link));
    if (chart.getOp(item) == ProgramState.Op.RETURN) {
      returns.add(chart.getFrame(item), item);
    }
  }

  /** Compares the trees that end in two links to the same item. */
  int compareLinks(int link, int otherLink) {
    return comparePaths(
        chart.getSource(link),
        chart.getLabel(link),
        chart.getSource(otherLink),
        chart.getLabel(otherLink));
  }

  private int compareItems(int item, int otherItem) {
    return comparePaths(
        get(item, PARENT), get(item, LABEL), get(otherItem, PARENT), get(otherItem, LABEL));
  }

  /** Compares two paths, each of which is the path to an item followed by one labelled edge. */
  private int comparePaths(int leftItem, int leftLabel, int rightItem, int rightLabel) {
    int left = leftItem;
    int right = rightItem;
    int leftEdge = leftLabel;
    int rightEdge = rightLabel;
    if (get(left, DEPTH) > get(right, DEPTH)) {
      int ancestor = findAncestor(left, get(right, DEPTH) + 1);
      leftEdge = get(ancestor, LABEL);
      left = get(ancestor, PARENT);
    } else if (get(right, DEPTH) > get(left, DEPTH)) {
      int ancestor = findAncestor(right, get(left, DEPTH) + 1);
      rightEdge = get(ancestor, LABEL);
      right = get(ancestor, PARENT);
    }
    if (left == right) {
      return compareLabels(leftEdge, rightEdge);
    }
    while (get(left, PARENT) != get(right, PARENT)) {
      budget.consumeSteps(1);
      int pointer = get(left, JUMP) != get(right, JUMP) ? JUMP : PARENT;
      left = get(left, pointer);
      right = get(right, pointer);
    }
    return compareLabels(get(left, LABEL), get(right, LABEL));
  }

  /** Compares the labels of two edges from the same item. */
  private int compareLabels(int label, int otherLabel) {
    return label >= 0 ? returns.compare(label, otherLabel) : Integer.compare(~label, ~otherLabel);
  }

  private int findAncestor(int item, int depth) {
    int ancestor = item;
    while (get(ancestor, DEPTH) > depth) {
      budget.consumeSteps(1);
      int jump = get(ancestor, JUMP);
      ancestor = get(jump, DEPTH) >= depth ? jump : get(ancestor, PARENT);
    }
    return ancestor;
  }

  private int get(int item, int field) {
    return rows.get((item + 1) * ROW_WIDTH + field);
  }
}
