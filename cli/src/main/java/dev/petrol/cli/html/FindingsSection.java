package dev.petrol.cli.html;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.report.Finding;
import dev.petrol.parsing.report.Finding.Severity;
import dev.petrol.parsing.report.LeftCall;
import dev.petrol.parsing.text.Quoting;
import java.util.List;
import java.util.stream.Stream;

/** Renders each finding, with its witness and remedy, next to the source of the affected rules. */
final class FindingsSection {
  private static final int MAX_FINDINGS = 200;
  private static final int MAX_CALLS = 12;

  private final Markup html;
  private final CheckedGrammar checked;
  private final Handlers handler;

  private FindingsSection(Markup html, CheckedGrammar checked, Handlers handler) {
    this.html = html;
    this.checked = checked;
    this.handler = handler;
  }

  static void writeSection(Markup html, CheckedGrammar checked, Handlers handler) {
    new FindingsSection(html, checked, handler).writeSection();
  }

  private void writeSection() {
    List<Finding> all = checked.getOverview().mergeFindings(true);
    List<Finding> errorsAndWarnings =
        all.stream().filter(it -> it.severity(handler) != Severity.NOTE).toList();
    List<Finding> notes = all.stream().filter(it -> it.severity(handler) == Severity.NOTE).toList();
    html.openElement("section", "id", "findings").writeElement("h2", "Findings");
    if (errorsAndWarnings.isEmpty()) {
      html.writeElement("p", "There are no errors or warnings.", "class", "aside");
    }
    writeFindings(errorsAndWarnings);
    if (!notes.isEmpty()) {
      html.openDetails(false)
          .writeElement("summary", PageFormatting.formatCount(notes.size(), "note") + " on speed");
      writeFindings(notes);
      html.closeElement();
    }
    html.closeElement();
  }

  private void writeFindings(List<Finding> findings) {
    findings.stream().limit(MAX_FINDINGS).forEach(this::writeFinding);
    if (findings.size() > MAX_FINDINGS) {
      String omittedText =
          PageFormatting.formatCount(findings.size() - MAX_FINDINGS, "more finding");
      html.writeElement(
          "p", "The text and JSON reports have " + omittedText + ".", "class", "aside");
    }
  }

  private void writeFinding(Finding finding) {
    Severity severity = finding.severity(handler);
    html.openElement("article", "class", "card finding " + severity).openElement("div");
    html.openElement("h3").writeElement("span", severity.toString(), "class", "badge " + severity);
    html.writeText(" " + finding.kind().toString().replace('-', ' '));
    if (!finding.rule().isEmpty()) {
      checked.writeRuleName(html.writeText(": "), finding.rule());
    }
    html.closeElement().writeElement("p", finding.message()).openElement("dl");
    if (!finding.cycle().isEmpty()) {
      writeCycle(finding.cycle());
    }
    finding.witness().ifPresent(this::writeWitness);
    html.writeElement("dt", "Remedy")
        .writeElement("dd", finding.remedy())
        .closeElement()
        .closeElement()
        .openElement("div");
    Stream.concat(Stream.of(finding.rule()), finding.cycle().stream().map(LeftCall::caller))
        .distinct()
        .limit(MAX_CALLS)
        .filter(checked.getGrammar()::defines)
        .forEach(rule -> RuleSource.writeSource(html, checked, checked.getGrammar().rule(rule)));
    html.closeElement().closeElement();
  }

  private void writeCycle(List<LeftCall> calls) {
    html.writeElement("dt", "Cycle").openElement("dd");
    calls.stream().limit(MAX_CALLS).forEach(call -> html.writeElement("div", call.toString()));
    if (calls.size() > MAX_CALLS) {
      html.writeElement(
          "div", "and " + PageFormatting.formatCount(calls.size() - MAX_CALLS, "more call"));
    }
    html.closeElement();
  }

  private void writeWitness(String input) {
    html.writeElement("dt", "Witness").openElement("dd");
    html.writeElement("code", Quoting.quoteInput(input), "class", "witness");
    html.writeText(input.isEmpty() ? " (the empty input)" : "").closeElement();
  }
}
