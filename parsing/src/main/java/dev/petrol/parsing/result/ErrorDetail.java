package dev.petrol.parsing.result;

import dev.petrol.parsing.result.ParseError.Note;
import dev.petrol.parsing.result.ParseError.RuleSpan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The optional details of an error, beyond its position and the expected symbols.
 *
 * @param reason what the message says instead of "unexpected" and what was found
 * @param rules the names of the active rules, which some handlers record without their spans
 */
record ErrorDetail(
    @Nullable String reason,
    List<String> rules,
    List<RuleSpan> ruleSpans,
    List<Note> notes,
    List<Edit> repair) {
  ErrorDetail {
    rules = List.copyOf(rules);
    ruleSpans = List.copyOf(ruleSpans);
    notes = List.copyOf(notes);
    repair = List.copyOf(repair);
  }

  /** Returns the detail of an error of which only the rules' names are known. */
  static ErrorDetail ofRules(List<String> rules) {
    return new ErrorDetail(null, rules, List.of(), List.of(), List.of());
  }
}
