package dev.petrol.regex;

import dev.petrol.effects.verify.Inconclusive;

/**
 * Thrown when a search for a pattern with back-references exceeds its step limit, so that the
 * result is unknown. See {@link Matcher#useFuel}.
 */
public final class OutOfFuelException extends RuntimeException implements Inconclusive {
  private static final long serialVersionUID = 1L;

  OutOfFuelException(String message) {
    super(message);
  }
}
