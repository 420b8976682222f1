package dev.petrol.cli.parse;

import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cli.grammar.GrammarLanguage;
import dev.petrol.cli.io.AmbiguityMessages;
import dev.petrol.cli.io.InputDocument;
import dev.petrol.cli.io.JsonOutput;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.result.Ambiguity;
import dev.petrol.parsing.result.Ambiguity.Reading;
import dev.petrol.parsing.result.Branch;
import java.util.ArrayList;
import java.util.List;

/** Formats the derivations of an ambiguous span as the columns of a table. */
final class DerivationTable {
  private static final int MAX_COLUMNS = 3;
  private static final int MAX_WIDTH = 44;
  private static final int MIN_WIDTH = 12;
  private static final int MAX_ROWS = 8;
  private static final String ELLIPSIS = "...";

  private final GrammarLanguage language;
  private final InputDocument input;
  private final Source source;
  private final Ambiguity ambiguity;

  DerivationTable(GrammarLanguage language, InputDocument input, Ambiguity ambiguity) {
    this.language = language;
    this.input = input;
    this.source = Source.of(input.text());
    this.ambiguity = ambiguity;
  }

  String formatDiagnostic(String severity) {
    List<Reading> derivations = ambiguity.readings();
    List<Reading> displayed = derivations.stream().distinct().limit(MAX_COLUMNS).toList();
    List<List<String>> columns = buildColumns(displayed, false);
    if (columns.stream().distinct().count() < columns.size()) {
      columns = buildColumns(displayed, true).stream().distinct().toList();
    }
    String message =
        severity
            + ": ambiguous: "
            + ambiguity.rule()
            + " matches "
            + quoteSpan(ambiguity.start(), ambiguity.end())
            + (derivations.size() > MAX_COLUMNS
                ? " in many ways, among them these"
                : " in " + derivations.size() + " ways");
    boolean divergesOnFirstLine = source.line(ambiguity.start()) == source.line(ambiguity.offset());
    int startOffset = divergesOnFirstLine ? ambiguity.start() : ambiguity.offset();
    return input.formatDiagnostic(source.span(startOffset, ambiguity.end()), message)
        + formatTable(columns)
        + AmbiguityMessages.describeDuplicates(ambiguity, this::formatPosition)
            .map(description -> "\n" + description)
            .orElse("");
  }

  private List<List<String>> buildColumns(List<Reading> derivations, boolean withPositions) {
    List<List<Branch>> segmentLists = derivations.stream().map(this::splitIntoSegments).toList();
    // For long derivations, show the segments around the first index at which they differ.
    int commonPrefixLength = 0;
    while (areAllEqualAt(segmentLists, commonPrefixLength)) {
      commonPrefixLength++;
    }
    List<List<String>> columns = new ArrayList<>();
    for (int i = 0; i < segmentLists.size(); i++) {
      List<Branch> segments = segmentLists.get(i);
      int from =
          segments.size() <= MAX_ROWS
              ? 0
              : Math.max(0, Math.min(commonPrefixLength, segments.size()) - 1);
      columns.add(buildColumn(derivations.get(i), segments, from, withPositions));
    }
    return columns;
  }

  private static boolean areAllEqualAt(List<List<Branch>> derivations, int index) {
    return derivations.stream()
        .allMatch(it -> index < it.size() && it.get(index).equals(derivations.get(0).get(index)));
  }

  /** Returns the rule calls of {@code derivation}, and the text segments between them. */
  private List<Branch> splitIntoSegments(Reading derivation) {
    List<Branch> segments = new ArrayList<>();
    int position = ambiguity.start();
    for (Branch part : derivation.parts()) {
      addText(segments, position, part.start());
      segments.add(part);
      position = part.end();
    }
    addText(segments, position, ambiguity.end());
    return segments;
  }

  private List<String> buildColumn(
      Reading derivation, List<Branch> segments, int from, boolean withPositions) {
    int to = Math.min(segments.size(), from + MAX_ROWS);
    List<String> lines = new ArrayList<>(List.of(truncateText(formatHeading(derivation))));
    if (from > 0) {
      lines.add("  " + ELLIPSIS);
    }
    for (Branch segment : segments.subList(from, to)) {
      // A rule name is never truncated, as it may be the only difference.
      String text =
          truncateText(
              quoteSpan(segment.start(), segment.end()),
              MAX_WIDTH - 3 - measureWidth(segment.rule()));
      String line = "  " + (segment.rule() + " " + text).strip();
      lines.add(withPositions ? line + " up to " + formatPosition(segment.end()) : line);
    }
    if (to < segments.size()) {
      lines.add("  " + ELLIPSIS);
    }
    return lines;
  }

  private String formatPosition(int offset) {
    return input.toFileLine(source.line(offset)) + ":" + source.column(offset);
  }

  private void addText(List<Branch> segments, int start, int end) {
    if (language.hasLexer()) {
      String gap = input.text().substring(start, Math.max(start, end));
      start += gap.length() - gap.stripLeading().length();
      end -= gap.length() - gap.stripTrailing().length();
    }
    if (start < end) {
      segments.add(new Branch("", 0, start, end));
    }
  }

  private String formatHeading(Reading derivation) {
    String heading = AmbiguityMessages.formatHeading(derivation);
    Grammar grammar = language.getGrammar();
    List<Expr> alternatives =
        grammar.defines(ambiguity.rule())
            ? grammar.rule(ambiguity.rule()).alternatives()
            : List.of();
    return derivation.alternative() >= 0 && derivation.alternative() < alternatives.size()
        ? heading + ": " + language.printExpression(alternatives.get(derivation.alternative()))
        : heading;
  }

  private String quoteSpan(int start, int end) {
    return truncateText(
        JsonOutput.quoteString(
            input.text().substring(start, Math.min(end, start + 2 * MAX_WIDTH))));
  }

  private static String truncateText(String text) {
    return truncateText(text, MAX_WIDTH);
  }

  private static String truncateText(String text, int availableWidth) {
    int maxWidth = Math.max(availableWidth, MIN_WIDTH);
    return measureWidth(text) <= maxWidth
        ? text
        : text.substring(0, text.offsetByCodePoints(0, maxWidth - ELLIPSIS.length())) + ELLIPSIS;
  }

  private static String formatTable(List<List<String>> columns) {
    StringBuilder table = new StringBuilder();
    int rowCount = columns.stream().mapToInt(List::size).max().orElse(0);
    for (int row = 0; row < rowCount; row++) {
      List<String> cells = new ArrayList<>();
      for (List<String> column : columns) {
        int width = column.stream().mapToInt(DerivationTable::measureWidth).max().orElse(0);
        String cell = row < column.size() ? column.get(row) : "";
        cells.add(cell + " ".repeat(width - measureWidth(cell)));
      }
      table.append("\n  ").append(String.join(" | ", cells).stripTrailing());
    }
    return table.toString();
  }

  private static int measureWidth(String text) {
    return text.codePointCount(0, text.length());
  }
}
