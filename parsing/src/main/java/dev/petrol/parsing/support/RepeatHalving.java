package dev.petrol.parsing.support;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;

/**
 * Splits a counted repetition into repetitions of half the count. Every number of iterations keeps
 * exactly one derivation. A caller that memoizes by count gets a result of logarithmic size.
 */
public final class RepeatHalving {
  private RepeatHalving() {}

  /**
   * Returns the two parts of a sequence that matches exactly {@code count} iterations.
   *
   * @param exactly builds a repetition of exactly the given count
   */
  public static <T> List<T> splitRequired(int count, IntFunction<T> exactly) {
    return List.of(exactly.apply(count / 2), exactly.apply(count - count / 2));
  }

  /**
   * Returns the two alternatives of a choice that matches 0 to {@code maxCount} iterations: first
   * at least half of {@code maxCount}, then fewer.
   *
   * @param exactly builds a repetition of exactly the given count, each iteration consuming input
   * @param atMost builds a repetition of 0 to the given count
   * @param sequence builds the sequence of its two arguments
   */
  public static <T> List<T> splitOptional(
      int maxCount, IntFunction<T> exactly, IntFunction<T> atMost, BinaryOperator<T> sequence) {
    int half = maxCount - maxCount / 2;
    T atLeastHalf = sequence.apply(exactly.apply(half), atMost.apply(maxCount - half));
    return List.of(atLeastHalf, atMost.apply(half - 1));
  }
}
