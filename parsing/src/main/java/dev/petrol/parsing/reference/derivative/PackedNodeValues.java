package dev.petrol.parsing.reference.derivative;

import dev.petrol.effects.Unit;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.ir.EffectKind;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.NodeValues;
import dev.petrol.parsing.ir.NodeValues.ChildValues;
import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.reference.derivative.ForestMatch.PackedNode;
import dev.petrol.parsing.run.HandlerStack;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Computes the value of a {@link PackedNode}. The operations of write-only effects, such as a log's
 * entries, are propagated with the value up to their handler. So they are not part of the handler
 * state, and trees that write different entries can still be packed.
 */
final class PackedNodeValues {
  private static final int BYTES_PER_WRITE = 48;

  private PackedNodeValues() {}

  /** Operations that have not reached their handlers, in order. */
  private sealed interface Writes {
    long bytes();
  }

  /** One operation, which is a delayed value. */
  private record DelayedWrite(EffectKey effect, Object operation, long bytes) implements Writes {}

  private record Concatenation(Writes earlier, Writes later, long bytes) implements Writes {}

  private record ValueWithWrites(@Nullable Object value, Writes writes) {}

  /**
   * Returns the value of {@code packedNode} from {@code prefixValue} and {@code childValue}. The
   * value of a partial match is the list of its parts so far.
   */
  static @Nullable Object computeValue(
      ForestMatch match,
      PackedNode packedNode,
      @Nullable Object prefixValue,
      @Nullable Object childValue) {
    Writes writes = concatWrites(getWrites(prefixValue), getWrites(childValue));
    Object unwrappedChild = stripWrites(childValue);
    boolean isAborted =
        packedNode.child != null && packedNode.child.exitState.abortedEffect() != null;
    if (match.node instanceof Node.Handle handle) {
      return applyHandler(
          handle.getEffect(),
          Nodes.uncheckedCast(packedNode.reply),
          isAborted,
          unwrappedChild,
          writes);
    }
    if (match.exitState.abortedEffect() != null) {
      return attachWrites(isAborted ? unwrappedChild : packedNode.reply, writes);
    }
    ChildValues parts =
        stripWrites(prefixValue) instanceof ChildValues prefixParts
            ? prefixParts
            : ChildValues.EMPTY;
    if (match.node instanceof Node.Perform perform) {
      if (perform.getEffect().getKind() == EffectKind.WRITE_ONLY) {
        Object operation = NodeValues.mapValue(unwrappedChild, perform.getOperation());
        writes =
            concatWrites(
                writes,
                new DelayedWrite(
                    perform.getEffect(), operation, NodeValues.estimateBytes(operation)));
        parts = parts.addShared(unwrappedChild).add(Unit.UNIT);
      } else {
        parts = parts.add(unwrappedChild).add(packedNode.reply);
      }
    } else if (packedNode.child != null) {
      parts = parts.add(unwrappedChild);
    }
    return attachWrites(
        match.step == ForestMatch.COMPLETE
            ? NodeValues.createValue(match.node, parts, match.start, match.end)
            : parts,
        writes);
  }

  /** Runs the deferred actions of {@code value}. */
  static @Nullable Object forceValue(@Nullable Object value, Input<?> input) {
    return NodeValues.forceValue(stripWrites(value), input);
  }

  /** Returns the approximate size of {@code value} in bytes, before it is forced. */
  static long bytes(@Nullable Object value) {
    Writes writes = getWrites(value);
    return NodeValues.estimateBytes(stripWrites(value)) + (writes == null ? 0 : writes.bytes());
  }

  /** Passes the {@code writes} of {@code effect} to its handler, and propagates the others. */
  private static @Nullable Object applyHandler(
      EffectKey effect,
      HandlerStack innerHandlers,
      boolean isAborted,
      @Nullable Object value,
      @Nullable Writes writes) {
    ChildValues parts = ChildValues.EMPTY.add(value);
    Writes unhandledWrites = writes;
    if (writes != null && effect.getKind() == EffectKind.WRITE_ONLY) {
      unhandledWrites = null;
      Deque<Writes> pending = new ArrayDeque<>(List.of(writes));
      while (!pending.isEmpty()) {
        Writes next = pending.pop();
        if (next instanceof Concatenation concatenation) {
          pending.push(concatenation.later());
          pending.push(concatenation.earlier());
        } else if (next instanceof DelayedWrite write && write.effect().equals(effect)) {
          parts = parts.add(write.operation());
        } else {
          unhandledWrites = concatWrites(unhandledWrites, next);
        }
      }
    }
    return attachWrites(
        isAborted
            ? value
            : NodeValues.delayAction(
                parts, (values, input) -> finishHandler(effect, innerHandlers, values)),
        unhandledWrites);
  }

  /**
   * Returns a handler's result. {@code values} holds the body's value and then the deferred
   * operations.
   */
  private static @Nullable Object finishHandler(
      EffectKey effect, HandlerStack innerHandlers, @Nullable Object[] values) {
    HandlerStack handlers = innerHandlers;
    for (int i = 1; i < values.length; i++) {
      handlers = handlers.performOperation(effect, Nodes.uncheckedCast(values[i])).handlers();
    }
    return handlers.finishHandler(values[0]);
  }

  private static @Nullable Writes concatWrites(@Nullable Writes earlier, @Nullable Writes later) {
    if (earlier == null || later == null) {
      return earlier == null ? later : earlier;
    }
    return new Concatenation(earlier, later, earlier.bytes() + later.bytes() + BYTES_PER_WRITE);
  }

  private static @Nullable Object attachWrites(@Nullable Object value, @Nullable Writes writes) {
    return writes == null ? value : new ValueWithWrites(value, writes);
  }

  private static @Nullable Object stripWrites(@Nullable Object value) {
    return value instanceof ValueWithWrites written ? written.value() : value;
  }

  private static @Nullable Writes getWrites(@Nullable Object value) {
    return value instanceof ValueWithWrites written ? written.writes() : null;
  }
}
