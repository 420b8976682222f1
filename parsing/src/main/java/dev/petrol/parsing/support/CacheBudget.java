package dev.petrol.parsing.support;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A limit on the total size of some {@link BoundedCache}s, enforced by second-chance eviction.
 *
 * <p>A <i>sweep</i> evicts every entry that was not used since the previous sweep. The first sweep
 * comes at three quarters of the capacity, so the entries in use have been marked again by the time
 * that the capacity is reached. If a sweep frees too little, a second one empties the caches.
 *
 * <p>Caches are held weakly: an unreachable cache is collected, and its bytes are released. No
 * thread ever waits for the budget, so a cache may charge it while holding its own lock.
 */
public final class CacheBudget {
  /** The budget of the JVM: a quarter of the heap. */
  public static final CacheBudget SHARED = new CacheBudget(Runtime.getRuntime().maxMemory() / 4);

  /** The bytes charged to one cache. It outlives the cache, so that they can be released. */
  static final class Account extends WeakReference<BoundedCache> {
    final AtomicLong bytes = new AtomicLong();

    private Account(BoundedCache cache, ReferenceQueue<BoundedCache> queue) {
      super(cache, queue);
    }
  }

  private final long capacityBytes;
  private final Set<Account> accounts = ConcurrentHashMap.newKeySet();
  private final ReferenceQueue<BoundedCache> collectedCaches = new ReferenceQueue<>();
  private final AtomicLong usedBytes = new AtomicLong();
  private final AtomicBoolean isSweeping = new AtomicBoolean();
  private volatile long sweepThresholdBytes;

  public CacheBudget(long capacityBytes) {
    this.capacityBytes = capacityBytes;
    this.sweepThresholdBytes = computeSweepThreshold();
  }

  /** Returns the estimated size of the caches that have not been collected. */
  long getUsedBytes() {
    closeCollectedAccounts();
    return usedBytes.get();
  }

  Account openAccount(BoundedCache cache) {
    Account account = new Account(cache, collectedCaches);
    accounts.add(account);
    return account;
  }

  /** Adds {@code bytes}, which may be negative, to {@code account}, and sweeps if that is due. */
  void charge(Account account, long bytes) {
    account.bytes.addAndGet(bytes);
    usedBytes.addAndGet(bytes);
    if (bytes > 0 && getUsedBytes() > sweepThresholdBytes) {
      sweep();
    }
  }

  /** Evicts the unused entries of every cache, unless a sweep is already in progress. */
  void sweep() {
    if (!isSweeping.compareAndSet(false, true)) {
      return;
    }
    try {
      evictUnusedEntries();
      if (getUsedBytes() > capacityBytes - capacityBytes / 8) {
        evictUnusedEntries();
      }
      sweepThresholdBytes = computeSweepThreshold();
    } finally {
      isSweeping.set(false);
    }
  }

  private long computeSweepThreshold() {
    return Math.min(
        capacityBytes, Math.max(usedBytes.get(), capacityBytes / 2) + capacityBytes / 4);
  }

  private void evictUnusedEntries() {
    for (Account account : accounts) {
      BoundedCache cache = account.get();
      if (cache != null) {
        cache.evictUnused();
      }
    }
  }

  private void closeCollectedAccounts() {
    for (Reference<?> collected; (collected = collectedCaches.poll()) != null; ) {
      Account account = (Account) collected;
      accounts.remove(account);
      usedBytes.addAndGet(-account.bytes.get());
    }
  }
}
