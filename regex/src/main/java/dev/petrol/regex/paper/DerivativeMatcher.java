package dev.petrol.regex.paper;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** The matcher that recurses on the string, by Brzozowski's derivatives (section 6). */
record DerivativeMatcher<E>(Member<E, Rec<Match, Tree>> rec, Member<E, Nondet> nondet) {
  /** Yields one tree, if there is any. It makes one recursive call for each character. */
  Free<E, Tree> dmatch(Match input) {
    Expression regex = input.getRegex();
    if (input.text().isEmpty()) {
      return Nondet.oneOf(nondet, emptyTree(regex));
    }
    int first = input.text().codePointAt(0);
    SimplifiedDerivative next = SimplifiedDerivative.of(derivative(regex, first));
    Match rest = new Match(next.regex(), input.text().substring(Character.charCount(first)));
    return Rec.call(rec, rest).map(tree -> integralTree(regex, next.rectify().apply(tree)));
  }

  /** The paper's {@code ε?}: a tree for the empty string, if the regex matches it. */
  static Option<Tree> emptyTree(Expression regex) {
    if (regex instanceof Expression.Epsilon) {
      return Option.some(new Tree.Unit());
    } else if (regex instanceof Expression.Or or) {
      return emptyTree(or.left())
          .<Tree>map(Tree.Left::new)
          .orElse(() -> emptyTree(or.right()).map(Tree.Right::new));
    } else if (regex instanceof Expression.Concat concat) {
      return emptyTree(concat.left())
          .flatMap(left -> emptyTree(concat.right()).map(right -> new Tree.Pair(left, right)));
    } else if (regex instanceof Expression.Star) {
      return Option.some(new Tree.Many(List.empty()));
    }
    return Option.none();
  }

  /** The regex for what may follow {@code first} in a match of {@code regex}. */
  static Expression derivative(Expression regex, int first) {
    if (regex instanceof Expression.Singleton one && one.codePoint() == first) {
      return new Expression.Epsilon();
    } else if (regex instanceof Expression.Or or) {
      return new Expression.Or(derivative(or.left(), first), derivative(or.right(), first));
    } else if (regex instanceof Expression.Concat concat) {
      Expression inLeft = new Expression.Concat(derivative(concat.left(), first), concat.right());
      return emptyTree(concat.left()).isEmpty()
          ? inLeft
          : new Expression.Or(inLeft, derivative(concat.right(), first));
    } else if (regex instanceof Expression.Star star) {
      return new Expression.Concat(derivative(star.body(), first), star);
    }
    return new Expression.Empty();
  }

  /** Converts a tree of a derivative of {@code regex} to a tree of {@code regex}. */
  static Tree integralTree(Expression regex, Tree tree) {
    if (regex instanceof Expression.Singleton one) {
      return new Tree.Char(one.codePoint());
    } else if (regex instanceof Expression.Or or && tree instanceof Tree.Left left) {
      return new Tree.Left(integralTree(or.left(), left.tree()));
    } else if (regex instanceof Expression.Or or && tree instanceof Tree.Right right) {
      return new Tree.Right(integralTree(or.right(), right.tree()));
    } else if (regex instanceof Expression.Concat concat && tree instanceof Tree.Pair pair) {
      return new Tree.Pair(integralTree(concat.left(), pair.left()), pair.right());
    } else if (regex instanceof Expression.Concat && tree instanceof Tree.Left inLeft) {
      return integralTree(regex, inLeft.tree());
    } else if (regex instanceof Expression.Concat concat && tree instanceof Tree.Right inRight) {
      return new Tree.Pair(
          emptyTree(concat.left()).get(), integralTree(concat.right(), inRight.tree()));
    } else if (regex instanceof Expression.Star star) {
      return Tree.Many.cons(integralTree(new Expression.Concat(star.body(), star), tree));
    }
    throw new IllegalArgumentException(
        "tree is not a tree of a derivative of regex: tree = " + tree + ", regex = " + regex);
  }
}
