package dev.petrol.regex.paper;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A derivative without its dead and duplicate alternatives, which would make it grow with the text.
 *
 * @param rectify converts a tree of {@code regex} to a tree of the unsimplified derivative
 */
record SimplifiedDerivative(Expression regex, UnaryOperator<Tree> rectify) {
  static SimplifiedDerivative of(Expression regex) {
    Map<Expression, UnaryOperator<Tree>> distinct = new LinkedHashMap<>();
    collectAlternatives(regex, tree -> tree, distinct);
    List<SimplifiedDerivative> alternatives = new ArrayList<>();
    distinct.forEach(
        (alternative, rectify) -> alternatives.add(new SimplifiedDerivative(alternative, rectify)));
    return alternatives.isEmpty()
        ? new SimplifiedDerivative(new Expression.Empty(), tree -> tree)
        : buildBalancedChoice(alternatives);
  }

  /** Of equal alternatives it keeps the first, from which the tree would have come. */
  private static void collectAlternatives(
      Expression regex,
      UnaryOperator<Tree> rectify,
      Map<Expression, UnaryOperator<Tree>> distinct) {
    if (regex instanceof Expression.Or or) {
      collectAlternatives(or.left(), tree -> rectify.apply(new Tree.Left(tree)), distinct);
      collectAlternatives(or.right(), tree -> rectify.apply(new Tree.Right(tree)), distinct);
    } else if (regex instanceof Expression.Concat concat) {
      // Only the left side has been derived.
      SimplifiedDerivative left = of(concat.left());
      if (left.regex instanceof Expression.Epsilon) {
        Tree empty = left.rectify.apply(new Tree.Unit());
        collectAlternatives(
            concat.right(), tree -> rectify.apply(new Tree.Pair(empty, tree)), distinct);
      } else if (!(left.regex instanceof Expression.Empty)) {
        distinct.putIfAbsent(
            new Expression.Concat(left.regex, concat.right()),
            tree -> rectify.apply(left.rectifyLeft((Tree.Pair) tree)));
      }
    } else if (!(regex instanceof Expression.Empty)) {
      distinct.putIfAbsent(regex, rectify);
    }
  }

  private Tree rectifyLeft(Tree.Pair pair) {
    return new Tree.Pair(rectify.apply(pair.left()), pair.right());
  }

  /** The choice is balanced, so that many alternatives add little depth. */
  private static SimplifiedDerivative buildBalancedChoice(List<SimplifiedDerivative> alternatives) {
    if (alternatives.size() == 1) {
      return alternatives.get(0);
    }
    int middle = alternatives.size() / 2;
    SimplifiedDerivative left = buildBalancedChoice(alternatives.subList(0, middle));
    SimplifiedDerivative right =
        buildBalancedChoice(alternatives.subList(middle, alternatives.size()));
    return new SimplifiedDerivative(
        new Expression.Or(left.regex, right.regex),
        tree ->
            tree instanceof Tree.Left first
                ? left.rectify.apply(first.tree())
                : right.rectify.apply(((Tree.Right) tree).tree()));
  }
}
