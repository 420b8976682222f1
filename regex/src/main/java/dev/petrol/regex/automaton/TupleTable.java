package dev.petrol.regex.automaton;

import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Interns tuples of integers with ids in order of discovery, and records each tuple's parent and
 * symbol. Iterating over the ids in ascending order is a breadth-first search.
 */
public final class TupleTable {
  private static final int NO_PARENT = -1;
  private static final int STEPS_PER_ENTRY = 32;

  private final Budget budget;
  private final List<int[]> tuples = new ArrayList<>();
  private final IntList parents = new IntList();
  private final IntList symbols = new IntList();

  /** An open-addressing hash table of ids, each plus one. */
  private int[] table = new int[16];

  public TupleTable(Budget budget) {
    this.budget = budget;
  }

  /** Returns the id of {@code tuple}, a root of the search. The array is not copied. */
  public int internRoot(int... tuple) {
    return internSuccessor(NO_PARENT, 0, tuple);
  }

  /** Returns the id of {@code tuple}, to which {@code symbol} leads from {@code parent}. */
  public int internSuccessor(int parent, int symbol, int... tuple) {
    budget.consumeSteps(2L + tuple.length);
    int slot = findSlot(tuple);
    if (table[slot] != 0) {
      return table[slot] - 1;
    }
    budget.consumeSteps(STEPS_PER_ENTRY + (long) tuple.length);
    tuples.add(tuple);
    parents.add(parent);
    symbols.add(symbol);
    table[slot] = size();
    if (size() * 2 > table.length) {
      table = new int[table.length * 2];
      for (int id = 0; id < size(); id++) {
        table[findSlot(tuples.get(id))] = id + 1;
      }
    }
    return size() - 1;
  }

  private int findSlot(int[] tuple) {
    int hash = tuple.length;
    for (int part : tuple) {
      hash = Integer.rotateLeft(hash + part, 15) * 0x9E3779B9;
    }
    int slot = hash >>> Integer.numberOfLeadingZeros(table.length - 1);
    while (table[slot] != 0 && !Arrays.equals(tuples.get(table[slot] - 1), tuple)) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  public int size() {
    return tuples.size();
  }

  /** Returns a tuple, which must not be changed. */
  public int[] getTuple(int id) {
    return tuples.get(id);
  }

  /** Returns the root from which the tuple {@code id} was first reached. */
  public int findRoot(int id) {
    int root = id;
    while (parents.get(root) != NO_PARENT) {
      root = parents.get(root);
    }
    return root;
  }

  /** Returns a new list of the symbols by which a tuple was first reached. */
  public List<Integer> getWordTo(int id) {
    List<Integer> word = new ArrayList<>();
    for (int current = id; parents.get(current) != NO_PARENT; current = parents.get(current)) {
      word.add(symbols.get(current));
    }
    Collections.reverse(word);
    return word;
  }
}
