package dev.petrol.regex.analysis;

import static dev.petrol.regex.syntax.RegexExpr.Repeat.UNBOUNDED;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.support.Budget;
import dev.petrol.regex.syntax.LineBreaks;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Rewrites a pattern with {@link LoopMarks} that model how {@code java.util.regex} runs each
 * repetition.
 *
 * <ul>
 *   <li>If the body contains a choice, each iteration is a recursive call from the previous one.
 *   <li>If such a loop is also greedy, is unbounded and lies in no other repetition, it is
 *       memoised: after the first and the required iterations, none is tried twice at one position.
 *   <li>If the body has no choice, the iterations run in one call while their lengths are equal.
 * </ul>
 */
final class JdkLoopRewriter {
  /** The minimum count at which a recursive loop can overflow a stack of the default size. */
  private static final int MIN_OVERFLOW_COUNT = 1000;

  private static final CharSet BMP = CharSet.range(0, Character.MAX_VALUE);

  /** The loops to mark in addition to the memoised ones. */
  enum Marking {
    MEMOISED_ONLY,
    /** Those that recurse on each iteration. */
    RECURSIVE,
    /**
     * Those with small counts, which recurse deeply only if nested ones all reach their maximum.
     */
    NESTED,
    /** Those that recurse when an iteration differs in length from the one before. */
    VARIABLE_LENGTH
  }

  private final Marking marking;
  private final LoopMarks marks = new LoopMarks();

  private JdkLoopRewriter(Marking marking) {
    this.marking = marking;
  }

  static PathGraph buildPathGraph(AnalysisInput input, Marking marking, Budget budget) {
    JdkLoopRewriter loops = new JdkLoopRewriter(marking);
    return new PathGraph(
        input.withRoot(loops.rewriteLoops(input.root(), true)), loops.marks, budget);
  }

  /** Returns whether {@code root} has a loop of {@code kind}, without building the path graph. */
  static boolean hasLoopOfKind(RegexExpr root, Marking kind) {
    List<RegexExpr> subexpressions = Exprs.listSubexpressions(root);
    // A possessive loop never backtracks, so the JDK runs it without recursion.
    Set<RegexExpr> possessive = Collections.newSetFromMap(new IdentityHashMap<>());
    subexpressions.forEach(expr -> Exprs.asPossessiveLoop(expr).ifPresent(possessive::add));
    return subexpressions.stream()
        .anyMatch(
            expr ->
                expr instanceof RegexExpr.Repeat loop
                    && !possessive.contains(loop)
                    && isOfKind(loop, kind));
  }

  /**
   * Returns whether the JDK may try the continuation of {@code loop} twice at one position. It does
   * so for a greedy group without a choice, between two optional iterations of unequal length.
   */
  static boolean mayRetryContinuation(RegexExpr.Repeat loop) {
    return loop.greedy()
        && loop.max() - loop.min() >= 2
        && (loop.body() instanceof RegexExpr.Group
            || loop.body().span().start() != loop.span().start())
        && !LineBreaks.hasOtherChoice(loop.body())
        && hasVariableLength(loop.body());
  }

  private static boolean isOfKind(RegexExpr.Repeat loop, Marking kind) {
    return switch (kind) {
      case MEMOISED_ONLY -> false;
      case RECURSIVE -> loop.max() >= MIN_OVERFLOW_COUNT && LineBreaks.hasOtherChoice(loop.body());
      case NESTED -> recursesUpToCount(loop) && computeRecursionDepth(loop) >= MIN_OVERFLOW_COUNT;
      case VARIABLE_LENGTH ->
          !LineBreaks.hasOtherChoice(loop.body()) && hasVariableLengthIterations(loop);
    };
  }

  private RegexExpr rewriteLoops(RegexExpr expr, boolean outermost) {
    if (!(expr instanceof RegexExpr.Repeat loop)) {
      return Exprs.mapChildren(expr, child -> rewriteLoops(child, outermost));
    }
    RegexExpr body = rewriteLoops(loop.body(), false);
    boolean hasChoice = LineBreaks.hasOtherChoice(loop.body());
    if (hasChoice && outermost && loop.greedy() && loop.max() == UNBOUNDED) {
      return rewriteMemoisedLoop(loop, body);
    } else if (!hasChoice && loop.max() > 1 && !consumesInput(body)) {
      // The body consumes no input. The JDK tries the continuation once, not with and without it.
      return loop.min() == 0 ? new RegexExpr.EmptyString(loop.span()) : body;
    }
    return switch (isOfKind(loop, marking) ? marking : Marking.MEMOISED_ONLY) {
      case MEMOISED_ONLY -> Exprs.createRepeat(loop, body, loop.min(), loop.max());
      case RECURSIVE ->
          Exprs.createRepeat(loop, marks.markIteration(body, loop, false), loop.min(), UNBOUNDED);
      case NESTED ->
          Exprs.createRepeat(
              loop, marks.markIteration(fixCountsAtMax(loop.body()), loop, false), 1, UNBOUNDED);
      case VARIABLE_LENGTH -> rewriteVariableLengthLoop(loop, body);
    };
  }

