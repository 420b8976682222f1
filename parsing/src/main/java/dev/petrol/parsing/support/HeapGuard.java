package dev.petrol.parsing.support;

import dev.petrol.parsing.result.StoppedException;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Translates an {@code OutOfMemoryError} to a {@link StoppedException} at an entry point. */
public final class HeapGuard {
  private HeapGuard() {}

  /** Returns the value of {@code task}, whose allocations are unreachable if it fails. */
  public static <T extends @Nullable Object> T callGuarded(Supplier<T> task) {
    try {
      return task.get();
    } catch (OutOfMemoryError error) {
      throw Budget.createHeapException();
    }
  }

  /** Guards the computation of each element of {@code values}, but not its consumer. */
  public static <T extends @Nullable Object> Stream<T> guardStream(Stream<T> values) {
    Iterator<T> iterator = values.iterator();
    return StreamSupport.stream(
        new Spliterators.AbstractSpliterator<T>(Long.MAX_VALUE, Spliterator.ORDERED) {
          @Override
          public boolean tryAdvance(Consumer<? super T> consumer) {
            boolean hasNext = callGuarded(iterator::hasNext);
            if (hasNext) {
              consumer.accept(callGuarded(iterator::next));
            }
            return hasNext;
          }
        },
        false);
  }
}
