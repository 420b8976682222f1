package dev.petrol.effects;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An immutable stack of pending binds. Continuations share it and never copy it. */
sealed class Frame {
  final Function<@Nullable Object, ?> function;

  /** Whether {@code function} returns a value, as in {@code map}, rather than a program. */
  final boolean isMap;

  final @Nullable Frame next;

  Frame(Function<@Nullable Object, ?> function, boolean isMap, @Nullable Frame next) {
    this.function = function;
    this.isMap = isMap;
    this.next = next;
  }

  /** The concatenation of {@code upper} and {@link #next}. Its own function is never called. */
  private static final class Concat extends Frame {
    final Frame upper;

    Concat(Frame upper, @Nullable Frame lower) {
      super(upper.function, upper.isMap, lower);
      this.upper = upper;
    }
  }

  /** Returns {@code upper} on top of {@code lower}, in constant time. */
  static @Nullable Frame concat(@Nullable Frame upper, @Nullable Frame lower) {
    if (upper == null) {
      return lower;
    }
    return lower == null ? upper : new Concat(upper, lower);
  }

  /** Returns the same stack, reassociated so that its top frame is not a concatenation. */
  final Frame reassociate() {
    Frame top = this;
    while (top instanceof Concat concat) {
      Frame upper = concat.upper;
      Frame rest = concat(upper.next, top.next);
      top =
          upper instanceof Concat inner
              ? new Concat(inner.upper, rest)
              : new Frame(upper.function, upper.isMap, rest);
    }
    return top;
  }
}
