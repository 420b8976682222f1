package dev.petrol.cfg.grammar;

import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.report.Finding.Severity;

/**
 * A non-fatal diagnostic for a grammar's text.
 *
 * @param severity a warning for a probable error in the text, otherwise a note
 * @param message the finding, and how the reader handled it
 * @param place the source span of the finding
 */
public record Note(Severity severity, String message, Span place) {
  /** Returns {@code line:column: severity: message}. */
  @Override
  public String toString() {
    return place + ": " + severity + ": " + message;
  }
}
