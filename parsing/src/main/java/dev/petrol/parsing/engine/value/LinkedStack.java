package dev.petrol.parsing.engine.value;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The persistent stack of eager code. Copying it takes constant time. */
public final class LinkedStack extends ValueStack {
  /** An immutable slot, which also represents the stack of all slots below it. */
  public static final class Slot {
    private final @Nullable Object value;
    private final int mark;
    private final @Nullable Slot below;

    private Slot(@Nullable Object value, int mark, @Nullable Slot below) {
      this.value = value;
      this.mark = mark;
      this.below = below;
    }
  }

  private @Nullable Slot top;

  /** Creates an empty stack. */
  public LinkedStack(InputView input) {
    super(input);
  }

  /** Creates the stack whose top slot is {@code top}, with no pending writes. */
  public LinkedStack(InputView input, @Nullable Slot top) {
    super(input);
    this.top = top;
  }

  /** Copies {@code other}. */
  public LinkedStack(LinkedStack other) {
    super(other.input);
    this.top = other.top;
    this.writes = other.writes;
  }

  public @Nullable Slot getTopSlot() {
    return top;
  }

  /** Returns whether the stack has neither slots nor pending writes. */
  public boolean isEmpty() {
    return top == null && writes == null;
  }

  public void clear() {
    replaceContents(null);
  }

  /** Makes this stack a copy of {@code other}, or empty if that is null. */
  public void replaceContents(@Nullable LinkedStack other) {
    top = other == null ? null : other.top;
    writes = other == null ? null : other.writes;
  }

  /** Appends the pending writes of {@code callee}, a stack that started empty. */
  public void addWrites(LinkedStack callee) {
    writes = PendingWrites.concat(writes, callee.writes);
  }

  /** Appends the slots and the pending writes of {@code callee}, a stack that started empty. */
  public void addAll(LinkedStack callee) {
    Deque<Slot> slots = new ArrayDeque<>();
    for (Slot slot = callee.top; slot != null; slot = slot.below) {
      slots.push(slot);
    }
    // A scope in the callee saved only the callee's writes, so the outermost must save these too.
    boolean hasScope = false;
    for (Slot slot : slots) {
      Object value = slot.value;
      if (!hasScope && value instanceof PendingWrites.Scope scope) {
        hasScope = true;
        value = scope.withEarlierWrites(writes);
        writes = null;
      }
      top = new Slot(value, slot.mark, top);
    }
    addWrites(callee);
  }

  /** Removes the pending writes, and returns the action that appends them, or null if none. */
  public @Nullable ValueAction takeWrites() {
    PendingWrites removedWrites = writes;
    writes = null;
    return removedWrites == null
        ? null
        : (stack, offset) -> stack.writes = PendingWrites.concat(stack.writes, removedWrites);
  }

  /** Drops the slots above {@code base} after an abort. Writes to outer handlers stay pending. */
  // Slots are compared by identity.
  @SuppressWarnings("ReferenceEquality")
  public void unwindTo(@Nullable Slot base) {
    while (top != base) {
      discardTopSlot();
    }
  }

  @Override
  public void push(@Nullable Object value) {
    top = new Slot(value, 0, top);
  }

  @Override
  public @Nullable Object peek() {
    return Objects.requireNonNull(top).value;
  }

  @Override
  public void replaceTop(@Nullable Object value) {
    top = new Slot(value, 0, Objects.requireNonNull(top).below);
  }

  @Override
  public @Nullable Object pop() {
    Slot popped = Objects.requireNonNull(top);
    top = popped.below;
    return popped.value;
  }

  @Override
  void pushMark(int offset) {
    top = new Slot(null, offset, top);
  }

  @Override
  int peekMark() {
    return Objects.requireNonNull(top).mark;
  }
}
