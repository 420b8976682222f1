package dev.petrol.benchmarks;

import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/**
 * The programs of effect-handlers-bench, with one implementation per library. Its Fibonacci program
 * is omitted because it performs no effect.
 */
interface EffectPrograms {
  int MODULUS = 1_000_000_007;

  /** The numbers from 999 down to 0. */
  List<Integer> FACTORS = List.range(0, 1000).reverse();

  /**
   * How many times {@link #runTreeExplore} and {@link #runResumeNontail} iterate on their result.
   */
  int ITERATIONS = 10;

  /**
   * Reads and decrements a state variable until it is zero. Returns a checksum of the values read,
   * without which the JIT compiler would eliminate the plain loop.
   */
  long runCountdown(int from);

  /** Multiplies {@link #FACTORS} without tail calls and aborts at zero, {@code times} times. */
  long runProductEarly(int times);

  /** Emits the numbers up to {@code last} to a handler that adds them. */
  long runIterator(int last);

  /** Counts the solutions of the n-queens problem by trying every column of each row. */
  long runQueens(int size);

  /** Sums the values of a tree, which a generator yields by in-order traversal. */
  long runGenerator(int height);

  /**
   * Returns the maximum fold over a tree's paths, with state that backtracking does not restore.
   */
  long runTreeExplore(int height);

  /** Sums the hashes of the decreasing triples with sum {@code n}, found by binary choices. */
  long runTriples(int n);

  /**
   * Reads lines of 1, 2, … dollar signs until the input handler aborts, and sums the emitted
   * counts.
   */
  long runParsingDollars(int lines);

  /** Performs {@code n} operations whose handler resumes in non-tail position. */
  long runResumeNontail(int n);

  /** Adds the primes below {@code limit}, with one more nested handler for each. */
  long runHandlerSieve(int limit);

  /** A complete binary tree whose left and right subtrees are the same object. */
  record BinaryTree(@Nullable BinaryTree left, int value, @Nullable BinaryTree right) {
    static @Nullable BinaryTree ofHeight(int height) {
      BinaryTree tree = null;
      for (int value = 1; value <= height; value++) {
        tree = new BinaryTree(tree, value, tree);
      }
      return tree;
    }
  }

  /** A position in the input of {@link #runParsingDollars}: a line and its unread dollar count. */
  record InputPosition(int line, int remainingDollars) {
    static final InputPosition START = new InputPosition(1, 1);

    char getSymbol() {
      return remainingDollars == 0 ? '\n' : '$';
    }

    InputPosition getNext() {
      return remainingDollars == 0
          ? new InputPosition(line + 1, line + 1)
          : new InputPosition(line, remainingDollars - 1);
    }
  }

  /** Adds {@code value} to a checksum that depends on every value and on their order. */
  static long updateChecksum(long sum, int value) {
    return 31 * sum + value;
  }

  static int applyOperator(int x, int y) {
    return Math.abs(x - 503 * y + 37) % 1009;
  }

  static int hashTriple(int a, int b, int c) {
    return (53 * a + 2809 * b + 148_877 * c) % MODULUS;
  }

  /**
   * Returns whether a queen at {@code column} of the next row is unattacked. {@code
   * occupiedColumns} lists the previous rows, most recent first.
   */
  static boolean isSafe(int column, List<Integer> occupiedColumns) {
    int distance = 1;
    for (List<Integer> rest = occupiedColumns; !rest.isEmpty(); rest = rest.tail(), distance++) {
      int columnDistance = Math.abs(rest.head() - column);
      if (columnDistance == 0 || columnDistance == distance) {
        return false;
      }
    }
    return true;
  }
}
