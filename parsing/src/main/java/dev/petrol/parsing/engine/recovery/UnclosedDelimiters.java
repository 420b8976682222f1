package dev.petrol.parsing.engine.recovery;

import dev.petrol.parsing.engine.gll.Diagnosis;
import dev.petrol.parsing.engine.gll.FailedExpectation;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.ir.Expectations;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.support.ParseErrors;
import dev.petrol.parsing.text.TextWords;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Detects that an error is due to an unclosed string, comment or bracket, and finds its start. */
final class UnclosedDelimiters {
  private static final String OPENING = "([{";
  private static final String CLOSING = ")]}";

  /** A parser that accepts all of these characters is inside a string or a comment. */
  private static final CharSet QUOTED_CHARACTERS = CharSet.anyOf("?@~aZ1 ");

  private final ErrorSite site;
  private final EditedInput input;
  private final int errorOffset;
  private final boolean isAtEnd;

  UnclosedDelimiters(ErrorSite site) {
    this.site = site;
    this.input = site.input;
    this.errorOffset = site.diagnosis.getErrorOffset();
    this.isAtEnd = errorOffset == input.length();
  }

  /** Returns {@code error} with a note on the unclosed delimiter, if there is one. */
  ParseError annotateError(ParseError error) {
    ParseError quoted = site.isTokens() ? null : explainUnclosedQuote(error);
    if (quoted != null) {
      return quoted;
    }
    boolean expectsClosing =
        !error.expected().isEmpty()
            && CLOSING
                .chars()
                .mapToObj(CharSet::describe)
                .anyMatch(error.expected().get(0)::equals);
    int foundKind = CLOSING.indexOf(getCharacter(errorOffset));
    int opening = isAtEnd || expectsClosing || foundKind >= 0 ? findOpenBracket() : -1;
    if (opening < 0
        || input.isInserted(opening)
        || OPENING.indexOf(getCharacter(opening)) == foundKind) {
      return error;
    }
    return addNote(
        error, opening, "this " + CharSet.describe(getCharacter(opening)) + " is not closed");
  }

  private @Nullable ParseError explainUnclosedQuote(ParseError error) {
    List<FailedExpectation> failures = site.diagnosis.getFailures();
    if (!(isAtEnd || input.charAt(errorOffset) == '\n' || input.charAt(errorOffset) == '\r')
        || !QUOTED_CHARACTERS
            .minus(CharSet.union(failures.stream().map(FailedExpectation::getCharSet).toList()))
            .isEmpty()) {
      return null;
    }
    List<FailedExpectation> content = filterAccepting(failures, '?');
    Diagnosis.ActiveCall token =
        site.diagnosis.findCommonCalls(content).stream()
            .filter(call -> !call.canReturn())
            .findFirst()
            .orElse(null);
    for (char quote : new char[] {'"', '\''}) {
      List<FailedExpectation> closers = filterAccepting(failures, quote);
      if (!closers.isEmpty()
          && closers.stream().allMatch(closer -> closer.getCharSet().equals(CharSet.of(quote)))) {
        int opening =
            token != null && input.charAt(token.start()) == quote
                ? token.start()
                : findUnescapedQuote(quote);
        if (opening >= 0) {
          Expectations expected = new Expectations();
          closers.forEach(closer -> expected.addFailedNode(closer.node(), closer.name()));
          return createError("string", opening, expected.describeExpected(), error);
        }
      }
    }
    if (token == null
        || filterAccepting(content, '\n').isEmpty()
        || TextWords.isWordPart(Character.codePointAt(input, token.start()))) {
      return null;
    }
    String rule = token.routine().getRuleName();
    // Parsers give white space and comments an empty label, which hides them from errors.
    String kind = rule != null ? rule : "".equals(token.routine().getLabel()) ? "comment" : "text";
    return createError(kind, token.start(), error.expected(), error);
  }

  private static List<FailedExpectation> filterAccepting(
      List<FailedExpectation> failures, char symbol) {
    return failures.stream().filter(failure -> failure.getCharSet().contains(symbol)).toList();
  }

  private ParseError createError(
      String kind, int opening, List<String> expected, ParseError original) {
    Span span = getSpan(opening);
    String position = input.original.isText() ? span.toString() : "offset " + span.start();
    ParseError error =
        ParseErrors.withReason(
            ParseError.at(input.original.getInput(), original.offset(), expected, List.of()),
            "the " + kind + " that opened at " + position + " is not closed");
    return addNote(
        ParseErrors.withRules(error, original.ruleSpans()), opening, "the " + kind + " opens here");
  }

  private ParseError addNote(ParseError error, int offset, String message) {
    return ParseErrors.withNotes(error, List.of(new ParseError.Note(getSpan(offset), message)));
  }

  private int findUnescapedQuote(char quote) {
    int offset = input.findLast(quote, 0, errorOffset);
    while (offset > 0 && input.charAt(offset - 1) == '\\') {
      offset = input.findLast(quote, 0, offset);
    }
    return offset;
  }

  /**
   * Returns the offset of the innermost open bracket, or -1. It scans backwards, and skips whole
   * iterations of a loop, in which brackets are balanced.
   */
  private int findOpenBracket() {
    int depth = 0;
    for (int offset = errorOffset - 1; offset >= 0 && !site.isExhausted(); offset--) {
      boolean isOpening = OPENING.indexOf(getCharacter(offset)) >= 0;
      if ((isOpening || CLOSING.indexOf(getCharacter(offset)) >= 0)
          && !site.endsInQuote(Change.createDeletion(offset, offset))) {
        depth += isOpening ? -1 : 1;
        if (depth < 0) {
          return site.isExhausted() ? -1 : offset;
        }
      }
      offset = site.driver.findFirstIteration(offset);
    }
    return -1;
  }

  /** Returns the character at {@code offset}, or that of a one-character token; otherwise 0. */
  private char getCharacter(int offset) {
    if (offset >= input.length()) {
      return 0;
    }
    if (!site.isTokens()) {
      return input.charAt(offset);
    }
    String text = Change.getTokenText(input.symbolAt(offset));
    return text.length() == 1 ? text.charAt(0) : 0;
  }

  private Span getSpan(int offset) {
    int start = input.toOriginalOffset(offset);
    return input.original.getInput().span(start, Math.min(start + 1, input.original.length()));
  }
}
