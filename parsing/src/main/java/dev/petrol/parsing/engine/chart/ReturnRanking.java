package dev.petrol.parsing.engine.chart;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/**
 * An order-maintenance structure: it keeps the return items of each frame sorted, and compares two
 * of them in constant time.
 *
 * <p>A frame's items form a weight-balanced search tree. An item's rank is a {@code long} that
 * encodes its path from the root, so ranks increase from left to right. An insertion rebuilds each
 * subtree in which one child has more than two thirds of the nodes, which takes amortised
 * logarithmic time. The depth is thus at most log(2<sup>31</sup>) / log(3/2) &lt; 54, so a path
 * fits in a rank and the recursion is shallow.
 */
final class ReturnRanking {
  private static final int NODE_WIDTH = 4;
  private static final int ITEM = 0;
  private static final int SIZE = 1;
  private static final int LEFT = 2;
  private static final int RIGHT = 3;

  /** The difference between the ranks of a root and of its children. It halves at each level. */
  private static final long ROOT_GAP = 1L << 61;

  private final IntBinaryOperator comparator;
  private final Budget budget;

  /** The tree nodes. A node is the index of its row. */
  private final IntList nodes;

  private final IntList rootByFrame;
  private final IntList sortedNodes;
  private long[] rankByItem = {};

  /**
   * Creates an empty ranking.
   *
   * @param comparator orders a new item against an item of the same frame. It may call {@link
   *     #compare} on items that were added earlier.
   */
  ReturnRanking(IntBinaryOperator comparator, Budget budget) {
    this.comparator = comparator;
    this.budget = budget;
    this.nodes = new IntList(budget);
    this.rootByFrame = new IntList(budget);
    this.sortedNodes = new IntList(budget);
  }

  void clear() {
    nodes.truncate(0);
    rootByFrame.truncate(0);
  }

  void add(int frame, int item) {
    while (rootByFrame.size() <= frame) {
      rootByFrame.add(NONE);
    }
    if (rankByItem.length <= item) {
      budget.chargeBytes(Long.BYTES * (2L * item + 1 - rankByItem.length));
      rankByItem = Arrays.copyOf(rankByItem, 2 * item + 1);
    }
    rootByFrame.set(frame, insertItem(rootByFrame.get(frame), item, 0, ROOT_GAP));
  }

  /** Compares two items that were added to the same frame. */
  int compare(int item, int otherItem) {
    return Long.compare(rankByItem[item], rankByItem[otherItem]);
  }

  /**
   * Inserts {@code item} into the subtree whose root has {@code rank}, and returns its new root.
   */
  private int insertItem(int root, int item, long rank, long gap) {
    if (root == NONE) {
      int leaf = nodes.reserveSlots(NODE_WIDTH);
      nodes.set(leaf + ITEM, item);
      return initializeNode(leaf, NONE, NONE, rank);
    }
    budget.consumeSteps(1);
    boolean isLess = comparator.applyAsInt(item, nodes.get(root + ITEM)) < 0;
    int childSlot = root + (isLess ? LEFT : RIGHT);
    int child = insertItem(nodes.get(childSlot), item, isLess ? rank - gap : rank + gap, gap / 2);
    nodes.set(childSlot, child);
    nodes.set(root + SIZE, getSize(root) + 1);
    if (3L * getSize(child) <= 2L * getSize(root)) {
      return root;
    }
    sortedNodes.truncate(0);
    collectNodes(root);
    budget.consumeSteps(sortedNodes.size());
    return buildBalancedTree(0, sortedNodes.size(), rank, gap);
  }

  /** Appends the nodes of a subtree to {@link #sortedNodes}, in order. */
  private void collectNodes(int root) {
    if (root != NONE) {
      collectNodes(nodes.get(root + LEFT));
      sortedNodes.add(root);
      collectNodes(nodes.get(root + RIGHT));
    }
  }

  /** Builds a tree from a range of {@link #sortedNodes}, and returns its root. */
  private int buildBalancedTree(int start, int end, long rank, long gap) {
    if (start == end) {
      return NONE;
    }
    int middle = (start + end) >>> 1;
    int left = buildBalancedTree(start, middle, rank - gap, gap / 2);
    int right = buildBalancedTree(middle + 1, end, rank + gap, gap / 2);
    return initializeNode(sortedNodes.get(middle), left, right, rank);
  }

  private int initializeNode(int node, int left, int right, long rank) {
    nodes.set(node + LEFT, left);
    nodes.set(node + RIGHT, right);
    nodes.set(node + SIZE, getSize(left) + 1 + getSize(right));
    rankByItem[nodes.get(node + ITEM)] = rank;
    return node;
  }

  private int getSize(int node) {
    return node == NONE ? 0 : nodes.get(node + SIZE);
  }
}
