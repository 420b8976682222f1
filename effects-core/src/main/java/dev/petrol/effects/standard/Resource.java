package dev.petrol.effects.standard;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import io.vavr.CheckedConsumer;
import io.vavr.CheckedFunction0;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The effect of acquiring resources, each of which is released exactly once.
 *
 * <p>It must be the last effect of a row. Its handler is then the outermost, and outlives every
 * branch of a search and every abort. A checked exception from opening or closing is thrown
 * unwrapped, so that {@link Free#attempt} can catch it.
 */
public final class Resource {
  private Resource() {}

  /** Opens a resource with {@code open}, and registers {@code close} as its finalizer. */
  record Acquire<T>(CheckedFunction0<? extends T> open, CheckedConsumer<? super T> close)
      implements Operation<Resource, T> {}

  /** Closes {@code resource} before the handler ends. */
  record Release(Object resource) implements Operation<Resource, Unit> {}

  /** Opens a resource, which stays open until it is {@link #release}d or the handler ends. */
  public static <E, T extends AutoCloseable> Free<E, T> acquire(
      Member<E, Resource> resources, CheckedFunction0<? extends T> open) {
    return acquire(resources, open, AutoCloseable::close);
  }

  /** Opens a resource with {@code open}, to be closed by {@code close}. */
  public static <E, T> Free<E, T> acquire(
      Member<E, Resource> resources,
      CheckedFunction0<? extends T> open,
      CheckedConsumer<? super T> close) {
    return resources.perform(
        new Acquire<T>(Objects.requireNonNull(open), Objects.requireNonNull(close)));
  }

  /**
   * Closes {@code resource}, which must be the instance that {@link #acquire} returned, if it is
   * still open. Backtracking does not reopen it.
   */
  public static <E> Free<E, Unit> release(Member<E, Resource> resources, Object resource) {
    return resources.perform(new Release(Objects.requireNonNull(resource)));
  }

  /**
   * Closes the open resources in reverse order of acquisition when {@code program} returns, throws,
   * is interrupted or exceeds the limit of {@link Free#runWithin}. As with {@code try}, the first
   * exception is thrown and later ones are added to it as suppressed. Widen the result to use it in
   * a longer row.
   */
  public static <A extends @Nullable Object> Free<Nil, A> run(
      Free<? extends Row<Resource, Nil>, A> program) {
    Objects.requireNonNull(program);
    var handler =
        new Handler<Resource, Nil, ResourceRegion, A, A>() {
          @Override
          public Reply<Resource, Nil, ResourceRegion, A> reply(
              Command<Resource> operation, ResourceRegion region) {
            if (operation instanceof Acquire<?> acquire) {
              return replyToAcquire(acquire, region);
            }
            if (operation instanceof Release release) {
              return Reply.answer(release, region.releaseResource(release), region);
            }
            throw Reply.unknown(operation);
          }

          private <T> Reply<Resource, Nil, ResourceRegion, A> replyToAcquire(
              Acquire<T> acquire, ResourceRegion region) {
            return Reply.answer(acquire, region.acquireResource(acquire), region);
          }

          @Override
          public Free<Nil, A> finish(A result, ResourceRegion region) {
            region.close();
            return Free.pure(result);
          }

          @Override
          public void unwind(Throwable cause, ResourceRegion region) {
            region.closeOnException(cause);
          }
        };
    return Free.defer(() -> handler.handle(new ResourceRegion(), program));
  }

  /**
   * Like {@link Writer#stream}, for a {@code program} that acquires resources. They are closed when
   * it returns or throws, or when the stream is closed.
   */
  public static <W extends @Nullable Object> Stream<W> stream(
      Free<? extends Row<Writer<W>, ? extends Row<Resource, Nil>>, ?> program) {
    return new WriterIterator<W>(program).stream();
  }
}
