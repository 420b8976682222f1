package dev.petrol.regex.syntax;

import java.util.List;

/** Bounds on the number of {@code char}s that an expression matches. */
public record LengthBounds(int min, int max) {
  public static final int UNBOUNDED = Integer.MAX_VALUE;

  private static final LengthBounds ZERO = new LengthBounds(0, 0);
  private static final LengthBounds ONE = new LengthBounds(1, 1);
  private static final LengthBounds ONE_OR_TWO = new LengthBounds(1, 2);
  private static final LengthBounds ANY = new LengthBounds(0, UNBOUNDED);

  public static LengthBounds of(RegexExpr expr) {
    return of(expr, ONE_OR_TWO);
  }

  public static LengthBounds of(List<RegexExpr> sequence) {
    return of(sequence, ONE_OR_TWO);
  }

  /** Returns bounds on the number of code points instead. */
  static LengthBounds inCodePoints(RegexExpr expr) {
    return of(expr, ONE);
  }

  /** A set with supplementary code points has the bounds {@code supplementaryBounds}. */
  private static LengthBounds of(RegexExpr expr, LengthBounds supplementaryBounds) {
    if (expr instanceof RegexExpr.Chars chars) {
      return CodePoints.getMaxCodePoint(chars.set()) > Character.MAX_VALUE
          ? supplementaryBounds
          : ONE;
    } else if (expr instanceof RegexExpr.Sequence sequence) {
      return of(sequence.items(), supplementaryBounds);
    } else if (expr instanceof RegexExpr.Group group) {
      return of(group.body(), supplementaryBounds);
    } else if (expr instanceof RegexExpr.Repeat repeat) {
      LengthBounds body = of(repeat.body(), supplementaryBounds);
      return ofSaturated((long) body.min * repeat.min(), (long) body.max * repeat.max());
    } else if (expr instanceof RegexExpr.Choice choice) {
      int min = UNBOUNDED;
      int max = 0;
      for (RegexExpr alternative : choice.alternatives()) {
        LengthBounds lengths = of(alternative, supplementaryBounds);
        min = Math.min(min, lengths.min);
        max = Math.max(max, lengths.max);
      }
      return new LengthBounds(min, max);
    } else if (expr instanceof RegexExpr.Atomic atomic) {
      return of(atomic.body(), supplementaryBounds);
    }
    return expr instanceof RegexExpr.BackReference ? ANY : ZERO;
  }

  private static LengthBounds of(List<RegexExpr> sequence, LengthBounds supplementaryBounds) {
    long min = 0;
    long max = 0;
    for (RegexExpr item : sequence) {
      LengthBounds lengths = of(item, supplementaryBounds);
      min += lengths.min;
      max += lengths.max;
    }
    return ofSaturated(min, max);
  }

  private static LengthBounds ofSaturated(long min, long max) {
    return new LengthBounds((int) Math.min(min, UNBOUNDED), (int) Math.min(max, UNBOUNDED));
  }

  public boolean isFixed() {
    return min == max;
  }
}
