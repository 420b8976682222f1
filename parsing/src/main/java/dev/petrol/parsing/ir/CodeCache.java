package dev.petrol.parsing.ir;

import org.jspecify.annotations.Nullable;

/**
 * The slot in each node where the tabled handler caches the code that it compiled during a run, for
 * a node that a bind selected. The code thus lives exactly as long as the node. Threads may race
 * here: at worst they compile twice.
 */
public abstract sealed class CodeCache permits Node {
  private int useCount;
  private @Nullable Object code;

  CodeCache() {}

  /**
   * Counts a use, and returns whether the count had already reached {@code threshold}. After that
   * it does not write, so threads that share the node do not contend.
   */
  public final boolean recordUse(int threshold) {
    if (useCount >= threshold) {
      return true;
    }
    useCount++;
    return false;
  }

  public final @Nullable Object getCode() {
    return code;
  }

  /** Caches {@code code}, which must be safe to publish without a lock. */
  public final void setCode(Object code) {
    this.code = code;
  }
}
