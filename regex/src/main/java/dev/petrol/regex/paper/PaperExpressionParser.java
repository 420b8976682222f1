package dev.petrol.regex.paper;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.regex.syntax.ParsedPattern;
import dev.petrol.regex.syntax.PatternLimitException;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.regex.PatternSyntaxException;

/** Parses a pattern in Java's syntax that has only the paper's constructs. */
record PaperExpressionParser(String pattern) {
  /** The paper's functions recurse on the expression, so its depth is bounded. */
  private static final int MAX_DEPTH = 200;

  Expression parseExpression() {
    return parseExpression(ParsedPattern.parse(pattern, 0).root(), 1);
  }

  private Expression parseExpression(RegexExpr expr, int depth) {
    if (depth > MAX_DEPTH) {
      throw new PatternLimitException(
          "The pattern is past the paper's matchers' limit of "
              + MAX_DEPTH
              + " nested pairs, choices and stars",
          pattern,
          expr.span().start());
    } else if (expr instanceof RegexExpr.EmptyString) {
      return new Expression.Epsilon();
    } else if (expr instanceof RegexExpr.Chars chars) {
      return convertChars(chars);
    } else if (expr instanceof RegexExpr.Group group) {
      return parseExpression(group.body(), depth);
    } else if (expr instanceof RegexExpr.Sequence sequence) {
      return foldRight(sequence.items(), Expression.Concat::new, depth);
    } else if (expr instanceof RegexExpr.Choice choice) {
      return foldRight(choice.alternatives(), Expression.Or::new, depth);
    } else if (!(expr instanceof RegexExpr.Repeat repeat)) {
      throw createUnsupportedError("no anchors or boundaries; a match covers the whole text", expr);
    } else if (repeat.min() == 0 && repeat.max() == RegexExpr.Repeat.UNBOUNDED && repeat.greedy()) {
      return new Expression.Star(parseExpression(repeat.body(), depth + 1));
    }
    throw createUnsupportedError("no repetition but *; write x+ as xx*, and x? as (x|)", expr);
  }

  private Expression convertChars(RegexExpr.Chars chars) {
    CharSet set = chars.set();
    if (set.isEmpty()) {
      return new Expression.Empty();
    } else if (!set.equals(CharSet.of(set.first(0)))) {
      throw createUnsupportedError("no classes; write [ab] as (a|b)", chars);
    }
    return new Expression.Singleton(set.first(0));
  }

  /** Combines {@code items} with {@code combiner}, associating to the right. */
  private Expression foldRight(
      List<RegexExpr> items, BinaryOperator<Expression> combiner, int depth) {
    return items.size() == 1
        ? parseExpression(items.get(0), depth)
        : combiner.apply(
            parseExpression(items.get(0), depth + 1),
            foldRight(items.subList(1, items.size()), combiner, depth + 1));
  }

  private PatternSyntaxException createUnsupportedError(String restriction, RegexExpr expr) {
    return new PatternSyntaxException(
        "The paper's patterns have " + restriction, pattern, expr.span().start());
  }
}
