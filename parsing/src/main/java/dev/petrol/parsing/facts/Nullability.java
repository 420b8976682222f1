package dev.petrol.parsing.facts;

import dev.petrol.parsing.support.StronglyConnectedComponents;
import java.util.BitSet;

/**
 * Computes which items of a grammar are nullable, in linear time. Items are numbered, and each is
 * nullable once enough of its operands are: all for a sequence, one for a choice.
 */
public final class Nullability {
  /** The required number of nullable operands for an item that is never nullable. */
  public static final int NEVER = -1;

  private final int[][] parents;
  private final int[] remainingCounts;
  private final int[] witnesses;
  private final int[] queue;
  private final BitSet nullable = new BitSet();
  private int queueTail;
  private int queueHead;

  /**
   * Computes the nullable items of a grammar.
   *
   * @param operands for each item, its operands
   * @param requiredCounts for each item, how many of those must be nullable, or {@link #NEVER}
   */
  public Nullability(int[][] operands, int[] requiredCounts) {
    parents = StronglyConnectedComponents.reverseEdges(operands);
    remainingCounts = requiredCounts.clone();
    witnesses = new int[requiredCounts.length];
    queue = new int[requiredCounts.length];
    for (int item = 0; item < requiredCounts.length; item++) {
      if (requiredCounts[item] == 0) {
        markNullable(item, item);
      }
    }
    propagateNullability();
  }

  /**
   * Returns the nullable items. The set is live: later calls of {@link #assumeNullable} change it.
   */
  public BitSet getNullable() {
    return nullable;
  }

  /** Returns the operand that made {@code item} nullable. It was marked before {@code item}. */
  public int getWitness(int item) {
    return witnesses[item];
  }

  /** Marks {@code item} as nullable, regardless of its operands. */
  void assumeNullable(int item) {
    markNullable(item, item);
    propagateNullability();
  }

  private void propagateNullability() {
    while (queueHead < queueTail) {
      int nullableItem = queue[queueHead++];
      for (int parent : parents[nullableItem]) {
        if (--remainingCounts[parent] == 0) {
          markNullable(parent, nullableItem);
        }
      }
    }
  }

  private void markNullable(int item, int operand) {
    if (!nullable.get(item)) {
      nullable.set(item);
      witnesses[item] = operand;
      queue[queueTail++] = item;
    }
  }
}
