package dev.petrol.parsing.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;

import dev.petrol.parsing.text.Quoting;
import java.util.TreeMap;

/** Summarises the report for one of a grammar's other roots in one line. */
final class RootSummary {
  private RootSummary() {}

  static String summarizeRoot(Root root) {
    return root.report()
        .map(RootSummary::summarizeReport)
        .orElse("not judged, as there are too many roots");
  }

  private static String summarizeReport(Report report) {
    int ruleCount = report.rules().size();
    return ruleCount
        + (ruleCount == 1 ? " rule; " : " rules; ")
        + summarizeVerdicts(report)
        + report.ambiguity().map(search -> "; " + summarizeAmbiguity(search)).orElse("");
  }

  private static String summarizeVerdicts(Report report) {
    TreeMap<HandlerVerdict.Kind, String> unprovenHandlers =
        report.verdicts().stream()
            .filter(verdict -> !report.terminates(verdict.handler()))
            .collect(
                groupingBy(
                    HandlerVerdict::kind,
                    TreeMap::new,
                    mapping(verdict -> verdict.handler().toString(), joining(", "))));
    return unprovenHandlers.isEmpty()
        ? "every handler terminates"
        : unprovenHandlers.entrySet().stream()
            .map(entry -> entry.getKey() + " under " + entry.getValue())
            .collect(joining("; "));
  }

  private static String summarizeAmbiguity(SearchOutcome search) {
    if (search.witness().isPresent()) {
      return "ambiguous on " + Quoting.quoteInput(search.witness().get());
    }
    return search.exhaustiveLength() == Integer.MAX_VALUE
        ? "unambiguous"
        : "no ambiguity up to length " + Math.max(0, search.exhaustiveLength());
  }
}
