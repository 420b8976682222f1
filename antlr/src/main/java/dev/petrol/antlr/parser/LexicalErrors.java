package dev.petrol.antlr.parser;

import dev.petrol.antlr.lexer.TokenBuffer.LexicalError;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.Edit;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.support.LexicalErrorMerger;
import dev.petrol.parsing.support.ParseErrors;
import dev.petrol.parsing.text.Quoting;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Converts lexical errors to {@link ParseError}s, and merges them with those of the parser. */
final class LexicalErrors {
  private LexicalErrors() {}

  static ParseError toParseError(LexicalError lexicalError, Input<String> text) {
    ParseError error = ParseError.at(text, lexicalError.start(), List.of(), List.of());
    Source source = error.place().source();
    if (lexicalError.isModeStackUnderflow()) {
      return ParseErrors.withReason(error, "this token leaves a mode, but none was entered");
    } else if (lexicalError.failureOffset() == lexicalError.start()) {
      int end = text.after(lexicalError.start());
      return ParseErrors.withReason(
          error,
          "no token starts with " + Quoting.quoteLiteral(text.slice(lexicalError.start(), end)));
    }
    ParseError failure = ParseError.at(text, lexicalError.failureOffset(), List.of(), List.of());
    Span failureSpan = source.span(lexicalError.failureOffset(), failure.place().end());
    ParseError incomplete =
        ParseErrors.withReason(error, "the token that starts here is not complete");
    return ParseErrors.withNotes(
        incomplete,
        List.of(new ParseError.Note(failureSpan, "it cannot go on with " + failure.found())));
  }

  /**
   * Returns {@code result} with an added error for each of {@code lexicalErrors}, whose repair
   * deletes its span.
   */
  static <A extends @Nullable Object> Result<A> addToResult(
      Result<A> result, List<LexicalError> lexicalErrors, Input<String> text) {
    List<ParseError> errors = new ArrayList<>();
    for (LexicalError lexicalError : lexicalErrors) {
      boolean separatesWords =
          lexicalError.start() > 0
              && lexicalError.end() < text.length()
              && Character.isLetterOrDigit((Integer) text.symbolAt(lexicalError.start() - 1))
              && Character.isLetterOrDigit((Integer) text.symbolAt(lexicalError.end()));
      Edit deletion =
          new Edit(text.span(lexicalError.start(), lexicalError.end()), separatesWords ? " " : "");
      errors.add(ParseErrors.withRepair(toParseError(lexicalError, text), List.of(deletion)));
    }
    return LexicalErrorMerger.mergeErrors(errors, result);
  }
}
