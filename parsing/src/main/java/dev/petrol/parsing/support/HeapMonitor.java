package dev.petrol.parsing.support;

import java.lang.ref.WeakReference;

/**
 * Detects that a run has nearly filled the heap. A budget cannot count what semantic actions
 * allocate, and a nearly full JVM collects garbage for minutes before it throws {@code
 * OutOfMemoryError}.
 *
 * <p>A young collection leaves old garbage, so one high reading proves nothing. The heap counts as
 * exhausted once several collections in a row have left it nearly full, and have taken most of the
 * time since the first of them.
 */
final class HeapMonitor {
  private static final double MAX_USED_FRACTION = 0.9;

  /** A run that has added less than this fraction of the heap is not the cause. */
  private static final double MIN_GROWTH_FRACTION = 0.1;

  private static final int MIN_FUTILE_COLLECTIONS = 4;
  private static final double MAX_GC_TIME_FRACTION = 0.9;

  private final long initialUsedBytes = getUsedBytes();

  /** The next garbage collection clears this. Until then the used heap may be mostly garbage. */
  private WeakReference<Object> gcSentinel = new WeakReference<>(new Object());

  private long lastCheckNanos = System.nanoTime();

  // These cover the current series of collections that left the heap nearly full.
  private int futileCollectionCount;
  private long elapsedNanos;
  private long collectionNanos;

  boolean isExhausted() {
    long now = System.nanoTime();
    long intervalNanos = now - lastCheckNanos;
    lastCheckNanos = now;
    if (!gcSentinel.refersTo(null)) {
      recordInterval(intervalNanos);
      return false;
    }
    gcSentinel = new WeakReference<>(new Object());
    return recordCollection(intervalNanos, isAboveThreshold());
  }

  /** Records an interval between two checks that had no collection. */
  void recordInterval(long nanos) {
    elapsedNanos += futileCollectionCount > 0 ? nanos : 0;
  }

  /** Records an interval that had a collection, and returns whether the heap is exhausted. */
  boolean recordCollection(long nanos, boolean isHeapNearlyFull) {
    futileCollectionCount = isHeapNearlyFull ? futileCollectionCount + 1 : 0;
    elapsedNanos = isHeapNearlyFull ? elapsedNanos + nanos : 0;
    collectionNanos = isHeapNearlyFull ? collectionNanos + nanos : 0;
    return futileCollectionCount >= MIN_FUTILE_COLLECTIONS
        && collectionNanos > MAX_GC_TIME_FRACTION * elapsedNanos;
  }

  private boolean isAboveThreshold() {
    long maxBytes = Runtime.getRuntime().maxMemory();
    long usedBytes = getUsedBytes();
    return usedBytes > MAX_USED_FRACTION * maxBytes
        && usedBytes - initialUsedBytes > MIN_GROWTH_FRACTION * maxBytes;
  }

  private static long getUsedBytes() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
