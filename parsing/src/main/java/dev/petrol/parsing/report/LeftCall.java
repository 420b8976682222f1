package dev.petrol.parsing.report;

import dev.petrol.parsing.input.Span;
import java.util.List;
import java.util.Optional;

/**
 * A call that a rule may make before it has consumed input: an edge of the left-call graph.
 *
 * @param caller the rule that calls
 * @param callee the rule that is called
 * @param hiddenBy the nullable elements that precede the call; a truncated list ends in "..."
 * @param onCycle whether the edge is on a cycle of the left-call graph
 * @param place the span of the caller's definition, if the grammar was parsed from a text
 */
public record LeftCall(
    String caller, String callee, List<String> hiddenBy, boolean onCycle, Optional<Span> place) {
  /** Copies the list. */
  public LeftCall {
    hiddenBy = List.copyOf(hiddenBy);
  }

  /** Returns a human-readable description of the call. */
  @Override
  public String toString() {
    return caller
        + " calls "
        + callee
        + (hiddenBy.isEmpty()
            ? " first"
            : " after " + String.join(" ", hiddenBy) + ", which may be empty");
  }
}
