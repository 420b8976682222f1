package dev.petrol.parsing.support;

import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/**
 * A cache whose size counts against a {@link CacheBudget}, and whose entries can be recomputed.
 *
 * <p>A hit need not record its use. A cache can instead empty its fast index in {@link
 * #evictUnused}, and mark an entry as used on the slow path that puts it back in that index.
 */
public abstract class BoundedCache {
  private final CacheBudget budget;
  private volatile CacheBudget.@Nullable Account account;

  protected BoundedCache(CacheBudget budget) {
    this.budget = budget;
  }

  /**
   * Evicts the entries that were not used since the previous call, and releases their bytes. Any
   * thread may call it, also from inside {@link #chargeBytes}.
   */
  protected abstract void evictUnused();

  /** Adds {@code bytes} to the size of this cache. It may evict entries of any cache. */
  protected final void chargeBytes(long bytes) {
    CacheBudget.Account current = account;
    try {
      budget.charge(current != null ? current : openAccount(), bytes);
    } finally {
      // The account must not be closed before the bytes are added to it.
      Reference.reachabilityFence(this);
    }
  }

  /** Subtracts {@code bytes} from the size of this cache. */
  protected final void releaseBytes(long bytes) {
    chargeBytes(-bytes);
  }

  private synchronized CacheBudget.Account openAccount() {
    CacheBudget.Account current = account;
    if (current == null) {
      current = budget.openAccount(this);
      account = current;
    }
    return current;
  }
}
