package dev.petrol.cfg.support;

import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.GrammarException;

/**
 * The limits on a grammar's text, in any notation.
 *
 * @param maxSize the maximum length of one source, in {@code char}s
 * @param maxNesting the maximum nesting depth of brackets
 * @param sizeErrors creates the exception for exceeding {@code maxSize}
 * @param nestingErrors creates the exception for exceeding {@code maxNesting}
 */
public record ReaderLimits(
    int maxSize,
    int maxNesting,
    LimitExceptionFactory sizeErrors,
    LimitExceptionFactory nestingErrors) {
  public ReaderLimits {
    if (maxSize < 0 || maxNesting < 0) {
      throw new IllegalArgumentException(
          maxSize < 0
              ? "maxSize must not be negative: " + maxSize
              : "maxNesting must not be negative: " + maxNesting);
    }
  }

  public ReaderLimits withMaxSize(int maxSize) {
    return new ReaderLimits(maxSize, maxNesting, sizeErrors, nestingErrors);
  }

  public ReaderLimits withMaxNesting(int maxNesting) {
    return new ReaderLimits(maxSize, maxNesting, sizeErrors, nestingErrors);
  }

  /** Rejects {@code source} if it is longer than {@code maxSize}. */
  public void checkSize(Source source) {
    if (source.text().length() > maxSize) {
      throw createSizeError("", source.span(0, 0));
    }
  }

  /** Returns the exception for a text longer than {@code maxSize}, ending with {@code suffix}. */
  public GrammarException createSizeError(String suffix, Span span) {
    return sizeErrors.createException(
        "the grammar is longer than the size limit of " + maxSize + " characters" + suffix, span);
  }

  /** Returns the exception for a {@code bracket} whose depth exceeds {@code maxNesting}. */
  public GrammarException createNestingError(Span bracket) {
    return nestingErrors.createException(
        "the grammar's brackets go deeper than the nesting limit of " + maxNesting, bracket);
  }
}
