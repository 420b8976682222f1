package dev.petrol.cli.html;

import dev.petrol.cfg.RepairMap;
import dev.petrol.cfg.Tree;
import dev.petrol.cli.html.AmbiguousSpans.RuleSpan;
import dev.petrol.cli.io.AmbiguityMessages;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.Ambiguity;
import dev.petrol.parsing.result.Branch;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.StoppedException;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The page of {@code petrol parse}: the outcome of each input, and its tree next to its text. The
 * page's size is bounded for browsers, and the page states what it omits.
 */
public final class ParsePage {
  private static final int MAX_INPUTS_PER_OUTCOME = 500;
  private static final int MAX_ERRORS = 200;
  private static final int MAX_SPANS = 30;
  private static final int MAX_PARTS = 8;

  /** The budgets of the whole page. Once one is exhausted, each input still gets the MIN amount. */
  private static final int ROW_BUDGET = 20_000;

  private static final int MIN_ROWS = 50;
  private static final int CHARACTER_BUDGET = 200_000;
  private static final int MIN_CHARACTERS = 1000;

  private enum Outcome {
    ACCEPTED,
    AMBIGUOUS,
    RECOVERED,
    REJECTED,
    STOPPED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final String grammarName;
  private final Markup sections = new Markup();
  private final Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
  private int inputCount;
  private int remainingErrors = MAX_ERRORS;
  private int remainingRows = ROW_BUDGET;
  private int remainingCharacters = CHARACTER_BUDGET;

  /** Starts a page for the grammar of the given name. */
  public ParsePage(String grammarName) {
    this.grammarName = grammarName;
  }

  /** Adds an input that has one tree. */
  public void addAccepted(String name, Tree tree) {
    addSection(name, Outcome.ACCEPTED, () -> writePanes(tree, Set.of(), RepairMap.NONE));
  }

  /**
   * Adds an input that has several trees. If {@code forest} exceeds a limit, the ambiguous spans
   * are left unmarked.
   */
  public void addAmbiguous(String name, Tree preferred, Supplier<Forest<?>> forest) {
    addSection(
        name,
        Outcome.AMBIGUOUS,
        () ->
            writePanes(
                preferred, explainAmbiguity(preferred.span().source(), forest), RepairMap.NONE));
  }

  /** Adds an input with errors, and the tree of its repaired text. */
  public void addRecovered(String name, Tree tree, List<ParseError> errors) {
    addSection(
        name,
        Outcome.RECOVERED,
        () -> {
          int listedCount = Math.min(errors.size(), Math.max(1, remainingErrors));
          remainingErrors -= listedCount;
          errors.subList(0, listedCount).forEach(error -> writeError(error, true));
          if (listedCount < errors.size()) {
            String omittedText =
                PageFormatting.formatCount(errors.size() - listedCount, "more error")
                    + " not listed";
            sections.writeElement("p", omittedText, "class", "aside");
          }
          writePanes(tree, Set.of(), RepairMap.of(errors));
        });
  }

  /** Adds an input that is not in the language. */
  public void addRejected(String name, ParseError error) {
    addSection(name, Outcome.REJECTED, () -> writeError(error, false));
  }

  /** Adds an input on which the run ended without a verdict. */
  public void addStopped(String name, String message) {
    addSection(name, Outcome.STOPPED, () -> sections.writeElement("p", message));
  }

  /** Returns the page with the inputs added so far. */
  public String render() {
    Markup header =
        new Markup()
            .openElement("header")
            .writeElement("h1", grammarName)
            .openElement("p", "class", "aside");
    header.writeText(PageFormatting.formatCount(inputCount, "input"));
    counts.forEach(
        (outcome, count) -> {
          String limitNote =
              count > MAX_INPUTS_PER_OUTCOME ? ", " + MAX_INPUTS_PER_OUTCOME + " shown" : "";
          header
              .writeText(" ")
              .writeElement("span", count + " " + outcome + limitNote, "class", "badge " + outcome);
        });
    return PageTemplate.renderPage(
        "parse", grammarName + ": parse report", header.closeElement().closeElement(), sections);
  }

  private void addSection(String name, Outcome outcome, Runnable content) {
    inputCount++;
    if (counts.merge(outcome, 1, Integer::sum) <= MAX_INPUTS_PER_OUTCOME) {
      sections.openElement("section", "class", "card input " + outcome).openElement("h2");
      sections
          .writeElement("span", outcome.toString(), "class", "badge " + outcome)
          .writeText(" " + name);
      sections.closeElement();
      content.run();
      sections.closeElement();
    }
  }

  private void writeError(ParseError error, boolean hasPanes) {
    writeMessage(error.place(), error.message(), hasPanes);
    error.notes().forEach(note -> writeMessage(note.place(), "note: " + note.message(), hasPanes));
  }

  /**
   * Writes {@code message} with a button that selects {@code span} if {@code hasPanes}, and
   * otherwise with an excerpt.
   */
  private void writeMessage(Span span, String message, boolean hasPanes) {
    if (hasPanes) {
      sections.openElement("p", "class", "message");
      openSpanButton(span)
          .writeText(span.toString())
          .closeElement()
          .writeText(" " + message)
          .closeElement();
    } else {
      sections.writeElement("p", span + ": " + message);
      sections.writeElement("div", span.excerpt(), "class", "source excerpt");
    }
  }

