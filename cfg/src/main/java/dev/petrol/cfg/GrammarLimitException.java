package dev.petrol.cfg;

import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.GrammarException;

/** Thrown when a grammar's text exceeds a limit of its reader, such as a {@link GrammarReader}. */
public final class GrammarLimitException extends GrammarException {
  private static final long serialVersionUID = 1L;

  /** The kinds of limit. */
  public enum Limit {
    /** The length of the text; see {@link GrammarReader#withMaxSize}. */
    SIZE,
    /** The nesting depth of brackets; see {@link GrammarReader#withMaxNesting}. */
    NESTING
  }

  private final Limit limit;

  /** Creates an exception for a {@code limit} that was exceeded at {@code span}. */
  public GrammarLimitException(Limit limit, String problem, Span span) {
    super(problem, span);
    this.limit = limit;
  }

  /** Returns the limit that was exceeded. */
  public Limit limit() {
    return limit;
  }
}