  /** Marks each pair of a short iteration and a long one, at which the JDK recurses. */
  private RegexExpr rewriteVariableLengthLoop(RegexExpr.Repeat loop, RegexExpr body) {
    RegexExpr pair = Exprs.concat(restrictLength(body, false), restrictLength(body, true));
    RegexExpr either =
        new RegexExpr.Choice(List.of(marks.markIteration(pair, loop, false), body), body.span());
    RegexExpr required = Exprs.createRepeat(loop, body, loop.min(), loop.min());
    return Exprs.concat(required, Exprs.createRepeat(loop, either, 0, UNBOUNDED));
  }

  /** Splits off the first and the required iterations, and marks the others as memoised. */
  private RegexExpr rewriteMemoisedLoop(RegexExpr.Repeat loop, RegexExpr body) {
    int first = Math.max(1, loop.min());
    RegexExpr entered =
        Exprs.concat(
            Exprs.createRepeat(loop, body, first, first),
            Exprs.createRepeat(loop, marks.markIteration(body, loop, true), 0, UNBOUNDED));
    return loop.min() == 0 ? Exprs.createRepeat(loop, entered, 0, 1) : entered;
  }

  private static boolean recursesUpToCount(RegexExpr.Repeat loop) {
    return loop.max() > 1
        && loop.max() < MIN_OVERFLOW_COUNT
        && LineBreaks.hasOtherChoice(loop.body());
  }

  /** Returns the maximum product of nested recursive counts. The pattern's size bounds it. */
  private static long computeRecursionDepth(RegexExpr expr) {
    long innerDepth = 1;
    for (RegexExpr child : Exprs.getChildren(expr)) {
      innerDepth = Math.max(innerDepth, computeRecursionDepth(child));
    }
    return expr instanceof RegexExpr.Repeat loop && recursesUpToCount(loop)
        ? innerDepth * loop.max()
        : innerDepth;
  }

  private static RegexExpr fixCountsAtMax(RegexExpr expr) {
    return expr instanceof RegexExpr.Repeat loop && recursesUpToCount(loop)
        ? Exprs.createRepeat(loop, fixCountsAtMax(loop.body()), loop.max(), loop.max())
        : Exprs.mapChildren(expr, JdkLoopRewriter::fixCountsAtMax);
  }

  /** Returns whether {@code expr}, which has no choice, consumes input. */
  private static boolean consumesInput(RegexExpr expr) {
    return Exprs.listSubexpressions(expr).stream().anyMatch(RegexExpr.Chars.class::isInstance);
  }

  /**
   * Returns whether a long greedy loop's iterations can differ in length. The JDK has an iterative
   * special case for a bare class with no maximum count, such as {@code .*}.
   */
  private static boolean hasVariableLengthIterations(RegexExpr.Repeat loop) {
    boolean bareClass =
        loop.body() instanceof RegexExpr.Chars && loop.body().span().start() == loop.span().start();
    return loop.greedy()
        && loop.max() - loop.min() >= MIN_OVERFLOW_COUNT
        && !(bareClass && loop.max() == UNBOUNDED)
        && hasVariableLength(loop.body());
  }

  private static boolean hasVariableLength(RegexExpr body) {
    return !restrictLength(body, false).equals(restrictLength(body, true));
  }

  /** Restricts {@code expr}, which has no choice, to its longest or shortest texts in chars. */
  private static RegexExpr restrictLength(RegexExpr expr, boolean longest) {
    if (expr instanceof RegexExpr.Choice lineBreak) {
      return lineBreak.alternatives().get(longest ? 0 : 1);
    } else if (expr instanceof RegexExpr.Chars chars) {
      CharSet part = chars.set().intersect(longest ? BMP.complement() : BMP);
      return part.isEmpty() ? expr : new RegexExpr.Chars(part, expr.span());
    } else if (expr instanceof RegexExpr.Lookahead
        || expr instanceof RegexExpr.Lookbehind
        || (expr instanceof RegexExpr.Repeat repeat && repeat.max() == 0)) {
      return expr;
    }
    return Exprs.mapChildren(expr, child -> restrictLength(child, longest));
  }
}
