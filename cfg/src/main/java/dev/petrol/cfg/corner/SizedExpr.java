package dev.petrol.cfg.corner;

import dev.petrol.cfg.grammar.Expr;
import dev.petrol.parsing.result.GrammarException;
import java.util.ArrayList;
import java.util.List;

/**
 * An expression under construction, without redundant nesting, empty items or alternatives that
 * cannot match.
 *
 * @param size the number of subexpressions when printed, counting each occurrence of a shared one
 */
record SizedExpr(Expr expr, long size) {
  static final SizedExpr EMPTY = new SizedExpr(Expr.EMPTY, 1);
  static final SizedExpr FAIL = new SizedExpr(Expr.FAIL, 1);

  private static final long MAX_SIZE = 2_000_000;

  SizedExpr {
    checkSizeLimit(size);
  }

  static void checkSizeLimit(long size) {
    if (size > MAX_SIZE) {
      throw new GrammarException(
          "the left-corner transform would have more than " + MAX_SIZE + " parts in print");
    }
  }

  static SizedExpr sequence(List<SizedExpr> items) {
    if (items.stream().anyMatch(SizedExpr::isFailure)) {
      return FAIL;
    }
    return new SizedExpr(
        Expr.sequence(flattenOperands(items, Expr.Sequence.class)), sumSizes(items));
  }

  static SizedExpr choice(List<SizedExpr> alternatives) {
    return new SizedExpr(
        Expr.choice(flattenOperands(alternatives, Expr.Choice.class)), sumSizes(alternatives));
  }

  SizedExpr repeat(int min, int max) {
    if (max == 0 || isFailure()) {
      return min == 0 ? EMPTY : FAIL;
    }
    return max == 1 && min == 1 ? this : new SizedExpr(Expr.repeat(expr, min, max), size + 1);
  }

  boolean isFailure() {
    return expr instanceof Expr.Choice && expr.children().isEmpty();
  }

  private static List<Expr> flattenOperands(
      List<SizedExpr> expressions, Class<? extends Expr> kind) {
    List<Expr> parts = new ArrayList<>();
    for (SizedExpr sized : expressions) {
      parts.addAll(kind.isInstance(sized.expr) ? sized.expr.children() : List.of(sized.expr));
    }
    return parts;
  }

  private static long sumSizes(List<SizedExpr> expressions) {
    return Math.max(1, expressions.stream().mapToLong(SizedExpr::size).sum());
  }
}
