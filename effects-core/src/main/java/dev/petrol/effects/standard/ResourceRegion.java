package dev.petrol.effects.standard;

import dev.petrol.effects.Unit;
import io.vavr.CheckedRunnable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;

/** The open resources of one run. It is mutable, since closing cannot be undone. */
final class ResourceRegion {
  private record OpenResource(Object resource, CheckedRunnable close) {}

  private final Deque<OpenResource> resourceStack = new ArrayDeque<>();

  <T> T acquireResource(Resource.Acquire<T> acquire) {
    T resource = acquire.open().unchecked().apply();
    resourceStack.push(new OpenResource(resource, () -> acquire.close().accept(resource)));
    return resource;
  }

  Unit releaseResource(Resource.Release release) {
    for (Iterator<OpenResource> iterator = resourceStack.iterator(); iterator.hasNext(); ) {
      OpenResource entry = iterator.next();
      if (entry.resource == release.resource()) {
        iterator.remove();
        entry.close.unchecked().run();
        break;
      }
    }
    return Unit.UNIT;
  }

  /** Closes all resources, and throws the first exception that closing throws. */
  void close() {
    try {
      while (!resourceStack.isEmpty()) {
        resourceStack.pop().close.unchecked().run();
      }
    } catch (Throwable first) {
      closeOnException(first);
      throw first;
    }
  }

  /**
   * Closes all resources while {@code cause} propagates, adding any further exception to it as
   * suppressed.
   */
  void closeOnException(Throwable cause) {
    while (!resourceStack.isEmpty()) {
      try {
        resourceStack.pop().close.run();
      } catch (Throwable suppressed) {
        if (suppressed != cause) {
          cause.addSuppressed(suppressed);
        }
      }
    }
  }
}
