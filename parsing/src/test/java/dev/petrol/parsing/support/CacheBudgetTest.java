package dev.petrol.parsing.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.Reference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class CacheBudgetTest {
  private static final int CAPACITY = 100;

  /** A set of keys of one byte each. */
  private static final class KeyCache extends BoundedCache {
    final Map<Integer, Boolean> usedFlags = new HashMap<>();
    int missCount;

    KeyCache(CacheBudget budget) {
      super(budget);
    }

    synchronized void useKey(int key) {
      if (usedFlags.put(key, true) == null) {
        missCount++;
        chargeBytes(1);
      }
    }

    @Override
    protected synchronized void evictUnused() {
      int oldSize = usedFlags.size();
      usedFlags.values().removeIf(isUsed -> !isUsed);
      usedFlags.replaceAll((key, isUsed) -> false);
      releaseBytes(oldSize - usedFlags.size());
    }
  }

  private final CacheBudget budget = new CacheBudget(CAPACITY);

  @Test
  void cachesShareCapacityAndKeepEntriesInUse() {
    KeyCache hot = new KeyCache(budget);
    KeyCache scanned = new KeyCache(budget);
    for (int i = 0; i < 5000; i++) {
      hot.useKey(i % 20);
      scanned.useKey(i);
      assertEquals(hot.usedFlags.size() + scanned.usedFlags.size(), budget.getUsedBytes());
      assertTrue(budget.getUsedBytes() <= CAPACITY);
    }
    assertEquals(20, hot.missCount);
  }

  @Test
  void workingSetWithinCapacityIsNeverEvicted() {
    KeyCache cache = new KeyCache(budget);
    IntStream.range(0, 5000).forEach(i -> cache.useKey(i % 95));
    assertEquals(95, cache.missCount);
  }

  @Test
  @Timeout(60)
  @SuppressWarnings("ReachabilityFenceUsage") // Reachability does not matter after a failure.
  void collectedCacheReleasesItsBytes() {
    KeyCache kept = new KeyCache(budget);
    kept.useKey(0);
    IntStream.range(0, 50).forEach(new KeyCache(budget)::useKey);
    while (budget.getUsedBytes() > 1 && !Thread.currentThread().isInterrupted()) {
      System.gc();
    }
    assertEquals(1, budget.getUsedBytes());
    Reference.reachabilityFence(kept);
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void concurrentChargesUnderCacheLocksStayConsistent() {
    List<KeyCache> caches = IntStream.range(0, 4).mapToObj(i -> new KeyCache(budget)).toList();
    caches.parallelStream().forEach(cache -> IntStream.range(0, 20_000).forEach(cache::useKey));
    assertEquals(
        caches.stream().mapToInt(cache -> cache.usedFlags.size()).sum(), budget.getUsedBytes());
  }
}
