package dev.petrol.regex.syntax;

import dev.petrol.parsing.input.CharSet;
import java.util.ArrayList;
import java.util.List;

/**
 * Expands {@code \R}. Outside a loop it may backtrack and leave the line feed of a CRLF to its
 * continuation. The JDK does not backtrack into an iteration that has no other choice, so at the
 * end of one the pair is atomic, and {@code \R{2}} does not match a single CRLF.
 */
public final class LineBreaks {
  private LineBreaks() {}

  static RegexExpr createLineBreak(PatternSpan span) {
    RegexExpr cr = new RegexExpr.Chars(CharSet.of('\r'), span);
    RegexExpr lf = new RegexExpr.Chars(CharSet.of('\n'), span);
    RegexExpr single = new RegexExpr.Chars(PredefinedClasses.VERTICAL_SPACE, span);
    return new RegexExpr.Choice(
        List.of(new RegexExpr.Sequence(List.of(cr, lf), span), single), span);
  }

  /**
   * Returns {@code body} of a repetition, with a final {@code \R} atomic where it is in the JDK.
   */
  static RegexExpr asIteration(RegexExpr body) {
    return hasOtherChoice(body) ? body : makeFinalCrlfAtomic(body);
  }

  /** Only the alternatives of a line break share the span of their choice. */
  private static boolean isLineBreak(RegexExpr expr) {
    return expr instanceof RegexExpr.Choice choice
        && choice.alternatives().get(0).span().equals(choice.span());
  }

  /** Returns whether {@code expr} has alternatives or a variable count, apart from {@code \R}. */
  public static boolean hasOtherChoice(RegexExpr expr) {
    if (expr instanceof RegexExpr.Sequence sequence) {
      return sequence.items().stream().anyMatch(LineBreaks::hasOtherChoice);
    } else if (expr instanceof RegexExpr.Group group) {
      return hasOtherChoice(group.body());
    } else if (expr instanceof RegexExpr.Atomic atomic) {
      return hasOtherChoice(atomic.body());
    } else if (expr instanceof RegexExpr.Repeat repeat) {
      return repeat.min() != repeat.max() || hasOtherChoice(repeat.body());
    }
    return expr instanceof RegexExpr.Choice && !isLineBreak(expr);
  }

  private static RegexExpr makeFinalCrlfAtomic(RegexExpr expr) {
    if (isLineBreak(expr)) {
      RegexExpr notInsideCrlf = new RegexExpr.Look(Assertion.NOT_INSIDE_CRLF, expr.span());
      return new RegexExpr.Sequence(List.of(expr, notInsideCrlf), expr.span());
    } else if (expr instanceof RegexExpr.Group group) {
      return new RegexExpr.Group(group.index(), makeFinalCrlfAtomic(group.body()), group.span());
    } else if (expr instanceof RegexExpr.Sequence sequence) {
      List<RegexExpr> items = new ArrayList<>(sequence.items());
      items.add(makeFinalCrlfAtomic(items.remove(items.size() - 1)));
      return new RegexExpr.Sequence(List.copyOf(items), sequence.span());
    }
    return expr;
  }
}
