package dev.petrol.parsing.ir;

import dev.petrol.parsing.input.Input;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Computes the value of a node from those of its children. Semantic actions are delayed until the
 * value is {@linkplain #forceValue forced}. So a failed branch runs no action, and a repetition
 * that could end at many lengths collects its items only for the length that succeeds.
 */
public final class NodeValues {
  private static final int BYTES_PER_PART = 32;
  private static final int BYTES_PER_ACTION = 48;

  private NodeValues() {}

  /** The values of a node's children so far: a linked list, last first, that branches can share. */
  public static final class ChildValues {
    /** The empty list. */
    public static final ChildValues EMPTY = new ChildValues(null, null, 0, 0);

    private final @Nullable Object last;
    private final @Nullable ChildValues previous;
    private final int size;
    private final long bytes;

    private ChildValues(
        @Nullable Object last, @Nullable ChildValues previous, int size, long bytes) {
      this.last = last;
      this.previous = previous;
      this.size = size;
      this.bytes = bytes;
    }

    /** Returns this list with {@code value} appended. */
    public ChildValues add(@Nullable Object value) {
      return new ChildValues(value, this, size + 1, bytes + BYTES_PER_PART + estimateBytes(value));
    }

    /** Like {@link #add}, for a value whose memory is already counted elsewhere. */
    public ChildValues addShared(@Nullable Object value) {
      return new ChildValues(value, this, size + 1, bytes + BYTES_PER_PART);
    }

    /** Returns the number of values. */
    public int size() {
      return size;
    }

    private @Nullable Object[] toArray() {
      @Nullable Object[] values = new Object[size];
      for (ChildValues parts = this; parts.previous != null; parts = parts.previous) {
        values[parts.size - 1] = parts.last;
      }
      return values;
    }
  }

  /** Computes a value from the forced values of some parts. */
  @FunctionalInterface
  public interface SemanticAction {
    /** Returns the value. */
    @Nullable Object apply(@Nullable Object[] values, Input<?> input);
  }

  private static final class Delayed {
    final SemanticAction action;
    final long bytes;

    /** The arguments of the action; null once it has computed {@link #value}. */
    @Nullable ChildValues parts;

    @Nullable Object value;

    Delayed(ChildValues parts, SemanticAction action) {
      this.parts = parts;
      this.action = action;
      this.bytes = parts.bytes + BYTES_PER_ACTION;
    }
  }

  /**
   * Returns the value of {@code node}, possibly delayed, given those of its children. The last part
   * of a {@link Node.Perform} is the handler's answer, and that of a {@link Node.Handle} the
   * handler's result.
   */
  public static @Nullable Object createValue(Node node, ChildValues parts, int start, int end) {
    return node.accept(new ValueFactory(parts, start, end));
  }

  /** Returns the delayed application of {@code action} to {@code parts}. */
  public static Object delayAction(ChildValues parts, SemanticAction action) {
    return new Delayed(parts, action);
  }

  /** Returns the delayed application of {@code function} to {@code value}. */
  public static Object mapValue(
      @Nullable Object value, Function<@Nullable Object, ? extends @Nullable Object> function) {
    return new Delayed(ChildValues.EMPTY.add(value), (values, input) -> function.apply(values[0]));
  }

  /**
   * Returns the estimated size in bytes of a delayed value or a {@link ChildValues}; otherwise 0.
   */
  public static long estimateBytes(@Nullable Object value) {
    if (value instanceof Delayed delayed) {
      return delayed.bytes;
    }
    return value instanceof ChildValues parts ? parts.bytes : 0;
  }

  /** Runs the delayed actions of {@code value}, from left to right and each at most once. */
  public static @Nullable Object forceValue(@Nullable Object value, Input<?> input) {
    if (!(value instanceof Delayed root)) {
      return value;
    }
    Deque<Delayed> pending = new ArrayDeque<>();
    pending.push(root);
    while (!pending.isEmpty()) {
      Delayed top = pending.peek();
      ChildValues parts = top.parts;
      if (parts == null) {
        pending.pop();
      } else if (!pushUnforcedValues(parts, pending)) {
        top.value = top.action.apply(getForcedValues(parts), input);
        top.parts = null;
      }
    }
    return root.value;
  }

  private static boolean pushUnforcedValues(ChildValues childValues, Deque<Delayed> pending) {
    int sizeBefore = pending.size();
    for (ChildValues parts = childValues; parts.previous != null; parts = parts.previous) {
      if (parts.last instanceof Delayed delayed && delayed.parts != null) {
        pending.push(delayed);
      }
    }
    return pending.size() > sizeBefore;
  }

  private static @Nullable Object[] getForcedValues(ChildValues parts) {
    @Nullable Object[] values = parts.toArray();
    for (int i = 0; i < values.length; i++) {
      if (values[i] instanceof Delayed delayed) {
        values[i] = delayed.value;
      }
    }
    return values;
  }

  private static @Nullable Object collectValues(Node.Repeat repeat, @Nullable Object[] values) {
    Object container = repeat.getCollector().supplier().get();
    BiConsumer<Object, @Nullable Object> add = repeat.getCollector().accumulator();
    for (Object value : values) {
      add.accept(container, value);
    }
    return repeat.getCollector().finisher().apply(container);
  }

  @SuppressWarnings("NullAway") // NullAway does not see that the type argument is nullable.
  private record ValueFactory(ChildValues parts, int start, int end)
      implements NodeVisitor<@Nullable Object> {
    @Override
    public @Nullable Object visitSucceed(Node.Succeed node) {
      return node.getValue();
    }

    @Override
    public @Nullable Object visitChars(Node.Chars node) {
      return parts.last;
    }

    @Override
    public @Nullable Object visitSatisfy(Node.Satisfy node) {
      return parts.last;
    }

    @Override
    public @Nullable Object visitSequence(Node.Sequence node) {
      return delayAction(parts, (values, input) -> node.getCombiner().apply(values));
    }

    @Override
    public @Nullable Object visitPick(Node.Pick node) {
      return parts.toArray()[node.getValueIndex()];
    }

    @Override
    public @Nullable Object visitChoice(Node.Choice node) {
      return parts.last;
    }

    @Override
    public @Nullable Object visitOrdered(Node.Ordered node) {
      return parts.last;
    }

    @Override
    public @Nullable Object visitRepeat(Node.Repeat node) {
      return delayAction(parts, (values, input) -> collectValues(node, values));
    }

    @Override
    public @Nullable Object visitMapped(Node.Mapped node) {
      return delayAction(parts, (values, input) -> node.getFunction().apply(values[0]));
    }

    @Override
    public @Nullable Object visitSpanned(Node.Spanned node) {
      int from = start;
      int to = end;
      return delayAction(
          parts, (values, input) -> node.getFunction().apply(values[0], input, from, to));
    }

    @Override
    public @Nullable Object visitSlice(Node.Slice node) {
      // Copied, so that the action does not keep the parts alive.
      int from = start;
      int to = end;
      return delayAction(ChildValues.EMPTY, (values, input) -> input.slice(from, to));
    }

    @Override
    public @Nullable Object visitLabel(Node.Label node) {
      return parts.last;
    }

    @Override
    public @Nullable Object visitNoFail(Node.NoFail node) {
      return parts.last;
    }

    @Override
    public @Nullable Object visitRecover(Node.Recover node) {
      return parts.last;
    }

    @Override
    public @Nullable Object visitAvoid(Node.Avoid node) {
      return parts.last;
    }

    @Override
    public @Nullable Object visitFilter(Node.Filter node) {
      return parts.last;
    }

    @Override
    public @Nullable Object visitBind(Node.Bind node) {
      return parts.last;
    }

    @Override
    public @Nullable Object visitNonEmpty(Node.NonEmpty node) {
      return parts.last;
    }

    @Override
    public @Nullable Object visitNot(Node.Not node) {
      return null;
    }

    @Override
    public @Nullable Object visitPerform(Node.Perform node) {
      return delayAction(
          parts, (values, input) -> node.getResultCombiner().apply(values[0], values[1]));
    }

    @Override
    public @Nullable Object visitHandle(Node.Handle node) {
      return parts.last;
    }

    @Override
    public @Nullable Object visitLiteral(Node.Literal node) {
      return parts.last;
    }

    @Override
    public @Nullable Object visitNonterminal(Node.Nonterminal node) {
      return parts.last;
    }
  }
}
