package dev.petrol.parsing.engine.vm;

import dev.petrol.parsing.engine.value.ValueAction;
import dev.petrol.parsing.engine.value.ValueStack;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An entry in the log of the semantic actions that wait for a search to commit. Each entry is
 * linked to the one before it, so backtracking resets one reference, and a memoised call keeps its
 * actions.
 */
final class DeferredAction {
  /** The actions after {@code before}, up to and including {@code last}, of a memoised call. */
  record Sequence(DeferredAction before, DeferredAction last) implements ValueAction {
    @Override
    public void run(ValueStack stack, int offset) {
      runAll(before, last, stack);
    }
  }

  private final @Nullable ValueAction action;
  private final int offset;
  private @Nullable DeferredAction previous;

  /** The following entry, which is valid only while {@link #runAll} runs this one. */
  private @Nullable DeferredAction next;

  /** Creates the start of a log. */
  DeferredAction() {
    this(null, 0, null);
  }

  DeferredAction(@Nullable ValueAction action, int offset, @Nullable DeferredAction previous) {
    this.action = action;
    this.offset = offset;
    this.previous = previous;
  }

  /** Runs the actions after {@code before}, up to and including {@code last}, on {@code stack}. */
  static void runAll(DeferredAction before, DeferredAction last, ValueStack stack) {
    // The entries with which the sequences that enclose the current one continue.
    Deque<DeferredAction> continuations = new ArrayDeque<>(0);
    DeferredAction entry = linkForward(before, last);
    while (entry != null) {
      ValueAction action = Objects.requireNonNull(entry.action);
      if (action instanceof Sequence nested) {
        if (entry.next != null) {
          continuations.push(entry.next);
        }
        entry = linkForward(nested.before, nested.last);
      } else {
        action.run(stack, entry.offset);
        entry = entry.next;
      }
      entry = entry == null ? continuations.poll() : entry;
    }
  }

  /** Makes this entry the start of its log, which releases the entries before it. */
  void dropPrevious() {
    previous = null;
  }

  /** Links the entries after {@code before} forward, up to {@code last}, and returns the first. */
  // Entries are compared by identity.
  @SuppressWarnings("ReferenceEquality")
  private static @Nullable DeferredAction linkForward(DeferredAction before, DeferredAction last) {
    DeferredAction first = null;
    for (DeferredAction entry = last;
        entry != before;
        entry = Objects.requireNonNull(entry.previous)) {
      entry.next = first;
      first = entry;
    }
    return first;
  }
}
