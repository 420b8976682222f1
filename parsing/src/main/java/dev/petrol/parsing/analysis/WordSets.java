package dev.petrol.parsing.analysis;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.support.Budget;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;

/**
 * Sets of words, all of one length within a set, as the states of one minimal automaton. A set is
 * represented by its state id, and equal sets have equal ids. The recursion depth of an operation
 * is the word length.
 */
final class WordSets {
  /** The maximum word length that a caller may request, which bounds the recursion depth. */
  static final int MAX_LENGTH = 400;

  static final int NONE = 0;
  static final int EMPTY_WORD = 1;

  private static final int SYMBOL_LIMIT = Character.MAX_CODE_POINT + 1;

  /**
   * The transitions of each set, as pairs: the end of a range of symbols, and the set of the
   * suffixes that follow a symbol in that range.
   */
  private final List<int[]> transitions = new ArrayList<>();

  private final Map<IntBuffer, Integer> stateIds = new HashMap<>();
  private final Map<Pair, Integer> unions = new HashMap<>();
  private final Map<Pair, Integer> intersections = new HashMap<>();
  private final Map<Pair, Integer> concatenations = new HashMap<>();
  private final Budget budget;

  private record Pair(int left, int right) {
    @Override
    public int hashCode() {
      return left * 0x9E3779B1 + right;
    }

    @Override
    public boolean equals(Object that) {
      return that instanceof Pair pair && left == pair.left && right == pair.right;
    }
  }

  WordSets(Budget budget) {
    this.budget = budget;
    internState(IntBuffer.wrap(new int[] {SYMBOL_LIMIT, NONE}));
    transitions.add(new int[] {SYMBOL_LIMIT, NONE});
  }

  /** Returns the set of one-symbol words over {@code symbols}. */
  int of(CharSet symbols) {
    IntBuffer buffer = IntBuffer.allocate(4 * symbols.rangeCount() + 2);
    for (int i = 0; i < symbols.rangeCount(); i++) {
      appendTransition(buffer, symbols.first(i), NONE);
      appendTransition(buffer, symbols.last(i) + 1, EMPTY_WORD);
    }
    appendTransition(buffer, SYMBOL_LIMIT, NONE);
    return internState(buffer.flip());
  }

  int union(int left, int right) {
    if (left == NONE || right == NONE || left == right) {
      return Math.max(left, right);
    }
    return computeProduct(left, right, unions, this::union);
  }

  int intersection(int left, int right) {
    if (left == NONE || right == NONE || left == right) {
      return Math.min(left, right);
    }
    return computeProduct(left, right, intersections, this::intersection);
  }

  int concatenate(int prefixes, int suffixes) {
    if (prefixes == NONE || suffixes == NONE) {
      return NONE;
    }
    if (prefixes == EMPTY_WORD || suffixes == EMPTY_WORD) {
      return Math.max(prefixes, suffixes);
    }
    Pair key = new Pair(prefixes, suffixes);
    Integer stateId = concatenations.get(key);
    if (stateId == null) {
      int[] stateTransitions = transitions.get(prefixes);
      IntBuffer buffer = IntBuffer.allocate(stateTransitions.length);
      for (int i = 0; i < stateTransitions.length; i += 2) {
        appendTransition(
            buffer, stateTransitions[i], concatenate(stateTransitions[i + 1], suffixes));
      }
      stateId = internState(buffer.flip());
      concatenations.put(key, stateId);
    }
    return stateId;
  }

  /** Returns one word of {@code set}, which must not be empty. */
  int[] selectRepresentative(int set, int length, InputAlphabet<?> alphabet) {
    int[] word = new int[length];
    int suffixSet = set;
    for (int index = 0; index < length; index++) {
      int[] stateTransitions = transitions.get(suffixSet);
      List<CharSet> ranges = new ArrayList<>();
      for (int i = 0; i < stateTransitions.length; i += 2) {
        if (stateTransitions[i + 1] != NONE) {
          ranges.add(CharSet.range(i == 0 ? 0 : stateTransitions[i - 2], stateTransitions[i] - 1));
        }
      }
      word[index] = alphabet.selectRepresentative(CharSet.union(ranges));
      suffixSet = findSuccessor(suffixSet, word[index]);
    }
    return word;
  }

  /** Returns whether {@code predicate} holds for some word of {@code set} over {@code symbols}. */
  boolean anyMatch(int set, int length, int[] symbols, Predicate<int[]> predicate) {
    return anyMatch(set, new int[length], 0, symbols, predicate);
  }

  private boolean anyMatch(
      int set, int[] word, int index, int[] symbols, Predicate<int[]> predicate) {
    if (set == NONE || index == word.length) {
      return set != NONE && predicate.test(word.clone());
    }
    for (int symbol : symbols) {
      word[index] = symbol;
      if (anyMatch(findSuccessor(set, symbol), word, index + 1, symbols, predicate)) {
        return true;
      }
    }
    return false;
  }

  private int findSuccessor(int set, int symbol) {
    int[] stateTransitions = transitions.get(set);
    int i = 0;
    while (stateTransitions[i] <= symbol) {
      i += 2;
    }
    return stateTransitions[i + 1];
  }

  private int computeProduct(
      int left, int right, Map<Pair, Integer> memo, IntBinaryOperator suffixOperator) {
    Pair key = new Pair(Math.min(left, right), Math.max(left, right));
    Integer stateId = memo.get(key);
    if (stateId == null) {
      int[] leftTransitions = transitions.get(left);
      int[] rightTransitions = transitions.get(right);
      IntBuffer buffer = IntBuffer.allocate(leftTransitions.length + rightTransitions.length);
      for (int i = 0, j = 0; i < leftTransitions.length; ) {
        int end = Math.min(leftTransitions[i], rightTransitions[j]);
        appendTransition(
            buffer,
            end,
            suffixOperator.applyAsInt(leftTransitions[i + 1], rightTransitions[j + 1]));
        i += leftTransitions[i] == end ? 2 : 0;
        j += rightTransitions[j] == end ? 2 : 0;
      }
      stateId = internState(buffer.flip());
      memo.put(key, stateId);
    }
    return stateId;
  }

  /**
   * Appends a transition for the symbols up to {@code end}. It merges adjacent transitions with the
   * same target, so that equal sets have equal arrays.
   */
  private void appendTransition(IntBuffer buffer, int end, int suffixSet) {
    budget.consumeSteps(1);
    int size = buffer.position();
    if (size > 0 && buffer.get(size - 1) == suffixSet) {
      buffer.put(size - 2, end);
    } else if (end > (size == 0 ? 0 : buffer.get(size - 2))) {
      buffer.put(end).put(suffixSet);
    }
  }

  private int internState(IntBuffer buffer) {
    Integer stateId = stateIds.get(buffer);
    if (stateId == null) {
      int[] trimmed = Arrays.copyOf(buffer.array(), buffer.limit());
      stateId = transitions.size();
      stateIds.put(IntBuffer.wrap(trimmed), stateId);
      transitions.add(trimmed);
    }
    return stateId;
  }
}
