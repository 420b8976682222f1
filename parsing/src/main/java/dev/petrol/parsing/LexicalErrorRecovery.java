package dev.petrol.parsing;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.Edit;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.support.LexicalErrorMerger;
import dev.petrol.parsing.support.ParseErrors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Repairs a text for a {@link Lexer}: a character at which no token starts is deleted. */
final class LexicalErrorRecovery {
  private LexicalErrorRecovery() {}

  /**
   * Parses {@code text} with its invalid characters replaced by spaces, and adds an error for each
   * run of them.
   *
   * @param firstError the lexer's own error, which is reported for the first run
   */
  static <A extends @Nullable Object> Result<A> skipInvalidCharacters(
      String text,
      Parser<String, ?> token,
      Spacing separator,
      ParseError firstError,
      Options options,
      Function<String, Result<A>> parse) {
    Parser<String, Optional<Span>> tokenOrInvalid =
        token
            .as(Optional.<Span>empty())
            .orElse(Parsers.anyChar().mapWithSpan((invalid, span) -> Optional.of(span)));
    Result<List<Span>> scanResult =
        separator
            .whole(
                separator
                    .nibble(tokenOrInvalid)
                    .many(Collectors.flatMapping(Optional::stream, Collectors.toList())))
            .parse(text, options.withRepairs(false));
    if (!(scanResult instanceof Result.Accepted<List<Span>> invalidSpans)
        || invalidSpans.value().isEmpty()) {
      return new Result.Rejected<>(firstError);
    }
    char[] characters = text.toCharArray();
    invalidSpans
        .value()
        .forEach(invalid -> Arrays.fill(characters, invalid.start(), invalid.end(), ' '));
    String repairedText = new String(characters);
    Result<A> result =
        repairedText.equals(text) ? new Result.Rejected<>(firstError) : parse.apply(repairedText);
    return LexicalErrorMerger.mergeErrors(
        createErrors(text, invalidSpans.value(), firstError), result);
  }

  private static List<ParseError> createErrors(
      String text, List<Span> invalidSpans, ParseError firstError) {
    Input<String> input = Input.text(text);
    List<ParseError> errors = new ArrayList<>();
    for (int i = 0; i < invalidSpans.size(); ) {
      int start = invalidSpans.get(i).start();
      int end = start;
      for (; i < invalidSpans.size() && invalidSpans.get(i).start() == end; i++) {
        end = invalidSpans.get(i).end();
      }
      ParseError error =
          errors.isEmpty() ? firstError : ParseError.at(input, start, List.of(), List.of());
      errors.add(ParseErrors.withRepair(error, List.of(new Edit(input.span(start, end), " "))));
    }
    return errors;
  }
}
