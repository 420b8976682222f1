package dev.petrol.antlr.lexer;

import org.jspecify.annotations.Nullable;

/** An immutable linked stack of ints, with a cached hash code. */
final class IntStack {
  static final IntStack EMPTY = new IntStack();

  final int top;
  final IntStack tail;
  final int size;
  private final int hash;

  private IntStack() {
    this.top = 0;
    this.tail = this;
    this.size = 0;
    this.hash = 0;
  }

  IntStack(int top, IntStack tail) {
    this.top = top;
    this.tail = tail;
    this.size = tail.size + 1;
    this.hash = (tail.hash + top + 1) * 0x9E3779B1;
  }

  boolean contains(int value) {
    IntStack rest = this;
    while (rest.size > 0 && rest.top != value) {
      rest = rest.tail;
    }
    return rest.size > 0;
  }

  /** Returns the elements from bottom to top. */
  int[] toArray() {
    int[] values = new int[size];
    for (IntStack rest = this; rest.size > 0; rest = rest.tail) {
      values[rest.size - 1] = rest.top;
    }
    return values;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Stacks share their tails, which ends the loop early.
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof IntStack right) || hash != right.hash || size != right.size) {
      return false;
    }
    for (IntStack left = this; left != right; left = left.tail, right = right.tail) {
      if (left.top != right.top) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
