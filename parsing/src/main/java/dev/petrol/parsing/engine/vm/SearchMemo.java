package dev.petrol.parsing.engine.vm;

import dev.petrol.parsing.engine.compile.Routine;
import dev.petrol.parsing.run.HandlerStack;
import dev.petrol.parsing.support.Budget;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a search has learnt from the paths that it abandoned: the results of each finished call, and
 * the configurations from which no parse was found. With both, a search parses a common prefix once
 * and takes cubic time at worst. Forgetting an entry only costs time.
 */
final class SearchMemo {
  private static final int ENTRY_BYTES = 160;

  /** A call or a choice on the current path, which is memoised when the search abandons it. */
  sealed interface Entry permits RecordedCall, ChoicePoint {
    void addTo(SearchMemo memo);
  }

  /** Not a record, since linking a record's generated methods takes longer than a short parse. */
  private static final class Key {
    private final Object owner;
    private final int state;
    private final int offset;
    private final HandlerStack handlers;
    private final int hash;

    Key(Object owner, int ownerHash, int state, int offset, HandlerStack handlers) {
      this.owner = owner;
      this.state = state;
      this.offset = offset;
      this.handlers = handlers;
      this.hash = ((offset * 0x9E3779B1 + state) * 0x85EBCA6B + ownerHash) * 0x9E3779B1;
    }

    @Override
    public boolean equals(@Nullable Object object) {
      return object instanceof Key other
          && owner.equals(other.owner)
          && state == other.state
          && offset == other.offset
          && handlers.equals(other.handlers);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private final Budget budget;
  private Map<Key, RecordedCall> calls = new HashMap<>();
  private Set<Key> failures = new HashSet<>();
  private int lastCallOffset = -1;
  private int lastFailureOffset = -1;

  SearchMemo(Budget budget) {
    this.budget = budget;
  }

  /** Returns a finished call of {@code routine} at {@code offset}, or null if there is none. */
  @Nullable RecordedCall findCall(Routine routine, int offset, HandlerStack handlers) {
    return offset > lastCallOffset
        ? null
        : calls.get(new Key(routine, routine.getIndex(), 0, offset, handlers));
  }

  void addCall(RecordedCall call) {
    Routine routine = call.getCall().getCallee();
    lastCallOffset = Math.max(lastCallOffset, call.start);
    if (calls.put(new Key(routine, routine.getIndex(), 0, call.start, call.handlers), call)
        == null) {
      budget.chargeBytes(ENTRY_BYTES);
    }
  }

  /** Returns whether the search has already failed from this configuration. */
  boolean hasFailure(CallFrame frame, int state, int offset, HandlerStack handlers) {
    return offset <= lastFailureOffset
        && failures.contains(new Key(frame, frame.start, state, offset, handlers));
  }

  /** Adds a configuration, and returns whether it is new. */
  boolean addFailure(CallFrame frame, int state, int offset, HandlerStack handlers) {
    lastFailureOffset = Math.max(lastFailureOffset, offset);
    boolean isNew = failures.add(new Key(frame, frame.start, state, offset, handlers));
    budget.chargeBytes(isNew ? ENTRY_BYTES : 0);
    return isNew;
  }

  long estimateBytes() {
    return (long) ENTRY_BYTES * (calls.size() + failures.size());
  }

  /** Forgets everything if no entry lies at or after {@code offset}. */
  void clearIfBefore(int offset) {
    if (lastCallOffset < offset && lastFailureOffset < offset) {
      clear();
    }
  }

  void clear() {
    if (lastCallOffset >= 0 || lastFailureOffset >= 0) {
      budget.chargeBytes(-estimateBytes());
      calls = new HashMap<>();
      failures = new HashSet<>();
      lastCallOffset = -1;
      lastFailureOffset = -1;
    }
  }
}
