package dev.petrol.parsing.engine.recovery;

import dev.petrol.parsing.engine.gll.Diagnosis;
import dev.petrol.parsing.engine.gll.FailedExpectation;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.ConversionFailure;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.support.ParseErrors;
import dev.petrol.parsing.text.TextWords;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Builds the {@link ParseError} of a site: its offset, its expectations and the active rules. */
final class ErrorBuilder {
  private ErrorBuilder() {}

  static ParseError buildError(ErrorSite site) {
    return buildError(site, new ExpectationRanker(site));
  }

  static ParseError buildError(ErrorSite site, ExpectationRanker ranker) {
    Input<?> original = site.input.original.getInput();
    List<ParseError.RuleSpan> rules = listActiveRules(site, ranker.getFailures());
    ConversionFailure failure = site.diagnosis.getConversionFailure();
    if (failure != null) {
      int start = site.input.toOriginalOffset(site.getRejectedValueStart());
      ParseError error = ParseError.at(original, start, List.of(), List.of());
      return ParseErrors.withReason(ParseErrors.withRules(error, rules), failure.message());
    }
    int offset = site.input.toOriginalOffset(site.diagnosis.getErrorOffset());
    ParseError error = ParseError.at(original, offset, ranker.describeFailures(), List.of());
    return new UnclosedDelimiters(site).annotateError(ParseErrors.withRules(error, rules));
  }

  /** Returns the rules, outermost first, that have consumed more than optional white space. */
  private static List<ParseError.RuleSpan> listActiveRules(
      ErrorSite site, List<FailedExpectation> reported) {
    Diagnosis diagnosis = site.diagnosis;
    int end = diagnosis.getErrorOffset();
    List<ParseError.RuleSpan> rules = new ArrayList<>();
    for (Diagnosis.ActiveCall call :
        diagnosis.findCommonCalls(reported.isEmpty() ? diagnosis.getFailures() : reported)) {
      String rule = call.routine().getRuleName();
      boolean isBlank =
          site.allowsSpace
              && !site.isTokens()
              && TextWords.skipBlanks(site.input, call.start(), end) == end;
      if (rule != null && !isBlank) {
        rules.add(new ParseError.RuleSpan(rule, site.input.span(call.start(), end)));
      }
    }
    Collections.reverse(rules);
    return rules;
  }
}
