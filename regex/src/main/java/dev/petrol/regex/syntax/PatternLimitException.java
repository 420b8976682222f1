package dev.petrol.regex.syntax;

import java.util.regex.PatternSyntaxException;

/** A pattern that is well formed, but too large or too deeply nested. */
public final class PatternLimitException extends PatternSyntaxException {
  private static final long serialVersionUID = 1;

  /** {@code description} names the limit, and {@code index} is where {@code pattern} exceeds it. */
  public PatternLimitException(String description, String pattern, int index) {
    super(description, pattern, index);
  }
}
