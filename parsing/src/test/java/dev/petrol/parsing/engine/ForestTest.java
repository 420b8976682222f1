package dev.petrol.parsing.engine;

import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Rule;
import dev.petrol.parsing.result.Ambiguity;
import dev.petrol.parsing.result.Branch;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.Tracer;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ForestTest {
  private static final Parser<String, String> EXPRESSION =
      rule(
          "e",
          e ->
              choice(
                  sequence(e, string("+"), e, (x, op, y) -> "(" + x + op + y + ")"),
                  sequence(e, string("*"), e, (x, op, y) -> "(" + x + op + y + ")"),
                  range('0', '9').source()));

  private static final Parser<String, String> PAIRS =
      rule("s", s -> sequence(s, s, (x, y) -> "(" + x + y + ")").or(string("a")));

  @Test
  void countsCatalanNumbersWithoutEnumerating() {
    BigInteger catalan = BigInteger.ONE;
    for (int n = 0; n < 99; n++) {
      catalan = catalan.multiply(BigInteger.valueOf(4L * n + 2)).divide(BigInteger.valueOf(n + 2));
    }
    assertEquals(Count.of(catalan), parseForest(PAIRS, "a".repeat(100)).count());
  }

  @Test
  void enumeratesExponentialForestLazily() {
    Parser<String, String> digits =
        string("a").as("0").or(string("a").as("1")).many(Collectors.joining());
    Forest<String> forest = parseForest(digits, "a".repeat(400));
    assertEquals(Count.of(BigInteger.TWO.pow(400)), forest.count());
    List<String> first = forest.stream().limit(10).toList();
    assertEquals("0".repeat(400), first.get(0));
    assertEquals(10, new HashSet<>(first).size());
  }

  @Test
  void cycleHasInfiniteCountAndIsNotEnumerated() {
    Rule<String, String> p = rule("p");
    Rule<String, String> q = rule("q");
    p.define(q.map("p"::concat), string("a").map("p"::concat));
    q.define(p.map("q"::concat), string("a").map("q"::concat));
    assertEquals(Count.INFINITE, parseForest(p, "a").count());
    assertEquals(List.of("pqa", "pa"), parseForest(p, "a").stream().toList());
    assertEquals(new Result.Accepted<>("pqa", true), p.parse("a"));
    assertEquals(Count.of(1), parseForest(p, "a").filter(b -> !b.rule().equals("q")).count());
  }

  @Test
  void reportsInnermostRuleAndSpanWhereTreesDiffer() {
    Parser<String, String> list = EXPRESSION.between(string("["), string("]")).named("list");
    Ambiguity ambiguity = parseForest(list, "[1+2*3+4]").ambiguity().orElseThrow();
    List<Ambiguity.Reading> readings =
        List.of(
            new Ambiguity.Reading(0, List.of(new Branch("e", 2, 1, 2), new Branch("e", 1, 3, 6))),
            new Ambiguity.Reading(1, List.of(new Branch("e", 0, 1, 4), new Branch("e", 2, 5, 6))));
    assertEquals(new Ambiguity("e", 1, 6, 1, readings), ambiguity);
    assertEquals(Optional.empty(), parseForest(list, "[1+2]").ambiguity());
  }

  @Test
  void ambiguityOutsideAnyRuleHasEmptyRuleName() {
    Parser<String, String> parser = string("x").then(string("a").or(string("a")));
    Ambiguity ambiguity = parseForest(parser, "xa").ambiguity().orElseThrow();
    assertEquals("", ambiguity.rule());
    assertEquals(1, ambiguity.offset());
    assertEquals(2, ambiguity.readings().size());
  }

  @Test
  void preferredAlternativeBecomesRoot() {
    Forest<String> all = parseForest(EXPRESSION, "1*2+3*4");
    Forest<String> sums = all.prefer(Comparator.comparingInt(Branch::alternative));
    assertEquals(List.of("((1*2)+(3*4))"), sums.stream().toList());
    assertEquals(Count.of(1), sums.count());
    assertEquals(Optional.empty(), sums.ambiguity());
    assertEquals(5, all.stream().distinct().count());
  }

  @Test
  void filterRetainsTreesWhoseBranchesAllSatisfyPredicate() {
    Forest<String> all = parseForest(PAIRS, "aaaa");
    Forest<String> rightNested = all.filter(b -> b.alternative() == 1 || b.end() == 4);
    assertEquals(List.of("(a(a(aa)))"), rightNested.stream().toList());
    Forest<String> none = all.filter(b -> b.alternative() == 1);
    assertEquals(Count.of(0), none.count());
    assertEquals(List.of(), none.stream().toList());
    assertTrue(none.ambiguity().isEmpty() && none.fold(new Bracketings()).isEmpty());
  }

  @Test
  void foldsEveryTree() {
    assertEquals(
        Optional.of(Set.of("<<<><>><>>", "<<><<><>>>")),
        parseForest(PAIRS, "aaa").fold(new Bracketings()));
  }

  @Test
  void likeliestTreeHasMaximumWeight() {
    Forest<String> forest = parseForest(EXPRESSION, "1+2*3+4*5*6+7");
    Random random = new Random(5);
    for (int iteration = 0; iteration < 30; iteration++) {
      Map<Branch, Double> weights = new HashMap<>();
      ToDoubleFunction<Branch> weight =
          branch -> weights.computeIfAbsent(branch, any -> 2 * random.nextDouble());
      String likeliest = forest.likeliest(weight).orElseThrow();
      double maxWeight =
          forest.stream().mapToDouble(tree -> computeTreeWeight(tree, weight)).max().orElseThrow();
      assertEquals(maxWeight, computeTreeWeight(likeliest, weight), maxWeight * 1e-9);
    }
  }

  @Test
  void likeliestBreaksTiesByPreferenceOrder() {
    Forest<String> forest = parseForest(PAIRS, "a".repeat(60));
    assertEquals(forest.stream().findFirst(), forest.likeliest(branch -> 1));
    assertEquals(Optional.empty(), forest.filter(branch -> false).likeliest(branch -> 1));
    assertThrows(IllegalArgumentException.class, () -> forest.likeliest(branch -> -1));
  }

  @Test
  void includesRulesOnBothSidesOfBind() {
    Parser<String, String> both =
        PAIRS.followedBy(string(":")).flatMap(left -> EXPRESSION.map(right -> left + right));
    Forest<String> forest = parseForest(both, "aaa:1+2*3");
    assertEquals(Count.of(4), forest.count());
    assertEquals(
        List.of("((aa)a)(1+(2*3))"),
        forest
            .filter(branch -> !branch.equals(new Branch("s", 0, 1, 3)))
            .prefer(Comparator.comparingInt(Branch::alternative))
            .stream()
            .toList());
    Set<String> traced = new TreeSet<>();
    Tracer tracer =
        new Tracer() {
          @Override
          public void matched(String rule, int start, int end) {
            traced.add(rule);
          }
        };
    both.parse("a:1", Options.DEFAULT.withTracer(tracer));
    assertEquals(Set.of("e", "s"), traced);
  }

  /** Multiplies the branch weights of {@code tree}, a fully parenthesised expression. */
  private static double computeTreeWeight(String tree, ToDoubleFunction<Branch> weight) {
    Deque<int[]> stack = new ArrayDeque<>();
    double product = 1;
    int offset = 0;
    for (int i = 0; i < tree.length(); i++) {
      char symbol = tree.charAt(i);
      if (symbol == '(') {
        stack.push(new int[] {offset, 0});
      } else if (symbol == ')') {
        int[] sum = stack.pop();
        product *= weight.applyAsDouble(new Branch("e", sum[1], sum[0], offset));
      } else if (Character.isDigit(symbol)) {
        product *= weight.applyAsDouble(new Branch("e", 2, offset, ++offset));
      } else {
        stack.element()[1] = "+*".indexOf(symbol);
        offset++;
      }
    }
    return product;
  }

  private static Forest<String> parseForest(Parser<String, String> parser, String text) {
    return parser.forest(text).orThrow();
  }

  /** Folds a forest into the set of its trees' brackets. */
  private static final class Bracketings implements Forest.Folder<Set<String>> {
    @Override
    public Set<String> empty() {
      return Set.of("");
    }

    @Override
    public Set<String> sequence(Set<String> left, Set<String> right) {
      return left.stream().flatMap(x -> right.stream().map(x::concat)).collect(Collectors.toSet());
    }

    @Override
    public Set<String> choice(Set<String> one, Set<String> other) {
      Set<String> both = new HashSet<>(one);
      both.addAll(other);
      return both;
    }

    @Override
    public Set<String> rule(Branch branch, Set<String> inside) {
      return inside.stream().map(x -> "<" + x + ">").collect(Collectors.toSet());
    }
  }
}
