package dev.petrol.benchmarks;

import static dev.petrol.benchmarks.EffectPrograms.applyOperator;
import static dev.petrol.benchmarks.EffectPrograms.hashTriple;
import static dev.petrol.benchmarks.EffectPrograms.isSafe;
import static dev.petrol.benchmarks.EffectPrograms.updateChecksum;

import io.vavr.collection.List;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The same programs as loops and recursion, without effects or exceptions. */
final class PlainPrograms implements EffectPrograms {
  private int variable;

  @Override
  public long runCountdown(int from) {
    long sum = 0;
    for (int n = from; n > 0; n--) {
      sum = updateChecksum(sum, n);
    }
    return sum;
  }

  @Override
  public long runProductEarly(int times) {
    long sum = 0;
    for (int i = 0; i < times; i++) {
      sum += multiplyAll(FACTORS);
    }
    return sum;
  }

  private static int multiplyAll(List<Integer> factors) {
    return factors.head() == 0 ? 0 : factors.head() * multiplyAll(factors.tail());
  }

  @Override
  public long runIterator(int last) {
    long sum = 0;
    for (int n = 0; n <= last; n++) {
      sum += n;
    }
    return sum;
  }

  @Override
  public long runQueens(int size) {
    return countQueensSolutions(size, size, List.empty());
  }

  private static long countQueensSolutions(
      int size, int remainingRows, List<Integer> occupiedColumns) {
    if (remainingRows == 0) {
      return 1;
    }
    long solutionCount = 0;
    for (int column = 0; column < size; column++) {
      if (isSafe(column, occupiedColumns)) {
        solutionCount +=
            countQueensSolutions(size, remainingRows - 1, occupiedColumns.prepend(column));
      }
    }
    return solutionCount;
  }

  @Override
  public long runGenerator(int height) {
    long sum = 0;
    Deque<BinaryTree> ancestors = new ArrayDeque<>();
    BinaryTree tree = BinaryTree.ofHeight(height);
    while (tree != null || !ancestors.isEmpty()) {
      if (tree != null) {
        ancestors.push(tree);
        tree = tree.left();
      } else {
        BinaryTree next = ancestors.pop();
        sum += next.value();
        tree = next.right();
      }
    }
    return sum;
  }

  @Override
  public long runTreeExplore(int height) {
    BinaryTree tree = BinaryTree.ofHeight(height);
    variable = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      variable = exploreTree(tree, List.empty());
    }
    return variable;
  }

  private int exploreTree(@Nullable BinaryTree tree, List<Integer> path) {
    if (tree == null) {
      int result = variable;
      for (List<Integer> rest = path; !rest.isEmpty(); rest = rest.tail()) {
        result = applyOperator(rest.head(), result);
      }
      return result;
    }
    List<Integer> extendedPath = path.prepend(tree.value());
    variable = applyOperator(variable, tree.value());
    int left = exploreTree(tree.left(), extendedPath);
    variable = applyOperator(variable, tree.value());
    return Math.max(left, exploreTree(tree.right(), extendedPath));
  }

  @Override
  public long runTriples(int n) {
    int sum = 0;
    for (int a = n; a > 0; a--) {
      for (int b = a - 1; b > 0; b--) {
        for (int c = b - 1; c > 0; c--) {
          if (a + b + c == n) {
            sum = (sum + hashTriple(a, b, c)) % MODULUS;
          }
        }
      }
    }
    return sum;
  }

  @Override
  public long runParsingDollars(int lines) {
    long sum = 0;
    int count = 0;
    for (InputPosition position = InputPosition.START;
        position.line() <= lines;
        position = position.getNext()) {
      if (position.getSymbol() == '$') {
        count++;
      } else {
        sum += count;
        count = 0;
      }
    }
    return sum;
  }

  @Override
  public long runResumeNontail(int n) {
    int result = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      result = applyOperations(n, result);
    }
    return result;
  }

  private static int applyOperations(int n, int initial) {
    return n == 0 ? initial : applyOperator(n, applyOperations(n - 1, initial));
  }

  @Override
  public long runHandlerSieve(int limit) {
    long sum = 0;
    IntPredicate isPrime = n -> true;
    for (int i = 2; i < limit; i++) {
      if (isPrime.test(i)) {
        int prime = i;
        IntPredicate outer = isPrime;
        isPrime = n -> n % prime != 0 && outer.test(n);
        sum += prime;
      }
    }
    return sum;
  }
}
