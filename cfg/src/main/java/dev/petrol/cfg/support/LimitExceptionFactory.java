package dev.petrol.cfg.support;

import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.GrammarException;

/** Creates the {@code GrammarLimitException} for one kind of limit. */
@FunctionalInterface
public interface LimitExceptionFactory {
  GrammarException createException(String message, Span span);
}
