package dev.petrol.regex.analysis;

import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.HeapGuard;
import java.util.Optional;

/**
 * The worst-case time complexity of a textbook backtracking matcher in the length of the text, for
 * a whole match or a search. That matcher tries choices in Java's order, does not memoise, and
 * stops at its first match. Petrol's own matchers are linear on every pattern.
 *
 * <p>The automaton has a path for each parse of a text. Two cycles of one state on one word make
 * growth exponential. Otherwise the degree is one more than the longest chain of pairs of loops
 * that share a word. If no suffix makes that text fail, the tests are repeated on only the paths
 * that precede the first match.
 */
public sealed interface Growth {
  /**
   * The work is at most proportional to the length.
   *
   * @param steepCount a repetition with a maximum count of 10 or more that would be exponential if
   *     unbounded, such as {@code (a|a){1,50}}: the constant factor may then be exponential in the
   *     count
   */
  record Linear(Optional<Span> steepCount) implements Growth {
    @Override
    public String toString() {
      return "linear";
    }
  }

  /** Growth that is more than linear. */
  sealed interface Superlinear extends Growth {
    /** Returns the span of the sub-expression that causes the growth. */
    Span culprit();

    /** Returns texts that trigger the growth. */
    Witness witness();
  }

  /**
   * The work grows as a power of the length.
   *
   * @param degree the power, which is at least 2
   * @param culprit the part of the pattern that holds the repetitions that compete for a text
   * @param witness texts that trigger the growth
   */
  record Polynomial(int degree, Span culprit, Witness witness) implements Superlinear {
    @Override
    public String toString() {
      return "polynomial of degree " + degree;
    }
  }

  /**
   * The work is multiplied with each repetition of a pump.
   *
   * @param culprit the repetition that matches the pump by more than one path
   * @param witness texts that trigger the growth
   */
  record Exponential(Span culprit, Witness witness) implements Superlinear {
    @Override
    public String toString() {
      return "exponential";
    }
  }

  /**
   * Analyses {@code pattern}, in Java's syntax, within 50 million steps.
   *
   * @throws java.util.regex.PatternSyntaxException if it is malformed or too large, has a
   *     back-reference, or has lookaround, an atomic group or a possessive quantifier and cannot be
   *     proved linear
   * @throws dev.petrol.parsing.result.StoppedException if the step limit is exceeded
   */
  static Growth of(String pattern) {
    return of(pattern, 0);
  }

  /** Like {@link #of(String)}, with the flags of {@link java.util.regex.Pattern}. */
  static Growth of(String pattern, int flags) {
    return of(pattern, flags, Language.DEFAULT_STEPS);
  }

  /** Like {@link #of(String, int)}, with the step limit {@code maxSteps}. */
  static Growth of(String pattern, int flags, long maxSteps) {
    return HeapGuard.callGuarded(() -> of(AnalysisInput.parse(pattern, flags, false), maxSteps));
  }

  /**
   * Like {@link #of(String)}, for one search, which tries each position until the pattern matches.
   */
  static Growth ofSearch(String pattern) {
    return ofSearch(pattern, 0, Language.DEFAULT_STEPS);
  }

  /** Like {@link #of(String, int, long)}, for one search. */
  static Growth ofSearch(String pattern, int flags, long maxSteps) {
    return HeapGuard.callGuarded(() -> of(AnalysisInput.parse(pattern, flags, true), maxSteps));
  }

  private static Growth of(AnalysisInput input, long maxSteps) {
    Optional<Relaxation> relaxation = Relaxation.of(input);
    Budget budget = Budget.forAnalysis(Language.requirePositive(maxSteps));
    PathGraph paths =
        new PathGraph(relaxation.map(Relaxation::computeUpperBound).orElse(input), budget);
    if (relaxation.isEmpty()) {
      return new GrowthAnalysis(paths)
          .findSuperlinearGrowth()
          .map(Growth.class::cast)
          .orElseGet(() -> new Linear(paths.createFaultLocator().findExplosiveRepeat()));
    } else if (!new GrowthAnalysis(paths).isLinearOnEveryPath()
        || paths.createFaultLocator().findExplosiveRepeat().isPresent()) {
      throw relaxation.get().createUnsupportedError("be slow");
    }
    return new Linear(Optional.empty());
  }
}
