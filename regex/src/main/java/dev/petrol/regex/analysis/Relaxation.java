package dev.petrol.regex.analysis;

import static dev.petrol.regex.syntax.RegexExpr.Repeat.UNBOUNDED;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.PatternSyntaxException;

/**
 * An over-approximation of a pattern with lookaround, atomic groups or possessive quantifiers, by a
 * plain one on which a matcher does at least as much work. There, no choice is committed, every
 * lookaround succeeds, and every attempt fails in the end. An upper bound can prove a pattern safe
 * but not unsafe, so a pattern that it does not prove safe is rejected.
 */
final class Relaxation {
  private final AnalysisInput input;
  private final RegexExpr firstConstruct;

  private Relaxation(AnalysisInput input, RegexExpr firstConstruct) {
    this.input = input;
    this.firstConstruct = firstConstruct;
  }

  /** Returns the relaxation of a pattern, unless it is plain already. */
  static Optional<Relaxation> of(AnalysisInput input) {
    return Exprs.listSubexpressions(input.root()).stream()
        .filter(expr -> getConstructName(expr).isPresent())
        .min(Comparator.comparingInt(expr -> expr.span().start()))
        .map(first -> new Relaxation(input, first));
  }

  private static Optional<String> getConstructName(RegexExpr expr) {
    if (expr instanceof RegexExpr.Atomic) {
      return Optional.of(
          Exprs.asPossessiveLoop(expr).isPresent() ? "possessive quantifier" : "atomic group");
    } else if (expr instanceof RegexExpr.Lookahead) {
      return Optional.of("lookahead");
    } else if (expr instanceof RegexExpr.Lookbehind) {
      return Optional.of("lookbehind");
    }
    return expr instanceof RegexExpr.BackReference
        ? Optional.of("back-reference")
        : Optional.empty();
  }

  /**
   * Returns the relaxed pattern. It is wrapped in a repetition, inside which the JDK memoises no
   * loop.
   */
  AnalysisInput computeUpperBound() {
    RegexExpr root = input.isSearch() ? withoutFinalRun(input.root()) : input.root();
    return input.withRoot(
        new RegexExpr.Repeat(appendFailure(relaxExpr(root)), 1, 1, true, root.span()));
  }

  /** Returns the error for a pattern whose upper bound does not exclude {@code risk}. */
  PatternSyntaxException createUnsupportedError(String risk) {
    return createUnsupportedError(firstConstruct, ", in a pattern that may " + risk);
  }

  private PatternSyntaxException createUnsupportedError(RegexExpr construct, String condition) {
    return new PatternSyntaxException(
        "Unsupported construct: " + getConstructName(construct).orElseThrow() + condition,
        input.pattern(),
        construct.span().start());
  }

  private RegexExpr relaxExpr(RegexExpr expr) {
    RegexExpr empty = new RegexExpr.EmptyString(expr.span());
    if (expr instanceof RegexExpr.BackReference) {
      throw createUnsupportedError(expr, "");
    } else if (expr instanceof RegexExpr.Lookahead ahead) {
      return new RegexExpr.Choice(
          List.of(appendFailure(relaxExpr(ahead.body())), empty), expr.span());
    } else if (expr instanceof RegexExpr.Lookbehind) {
      if (Exprs.listSubexpressions(expr).stream().anyMatch(Relaxation::isCostly)) {
        throw createUnsupportedError(expr, " with a long repetition");
      }
      return empty;
    } else if (expr instanceof RegexExpr.Atomic atomic) {
      Optional<RegexExpr.Repeat> loop =
          Exprs.asPossessiveLoop(expr).filter(Relaxation::isUnbounded);
      return relaxExpr(loop.map(Relaxation::withoutInnerRuns).orElse(atomic.body()));
    }
    return Exprs.mapChildren(expr, this::relaxExpr);
  }

  private static boolean isCostly(RegexExpr expr) {
    return expr instanceof RegexExpr.BackReference
        || (expr instanceof RegexExpr.Repeat loop
            && loop.min() != loop.max()
            && (isUnbounded(loop) || FaultLocator.hasLargeCount(loop)));
  }

  private static boolean isUnbounded(RegexExpr.Repeat loop) {
    return loop.max() == UNBOUNDED;
  }

  private static RegexExpr appendFailure(RegexExpr expr) {
    return Exprs.concat(expr, new RegexExpr.Chars(CharSet.NONE, expr.span()));
  }

  /**
   * Reduces a final run, such as {@code a+}, to its minimum count. An attempt that reaches it
   * succeeds and ends the search, so the run is read only once.
   */
  private static RegexExpr withoutFinalRun(RegexExpr expr) {
    if (expr instanceof RegexExpr.Sequence sequence) {
      List<RegexExpr> items = new ArrayList<>(sequence.items());
      items.add(withoutFinalRun(items.remove(items.size() - 1)));
      return new RegexExpr.Sequence(items, expr.span());
    } else if (expr instanceof RegexExpr.Choice || expr instanceof RegexExpr.Group) {
      return Exprs.mapChildren(expr, Relaxation::withoutFinalRun);
    }
    return asCharRun(expr)
        .<RegexExpr>map(run -> Exprs.createRepeat(run, run.body(), run.min(), run.min()))
        .orElse(expr);
  }

  /** One iteration of {@code (?:a+|b)*+} reads what several of {@code (?:a|b)*} do, and no more. */
  private static RegexExpr withoutInnerRuns(RegexExpr.Repeat loop) {
    return Exprs.createRepeat(loop, reduceRunsToOneChar(loop.body()), loop.min(), loop.max());
  }

  private static RegexExpr reduceRunsToOneChar(RegexExpr expr) {
    Optional<RegexExpr.Repeat> run = asCharRun(expr).filter(loop -> loop.min() == 1);
    if (run.isPresent()) {
      return run.get().body();
    } else if (expr instanceof RegexExpr.Atomic atomic && Exprs.asPossessiveLoop(expr).isEmpty()) {
      return reduceRunsToOneChar(atomic.body());
    }
    boolean isTransparent = expr instanceof RegexExpr.Choice || expr instanceof RegexExpr.Group;
    return isTransparent ? Exprs.mapChildren(expr, Relaxation::reduceRunsToOneChar) : expr;
  }

  /** Returns {@code expr} as an unbounded loop over one character class, if it is one. */
  private static Optional<RegexExpr.Repeat> asCharRun(RegexExpr expr) {
    return (expr instanceof RegexExpr.Repeat loop
            ? Optional.of(loop)
            : Exprs.asPossessiveLoop(expr))
        .filter(loop -> isUnbounded(loop) && loop.body() instanceof RegexExpr.Chars);
  }
}
