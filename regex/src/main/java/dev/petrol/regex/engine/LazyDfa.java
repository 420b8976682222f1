package dev.petrol.regex.engine;

import dev.petrol.parsing.support.BoundedCache;
import dev.petrol.parsing.support.CacheBudget;
import dev.petrol.regex.nfa.RegexNfa;

/**
 * A DFA that is built lazily and shared by all threads. A cached transition needs no lock. When the
 * table is full a new one replaces it, and each scan switches at its next cache miss.
 *
 * <p>Short texts get a small initial table, whose capacity grows slightly each time that they fill
 * it. So the memory that a pattern retains is a fraction of all the states that it has computed.
 */
final class LazyDfa extends BoundedCache {
  /**
   * A state and its table, which contains the requested transition.
   *
   * @param evictedStateCount the size of the scan's last table, if that was replaced and was costly
   */
  record StateLocation(TransitionTable table, int state, int evictedStateCount) {}

  private static final int INITIAL_BYTES = 64 << 10;
  private static final int BYTES_PER_PATTERN_CHAR = 64;

  /** The table is charged to the budget in multiples of this, so a small one costs no account. */
  private static final int CHARGE_UNIT_BYTES = 16 << 10;

  final RegexNfa nfa;
  volatile TransitionTable table;

  private final Deriver deriver;
  private final int cacheBytes;
  private int allowedBytes;
  private long chargedBytes;
  private boolean hadMiss;

  LazyDfa(RegexNfa nfa, boolean backward, int cacheBytes) {
    super(CacheBudget.SHARED);
    this.nfa = nfa;
    this.deriver = new Deriver(nfa, backward);
    this.cacheBytes = cacheBytes;
    long initialBytes = INITIAL_BYTES + (long) BYTES_PER_PATTERN_CHAR * nfa.getPattern().length();
    this.allowedBytes = (int) Math.min(initialBytes, cacheBytes);
    this.table = new TransitionTable(ColumnMap.of(nfa));
  }

  /** Computes the transition from {@code scanState} of {@code scanTable} on {@code symbol}. */
  synchronized StateLocation computeTransition(
      TransitionTable scanTable, int scanState, int symbol, int textLength) {
    if (textLength >= MatchFinder.LONG_TEXT_LENGTH) {
      allowedBytes = cacheBytes;
    }
    TransitionTable current = table;
    if (current.estimateBytes() > allowedBytes || !current.columns.assignColumn(symbol)) {
      allowedBytes = Math.min(allowedBytes + allowedBytes / 16, cacheBytes);
      current = new TransitionTable(current.columns.createAsciiCopy());
      current.columns.assignColumn(symbol);
      table = current;
    }
    RegexDerivative from = scanTable.getDerivative(scanState);
    int state = current == scanTable ? scanState : current.internState(from);
    int index = state + current.columns.getColumn(symbol);
    if (current.transitions[index] == TransitionTable.UNKNOWN) {
      RegexDerivative to = deriver.derive(from, symbol);
      int entry;
      if (to == null) {
        entry = TransitionTable.NEEDS_ASSERTION;
      } else if (to.isDead()) {
        entry = to.matched ? TransitionTable.DEAD_AFTER_MATCH : TransitionTable.DEAD;
      } else {
        entry = current.internState(to);
      }
      current.transitions[index] = entry;
    }
    hadMiss = true;
    updateChargedBytes();
    return new StateLocation(
        current, state, current != scanTable && scanTable.wasCostly() ? scanTable.size() : 0);
  }

  /** Hits are not recorded, so a table is evicted if it had no miss since the previous sweep. */
  @Override
  protected synchronized void evictUnused() {
    if (!hadMiss && chargedBytes > 0) {
      table = new TransitionTable(table.columns.createAsciiCopy());
      updateChargedBytes();
    }
    hadMiss = false;
  }

  private void updateChargedBytes() {
    long addedBytes = table.estimateBytes() / CHARGE_UNIT_BYTES * CHARGE_UNIT_BYTES - chargedBytes;
    if (addedBytes != 0) {
      chargedBytes += addedBytes;
      chargeBytes(addedBytes);
    }
  }
}
