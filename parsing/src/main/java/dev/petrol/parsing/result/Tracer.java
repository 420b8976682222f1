package dev.petrol.parsing.result;

/** Observes the rule calls of a run. Calls need not nest: a general handler interleaves them. */
public interface Tracer {
  /** Called when {@code rule} is entered at offset {@code start}. */
  default void entered(String rule, int start) {}

  /**
   * Called when {@code rule} matches from {@code start} to {@code end}. One call may match several
   * times.
   */
  default void matched(String rule, int start, int end) {}

  /** Called when a call of {@code rule} ends without a match, so that the handler backtracks. */
  default void failed(String rule, int start) {}
}
