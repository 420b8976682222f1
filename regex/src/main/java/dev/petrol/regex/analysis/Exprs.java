package dev.petrol.regex.analysis;

import dev.petrol.regex.syntax.RegexExpr;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Traverses and transforms syntax trees. */
final class Exprs {
  private Exprs() {}

  /** Returns {@code expr} with {@code transform} applied to each child. */
  static RegexExpr mapChildren(RegexExpr expr, UnaryOperator<RegexExpr> transform) {
    if (expr instanceof RegexExpr.Sequence sequence) {
      return new RegexExpr.Sequence(mapChildren(sequence.items(), transform), expr.span());
    } else if (expr instanceof RegexExpr.Choice choice) {
      return new RegexExpr.Choice(mapChildren(choice.alternatives(), transform), expr.span());
    } else if (expr instanceof RegexExpr.Group group) {
      return new RegexExpr.Group(group.index(), transform.apply(group.body()), expr.span());
    } else if (expr instanceof RegexExpr.Repeat repeat) {
      return createRepeat(repeat, transform.apply(repeat.body()), repeat.min(), repeat.max());
    } else if (expr instanceof RegexExpr.Atomic atomic) {
      return new RegexExpr.Atomic(transform.apply(atomic.body()), expr.span());
    } else if (expr instanceof RegexExpr.Lookahead ahead) {
      return new RegexExpr.Lookahead(transform.apply(ahead.body()), ahead.negated(), expr.span());
    } else if (expr instanceof RegexExpr.Lookbehind behind) {
      RegexExpr body = transform.apply(behind.body());
      return new RegexExpr.Lookbehind(
          body, behind.negated(), behind.distance(), behind.inCodePoints(), expr.span());
    }
    return expr;
  }

  private static List<RegexExpr> mapChildren(
      List<RegexExpr> exprs, UnaryOperator<RegexExpr> transform) {
    List<RegexExpr> transformed = new ArrayList<>();
    for (RegexExpr expr : exprs) {
      transformed.add(transform.apply(expr));
    }
    return transformed;
  }

  static List<RegexExpr> getChildren(RegexExpr expr) {
    List<RegexExpr> children = new ArrayList<>();
    mapChildren(
        expr,
        child -> {
          children.add(child);
          return child;
        });
    return children;
  }

  /** Returns {@code root} and all its descendants in breadth-first order. */
  static List<RegexExpr> listSubexpressions(RegexExpr root) {
    List<RegexExpr> subexpressions = new ArrayList<>(List.of(root));
    for (int i = 0; i < subexpressions.size(); i++) {
      subexpressions.addAll(getChildren(subexpressions.get(i)));
    }
    return subexpressions;
  }

  /** Returns the repetition of a possessive quantifier, if the expression is one. */
  static Optional<RegexExpr.Repeat> asPossessiveLoop(RegexExpr expr) {
    return expr instanceof RegexExpr.Atomic atomic
            && atomic.body() instanceof RegexExpr.Repeat loop
            && loop.span().equals(atomic.span())
        ? Optional.of(loop)
        : Optional.empty();
  }

  /** Returns a repetition of {@code body} with the span and the greediness of {@code template}. */
  static RegexExpr.Repeat createRepeat(
      RegexExpr.Repeat template, RegexExpr body, int min, int max) {
    return new RegexExpr.Repeat(body, min, max, template.greedy(), template.span());
  }

  /** Returns the sequence of {@code first} and {@code second}, with the span of {@code first}. */
  static RegexExpr concat(RegexExpr first, RegexExpr second) {
    return new RegexExpr.Sequence(List.of(first, second), first.span());
  }
}
