package dev.petrol.regex.analysis;

import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;
import dev.petrol.regex.automaton.EpsilonFreeNfa;
import dev.petrol.regex.automaton.TupleTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Searches breadth first for a word that all required states accept and all forbidden states
 * reject.
 *
 * <p>One accepting path is enough for a required state, so the search chooses it
 * nondeterministically, and tracks only the forbidden states as a set. A pair is pruned if another
 * pair has the same required states, a subset of its forbidden states and a word that is no longer.
 * This antichain method often avoids the exponential cost of determinisation.
 */
final class ShortestWordSearch {
  /**
   * The maximum number of sets that a new set is compared with. Pruning is optional, and subset
   * tests are slow.
   */
  private static final int MAX_ANTICHAIN_SIZE = 32;

  private final EpsilonFreeNfa automaton;
  private final Budget budget;
  private final TupleTable requiredSets;
  private final TupleTable forbiddenSets;
  private final TupleTable pairs;

  /** For each required set, some of its pairs, none of which subsumes another. */
  private final List<IntList> antichains = new ArrayList<>();

  private final BitSet pruned = new BitSet();

  /** The first pair whose word is longer than that of the current pair. */
  private int nextLevel;

  ShortestWordSearch(EpsilonFreeNfa automaton, Budget budget) {
    this.automaton = automaton;
    this.budget = budget;
    requiredSets = new TupleTable(budget);
    forbiddenSets = new TupleTable(budget);
    pairs = new TupleTable(budget);
  }

  /** Adds a start pair. {@code required} and {@code forbidden} must be in ascending order. */
  void addStart(int[] required, int[] forbidden) {
    pairs.internRoot(requiredSets.internRoot(required), forbiddenSets.internRoot(forbidden));
  }

  Optional<List<Integer>> findWord() {
    for (int id = 0; id < pairs.size(); id = pruned.nextClearBit(id + 1)) {
      if (id >= nextLevel) {
        nextLevel = pairs.size();
      }
      int[] required = requiredSets.getTuple(pairs.getTuple(id)[0]);
      int[] forbidden = getForbiddenSet(id);
      if (Arrays.stream(required).allMatch(automaton::isAccepting)
          && Arrays.stream(forbidden).noneMatch(automaton::isAccepting)) {
        return Optional.of(pairs.getWordTo(id));
      }
      for (int symbol = 0; symbol < automaton.getAlphabet().size(); symbol++) {
        List<int[]> successors = enumerateSuccessors(required, symbol);
        if (!successors.isEmpty()) {
          int[] nextForbidden = followSymbol(forbidden, symbol);
          for (int[] successor : successors) {
            addPair(id, symbol, requiredSets.internRoot(successor), nextForbidden);
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Returns every combination of one transition on {@code symbol} for each of {@code states}. */
  private List<int[]> enumerateSuccessors(int[] states, int symbol) {
    List<int[]> successors = List.of(states);
    for (int i = 0; i < states.length && !successors.isEmpty(); i++) {
      int[] targetStates = automaton.getTransitions(states[i], symbol);
      budget.consumeSteps(1 + (8L + states.length) * targetStates.length * successors.size());
      List<int[]> extendedSuccessors = new ArrayList<>();
      for (int[] successor : successors) {
        for (int target : targetStates) {
          int[] extended = successor.clone();
          extended[i] = target;
          extendedSuccessors.add(extended);
        }
      }
      successors = extendedSuccessors;
    }
    return successors;
  }

  private int[] followSymbol(int[] states, int symbol) {
    IntList targets = new IntList();
    for (int state : states) {
      for (int target : automaton.getTransitions(state, symbol)) {
        targets.add(target);
      }
    }
    budget.consumeSteps(4L + states.length + 2L * targets.size());
    return targets.toSortedSet();
  }

  private void addPair(int parent, int symbol, int required, int[] forbidden) {
    while (antichains.size() <= required) {
      budget.consumeSteps(40);
      antichains.add(new IntList());
    }
    IntList antichain = antichains.get(required);
    for (int i = 0; i < antichain.size(); i++) {
      if (isSubset(getForbiddenSet(antichain.get(i)), forbidden)) {
        return;
      }
    }
    int pairCount = pairs.size();
    int pair = pairs.internSuccessor(parent, symbol, required, forbiddenSets.internRoot(forbidden));
    if (pair == pairCount) {
      insertIntoAntichain(antichain, pair);
    }
  }

  /** Adds {@code pair} to {@code antichain}, and removes the pairs that it subsumes. */
  private void insertIntoAntichain(IntList antichain, int pair) {
    int retainedCount = 0;
    for (int i = 0; i < antichain.size(); i++) {
      int other = antichain.get(i);
      if (!isSubset(getForbiddenSet(pair), getForbiddenSet(other))) {
        antichain.set(retainedCount++, other);
      } else if (other >= nextLevel) {
        pruned.set(other);
      }
    }
    antichain.truncate(retainedCount);
    if (retainedCount < MAX_ANTICHAIN_SIZE) {
      antichain.add(pair);
    }
  }

  private int[] getForbiddenSet(int pair) {
    return forbiddenSets.getTuple(pairs.getTuple(pair)[1]);
  }

  private boolean isSubset(int[] small, int[] large) {
    int foundCount = 0;
    while (foundCount < small.length && Arrays.binarySearch(large, small[foundCount]) >= 0) {
      foundCount++;
    }
    budget.consumeSteps(1L + foundCount);
    return foundCount == small.length;
  }
}
