package dev.petrol.cfg;

import java.util.Arrays;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collector;
import org.jspecify.annotations.Nullable;

/**
 * The collector of a repetition: concatenates the contents of its iterations for a {@link
 * TreeWalker}.
 */
final class IterationCollector implements Collector<Object, Object, Object> {
  /** For a repetition whose iterations cannot be empty. */
  static final IterationCollector UNAMBIGUOUS = new IterationCollector(0, 0);

  private final int ambiguousFrom;
  private final int ambiguousBelow;

  /**
   * Appends {@link TreeWalker#EMPTY_ITERATION} if the iteration count is at least {@code
   * ambiguousFrom} and less than {@code ambiguousBelow}.
   */
  IterationCollector(int ambiguousFrom, int ambiguousBelow) {
    this.ambiguousFrom = ambiguousFrom;
    this.ambiguousBelow = ambiguousBelow;
  }

  /** The accumulated contents. No array is allocated for the common case of zero or one item. */
  static final class ContentBuffer {
    @Nullable Object singleItem;
    @Nullable Object @Nullable [] array;
    int size;
    int firstUnpacked;
    int iterationCount;

    void add(@Nullable Object content) {
      iterationCount++;
      if (content == null) {
        return;
      }
      if (size == 0) {
        singleItem = content;
      } else {
        if (array == null) {
          array = new Object[4];
          array[0] = singleItem;
        } else if (size == array.length) {
          array = Arrays.copyOf(array, size * 2);
        }
        array[size] = content;
      }
      size++;
      if (array != null && size - firstUnpacked == PackedContent.BATCH_SIZE) {
        packLatest(array);
      }
    }

    /**
     * Packs the latest iterations, since a long repetition could exhaust the heap before its node
     * is built. If they are below the packing threshold, no later iterations are packed either.
     */
    private void packLatest(@Nullable Object[] items) {
      if (PackedContent.packIfLarge(Arrays.copyOfRange(items, firstUnpacked, size))
          instanceof PackedContent packed) {
        Arrays.fill(items, firstUnpacked, size, null);
        items[firstUnpacked] = packed;
        size = ++firstUnpacked;
      }
    }

    @Nullable Object getContent() {
      return array == null ? singleItem : array;
    }
  }

  @Override
  public Supplier<Object> supplier() {
    return ContentBuffer::new;
  }

  @Override
  public BiConsumer<Object, Object> accumulator() {
    return (buffer, content) -> ((ContentBuffer) buffer).add(content);
  }

  @Override
  public BinaryOperator<Object> combiner() {
    return (left, right) -> {
      ContentBuffer merged = (ContentBuffer) left;
      merged.add(((ContentBuffer) right).getContent());
      merged.iterationCount += ((ContentBuffer) right).iterationCount - 1;
      return merged;
    };
  }

  @Override
  public Function<Object, @Nullable Object> finisher() {
    return state -> {
      ContentBuffer buffer = (ContentBuffer) state;
      return buffer.iterationCount >= ambiguousFrom && buffer.iterationCount < ambiguousBelow
          ? new Object[] {buffer.getContent(), TreeWalker.EMPTY_ITERATION}
          : buffer.getContent();
    };
  }

  @Override
  public Set<Characteristics> characteristics() {
    return Set.of();
  }
}
