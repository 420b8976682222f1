package dev.petrol.regex.paper;

import static dev.petrol.regex.paper.Regexes.DERIVING;
import static dev.petrol.regex.paper.Regexes.SPLITTING;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.regex.Regex;
import dev.petrol.regex.tree.Policy;
import dev.petrol.regex.tree.TreeRegex;
import io.vavr.collection.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Tests the engine and the trees of every policy against the paper's matchers. */
class EngineAgreementTest {
  @Provide
  Arbitrary<Expression> provideRegexes() {
    return Regexes.createArbitrary();
  }

  @Provide
  Arbitrary<Expression> provideTerminatingRegexes() {
    return Regexes.createArbitrary().filter(regex -> !hasNullableStar(regex));
  }

  @Property(seed = "311", tries = 300)
  void theEngineAcceptsWhatDmatchAccepts(@ForAll("provideRegexes") Expression regex) {
    var engine = Regex.compile(toPattern(regex));
    TreeRegex trees = TreeRegex.compile(toPattern(regex));
    for (Match goal : Regexes.createGoals(regex)) {
      boolean accepted = !Nondet.all(Rec.unfold(DERIVING::dmatch, DERIVING.dmatch(goal))).isEmpty();
      assertEquals(accepted, engine.matcher(goal.text()).matches(), goal.text());
      for (Policy policy : Policy.values()) {
        assertEquals(accepted, trees.matchWhole(goal.text(), policy).findAny().isPresent());
      }
    }
  }

  @Property(seed = "312", tries = 200)
  void allTreesEqualResultsOfMatch(@ForAll("provideTerminatingRegexes") Expression regex) {
    var engine = Regex.compile(toPattern(regex));
    TreeRegex trees = TreeRegex.compile(toPattern(regex));
    for (Match goal : Regexes.createGoals(regex)) {
      List<String> expectedTrees =
          Nondet.all(Rec.unfold(SPLITTING::match, SPLITTING.match(goal)))
              .map(EngineAgreementTest::formatBracketed)
              .toList();
      assertEquals(!expectedTrees.isEmpty(), engine.matcher(goal.text()).matches());
      List<String> actualTrees =
          List.ofAll(trees.matchWhole(goal.text(), Policy.ALL).toList())
              .map(tree -> tree.toString().replaceAll("\\d+:", ""));
      assertEquals(expectedTrees.sorted(), actualTrees.sorted());
    }
  }

  /**
   * Wraps each iteration and each right alternative in a group, so that the captures encode the
   * whole tree.
   */
  private static String toPattern(Expression regex) {
    if (regex instanceof Expression.Singleton one) {
      return Character.toString(one.codePoint());
    } else if (regex instanceof Expression.Or or) {
      return "(" + toPattern(or.left()) + "|(" + toPattern(or.right()) + "))";
    } else if (regex instanceof Expression.Concat concat) {
      return toPattern(concat.left()) + toPattern(concat.right());
    } else if (regex instanceof Expression.Star star) {
      return "(" + toPattern(star.body()) + ")*";
    }
    return regex instanceof Expression.Epsilon ? "" : "[a&&b]";
  }

  private static String formatBracketed(Tree tree) {
    if (tree instanceof Tree.Char one) {
      return Character.toString(one.codePoint());
    } else if (tree instanceof Tree.Left left) {
      return "[" + formatBracketed(left.tree()) + "]";
    } else if (tree instanceof Tree.Right right) {
      return "[[" + formatBracketed(right.tree()) + "]]";
    } else if (tree instanceof Tree.Pair pair) {
      return formatBracketed(pair.left()) + formatBracketed(pair.right());
    } else if (tree instanceof Tree.Many many) {
      return many.iterations().map(one -> "[" + formatBracketed(one) + "]").mkString();
    }
    return "";
  }

  private static boolean hasNullableStar(Expression regex) {
    if (regex instanceof Expression.Or or) {
      return hasNullableStar(or.left()) || hasNullableStar(or.right());
    } else if (regex instanceof Expression.Concat concat) {
      return hasNullableStar(concat.left()) || hasNullableStar(concat.right());
    }
    return regex instanceof Expression.Star star
        && (DerivativeMatcher.emptyTree(star.body()).isDefined() || hasNullableStar(star.body()));
  }
}