  /** Describes the first ambiguity, and returns every ambiguous span. */
  private Set<RuleSpan> explainAmbiguity(Source source, Supplier<Forest<?>> trees) {
    try {
      Forest<?> forest = trees.get();
      forest.ambiguity().ifPresent(ambiguity -> writeDerivations(source, ambiguity));
      Set<RuleSpan> ruleSpans = AmbiguousSpans.of(forest);
      writeSpanList(source, ruleSpans);
      return ruleSpans;
    } catch (StoppedException e) {
      sections.writeElement("p", "Its ambiguous spans are not marked: " + e.getMessage());
      return Set.of();
    }
  }

  private void writeDerivations(Source source, Ambiguity ambiguity) {
    Span span = source.span(ambiguity.start(), ambiguity.end());
    sections
        .openElement("p")
        .writeText("At " + span + ", ")
        .writeElement("b", ambiguity.rule(), "class", "name");
    sections.writeText(" matches ").writeElement("code", TreePane.formatPreview(span));
    sections
        .writeText(" in several ways, the preferred one first:")
        .closeElement()
        .openElement("ol");
    for (Ambiguity.Reading derivation : new LinkedHashSet<>(ambiguity.readings())) {
      sections.openElement("li").writeText(AmbiguityMessages.formatHeading(derivation) + " ");
      writeParts(source, derivation.parts(), ambiguity.offset());
      sections.closeElement();
    }
    sections.closeElement();
    AmbiguityMessages.describeDuplicates(
            ambiguity, offset -> source.span(offset, offset).toString())
        .ifPresent(description -> sections.writeElement("p", description));
  }

  /**
   * Writes the {@code parts} of a derivation that are near {@code offset}, where the derivations
   * differ.
   */
  private void writeParts(Source source, List<Branch> parts, int offset) {
    int before = (int) parts.stream().filter(part -> part.end() < offset).count();
    int from = Math.max(0, Math.min(before - 1, parts.size() - MAX_PARTS));
    int to = Math.min(parts.size(), from + MAX_PARTS);
    sections.writeText(from > 0 ? "… " : "");
    parts
        .subList(from, to)
        .forEach(part -> writeSpanButton(part.rule(), source.span(part.start(), part.end())));
    sections.writeText(to < parts.size() ? "…" : "");
  }

  private void writeSpanList(Source source, Set<RuleSpan> ruleSpans) {
    if (ruleSpans.size() > 1) {
      sections
          .openElement("p")
          .writeText(
              PageFormatting.formatCount(ruleSpans.size(), "ambiguous span")
                  + ", shortest first: ");
      ruleSpans.stream()
          .sorted(
              Comparator.comparingInt((RuleSpan it) -> it.end() - it.start())
                  .thenComparingInt(RuleSpan::start)
                  .thenComparing(RuleSpan::rule))
          .limit(MAX_SPANS)
          .forEach(it -> writeSpanButton(it.rule(), source.span(it.start(), it.end())));
      sections.writeText(ruleSpans.size() > MAX_SPANS ? "…" : "").closeElement();
    }
  }

  private void writeSpanButton(String rule, Span span) {
    openSpanButton(span)
        .writeElement("b", rule)
        .writeText(" " + TreePane.formatPreview(span))
        .closeElement()
        .writeText(" ");
  }

  private Markup openSpanButton(Span span) {
    return sections.openElement(
        "button",
        "type",
        "button",
        "class",
        "chip",
        "title",
        "at " + span,
        "data-start",
        span.start(),
        "data-end",
        span.end());
  }

  private void writePanes(Tree tree, Set<RuleSpan> ambiguousSpans, RepairMap repairs) {
    RepairMarks marks = new RepairMarks(tree, repairs);
    sections.openElement("div", "class", "panes").openElement("div", "class", "tree");
    int budget = Math.max(remainingRows, MIN_ROWS);
    remainingRows -=
        TreePane.writeTree(sections, "input-" + inputCount, tree, ambiguousSpans, marks, budget);
    sections.closeElement().openElement("div");
    String text = marks.getOriginalSpan(tree).source().text();
    int displayedLength = Math.min(text.length(), Math.max(remainingCharacters, MIN_CHARACTERS));
    remainingCharacters -= displayedLength;
    sections.openElement("div", "class", "text");
    if (ambiguousSpans.isEmpty()) {
      marks.writeRepairedText(sections, text, displayedLength);
    } else {
      writeHighlightedText(text, displayedLength, ambiguousSpans);
    }
    sections.closeElement();
    if (displayedLength < text.length()) {
      String omittedText =
          PageFormatting.formatCount(text.length() - displayedLength, "more character")
              + " not shown";
      sections.writeElement("p", omittedText, "class", "aside");
    }
    sections.closeElement().closeElement();
  }

  private void writeHighlightedText(
      String text, int displayedLength, Set<RuleSpan> ambiguousSpans) {
    BitSet marked = new BitSet();
    ambiguousSpans.forEach(ruleSpan -> marked.set(ruleSpan.start(), ruleSpan.end()));
    for (int offset = 0; offset < displayedLength; ) {
      int change = marked.get(offset) ? marked.nextClearBit(offset) : marked.nextSetBit(offset);
      int end = change < 0 ? displayedLength : Math.min(change, displayedLength);
      sections
          .openElement(marked.get(offset) ? "mark" : "span")
          .writeVerbatim(text, offset, end)
          .closeElement();
      offset = end;
    }
  }
}
