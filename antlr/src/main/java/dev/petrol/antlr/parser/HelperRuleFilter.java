package dev.petrol.antlr.parser;

import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.support.ParseErrors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Removes the translator's helper rules, whose names contain a dot, from the rule spans of an
 * error.
 */
final class HelperRuleFilter {
  private HelperRuleFilter() {}

  static <A extends @Nullable Object> Result<A> removeHelperRules(Result<A> result) {
    List<ParseError> errors =
        result.errors().stream().map(HelperRuleFilter::removeHelperRules).toList();
    if (result instanceof Result.Recovered<A> recovered) {
      return new Result.Recovered<>(recovered.value(), errors);
    }
    return errors.isEmpty() ? result : new Result.Rejected<>(errors.get(0));
  }

  private static ParseError removeHelperRules(ParseError error) {
    List<ParseError.RuleSpan> sourceRules =
        error.ruleSpans().stream().filter(span -> !span.rule().contains(".")).toList();
    return sourceRules.size() == error.ruleSpans().size()
        ? error
        : ParseErrors.withRules(error, sourceRules);
  }
}
