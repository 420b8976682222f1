package dev.petrol.parsing.support;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A growable list of {@code int}s whose memory may be charged to a budget. */
public final class IntList {
  private static final int[] EMPTY = {};
  private static final int MAX_CAPACITY = Integer.MAX_VALUE - 16;
  private static final int MIN_CAPACITY = 64;

  private final @Nullable Budget budget;
  private int[] values = EMPTY;
  private int size;

  /** Creates a list that is not charged to a budget. */
  public IntList() {
    budget = null;
    values = new int[8];
  }

  public IntList(Budget budget) {
    this.budget = budget;
  }

  public IntList(IntList other, Budget budget) {
    this.budget = budget;
    budget.chargeBytes((long) Integer.BYTES * other.size);
    values = Arrays.copyOf(other.values, other.size);
    size = other.size;
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int get(int index) {
    return values[index];
  }

  public void set(int index, int value) {
    values[index] = value;
  }

  /** Appends a value, and returns this list. */
  public IntList add(int value) {
    if (size == values.length) {
      growCapacity();
    }
    values[size++] = value;
    return this;
  }

  /**
   * Appends {@code count} slots, which the caller sets, and returns the index of the first. {@code
   * count} must be small.
   */
  public int reserveSlots(int count) {
    if (count > values.length - size) {
      growCapacity();
    }
    size += count;
    return size - count;
  }

  public int getLast() {
    return values[size - 1];
  }

  public int pop() {
    return values[--size];
  }

  /** Keeps only the first {@code count} values. */
  public void truncate(int count) {
    size = count;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }

  public int[] copyRange(int from, int to) {
    return Arrays.copyOfRange(values, from, to);
  }

  /** Returns the distinct values in ascending order. */
  public int[] toSortedSet() {
    int[] sorted = toArray();
    Arrays.sort(sorted);
    int distinctCount = 0;
    for (int value : sorted) {
      if (distinctCount == 0 || sorted[distinctCount - 1] != value) {
        sorted[distinctCount++] = value;
      }
    }
    return Arrays.copyOf(sorted, distinctCount);
  }

  private void growCapacity() {
    if (budget == null) {
      values = Arrays.copyOf(values, Math.max(MIN_CAPACITY, size + size / 2));
      return;
    }
    long length = Math.max(MIN_CAPACITY, 2L * values.length);
    if (length > MAX_CAPACITY) {
      throw budget.createMemoryException();
    }
    // While the values are copied, both arrays are in the heap.
    budget.chargeBytes(Integer.BYTES * length);
    budget.chargeBytes((long) -Integer.BYTES * values.length);
    values = Arrays.copyOf(values, (int) length);
  }
}
