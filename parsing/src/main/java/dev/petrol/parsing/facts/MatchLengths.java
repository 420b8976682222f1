package dev.petrol.parsing.facts;

import dev.petrol.parsing.support.StronglyConnectedComponents;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntPredicate;

/**
 * Computes the minimum and the maximum length of the nonempty matches of each item of a grammar.
 * Items are numbered, as in {@link Nullability}. Each is a leaf, a sequence of two operands (a
 * pair), or a choice among any number.
 */
public final class MatchLengths {
  /** The minimum length of an item without a match, and the maximum of an unbounded item. */
  public static final long INFINITE = Long.MAX_VALUE;

  /** Lengths can be exponential in the size of a grammar; they saturate at this value. */
  private static final long SATURATION_LIMIT = 1L << 60;

  /**
   * An entry of the priority queue: {@code item} has a match of {@code length}, produced by {@code
   * sourceItem}.
   */
  private record TentativeMatch(long length, int item, int sourceItem)
      implements Comparable<TentativeMatch> {
    @Override
    public int compareTo(TentativeMatch other) {
      return length != other.length
          ? Long.compare(length, other.length)
          : Integer.compare(sourceItem, other.sourceItem);
    }
  }

  private final int[][] operands;
  private final IntPredicate isPair;
  private final long[] minLengths;
  private final int[] sourceItem;

  /**
   * Computes the minimum lengths; {@code consumesSymbol} holds for items that consume one symbol
   * directly.
   */
  public MatchLengths(
      int[][] operands, IntPredicate isPair, BitSet nullable, IntPredicate consumesSymbol) {
    this.operands = operands;
    this.isPair = isPair;
    minLengths = new long[operands.length];
    sourceItem = new int[operands.length];
    computeMinLengths(nullable, consumesSymbol);
  }

  /** Adds two lengths, with saturation. */
  public static long addLengths(long one, long other) {
    return one == INFINITE || other == INFINITE
        ? INFINITE
        : Math.min(one + other, SATURATION_LIMIT);
  }

  /** Returns the length of a shortest nonempty match of {@code item}. */
  public long getMinLength(int item) {
    return minLengths[item];
  }

  /**
   * Returns the item that produces the shortest match of {@code item}: a leaf, or a pair whose
   * operands both consume.
   */
  public int getSourceItem(int item) {
    return sourceItem[item];
  }

  /**
   * Returns an upper bound on the match length of each item; {@code isUnbounded} holds for leaves
   * without a bound.
   */
  public long[] computeMaxLengths(IntPredicate isUnbounded) {
    int[] component = StronglyConnectedComponents.computeComponents(operands);
    boolean[] onCycle = StronglyConnectedComponents.findCyclicVertices(operands, component);
    long[] maxLengths = new long[operands.length];
    for (int item : StronglyConnectedComponents.sortByComponent(component)) {
      long length = operands[item].length == 0 ? 1 : 0;
      for (int operand : operands[item]) {
        long operandLength = maxLengths[operand];
        length =
            isPair.test(item) ? addLengths(length, operandLength) : Math.max(length, operandLength);
      }
      boolean isInfinite = onCycle[item] || isUnbounded.test(item);
      maxLengths[item] = minLengths[item] == INFINITE ? 0 : isInfinite ? INFINITE : length;
    }
    return maxLengths;
  }

  /** Knuth's generalisation of Dijkstra's algorithm: the shortest tentative match is final. */
  private void computeMinLengths(BitSet nullable, IntPredicate consumesSymbol) {
    Arrays.fill(minLengths, INFINITE);
    int[][] parents = StronglyConnectedComponents.reverseEdges(operands);
    Queue<TentativeMatch> heap = new PriorityQueue<>();
    for (int item = 0; item < operands.length; item++) {
      if (consumesSymbol.test(item)) {
        heap.add(new TentativeMatch(1, item, item));
      }
    }
    // Most items have the same length as an operand. They bypass the heap, via a FIFO queue.
    Queue<TentativeMatch> sameLengthQueue = new ArrayDeque<>();
    while (!sameLengthQueue.isEmpty() || !heap.isEmpty()) {
      TentativeMatch match = (sameLengthQueue.isEmpty() ? heap : sameLengthQueue).remove();
      int item = match.item();
      if (minLengths[item] != INFINITE) {
        continue;
      }
      minLengths[item] = match.length();
      sourceItem[item] = match.sourceItem();
      for (int parent : parents[item]) {
        int other =
            isPair.test(parent) ? operands[parent][operands[parent][0] == item ? 1 : 0] : -1;
        if (other < 0 || nullable.get(other)) {
          sameLengthQueue.add(new TentativeMatch(match.length(), parent, match.sourceItem()));
        } else if (!nullable.get(item) && minLengths[other] != INFINITE) {
          heap.add(
              new TentativeMatch(addLengths(match.length(), minLengths[other]), parent, parent));
        }
      }
    }
  }
}
