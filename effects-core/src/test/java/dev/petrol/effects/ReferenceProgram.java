package dev.petrol.effects;

import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * A program as the tree of its operations, with each scope as a fold. Unlike {@link ReferenceFree}
 * it models rows: an operation has a row index. It is the reference implementation for {@link
 * ReferenceTest}.
 */
sealed interface ReferenceProgram {
  /** A result or, if {@code thrown}, the value of an exception. */
  record End(int value, boolean thrown) implements ReferenceProgram {}

  /**
   * An operation. If {@code expansion} is not null it is derived, and {@code expansion} is the
   * whole program that runs instead, including the continuation.
   */
  record Op(
      int index,
      Object command,
      Function<End, ReferenceProgram> rest,
      Supplier<ReferenceProgram> expansion)
      implements ReferenceProgram {}

  static End pure(int value) {
    return new End(value, false);
  }

  static ReferenceProgram perform(int index, Object command, Supplier<ReferenceProgram> expansion) {
    return new Op(index, command, end -> end, expansion);
  }

  /** Returns {@code op} at {@code index}, with {@code scope} applied to its continuation. */
  static ReferenceProgram forwardOperation(
      Op op, int index, UnaryOperator<ReferenceProgram> scope) {
    return new Op(
        index,
        op.command,
        end -> scope.apply(op.rest.apply(end)),
        op.expansion == null ? null : () -> scope.apply(op.expansion.get()));
  }

  default ReferenceProgram then(Function<End, ReferenceProgram> next) {
    return this instanceof Op op
        ? forwardOperation(op, op.index, rest -> rest.then(next))
        : next.apply((End) this);
  }

  default ReferenceProgram bind(IntFunction<ReferenceProgram> next) {
    return then(end -> end.thrown ? end : next.apply(end.value));
  }

  default ReferenceProgram map(IntUnaryOperator function) {
    return bind(value -> pure(function.applyAsInt(value)));
  }

  default ReferenceProgram mapIndexes(IntUnaryOperator mapping) {
    return this instanceof Op op
        ? forwardOperation(op, mapping.applyAsInt(op.index), rest -> rest.mapIndexes(mapping))
        : this;
  }

  default ReferenceProgram widenRow() {
    return mapIndexes(index -> index + 1);
  }

  default ReferenceProgram interceptEffect(int interceptedIndex) {
    return mapIndexes(index -> index == interceptedIndex ? 0 : index + 1);
  }

  /**
   * Expands leading derived operations, as stepping does, since no handler handles them directly.
   */
  default ReferenceProgram expandDerived() {
    return this instanceof Op op && op.expansion != null
        ? op.expansion.get().expandDerived()
        : this;
  }

  /**
   * Describes the first {@code depth} operations of each path, for two answers. Equal programs have
   * equal descriptions.
   */
  default String describePaths(int depth) {
    if (!(expandDerived() instanceof Op op)) {
      return expandDerived().toString();
    }
    return depth == 0
        ? "…"
        : "%s@%d(%s|%s)"
            .formatted(
                op.command,
                op.index,
                op.rest.apply(pure(0)).describePaths(depth - 1),
                op.rest.apply(pure(1)).describePaths(depth - 1));
  }
}
