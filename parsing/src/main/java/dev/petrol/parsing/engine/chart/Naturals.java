package dev.petrol.parsing.engine.chart;

import dev.petrol.parsing.result.Result.Stopped.Reason;
import dev.petrol.parsing.support.Budget;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Arithmetic for counting trees: sums of products of natural numbers, all held in one array. A
 * number is the index of its length, which is followed by its digits, least significant first.
 *
 * <p>With {@link BigInteger}, the garbage of each product scatters the sums over the heap, and
 * counting then spends most of its time on cache misses.
 */
final class Naturals {
  /** The number one. */
  static final int ONE = 1;

  /** The width of a digit: one bit less than a {@code long}, so that signed arithmetic works. */
  private static final int DIGIT_BITS = 63;

  private static final long DIGIT_MASK = Long.MAX_VALUE;
  private static final int FIRST_SUM_INDEX = 3;

  /**
   * The maximum number of digits in the shorter factor. Multiplying two numbers of a million bits
   * takes most of a second, and nested ambiguity can square a count at each level.
   */
  private static final int MAX_FACTOR_LENGTH = 1 << 14;

  private final Budget budget;

  /** Index 0 is unused. All digits after the current sum are zero. */
  private long[] digits = {0, 1, 1};

  /** The index of the current sum, to which products are being added. */
  private int sumIndex = FIRST_SUM_INDEX;

  private int sumLength;

  Naturals(Budget budget) {
    this.budget = budget;
  }

  /** Adds the product of {@code left} and {@code right} to the current sum. */
  void addProduct(int left, int right) {
    int leftLength = (int) digits[left];
    int rightLength = (int) digits[right];
    if (Math.min(leftLength, rightLength) > MAX_FACTOR_LENGTH) {
      throw Budget.createStopException(
          Reason.STEP_LIMIT, "there are too many trees to count: over 10^600000");
    }
    sumLength = Math.max(sumLength, leftLength + rightLength);
    // The sum may carry into one more digit.
    ensureCapacity((long) sumIndex + sumLength + 2);
    long[] buffer = digits;
    for (int i = 1; i <= leftLength; i++) {
      long factor = buffer[left + i];
      long carry = 0;
      int index = sumIndex + i;
      for (int j = 1; j <= rightLength; j++, index++) {
        long low = factor * buffer[right + j];
        long high = Math.multiplyHigh(factor, buffer[right + j]) << 1 | low >>> DIGIT_BITS;
        long partial = buffer[index] + (low & DIGIT_MASK);
        long sum = (partial & DIGIT_MASK) + carry;
        buffer[index] = sum & DIGIT_MASK;
        carry = high + (partial >>> DIGIT_BITS) + (sum >>> DIGIT_BITS);
      }
      for (; carry != 0; index++) {
        long sum = buffer[index] + carry;
        buffer[index] = sum & DIGIT_MASK;
        carry = sum >>> DIGIT_BITS;
      }
    }
    if (buffer[sumIndex + sumLength + 1] != 0) {
      sumLength++;
    }
  }

  /** Returns the current sum, which must not be zero, and starts a new one. */
  int finishSum() {
    while (digits[sumIndex + sumLength] == 0) {
      sumLength--;
    }
    int number = sumIndex;
    digits[number] = sumLength;
    sumIndex += sumLength + 1;
    sumLength = 0;
    return number;
  }

  BigInteger toBigInteger(int number) {
    return toBigInteger(number + 1, (int) digits[number]);
  }

  /** Splits the digits in halves, so the recursion is logarithmic and little is copied. */
  private BigInteger toBigInteger(int from, int length) {
    int half = length / 2;
    return length == 1
        ? BigInteger.valueOf(digits[from])
        : toBigInteger(from + half, length - half)
            .shiftLeft(DIGIT_BITS * half)
            .or(toBigInteger(from, half));
  }

  /** Discards every number except {@link #ONE}. */
  void clear() {
    Arrays.fill(digits, FIRST_SUM_INDEX, sumIndex, 0);
    sumIndex = FIRST_SUM_INDEX;
  }

  private void ensureCapacity(long length) {
    if (length > digits.length) {
      if (2 * length > Integer.MAX_VALUE - 16) {
        throw budget.createMemoryException();
      }
      budget.chargeBytes(Long.BYTES * (2 * length - digits.length));
      digits = Arrays.copyOf(digits, (int) (2 * length));
    }
  }
}
