package dev.petrol.parsing.report;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.report.Finding.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A report as {@code petrol check} prints it: with its start rule, the other roots, and one finding
 * for all unreachable rules.
 *
 * @param start the start rule of the analysis
 * @param report the report for {@code start}
 * @param otherRoots the rules from which the rest of the grammar is reachable, if they were
 *     computed
 */
public record ReportOverview(String start, Report report, List<Root> otherRoots) {
  private static final int MAX_NAMES_SHOWN = 6;

  /** Copies the list. */
  public ReportOverview {
    otherRoots = List.copyOf(otherRoots);
  }

  /**
   * Returns the report's findings, with one for all unreachable rules.
   *
   * @param listsEachNote whether to list each lookahead note, instead of merging them into one
   */
  public List<Finding> mergeFindings(boolean listsEachNote) {
    List<Finding> findings = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      List<Finding> group = report.findings().stream().filter(it -> it.kind() == kind).toList();
      if (group.size() > 1 && kind == Kind.UNREACHABLE) {
        findings.add(mergeUnreachable(group));
      } else if (group.size() > 1 && kind == Kind.LOOKAHEAD_CONFLICT && !listsEachNote) {
        findings.add(mergeConflicts(group));
      } else {
        findings.addAll(group);
      }
    }
    return findings;
  }

  /**
   * Formats the overview as text. The parameters are as for {@link Report#describe} and {@link
   * #mergeFindings}.
   */
  public String formatText(
      Handlers handler, Function<Span, String> positionFormatter, boolean listsEachNote) {
    return ReportFormatter.formatReport(this, handler, positionFormatter, listsEachNote);
  }

  private Finding mergeUnreachable(List<Finding> group) {
    String rules = "the start, " + start + ", does not lead to " + group.size() + " rules";
    if (otherRoots.isEmpty()) {
      return createSummaryFinding(group.get(0), rules + ": " + joinNames(report.unreachable()));
    }
    List<String> roots = otherRoots.stream().map(Root::rule).toList();
    Finding first =
        group.stream()
            .filter(it -> it.rule().equals(roots.get(0)))
            .findFirst()
            .orElse(group.get(0));
    return createSummaryFinding(first, rules + ", which start from " + joinNames(roots));
  }

  private static Finding mergeConflicts(List<Finding> group) {
    return createSummaryFinding(
        group.get(0),
        "one symbol of lookahead does not decide a choice in "
            + group.size()
            + " rules: "
            + joinNames(group.stream().map(Finding::rule).toList()));
  }

  private static Finding createSummaryFinding(Finding first, String message) {
    return new Finding(
        first.kind(),
        first.rule(),
        first.place(),
        message,
        List.of(),
        Optional.empty(),
        List.of(),
        first.remedy());
  }

  private static String joinNames(List<String> names) {
    return ReportFormatter.joinTruncated(names, MAX_NAMES_SHOWN, ", ");
  }
}
