package dev.petrol.parsing.engine.recovery;

import static dev.petrol.parsing.text.TextWords.isWordPart;

import dev.petrol.parsing.engine.gll.FailedExpectation;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Located;
import dev.petrol.parsing.ir.CharClasses;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.text.TextWords;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Creates the candidate changes at the error {@code site}. */
record ChangeFactory(ErrorSite site) {
  /** The punctuation that is most often omitted, in that order. It breaks ties between repairs. */
  private static final List<String> COMMON_PUNCTUATION =
      List.of(",", ";", ":=", "=", ":", ")", "]", "}", ".", "(");

  /** The examples of a large character class, in order of preference. */
  private static final String EXAMPLE_CHARACTERS = "x1aA0 \n";

  /** Every member of a character class up to this size is an example. */
  private static final int MAX_ENUMERATED_SIZE = 4;

  /** Returns the insertions at the error of an example of each failure, the likeliest first. */
  List<Change> createInsertions() {
    return createReplacements(site.diagnosis.getFailures(), site.offset, site.offset);
  }

  /** Returns the replacements of a range by an example of each failure, the likeliest first. */
  List<Change> createReplacements(List<FailedExpectation> failures, int start, int end) {
    Set<Change> changes = new LinkedHashSet<>();
    for (FailedExpectation failure : failures) {
      if ("".equals(failure.name())) {
        continue;
      }
      if (!site.isTokens()) {
        for (String text : listExamples(failure)) {
          if (site.input.original.isText() || text.chars().allMatch(symbol -> symbol <= 0xFF)) {
            changes.add(createReplacement(start, end, text));
          }
        }
      } else if (failure.node() instanceof Node.Satisfy terminal) {
        site.driver
            .findExample(terminal)
            .filter(ChangeFactory::hasText)
            .ifPresent(token -> changes.add(new Change(start, end, "", List.of(token))));
      }
    }
    List<Change> sorted = new ArrayList<>(changes);
    sorted.sort(Comparator.comparingInt(change -> rankText(change.getInsertedText().strip())));
    return sorted;
  }

  /**
   * Returns the replacement of a range by {@code text}, with a space wherever two words would be
   * joined and the grammar allows one.
   */
  Change createReplacement(int start, int end, String text) {
    EditedInput input = site.input;
    boolean followsWord =
        site.allowsSpace && start > 0 && isWordPart(Character.codePointBefore(input, start));
    boolean precedesWord =
        site.allowsSpace && end < input.length() && isWordPart(Character.codePointAt(input, end));
    if (text.isEmpty()) {
      return Change.createReplacement(start, end, followsWord && precedesWord ? " " : "");
    }
    String prefix = followsWord && isWordPart(text.codePointAt(0)) ? " " : "";
    String suffix = precedesWord && isWordPart(text.codePointBefore(text.length())) ? " " : "";
    return Change.createReplacement(start, end, prefix + text + suffix);
  }

  /** Returns {@code change} with a space after it, if it would be joined to a word. */
  Change addSeparator(Change change) {
    return site.isTokens()
        ? change
        : createReplacement(change.start(), change.end(), change.text());
  }

  /** Returns the change that swaps the nearby token {@code index} with the next. */
  Change createSwap(int index) {
    EditedInput input = site.input;
    int start = site.tokens.getStart(index);
    int gapStart = site.tokens.getEnd(index);
    int gapEnd = site.tokens.getStart(index + 1);
    int end = site.tokens.getEnd(index + 1);
    if (site.isTokens()) {
      return new Change(start, end, "", List.of(input.symbolAt(gapEnd), input.symbolAt(start)));
    }
    String gap = gapStart == gapEnd && site.allowsSpace ? " " : input.subSequence(gapStart, gapEnd);
    return createReplacement(
        start, end, input.subSequence(gapEnd, end) + gap + input.subSequence(start, gapStart));
  }

  /** Returns whether {@code change} can be applied to the text from which the tokens came. */
  boolean isApplicable(Change change) {
    return !site.isTokens()
        || IntStream.range(change.start(), Math.min(change.end(), site.windowEnd))
            .mapToObj(site.input::symbolAt)
            .allMatch(ChangeFactory::hasText);
  }

  /**
   * Ranks an inserted {@code text}, lower being likelier: first a word that starts like the one
   * found, then a separator, any value (given as the empty text), another word, and an operator.
   */
  int rankText(String text) {
    int valueRank = COMMON_PUNCTUATION.size();
    if (text.isEmpty() || COMMON_PUNCTUATION.contains(text)) {
      return text.isEmpty() ? valueRank : COMMON_PUNCTUATION.indexOf(text);
    }
    if (!isWordPart(text.codePointBefore(text.length()))) {
      return valueRank + 2;
    }
    boolean resemblesFound =
        text.length() > 1
            && site.tokens.countAfter() > 0
            && site.input
                .span(site.offset, site.tokens.getEnd(0))
                .text()
                .regionMatches(true, 0, text, 0, 1);
    return resemblesFound ? -1 : valueRank + 1;
  }

  private static List<String> listExamples(FailedExpectation failure) {
    String literal = failure.literal();
    CharSet set = failure.getCharSet();
    if (literal != null) {
      return List.of(literal);
    }
    if (set.isEmpty()) {
      // A labelled negation is usually a name that must not be a keyword.
      return failure.name() != null && failure.node().equals(Node.FAIL) ? List.of("x") : List.of();
    }
    if (CharClasses.countCodePoints(set) > MAX_ENUMERATED_SIZE) {
      int member =
          EXAMPLE_CHARACTERS.chars().filter(set::contains).findFirst().orElse(set.first(0));
      return List.of(Character.toString(member));
    }
    List<String> examples = new ArrayList<>();
    for (int range = 0; range < set.rangeCount(); range++) {
      for (int member = set.first(range); member <= set.last(range); member++) {
        String text = Character.toString(member);
        // A quote may close a string, and two are a whole one.
        examples.addAll(TextWords.isQuote(member) ? List.of(text, text + text) : List.of(text));
      }
    }
    return examples;
  }

  /** A layout token has no text, so no edit can insert or delete it. */
  private static boolean hasText(Object token) {
    return !(token instanceof Located located) || located.span().start() < located.span().end();
  }
}
