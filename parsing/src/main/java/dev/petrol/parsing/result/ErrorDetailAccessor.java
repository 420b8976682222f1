package dev.petrol.parsing.result;

import dev.petrol.parsing.registry.ParseErrorAccessor;
import dev.petrol.parsing.result.ParseError.Note;
import dev.petrol.parsing.result.ParseError.RuleSpan;
import java.util.List;
import java.util.function.Supplier;

/** The accessor that {@link ParseError} registers. */
final class ErrorDetailAccessor implements ParseErrorAccessor<ParseError, RuleSpan, Note, Edit> {
  @Override
  public ParseError createLazy(Supplier<ParseError> source) {
    return new ParseError(source);
  }

  @Override
  public ParseError withReason(ParseError error, String reason) {
    ErrorDetail old = error.getDetail();
    return error.with(
        new ErrorDetail(reason, old.rules(), old.ruleSpans(), old.notes(), old.repair()));
  }

  @Override
  public ParseError withRuleSpans(ParseError error, List<RuleSpan> spans) {
    ErrorDetail old = error.getDetail();
    List<String> names = spans.stream().map(RuleSpan::rule).toList();
    return error.with(new ErrorDetail(old.reason(), names, spans, old.notes(), old.repair()));
  }

  @Override
  public ParseError withNotes(ParseError error, List<Note> notes) {
    ErrorDetail old = error.getDetail();
    return error.with(
        new ErrorDetail(old.reason(), old.rules(), old.ruleSpans(), notes, old.repair()));
  }

  @Override
  public ParseError withRepair(ParseError error, List<Edit> edits) {
    ErrorDetail old = error.getDetail();
    return error.with(
        new ErrorDetail(old.reason(), old.rules(), old.ruleSpans(), old.notes(), edits));
  }
}
