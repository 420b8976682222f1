package dev.petrol.parsing.result;

import dev.petrol.parsing.input.Span;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Thrown when the value of an input that has none is requested. */
public final class ParseException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable List<ParseError> errors;

  ParseException(String message, List<ParseError> errors) {
    super(message);
    this.errors = errors;
  }

  /** Creates the exception for a single {@code error}. */
  public ParseException(ParseError error) {
    this(error.toString(), List.of(error));
  }

  /** Returns the input span at which a semantic action threw {@code thrown}, if it is recorded. */
  public static Optional<Span> placeOf(Throwable thrown) {
    for (Throwable suppressed : thrown.getSuppressed()) {
      if (suppressed instanceof ParseException located && !located.errors().isEmpty()) {
        return Optional.of(located.errors().get(0).place());
      }
    }
    return Optional.empty();
  }

  /** Returns the errors in the input. The list is empty if the input was only ambiguous. */
  public List<ParseError> errors() {
    return errors == null ? List.of() : errors;
  }
}
