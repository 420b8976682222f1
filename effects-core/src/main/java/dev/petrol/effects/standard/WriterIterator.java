package dev.petrol.effects.standard;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Reply;
import dev.petrol.effects.Step;
import dev.petrol.effects.Unit;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The iterator of {@link Writer#stream} and {@link Resource#stream}: runs a program up to each
 * emitted entry.
 */
final class WriterIterator<W extends @Nullable Object> implements Iterator<W> {
  private final ResourceRegion region = new ResourceRegion();

  /** The remaining program, or null once it has terminated or the iterator is closed. */
  private @Nullable Free<?, ?> remainingProgram;

  private Writer.@Nullable Tell<W> pending;

  WriterIterator(Free<?, ?> program) {
    this.remainingProgram = Objects.requireNonNull(program);
  }

  Stream<W> stream() {
    return StreamSupport.stream(
            Spliterators.spliteratorUnknownSize(this, Spliterator.ORDERED), false)
        .onClose(this::close);
  }

  @Override
  public boolean hasNext() {
    try {
      while (pending == null && remainingProgram != null) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("the generator was interrupted");
        }
        if (remainingProgram.step() instanceof Step.Suspended<?, ?> suspended) {
          remainingProgram = handleOperation(suspended);
        } else {
          close();
        }
      }
    } catch (Throwable thrown) {
      remainingProgram = null;
      region.closeOnException(thrown);
      throw thrown;
    }
    return pending != null;
  }

  @SuppressWarnings("unchecked") // The program's row has one Writer, of W.
  private Free<?, ?> handleOperation(Step.Suspended<?, ?> suspended) {
    Command<?> operation = suspended.operation();
    if (operation instanceof Writer.Tell<?> tell) {
      pending = (Writer.Tell<W>) tell;
      return suspended.resume(tell, Unit.UNIT);
    }
    if (operation instanceof Resource.Acquire<?> acquire) {
      return handleAcquire(suspended, acquire);
    }
    if (operation instanceof Resource.Release release) {
      return suspended.resume(release, region.releaseResource(release));
    }
    throw Reply.unknown(operation);
  }

  private <T> Free<?, ?> handleAcquire(
      Step.Suspended<?, ?> suspended, Resource.Acquire<T> acquire) {
    return suspended.resume(acquire, region.acquireResource(acquire));
  }

  @Override
  public W next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    W entry = Objects.requireNonNull(pending).entry();
    pending = null;
    return entry;
  }

  private void close() {
    remainingProgram = null;
    region.close();
  }
}
