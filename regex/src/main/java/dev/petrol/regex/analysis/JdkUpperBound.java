package dev.petrol.regex.analysis;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.regex.automaton.EpsilonFreeNfa;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.Collections;
import java.util.List;

/**
 * Rewrites a pattern to a plain one whose paths include every attempt of {@code java.util.regex}.
 * It adds the work that a {@link Relaxation} omits because it does not change the growth: that of
 * lookbehinds, and of continuations that the JDK tries twice.
 */
final class JdkUpperBound {
  private JdkUpperBound() {}

  static AnalysisInput rewritePattern(AnalysisInput input) {
    AnalysisInput rewritten = input.withRoot(addHiddenWork(input.root()));
    return Relaxation.of(rewritten).map(Relaxation::computeUpperBound).orElse(rewritten);
  }

  private static RegexExpr addHiddenWork(RegexExpr expr) {
    if (Exprs.asPossessiveLoop(expr).isPresent()) {
      return Exprs.mapChildren(expr, loop -> Exprs.mapChildren(loop, JdkUpperBound::addHiddenWork));
    }
    RegexExpr rewritten = Exprs.mapChildren(expr, JdkUpperBound::addHiddenWork);
    if (expr instanceof RegexExpr.Repeat loop && JdkLoopRewriter.mayRetryContinuation(loop)) {
      return Exprs.concat(rewritten, createEmptyPaths(2, expr));
    } else if (rewritten instanceof RegexExpr.Lookbehind behind) {
      // The body is tried from each possible start, on a text that a lookahead cannot see.
      long startCount = 1L + behind.distance().max() - behind.distance().min();
      RegexExpr starts =
          createEmptyPaths((int) Math.min(startCount, EpsilonFreeNfa.MAX_PATH_COUNT + 1), expr);
      return new RegexExpr.Lookahead(
          Exprs.concat(starts, assumeAnyText(behind.body())), false, expr.span());
    }
    return rewritten;
  }

  /** Returns an expression that matches the empty string by {@code pathCount} paths. */
  private static RegexExpr createEmptyPaths(int pathCount, RegexExpr source) {
    List<RegexExpr> paths =
        Collections.nCopies(pathCount, new RegexExpr.EmptyString(source.span()));
    return pathCount == 1 ? paths.get(0) : new RegexExpr.Choice(paths, source.span());
  }

  /** Makes every character class and assertion of {@code expr} succeed. */
  private static RegexExpr assumeAnyText(RegexExpr expr) {
    if (expr instanceof RegexExpr.Chars) {
      return new RegexExpr.Chars(CharSet.ALL, expr.span());
    }
    return expr instanceof RegexExpr.Look
        ? new RegexExpr.Lookahead(expr, false, expr.span())
        : Exprs.mapChildren(expr, JdkUpperBound::assumeAnyText);
  }
}
