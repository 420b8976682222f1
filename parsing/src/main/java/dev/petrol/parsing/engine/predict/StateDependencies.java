package dev.petrol.parsing.engine.predict;

import dev.petrol.parsing.support.StronglyConnectedComponents;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * The graph of the transitions that consume no input, and a worklist solver over it. A state's
 * FIRST flags and table entry depend only on those of its successors in this graph.
 */
final class StateDependencies {
  /** The states in dependency order: each follows its successors, except on a cycle. */
  private final int[] statesByRank;

  private final int[] ranks;
  private final boolean[] isOnCycle;

  /** For each rank, where its part of {@link #predecessorRanks} starts. */
  private final int[] predecessorOffsets;

  private final int[] predecessorRanks;

  StateDependencies(int[][] successors) {
    int stateCount = successors.length;
    int[] components = StronglyConnectedComponents.computeComponents(successors);
    statesByRank = StronglyConnectedComponents.sortByComponent(components);
    isOnCycle = StronglyConnectedComponents.findCyclicVertices(successors, components);
    ranks = new int[stateCount];
    for (int rank = 0; rank < stateCount; rank++) {
      ranks[statesByRank[rank]] = rank;
    }
    predecessorOffsets = new int[stateCount + 1];
    for (int[] targets : successors) {
      for (int target : targets) {
        predecessorOffsets[ranks[target]]++;
      }
    }
    for (int rank = 0; rank < stateCount; rank++) {
      predecessorOffsets[rank + 1] += predecessorOffsets[rank];
    }
    predecessorRanks = new int[predecessorOffsets[stateCount]];
    for (int state = 0; state < stateCount; state++) {
      for (int target : successors[state]) {
        predecessorRanks[--predecessorOffsets[ranks[target]]] = ranks[state];
      }
    }
  }

  /** Adds {@code state} to {@code worklist}. */
  void schedule(int state, BitSet worklist) {
    worklist.set(ranks[state]);
  }

  /** Adds the predecessors of {@code state} to {@code worklist}. */
  void schedulePredecessors(int state, BitSet worklist) {
    int rank = ranks[state];
    for (int i = predecessorOffsets[rank]; i < predecessorOffsets[rank + 1]; i++) {
      worklist.set(predecessorRanks[i]);
    }
  }

  /** Returns whether {@code state} is part of a left recursion. */
  boolean isOnCycle(int state) {
    return isOnCycle[state];
  }

  /**
   * Iterates to a fixed point, and leaves {@code worklist} empty.
   *
   * @param worklist the scheduled states
   * @param update recomputes a state, and returns whether it changed
   */
  void solve(BitSet worklist, IntPredicate update) {
    while (!worklist.isEmpty()) {
      for (int rank = worklist.nextSetBit(0); rank >= 0; rank = worklist.nextSetBit(rank + 1)) {
        worklist.clear(rank);
        if (update.test(statesByRank[rank])) {
          schedulePredecessors(statesByRank[rank], worklist);
        }
      }
    }
  }
}
