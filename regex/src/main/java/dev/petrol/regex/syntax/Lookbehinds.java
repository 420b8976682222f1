package dev.petrol.regex.syntax;

/** Validates the body of a lookbehind, and computes its distance. */
final class Lookbehinds {
  private final PatternCursor cursor;
  private final boolean unbounded;

  private Lookbehinds(PatternCursor cursor, boolean unbounded) {
    this.cursor = cursor;
    this.unbounded = unbounded;
  }

  /**
   * The JDK measures a body in code points, but steps back by as many {@code char}s unless a
   * surrogate occurs in the pattern somewhere after the lookbehind's start.
   */
  static RegexExpr of(RegexExpr body, boolean negated, PatternSpan span, PatternCursor cursor) {
    RegexExpr.Lookbehind lookbehind =
        new RegexExpr.Lookbehind(
            body,
            negated,
            LengthBounds.inCodePoints(body),
            cursor.lastSurrogate > span.start(),
            span);
    new Lookbehinds(cursor, lookbehind.isUnbounded()).validateBody(body);
    return lookbehind;
  }

  /** Skips a nested lookaround: it has zero width, and was validated when it was parsed. */
  private void validateBody(RegexExpr expr) {
    if (expr instanceof RegexExpr.Sequence sequence) {
      sequence.items().forEach(this::validateBody);
    } else if (expr instanceof RegexExpr.Choice choice) {
      choice.alternatives().forEach(this::validateBody);
    } else if (expr instanceof RegexExpr.Group group) {
      validateBody(group.body());
      requireBound("capturing group", expr);
    } else if (expr instanceof RegexExpr.Atomic atomic) {
      validateBody(atomic.body());
      requireBound("atomic group or possessive quantifier", expr);
    } else if (expr instanceof RegexExpr.Repeat repeat) {
      if (!isMeasurable(repeat)) {
        throw cursor.createError(
            "A lookbehind cannot repeat a group with a choice in it", getStartOffset(expr));
      }
      validateBody(repeat.body());
    } else if (expr instanceof RegexExpr.BackReference) {
      throw cursor.createError("A lookbehind cannot hold a back-reference", getStartOffset(expr));
    }
  }

  /** Follows the JDK, which finds "no obvious maximum length" in the others. */
  private static boolean isMeasurable(RegexExpr.Repeat repeat) {
    RegexExpr body = repeat.body();
    return (repeat.min() == 0 && repeat.max() == 1)
        || body instanceof RegexExpr.Atomic
        || !LineBreaks.hasOtherChoice(body);
  }

  /** An unbounded body is read backwards, which would give other captures and atomic matches. */
  private void requireBound(String construct, RegexExpr expr) {
    if (unbounded) {
      throw cursor.createUnsupportedError(
          construct + " in a lookbehind of unbounded length", getStartOffset(expr));
    }
  }

  private static int getStartOffset(RegexExpr expr) {
    return expr.span().start();
  }
}
