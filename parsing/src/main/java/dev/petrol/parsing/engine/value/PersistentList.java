package dev.petrol.parsing.engine.value;

import dev.petrol.parsing.ir.Nodes;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.BiConsumer;
import java.util.stream.Collector;
import org.jspecify.annotations.Nullable;

/**
 * The values of a repetition so far, as a persistent list, since threads cannot share a collector's
 * container. The lists of all lengths share one buffer, so passing each prefix to a bind takes
 * linear time in total.
 */
final class PersistentList {
  static final PersistentList EMPTY = new PersistentList(List.of(), 0);

  /** A list up to this size is copied eagerly, as that is cheaper than a view. */
  private static final int MAX_COPIED_SIZE = 32;

  private final List<@Nullable Object> buffer;
  private final int size;

  private PersistentList(List<@Nullable Object> buffer, int size) {
    this.buffer = buffer;
    this.size = size;
  }

  PersistentList add(@Nullable Object value) {
    List<@Nullable Object> extendedBuffer =
        size > 0 && buffer.size() == size ? buffer : copyElements();
    extendedBuffer.add(value);
    return new PersistentList(extendedBuffer, size + 1);
  }

  @Nullable Object collect(Collector<Object, Object, Object> collector) {
    if (collector.equals(Nodes.TO_LIST)) {
      return size <= MAX_COPIED_SIZE ? copyElements() : new CopyOnWrite();
    }
    Object container = collector.supplier().get();
    BiConsumer<Object, @Nullable Object> accumulator = collector.accumulator();
    for (int i = 0; i < size; i++) {
      accumulator.accept(container, buffer.get(i));
    }
    return collector.finisher().apply(container);
  }

  private List<@Nullable Object> copyElements() {
    return size == 0 ? new ArrayList<>() : new ArrayList<>(buffer.subList(0, size));
  }

  /** A view that copies its elements when it is first modified. */
  private final class CopyOnWrite extends AbstractList<@Nullable Object>
      implements RandomAccess, Serializable {
    private static final long serialVersionUID = 1L;

    private transient @Nullable List<@Nullable Object> own;

    @Override
    public int size() {
      return own == null ? size : own.size();
    }

    @Override
    public @Nullable Object get(int index) {
      return own == null ? buffer.get(Objects.checkIndex(index, size)) : own.get(index);
    }

    @Override
    public @Nullable Object set(int index, @Nullable Object value) {
      return getMutableCopy().set(index, value);
    }

    @Override
    public void add(int index, @Nullable Object value) {
      modCount++;
      getMutableCopy().add(index, value);
    }

    @Override
    public @Nullable Object remove(int index) {
      modCount++;
      return getMutableCopy().remove(index);
    }

    private List<@Nullable Object> getMutableCopy() {
      if (own == null) {
        own = copyElements();
      }
      return own;
    }

    private Object writeReplace() {
      return new ArrayList<>(this);
    }
  }
}
