package dev.petrol.cli.html;

import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.input.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Renders the numbered source lines of a rule, with each reference linked to its rule. */
final class RuleSource {
  private static final int MAX_LINES = 40;
  private static final int MAX_LINE_LENGTH = 400;

  /**
   * The maximum number of characters shown before and after the rule; a whole grammar may be on one
   * line.
   */
  private static final int CONTEXT_LENGTH = 100;

  private final Markup html;
  private final CheckedGrammar checked;
  private final Set<Expr> cycleReferences;
  private int lineCount;

  private RuleSource(Markup html, CheckedGrammar checked, Rule rule) {
    this.html = html;
    this.checked = checked;
    this.cycleReferences = checked.findCycleReferences(rule);
  }

  static void writeSource(Markup html, CheckedGrammar checked, Rule rule) {
    html.openElement("div", "class", "source");
    if (rule.place().isEmpty()) {
      String printed = checked.printExpression(rule.body());
      html.writeElement(
          "div", rule.name() + " = " + PageFormatting.truncateText(printed, MAX_LINE_LENGTH));
    } else {
      RuleSource writer = new RuleSource(html, checked, rule);
      findSourceRanges(rule, rule.place().get()).forEach(writer::writeSource);
      if (writer.lineCount > MAX_LINES) {
        html.writeElement(
            "div",
            "and " + PageFormatting.formatCount(writer.lineCount - MAX_LINES, "more line"),
            "class",
            "aside");
      }
    }
    html.closeElement();
  }

  /** Consecutive lines of a rule. With {@code =/} a rule has several, even in several files. */
  private static final class SourceRange {
    final Source source;
    final TreeMap<Integer, Expr.Reference> references = new TreeMap<>();
    int start;
    int end;

    SourceRange(Span first) {
      source = first.source();
      start = first.start();
      end = first.end();
    }

    boolean isAdjacentTo(Span span) {
      return span.source().equals(source)
          && span.end() >= start
          && span.line() <= source.line(end) + 1;
    }
  }

  private static List<SourceRange> findSourceRanges(Rule rule, Span name) {
    List<SourceRange> ranges = new ArrayList<>(List.of(new SourceRange(name)));
    // The span of a choice may cover other rules, up to the last "=/".
    for (Expr expr : rule.body().descendants()) {
      if (expr.place().isEmpty() || expr instanceof Expr.Choice) {
        continue;
      }
      Span span = expr.place().get();
      if (!ranges.get(ranges.size() - 1).isAdjacentTo(span)) {
        ranges.add(new SourceRange(span));
      }
      SourceRange range = ranges.get(ranges.size() - 1);
      range.start = Math.min(range.start, span.start());
      range.end = Math.max(range.end, span.end());
      if (expr instanceof Expr.Reference reference) {
        range.references.put(span.start(), reference);
      }
    }
    return ranges;
  }

  private void writeSource(SourceRange range) {
    String text = range.source.text();
    int from = range.start;
    while (from > Math.max(0, range.start - CONTEXT_LENGTH)
        && !isLineTerminator(text.charAt(from - 1))) {
      from--;
    }
    int limit = Math.min(text.length(), range.end + CONTEXT_LENGTH);
    do {
      int to = from;
      while (to < limit && !isLineTerminator(text.charAt(to))) {
        to++;
      }
      if (++lineCount <= MAX_LINES) {
        writeLine(range, from, Math.min(to, from + MAX_LINE_LENGTH));
      }
      from = to + (text.startsWith("\r\n", to) ? 2 : 1);
    } while (from < range.end);
  }

  private void writeLine(SourceRange range, int from, int to) {
    String text = range.source.text();
    html.openElement("div", "data-line", range.source.line(from));
    html.writeText(from > 0 && !isLineTerminator(text.charAt(from - 1)) ? "…" : "");
    int offset = from;
    for (Expr.Reference reference : range.references.subMap(from, to).values()) {
      Span span = reference.place().orElseThrow();
      if (span.start() >= offset && span.end() <= to) {
        html.writeText(text.substring(offset, span.start()));
        writeReference(reference, span.text());
        offset = span.end();
      }
    }
    html.writeText(text.substring(offset, to));
    html.writeText(to < text.length() && !isLineTerminator(text.charAt(to)) ? "…" : "")
        .closeElement();
  }

  private void writeReference(Expr.Reference reference, String sourceText) {
    Optional<String> link = checked.findLink(reference.rule());
    link.ifPresent(target -> html.openElement("a", "href", target));
    if (cycleReferences.contains(reference)) {
      html.writeElement("mark", sourceText);
    } else {
      html.writeText(sourceText);
    }
    link.ifPresent(target -> html.closeElement());
  }

  private static boolean isLineTerminator(char c) {
    return c == '\n' || c == '\r';
  }
}
