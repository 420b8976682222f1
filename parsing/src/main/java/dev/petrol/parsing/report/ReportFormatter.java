package dev.petrol.parsing.report;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.text.Quoting;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Formats a report as human-readable text. */
final class ReportFormatter {
  private static final int MAX_NAMES_SHOWN = 20;
  private static final int MAX_FINDINGS_SHOWN = 200;

  private final StringBuilder text = new StringBuilder();

  private final Function<Span, String> positionFormatter;

  private ReportFormatter(Function<Span, String> positionFormatter) {
    this.positionFormatter = positionFormatter;
  }

  static String formatReport(
      Report report, Handlers handler, Function<Span, String> positionFormatter) {
    ReportFormatter formatter = new ReportFormatter(positionFormatter);
    formatter.appendVerdicts(report);
    formatter.appendFacts(report);
    formatter.appendAllFindings(report.findings(), handler);
    return formatter.text.toString();
  }

  static String formatReport(
      ReportOverview overview,
      Handlers handler,
      Function<Span, String> positionFormatter,
      boolean listsEachNote) {
    ReportFormatter formatter = new ReportFormatter(positionFormatter);
    formatter.appendVerdicts(overview.report());
    formatter.appendLine("start: " + overview.start() + describeUnreachable(overview.report()));
    formatter.appendFacts(overview.report());
    formatter.appendRoots(overview.otherRoots());
    List<Finding> findings = overview.mergeFindings(listsEachNote);
    Predicate<Finding> isSummaryNote =
        it -> !listsEachNote && it.kind() == Finding.Kind.LOOKAHEAD_CONFLICT;
    formatter.appendAllFindings(findings.stream().filter(isSummaryNote.negate()).toList(), handler);
    for (Finding note : findings.stream().filter(isSummaryNote).toList()) {
      formatter.appendLine("");
      formatter.appendFinding(note, handler);
    }
    return formatter.text.toString();
  }

  private static String describeUnreachable(Report report) {
    int unreachableCount = report.unreachable().size();
    return unreachableCount == 0
        ? ""
        : "; the verdicts say nothing of the "
            + (unreachableCount == 1 ? "rule" : unreachableCount + " rules")
            + " that it does not lead to";
  }

  private void appendVerdicts(Report report) {
    for (HandlerVerdict verdict : report.verdicts()) {
      appendLine(verdict.handler() + ": " + verdict.kind() + ". " + verdict.reason());
    }
    appendLine("");
  }

  private void appendFacts(Report report) {
    appendLine("rules: " + report.rules().size());
    appendNames("nullable", report.nullable(), ", ");
    appendNames("left-recursive", report.leftRecursive(), ", ");
    appendNames("cyclic", report.cyclic(), ", ");
    appendNames("unproductive", report.unproductive(), ", ");
    appendNames("unreachable", report.unreachable(), ", ");
    for (String assumption : report.certificate().map(Certificate::assumptions).orElse(List.of())) {
      appendLine("assumed, and checked at run time: " + assumption);
    }
    report.bounds().ifPresent(this::appendBounds);
    report.ambiguity().ifPresent(search -> appendLine("ambiguity: " + search));
  }

  private void appendRoots(List<Root> roots) {
    if (!roots.isEmpty()) {
      appendLine("");
      appendLine("other roots, each as a start:");
      roots.stream()
          .limit(MAX_FINDINGS_SHOWN)
          .forEach(root -> appendLine("  " + root.rule() + ": " + RootSummary.summarizeRoot(root)));
      if (roots.size() > MAX_FINDINGS_SHOWN) {
        appendLine("  and " + (roots.size() - MAX_FINDINGS_SHOWN) + " more");
      }
    }
  }

  private void appendAllFindings(List<Finding> findings, Handlers handler) {
    for (Finding.Kind kind : Finding.Kind.values()) {
      appendFindings(findings.stream().filter(it -> it.kind() == kind).toList(), handler);
    }
  }

  private void appendBounds(Bounds bounds) {
    appendNames("longest left-call chain", bounds.longestChain(), " -> ");
    appendLine(
        "backtracking on n symbols: depth at most "
            + bounds.depthPerPosition()
            + "(n + 1), "
            + bounds
                .fuelPerPosition()
                .map(fuel -> "fuel at most " + fuel + "(n + 1)")
                .orElse("no bound on fuel, which lookahead or a bind spends too"));
  }

  /**
   * Appends {@code findings}, which are of one kind. Consecutive findings with the same remedy are
   * grouped above it.
   */
  private void appendFindings(List<Finding> findings, Handlers handler) {
    int shownCount = Math.min(findings.size(), MAX_FINDINGS_SHOWN);
    for (int i = 0; i < shownCount; i++) {
      String remedy = findings.get(i).remedy();
      if (i == 0 || !findings.get(i - 1).remedy().equals(remedy)) {
        appendLine("");
      }
      appendFinding(findings.get(i), handler);
      if (i + 1 == shownCount || !findings.get(i + 1).remedy().equals(remedy)) {
        appendLine("  remedy: " + remedy);
      }
    }
    if (shownCount < findings.size()) {
      appendLine(
          "and " + (findings.size() - shownCount) + " more of the kind " + findings.get(0).kind());
    }
  }

  private void appendFinding(Finding finding, Handlers handler) {
    appendLine(
        formatPositionPrefix(finding.place())
            + finding.severity(handler)
            + ": "
            + finding.message());
    finding.cycle().stream()
        .limit(MAX_NAMES_SHOWN)
        .forEach(call -> appendLine("  " + formatPositionPrefix(call.place()) + call));
    if (finding.cycle().size() > MAX_NAMES_SHOWN) {
      appendLine("  and " + (finding.cycle().size() - MAX_NAMES_SHOWN) + " more calls");
    }
    finding.witness().ifPresent(input -> appendLine("  witness: " + Quoting.quoteInput(input)));
  }

  private void appendNames(String title, List<String> names, String separator) {
    if (!names.isEmpty()) {
      appendLine(title + ": " + joinTruncated(names, MAX_NAMES_SHOWN, separator));
    }
  }

  static String joinTruncated(List<String> names, int maxCount, String separator) {
    int shownCount = Math.min(names.size(), maxCount);
    String suffix =
        shownCount < names.size() ? " and " + (names.size() - shownCount) + " more" : "";
    return String.join(separator, names.subList(0, shownCount)) + suffix;
  }

  private String formatPositionPrefix(Optional<Span> position) {
    return position.map(span -> positionFormatter.apply(span) + ": ").orElse("");
  }

  private void appendLine(String line) {
    text.append(line).append('\n');
  }
}
