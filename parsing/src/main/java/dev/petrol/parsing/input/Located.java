package dev.petrol.parsing.input;

/** A token with a source span. Errors about it then point into the source text. */
public interface Located {
  /** Returns the span of source text that the token was parsed from. */
  Span span();
}
