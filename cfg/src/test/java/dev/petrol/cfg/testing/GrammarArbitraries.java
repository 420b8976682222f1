package dev.petrol.cfg.testing;

import static dev.petrol.cfg.grammar.Expr.Repeat.UNBOUNDED;

import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Mark;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.parsing.input.CharSet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;

/**
 * Generates small grammars over the alphabet {a, b}, in which left recursion, cycles, ambiguity and
 * repetition of nullable expressions are all frequent. Each is expressible in its notation.
 */
public final class GrammarArbitraries {
  private static final List<String> RULE_NAMES = List.of("p", "q", "r", "s");

  private GrammarArbitraries() {}

  /** Returns grammars with counted repetitions, in which every rule is visible. */
  public static Arbitrary<Grammar> generateAbnf() {
    return generateGrammars(Notation.ABNF);
  }

  /** Returns grammars with separators, marks, aliases, hidden terminals and insertions. */
  public static Arbitrary<Grammar> generateIxml() {
    return generateGrammars(Notation.IXML);
  }

  /** Returns grammars of both notations. */
  public static Arbitrary<Grammar> generateAny() {
    return Arbitraries.oneOf(generateAbnf(), generateIxml());
  }

  /** Returns every string over {a, b} of up to {@code maxLength} characters, shortest first. */
  public static List<String> enumerateInputs(int maxLength) {
    List<String> inputs = new ArrayList<>(List.of(""));
    for (int i = 0; inputs.get(i).length() < maxLength; i++) {
      inputs.add(inputs.get(i) + "a");
      inputs.add(inputs.get(i) + "b");
    }
    return inputs;
  }

  private static Arbitrary<Grammar> generateGrammars(Notation notation) {
    Arbitrary<Expr> body =
        generateExprs(notation, 2).list().ofMinSize(1).ofMaxSize(3).map(Expr::choice);
    Arbitrary<Mark> mark =
        notation == Notation.ABNF ? Arbitraries.just(Mark.ELEMENT) : Arbitraries.of(Mark.class);
    return Combinators.combine(body, mark)
        .as((expr, ruleMark) -> Rule.of("", expr).withMark(ruleMark))
        .list()
        .ofMinSize(1)
        .ofMaxSize(RULE_NAMES.size())
        .map(rules -> assignRuleNames(notation, rules))
        .withoutEdgeCases();
  }

  /** Rule references are taken modulo the rule count, so that shrinking may drop any rule. */
  private static Grammar assignRuleNames(Notation notation, List<Rule> rules) {
    return Grammar.of(
        notation,
        IntStream.range(0, rules.size())
            .mapToObj(
                i -> {
                  Expr body =
                      rules
                          .get(i)
                          .body()
                          .replaceReferences(
                              reference ->
                                  reference.withRule(
                                      RULE_NAMES.get(
                                          RULE_NAMES.indexOf(reference.rule()) % rules.size())));
                  return Rule.of(RULE_NAMES.get(i), body).withMark(rules.get(i).mark());
                })
            .toList());
  }

  private static Arbitrary<Expr> generateExprs(Notation notation, int depth) {
    Arbitrary<Expr> leaf = generateLeaves(notation);
    if (depth == 0) {
      return leaf;
    }
    Arbitrary<Expr> child = generateExprs(notation, depth - 1);
    Arbitrary<List<Expr>> children = child.list().ofMinSize(2).ofMaxSize(3);
    return Arbitraries.frequencyOf(
        Tuple.of(6, leaf),
        Tuple.of(5, children.map(Expr::sequence)),
        Tuple.of(1, children.map(Expr::choice)),
        Tuple.of(2, generateRepetitions(notation, child)));
  }

  private static Arbitrary<Expr> generateRepetitions(Notation notation, Arbitrary<Expr> body) {
    Arbitrary<Integer> min = Arbitraries.integers().between(0, 1);
    Arbitrary<Expr> option = body.map(expr -> Expr.repeat(expr, 0, 1));
    Arbitrary<Expr> loop =
        Combinators.combine(body, min)
            .as((expr, minCount) -> Expr.repeat(expr, minCount, UNBOUNDED));
    Arbitrary<Expr> notationSpecific =
        notation == Notation.ABNF
            ? Combinators.combine(body, Arbitraries.of(0, 1, 2), Arbitraries.of(0, 1, 2, UNBOUNDED))
                .as(
                    (expr, firstBound, secondBound) ->
                        Expr.repeat(
                            expr,
                            Math.min(firstBound, secondBound),
                            Math.max(firstBound, secondBound)))
            : Combinators.combine(body, min, body)
                .as(
                    (expr, minCount, separator) ->
                        Expr.repeat(expr, minCount, UNBOUNDED).separatedBy(separator));
    return Arbitraries.oneOf(option, loop, notationSpecific);
  }

  private static Arbitrary<Expr> generateLeaves(Notation notation) {
    Arbitrary<Expr> terminal =
        Arbitraries.of(
            Expr.literal("a"),
            Expr.literal("b"),
            Expr.chars(CharSet.range('a', 'b')),
            Expr.literal("ab"),
            Expr.EMPTY);
    Arbitrary<Expr.Reference> reference = Arbitraries.of(RULE_NAMES).map(Expr::reference);
    if (notation == Notation.ABNF) {
      return Arbitraries.frequencyOf(
          Tuple.of(3, terminal), Tuple.of(2, reference.map(expr -> expr)));
    }
    return Arbitraries.frequencyOf(
        Tuple.of(6, terminal),
        Tuple.of(4, reference.map(expr -> expr)),
        Tuple.of(
            3,
            terminal.map(expr -> expr instanceof Expr.Terminal visible ? visible.hidden() : expr)),
        Tuple.of(1, Arbitraries.just(Expr.insertion("+"))),
        Tuple.of(1, reference.map(expr -> expr.withAlias("x"))),
        Tuple.of(
            2,
            Combinators.combine(reference, Arbitraries.of(Mark.class))
                .as(Expr.Reference::withMark)));
  }
}
