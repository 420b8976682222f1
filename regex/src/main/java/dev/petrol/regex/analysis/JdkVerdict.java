package dev.petrol.regex.analysis;

import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.HeapGuard;
import dev.petrol.regex.analysis.JdkLoopRewriter.Marking;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The worst-case behaviour of {@code java.util.regex} on a pattern. It differs from the matcher of
 * {@link Growth} in two ways: it memoises the failures of some loops, and it recurses on others.
 *
 * @param growth how its work grows with the length of the text: a lower bound, unless the pattern
 *     is {@linkplain #isSafe safe}
 * @param steepCount a short text that causes excessive backtracking, searched for only if the
 *     growth is linear
 * @param stackOverflow texts on which its stack grows without bound
 * @param unknownReason present if there is no finding, but the pattern is not proved safe either
 */
public record JdkVerdict(
    Growth growth,
    Optional<SteepCount> steepCount,
    Optional<StackOverflow> stackOverflow,
    Optional<String> unknownReason) {
  /**
   * Bounded repetitions whose bound on the work is too high: the JDK reads at least 1,000,000
   * characters on a text of at most 1,000.
   *
   * @param culprit the part of the pattern that contains the repetitions
   * @param witness the parts of the text
   * @param times how often the text repeats each pump
   */
  public record SteepCount(Span culprit, Witness witness, int times) {
    static final int MIN_READ_COUNT = 1_000_000;
    static final int MAX_TEXT_LENGTH = 1000;

    /** Returns the text. */
    public String text() {
      return witness.text(times);
    }
  }

  /**
   * A loop on which the JDK recurses.
   *
   * @param culprit the loop
   * @param witness texts on which each pump deepens the stack, up to the loop's count if it has one
   */
  public record StackOverflow(Span culprit, Witness witness) {}

  /**
   * Returns whether it is proved that the stack does not overflow, and that the work is linear and
   * below 1,000,000 character tests on 1,000 characters.
   */
  public boolean isSafe() {
    return growth instanceof Growth.Linear
        && steepCount.isEmpty()
        && stackOverflow.isEmpty()
        && unknownReason.isEmpty();
  }

  /**
   * Analyses a call of {@code matches}, within 50 million steps.
   *
   * @throws java.util.regex.PatternSyntaxException as {@link Growth#of(String)} does, with "safe"
   *     for "linear"
   * @throws dev.petrol.parsing.result.StoppedException if the step limit is exceeded
   */
  public static JdkVerdict of(String pattern) {
    return of(pattern, 0, Language.DEFAULT_STEPS);
  }

  /** Like {@link #of(String)}, with the flags of {@link java.util.regex.Pattern} and a limit. */
  public static JdkVerdict of(String pattern, int flags, long maxSteps) {
    return HeapGuard.callGuarded(() -> of(AnalysisInput.parse(pattern, flags, false), maxSteps));
  }

  /** Like {@link #of(String)}, for one call of {@code find}. */
  public static JdkVerdict ofSearch(String pattern) {
    return ofSearch(pattern, 0, Language.DEFAULT_STEPS);
  }

  /** Like {@link #of(String, int, long)}, for one call of {@code find}. */
  public static JdkVerdict ofSearch(String pattern, int flags, long maxSteps) {
    return HeapGuard.callGuarded(() -> of(AnalysisInput.parse(pattern, flags, true), maxSteps));
  }

  private static JdkVerdict of(AnalysisInput input, long maxSteps) {
    JdkVerdict verdict =
        searchFindings(input, Budget.forAnalysis(Language.requirePositive(maxSteps)));
    return verdict.isSafe()
        ? new JdkVerdict(
            verdict.growth,
            Optional.empty(),
            Optional.empty(),
            JdkReadBound.findUncertainty(input, Budget.forAnalysis(maxSteps)))
        : verdict;
  }

  private static JdkVerdict searchFindings(AnalysisInput input, Budget budget) {
    Optional<Relaxation> relaxation = Relaxation.of(input);
    if (relaxation.isPresent()) {
      return excludeFindings(input, relaxation.get(), budget);
    }
    PathGraph paths = JdkLoopRewriter.buildPathGraph(input, Marking.MEMOISED_ONLY, budget);
    Optional<Growth.Superlinear> superlinear = new GrowthAnalysis(paths).findSuperlinearGrowth();
    Optional<SteepCount> steepCount =
        superlinear.isPresent()
            ? Optional.empty()
            : new BoundedRepeatAnalysis(input, paths).findSteepCount();
    Growth growth =
        superlinear.isPresent()
            ? superlinear.get()
            : new Growth.Linear(steepCount.map(SteepCount::culprit));
    return new JdkVerdict(
        growth,
        steepCount,
        findStackOverflow(input, Marking.RECURSIVE, growth, budget)
            .or(() -> findStackOverflow(input, Marking.NESTED, growth, budget))
            .or(() -> findStackOverflow(input, Marking.VARIABLE_LENGTH, growth, budget)),
        Optional.empty());
  }

  /** Returns a verdict without findings if the relaxation has none, or rejects the pattern. */
  private static JdkVerdict excludeFindings(
      AnalysisInput input, Relaxation relaxation, Budget budget) {
    AnalysisInput upperBound = relaxation.computeUpperBound();
    if (Stream.of(Marking.values())
        .anyMatch(kind -> JdkLoopRewriter.hasLoopOfKind(input.root(), kind))) {
      throw relaxation.createUnsupportedError("overflow the stack");
    }
    PathGraph paths = JdkLoopRewriter.buildPathGraph(upperBound, Marking.MEMOISED_ONLY, budget);
    if (!new GrowthAnalysis(paths).isLinearOnEveryPath()
        || new BoundedRepeatAnalysis(upperBound, paths).findSteepCount().isPresent()) {
      throw relaxation.createUnsupportedError("be slow");
    }
    return new JdkVerdict(
        new Growth.Linear(Optional.empty()), Optional.empty(), Optional.empty(), Optional.empty());
  }

  private static Optional<StackOverflow> findStackOverflow(
      AnalysisInput input, Marking marking, Growth growth, Budget budget) {
    if (!JdkLoopRewriter.hasLoopOfKind(input.root(), marking)) {
      return Optional.empty();
    }
    PathGraph paths = JdkLoopRewriter.buildPathGraph(input, marking, budget);
    Optional<StackOverflow> direct = StackOverflowAnalysis.findOverflow(paths, true);
    // An overflow that comes only after exponential backtracking is never reached in practice.
    return direct.isPresent() || growth instanceof Growth.Exponential
        ? direct
        : StackOverflowAnalysis.findOverflow(paths, false);
  }
}
