package dev.petrol.parsing.engine.value;

import dev.petrol.effects.Operation;
import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.ir.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The operations of write-only effects that have not yet reached their handlers, as a rope. They
 * are stored with the value, so threads that differ only in their writes still share their calls.
 */
abstract sealed class PendingWrites {
  /** One operation. */
  static final class Single extends PendingWrites {
    final EffectKey effect;
    final Operation<Object, @Nullable Object> operation;

    Single(EffectKey effect, Operation<Object, @Nullable Object> operation) {
      this.effect = effect;
      this.operation = operation;
    }
  }

  private static final class Concat extends PendingWrites {
    final PendingWrites earlier;
    final PendingWrites later;

    Concat(PendingWrites earlier, PendingWrites later) {
      this.earlier = earlier;
      this.later = later;
    }
  }

  /** Marks a handler's scope on the value stack, and saves the writes that precede it. */
  static final class Scope {
    final Node.Handle handle;
    private final @Nullable PendingWrites savedWrites;

    Scope(Node.Handle handle, ValueStack stack) {
      this(handle, stack.writes);
      stack.writes = null;
    }

    private Scope(Node.Handle handle, @Nullable PendingWrites savedWrites) {
      this.handle = handle;
      this.savedWrites = savedWrites;
    }

    /** Returns this scope, with {@code earlier} before the writes that it saves. */
    Scope withEarlierWrites(@Nullable PendingWrites earlier) {
      return new Scope(handle, concat(earlier, savedWrites));
    }

    /**
     * Removes this handler's operations from {@code stack} and returns them in order. Other writes
     * stay pending.
     */
    List<Single> closeScope(ValueStack stack) {
      List<Single> handledWrites = new ArrayList<>();
      Deque<PendingWrites> pending = new ArrayDeque<>();
      if (stack.writes != null) {
        pending.push(stack.writes);
      }
      stack.writes = savedWrites;
      while (!pending.isEmpty()) {
        PendingWrites next = pending.pop();
        if (next instanceof Concat concatenation) {
          pending.push(concatenation.later);
          pending.push(concatenation.earlier);
        } else if (next instanceof Single write && write.effect.equals(handle.getEffect())) {
          handledWrites.add(write);
        } else {
          stack.writes = concat(stack.writes, next);
        }
      }
      return handledWrites;
    }
  }

  final Single getFirst() {
    PendingWrites part = this;
    while (part instanceof Concat concatenation) {
      part = concatenation.earlier;
    }
    return (Single) part;
  }

  static @Nullable PendingWrites concat(
      @Nullable PendingWrites earlier, @Nullable PendingWrites later) {
    return earlier == null ? later : later == null ? earlier : new Concat(earlier, later);
  }
}
