package dev.petrol.parsing.engine.value;

import dev.petrol.parsing.run.HandlerStack;
import dev.petrol.parsing.support.Budget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The value stack of the deterministic machine. */
public final class ArrayStack extends ValueStack {
  private static final int INITIAL_CAPACITY = 16;
  private static final Object[] NO_VALUES = {};
  private static final int[] NO_MARKS = {};

  private final Budget budget;
  private @Nullable Object[] values = NO_VALUES;
  private int[] marks = NO_MARKS;
  private int size;

  public ArrayStack(InputView input, Budget budget) {
    super(input);
    this.budget = budget;
  }

  /** Returns the value of the complete parse, and throws if a write had no handler. */
  public @Nullable Object getResult() {
    if (writes != null) {
      throw HandlerStack.createUnhandledException(writes.getFirst().effect);
    }
    return peek();
  }

  @Override
  public void push(@Nullable Object value) {
    if (size == values.length) {
      growCapacity();
    }
    values[size++] = value;
  }

  @Override
  public @Nullable Object peek() {
    return values[size - 1];
  }

  @Override
  public void replaceTop(@Nullable Object value) {
    values[size - 1] = value;
  }

  @Override
  @Nullable Object pop() {
    return values[--size];
  }

  @Override
  void pushMark(int offset) {
    push(null);
    marks[size - 1] = offset;
  }

  @Override
  int peekMark() {
    return marks[size - 1];
  }

  private void growCapacity() {
    int capacity = Math.max(INITIAL_CAPACITY, 2 * size);
    budget.chargeBytes((long) (Integer.BYTES + Integer.BYTES) * (capacity - size));
    values = Arrays.copyOf(values, capacity);
    marks = Arrays.copyOf(marks, capacity);
  }
}
