package dev.petrol.regex.paper;

import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.regex.reference.Samples;
import io.vavr.collection.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Random regexes over two letters, and the trees that the relation allows them. */
final class Regexes {
  interface Matching extends Row<Rec<Match, Tree>, Row<Nondet, Nil>> {}

  static final SplitMatcher<Matching> SPLITTING =
      new SplitMatcher<Matching>(Member.first(), Member.second());
  static final DerivativeMatcher<Matching> DERIVING =
      new DerivativeMatcher<Matching>(Member.first(), Member.second());

  static final Expression A = new Expression.Singleton('a');
  static final Expression B = new Expression.Singleton('b');

  private static final List<String> TEXTS =
      List.ofAll(new Samples(java.util.List.of(), java.util.List.of("a", "b")).enumerateTexts(3));

  private Regexes() {}

  static Arbitrary<Expression> createArbitrary() {
    return Arbitraries.randomValue(random -> generateRegex(random, 1 + random.nextInt(4)));
  }

  private static Expression generateRegex(Random random, int depth) {
    if (depth == 0) {
      return Samples.pickRandom(
          random,
          List.of(A, A, A, B, B, new Expression.Epsilon(), new Expression.Empty()).asJava());
    }
    Expression first = generateRegex(random, depth - 1);
    return switch (random.nextInt(3)) {
      case 0 -> new Expression.Star(first);
      case 1 -> new Expression.Or(first, generateRegex(random, random.nextInt(depth)));
      default -> new Expression.Concat(generateRegex(random, random.nextInt(depth)), first);
    };
  }

  static List<Match> createGoals(Expression regex) {
    return TEXTS.map(text -> new Match(regex, text));
  }

  /**
   * Enumerates the relation by its rules, omitting the infinitely many trees with an empty
   * iteration.
   */
  static List<Tree> enumerateTrees(Match goal) {
    return enumerateTrees(goal.getRegex(), goal.text());
  }

  private static List<Tree> enumerateTrees(Expression regex, String text) {
    if (regex instanceof Expression.Or or) {
      return enumerateTrees(or.left(), text)
          .<Tree>map(Tree.Left::new)
          .appendAll(enumerateTrees(or.right(), text).map(Tree.Right::new));
    } else if (regex instanceof Expression.Concat concat) {
      return enumeratePairs(concat.left(), concat.right(), text, 0);
    } else if (regex instanceof Expression.Star star && !text.isEmpty()) {
      return enumeratePairs(star.body(), star, text, 1).map(Tree.Many::cons);
    }
    return List.<Tree>of(
            new Tree.Unit(), new Tree.Char('a'), new Tree.Char('b'), new Tree.Many(List.empty()))
        .filter(new Match(regex, text)::isProvedBy);
  }

  private static List<Tree> enumeratePairs(
      Expression left, Expression right, String text, int minSplitIndex) {
    return List.rangeClosed(minSplitIndex, text.length())
        .flatMap(
            splitIndex ->
                enumerateTrees(left, text.substring(0, splitIndex))
                    .flatMap(
                        first ->
                            enumerateTrees(right, text.substring(splitIndex))
                                .map(second -> new Tree.Pair(first, second))));
  }
}
