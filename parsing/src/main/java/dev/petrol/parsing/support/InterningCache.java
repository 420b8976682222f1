package dev.petrol.parsing.support;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A cache of values whose identity matters, such as rules. Equal keys give the same value for as
 * long as that value is reachable: eviction only makes the cache's own reference weak. Thread-safe.
 */
public final class InterningCache<K, V> extends BoundedCache {
  private static final int DEFAULT_GENERATION_SIZE = 2048;

  /**
   * The typical size of a value, with the code that is compiled for it. A value may be much larger,
   * so the number of entries is limited too.
   */
  private static final long ENTRY_BYTES = 4096;

  private static final class Entry<K, V> extends WeakReference<V> {
    final K key;

    /** The strong reference to the value, or null after eviction. */
    @Nullable V retainedValue;

    volatile boolean isUsed;

    Entry(K key, V value, ReferenceQueue<V> queue) {
      super(value, queue);
      this.key = key;
    }
  }

  private final int generationSize;
  private final Map<K, Entry<K, V>> entries = new ConcurrentHashMap<>();
  private final ReferenceQueue<V> collectedValues = new ReferenceQueue<>();
  private List<Entry<K, V>> retainedEntries = new ArrayList<>();
  private int usedCount;

  /** Creates a cache of rules or small parsers, under the budget of the JVM. */
  public InterningCache() {
    this(DEFAULT_GENERATION_SIZE);
  }

  /** Once {@code generationSize} distinct keys have been used, the other entries are evicted. */
  public InterningCache(int generationSize) {
    super(CacheBudget.SHARED);
    this.generationSize = generationSize;
  }

  /** Returns the value of {@code key}. If threads race to create it, they all get one value. */
  public V getOrCreate(K key, Function<? super K, ? extends V> factory) {
    Entry<K, V> entry = entries.get(key);
    V value = entry == null ? null : entry.get();
    if (entry != null && value != null && entry.isUsed) {
      return value;
    }
    return retainValue(key, value != null ? value : factory.apply(key));
  }

  @Override
  protected synchronized void evictUnused() {
    List<Entry<K, V>> survivors = new ArrayList<>();
    for (Entry<K, V> entry : retainedEntries) {
      if (entry.isUsed) {
        entry.isUsed = false;
        survivors.add(entry);
      } else {
        entry.retainedValue = null;
      }
    }
    releaseBytes(ENTRY_BYTES * (retainedEntries.size() - survivors.size()));
    retainedEntries = survivors;
    usedCount = 0;
    removeCollectedEntries();
  }

  /** Marks the value of {@code key} as used. It is {@code candidate} if the key has none. */
  private synchronized V retainValue(K key, V candidate) {
    if (usedCount >= generationSize) {
      evictUnused();
    }
    Entry<K, V> entry = entries.get(key);
    V value = entry == null ? null : entry.get();
    if (entry == null || value == null) {
      value = candidate;
      entry = new Entry<>(key, value, collectedValues);
      entries.put(key, entry);
    }
    usedCount++;
    entry.isUsed = true;
    if (entry.retainedValue == null) {
      retainedEntries.add(entry);
      entry.retainedValue = value;
      chargeBytes(ENTRY_BYTES);
    }
    return value;
  }

  private void removeCollectedEntries() {
    for (Reference<?> collected; (collected = collectedValues.poll()) != null; ) {
      entries.remove(((Entry<?, ?>) collected).key, collected);
    }
  }
}
