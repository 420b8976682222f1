package dev.petrol.parsing.support;

import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Merges the errors that a lexer recovered from with the result of parsing its tokens. */
public final class LexicalErrorMerger {
  private LexicalErrorMerger() {}

  /**
   * Returns the value of {@code parsed} with its errors and {@code lexicalErrors} in source order.
   * If it has no value, the first lexical error rejects the text.
   */
  public static <A extends @Nullable Object> Result<A> mergeErrors(
      List<ParseError> lexicalErrors, Result<A> parsed) {
    List<ParseError> errors = new ArrayList<>(lexicalErrors);
    errors.addAll(parsed.errors());
    errors.sort(Comparator.comparingInt(error -> error.place().start()));
    if (parsed instanceof Result.Accepted<A> accepted) {
      return new Result.Recovered<>(accepted.value(), errors);
    } else if (parsed instanceof Result.Recovered<A> recovered) {
      return new Result.Recovered<>(recovered.value(), errors);
    }
    return parsed instanceof Result.Stopped
        ? parsed
        : new Result.Rejected<>(ParseErrors.withRepair(lexicalErrors.get(0), List.of()));
  }
}
