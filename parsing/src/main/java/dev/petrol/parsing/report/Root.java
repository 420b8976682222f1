package dev.petrol.parsing.report;

import dev.petrol.parsing.input.Span;
import java.util.Optional;

/**
 * An alternative start rule of a grammar: only rules that are reachable from it refer to it.
 *
 * @param rule its name
 * @param place the span of its definition, if the grammar was parsed from a text
 * @param report the report with this rule as the start, on the rules reachable from it; absent if
 *     the earlier roots exhausted the analysis budget
 */
public record Root(String rule, Optional<Span> place, Optional<Report> report) {

  /** Returns the report of this root in one line: its rule count, verdicts and ambiguity. */
  public String formatSummary() {
    return RootSummary.summarizeRoot(this);
  }
}
