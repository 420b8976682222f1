package dev.petrol.regex.syntax;

import dev.petrol.parsing.input.CharSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Computes the union of the members of a class. A union with a Unicode property takes microseconds
 * and kilobytes, so a small cache lets patterns share such results.
 */
final class UnionCache {
  private static final int MAX_UNCACHED_RANGES = 48;
  private static final int CACHED_RANGE_LIMIT = 4096;

  private record CacheEntry(List<CharSet> members, CharSet union) {}

  /** Indexed by a hash. An entry's fields are final, so a race is safe. */
  private static final @Nullable CacheEntry[] CACHE = new CacheEntry[32];

  private UnionCache() {}

  static CharSet computeUnion(List<CharSet> members) {
    if (members.size() == 1) {
      return members.get(0);
    }
    int rangeCount = 0;
    int hash = 0;
    for (CharSet member : members) {
      rangeCount += member.rangeCount();
      hash = 31 * hash + (member.isEmpty() ? 0 : member.rangeCount() + member.last(0));
    }
    if (rangeCount <= MAX_UNCACHED_RANGES || rangeCount >= CACHED_RANGE_LIMIT) {
      return CharSet.union(members);
    }
    int index = Math.floorMod(hash ^ (hash >>> 5), CACHE.length);
    CacheEntry entry = CACHE[index];
    if (entry == null || !entry.members.equals(members)) {
      entry = CACHE[index] = new CacheEntry(List.copyOf(members), CharSet.union(members));
    }
    return entry.union;
  }
}
