package dev.petrol.parsing.support;

import dev.petrol.parsing.registry.AccessorRegistry;
import dev.petrol.parsing.registry.ParseErrorAccessor;
import dev.petrol.parsing.result.Edit;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.ParseError.Note;
import dev.petrol.parsing.result.ParseError.RuleSpan;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Internal methods that add details to a {@link ParseError}. */
public final class ParseErrors {
  private static final ParseErrorAccessor<ParseError, RuleSpan, Note, Edit> ACCESSOR =
      AccessorRegistry.getAccessor(ParseError.class);

  private ParseErrors() {}

  /** Returns the error that {@code source} computes when it is first read. */
  public static ParseError createLazy(Supplier<ParseError> source) {
    return ACCESSOR.createLazy(source);
  }

  /** Returns an error with a reason, which its message gives instead of what was found. */
  public static ParseError withReason(ParseError error, String reason) {
    return ACCESSOR.withReason(error, reason);
  }

  /** Returns {@code error} with {@code spans} as its active rules. */
  public static ParseError withRules(ParseError error, List<RuleSpan> spans) {
    return ACCESSOR.withRuleSpans(error, spans);
  }

  /** Returns {@code error} with {@code extraNotes} appended. */
  public static ParseError withNotes(ParseError error, List<Note> extraNotes) {
    return ACCESSOR.withNotes(
        error, Stream.concat(error.notes().stream(), extraNotes.stream()).toList());
  }

  /** Returns an error with a repair, whose edits are in the order of the input. */
  public static ParseError withRepair(ParseError error, List<Edit> edits) {
    return ACCESSOR.withRepair(error, edits);
  }
}
