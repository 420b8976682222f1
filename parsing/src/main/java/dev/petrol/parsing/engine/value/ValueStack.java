package dev.petrol.parsing.engine.value;

import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.run.ActionErrorLocator;
import org.jspecify.annotations.Nullable;

/**
 * The operand stack of {@link ValueAction}s. Each slot holds a value or marks an offset. It also
 * holds the pending operations of write-only effects.
 */
public abstract sealed class ValueStack permits ArrayStack, LinkedStack {
  final InputView input;
  @Nullable PendingWrites writes;

  ValueStack(InputView input) {
    this.input = input;
  }

  public abstract void push(@Nullable Object value);

  public abstract @Nullable Object peek();

  public abstract void replaceTop(@Nullable Object value);

  abstract @Nullable Object pop();

  abstract void pushMark(int offset);

  abstract int peekMark();

  /**
   * Returns {@code thrown}, an action's exception, with the position of {@code offset} attached.
   */
  public final RuntimeException attachPosition(RuntimeException thrown, int offset) {
    return ActionErrorLocator.attachPosition(thrown, input.getInput(), offset);
  }

  /** Pops {@code count} values, and returns them in the order in which they were pushed. */
  @Nullable Object[] pop(int count) {
    @Nullable Object[] values = new Object[count];
    for (int i = count - 1; i >= 0; i--) {
      values[i] = pop();
    }
    return values;
  }

  /**
   * Drops the values that an abort leaves unfinished, above the nearest handler of {@code effect}.
   */
  final void unwindToHandler(EffectKey effect) {
    while (!(peek() instanceof Node.Handle scope && scope.getEffect().equals(effect))) {
      discardTopSlot();
    }
  }

  /** Drops the top slot. If it is a handler's scope, the writes to that handler are dropped too. */
  final void discardTopSlot() {
    if (pop() instanceof PendingWrites.Scope scope) {
      scope.closeScope(this);
    }
  }
}
