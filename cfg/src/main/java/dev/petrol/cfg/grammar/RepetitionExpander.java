package dev.petrol.cfg.grammar;

import dev.petrol.parsing.result.GrammarException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Expands the kinds of repetition that a notation lacks. */
final class RepetitionExpander {
  private static final int MAX_UNROLLED_COPIES = 1000;

  private RepetitionExpander() {}

  /**
   * Rewrites {@code repeat}, which has a separator and a positive maximum, without the separator.
   */
  static Expr expandSeparator(Expr.Repeat repeat) {
    Expr next = Expr.sequence(repeat.separator().orElseThrow(), repeat.body());
    int tailMax = repeat.max() == Expr.Repeat.UNBOUNDED ? repeat.max() : repeat.max() - 1;
    Expr oneOrMore =
        Expr.sequence(repeat.body(), Expr.repeat(next, Math.max(0, repeat.min() - 1), tailMax));
    return repeat.min() == 0 ? Expr.repeat(oneOrMore, 0, 1) : oneOrMore;
  }

  /** Rewrites a repetition without a separator in terms of option and star. */
  static Expr unrollCounts(Expr.Repeat repeat) {
    boolean unbounded = repeat.max() == Expr.Repeat.UNBOUNDED;
    int copyCount = unbounded ? repeat.min() : repeat.max();
    if (copyCount > MAX_UNROLLED_COPIES) {
      throw new GrammarException(
          "Invisible XML has no counted repetition, and " + copyCount + " copies are too many");
    }
    List<Expr> items = new ArrayList<>(Collections.nCopies(repeat.min(), repeat.body()));
    if (unbounded) {
      items.add(Expr.repeat(repeat.body(), 0, repeat.max()));
    } else if (repeat.max() > repeat.min()) {
      Expr optionalTail = Expr.repeat(repeat.body(), 0, 1);
      for (int i = repeat.min() + 1; i < repeat.max(); i++) {
        optionalTail = Expr.repeat(Expr.sequence(repeat.body(), optionalTail), 0, 1);
      }
      items.add(optionalTail);
    }
    return Expr.sequence(items);
  }
}
