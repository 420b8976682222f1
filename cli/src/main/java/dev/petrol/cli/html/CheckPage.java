package dev.petrol.cli.html;

import dev.petrol.cli.grammar.GrammarLanguage;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.report.Bounds;
import dev.petrol.parsing.report.HandlerVerdict;
import dev.petrol.parsing.report.Report;
import dev.petrol.parsing.report.ReportOverview;
import dev.petrol.parsing.report.Root;
import java.util.List;

/** The page of {@code petrol check}: verdicts, findings, the left-call graph and the rules. */
public final class CheckPage {
  private static final int MAX_ROOTS = 200;

  private final Markup html = new Markup();
  private final CheckedGrammar checked;

  private CheckPage(CheckedGrammar checked) {
    this.checked = checked;
  }

  /** Returns the page for a grammar's report, with severities as they are for {@code handler}. */
  public static String render(
      String name, GrammarLanguage language, ReportOverview overview, Handlers handler) {
    CheckPage page = new CheckPage(new CheckedGrammar(language, overview));
    page.writeBody(handler);
    return PageTemplate.renderPage(
        "check", name + ": grammar report", page.createHeader(name), page.html);
  }

  private Markup createHeader(String name) {
    Markup header =
        new Markup()
            .openElement("header")
            .writeElement("h1", name)
            .openElement("p", "class", "aside");
    header.writeText(
        PageFormatting.formatCount(checked.getGrammar().rules().size(), "rule") + ", starting at ");
    checked.writeRuleName(header, checked.getGrammar().start().name());
    int unreachableCount = checked.getReport().unreachable().size();
    if (unreachableCount > 0) {
      header.writeText(
          "; the verdicts leave out "
              + PageFormatting.formatCount(unreachableCount, "unreachable rule"));
    }
    header.closeElement().openElement("nav");
    header.writeElement("a", "Findings", "href", "#findings");
    header.writeElement("a", "Left calls", "href", "#left-calls");
    return header.writeElement("a", "Rules", "href", "#rules").closeElement().closeElement();
  }

  private void writeBody(Handlers handler) {
    html.openElement("section", "id", "verdicts", "aria-label", "Verdicts");
    html.openElement("div", "class", "verdicts");
    checked.getReport().verdicts().forEach(verdict -> writeVerdict(verdict, handler));
    html.closeElement();
    writeProperties(checked.getReport());
    html.closeElement();
    writeRoots(checked.getOverview().otherRoots());
    FindingsSection.writeSection(html, checked, handler);
    GraphSection.writeSection(html, checked);
    RulesSection.writeSection(html, checked);
  }

  private void writeVerdict(HandlerVerdict verdict, Handlers selectedHandler) {
    html.openElement("article", "class", "card verdict " + verdict.kind());
    html.openElement("h3").writeText(verdict.handler().toString());
    if (verdict.handler() == selectedHandler) {
      html.writeText(" ").writeElement("span", "chosen", "class", "badge");
    }
    html.closeElement()
        .writeElement("strong", verdict.kind().toString())
        .writeElement("p", verdict.reason());
    html.closeElement();
  }

  private void writeProperties(Report report) {
    html.openElement("dl", "class", "facts");
    RulesSection.getRulesByProperty(report)
        .forEach(
            (property, rules) -> {
              if (!rules.isEmpty()) {
                checked.writeRuleNames(
                    html.writeElement("dt", property).openElement("dd"), rules, ", ");
                html.closeElement();
              }
            });
    report.bounds().ifPresent(this::writeBounds);
    report
        .ambiguity()
        .ifPresent(
            search -> html.writeElement("dt", "ambiguity").writeElement("dd", search.summary()));
    html.closeElement();
  }

  private void writeRoots(List<Root> roots) {
    if (roots.isEmpty()) {
      return;
    }
    html.openElement("section", "id", "roots").writeElement("h2", "Other roots");
    html.writeElement("p", "No other rule uses these. From each as the start:", "class", "aside");
    html.openElement("dl", "class", "facts");
    for (Root root : roots.subList(0, Math.min(roots.size(), MAX_ROOTS))) {
      checked.writeRuleName(html.openElement("dt"), root.rule());
      html.closeElement().writeElement("dd", root.formatSummary());
    }
    html.closeElement();
    if (roots.size() > MAX_ROOTS) {
      String omittedText = PageFormatting.formatCount(roots.size() - MAX_ROOTS, "more root");
      html.writeElement("p", "The JSON report has " + omittedText + ".", "class", "aside");
    }
    html.closeElement();
  }

  private void writeBounds(Bounds bounds) {
    checked.writeRuleNames(
        html.writeElement("dt", "longest left chain").openElement("dd"),
        bounds.longestChain(),
        " → ");
    html.closeElement().writeElement("dt", "backtracking").openElement("dd");
    html.writeText("On n symbols: depth at most " + bounds.depthPerPosition() + "(n + 1)");
    bounds
        .fuelPerPosition()
        .ifPresent(fuel -> html.writeText(", fuel at most " + fuel + "(n + 1)"));
    html.closeElement();
  }
}
