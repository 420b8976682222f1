package dev.petrol.examples;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.effects.standard.Tabling;
import dev.petrol.effects.standard.Tabling.Weights;
import dev.petrol.effects.standard.Writer;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/**
 * Finds the most probable parse under a probabilistic grammar, which may be left-recursive and
 * ambiguous. The parser is recursive descent that writes each production's probability as a weight.
 * Tabling keeps the best tree for each rule and span, which yields Viterbi's algorithm.
 */
public final class LikeliestParse {
  /**
   * One alternative of a rule.
   *
   * @param parts space-separated symbols; a symbol that names no rule is a terminal
   */
  public record Production(String rule, String parts, double probability) {}

  /** A tree, with parentheses around each node that has several children, and its probability. */
  public record Parse(String tree, double probability) {}

  private interface WeightedRow
      extends Row<
          Rec<String, String>, Row<Symbol<String>, Row<Writer<Double>, Row<Nondet, Nil>>>> {}

  private static final Member<WeightedRow, Rec<String, String>> REC = Member.first();
  private static final Member<WeightedRow, Symbol<String>> WORDS = Member.second();
  private static final Member<WeightedRow, Writer<Double>> WEIGHT = Member.third();
  private static final Member<WeightedRow, Nondet> NONDET = Member.fourth();

  private final Map<String, List<Production>> rules;

  /** Creates a parser for the grammar that consists of {@code productions}. */
  public LikeliestParse(List<Production> productions) {
    rules = productions.groupBy(Production::rule);
  }

  /** Returns the most probable parse of {@code sentence} from the rule {@code start}, if any. */
  public Option<Parse> parse(String start, String sentence) {
    var program = parseSymbol(start).zip(Symbol.end(WORDS, NONDET), (tree, end) -> tree);
    var best =
        Tabling.of(NONDET, this::expandRule)
            .withInput(WORDS)
            .mergingBy(tree -> 0)
            .best(WEIGHT, Weights.probabilities(), program);
    var withInput = Symbol.overTokens(splitWords(sentence), best);
    return Free.run(Nondet.first(Writer.fold(1.0, (Double p, Double q) -> p * q, withInput)))
        .map(result -> new Parse(result._1(), result._2()));
  }

  private Free<WeightedRow, String> expandRule(String name) {
    return Nondet.oneOf(NONDET, rules.get(name).get())
        .flatMap(
            production ->
                Writer.tell(WEIGHT, production.probability())
                    .then(Free.traverse(splitWords(production.parts()), this::parseSymbol)))
        .map(parts -> parts.size() == 1 ? parts.head() : parts.mkString("(", " ", ")"));
  }

  private Free<WeightedRow, String> parseSymbol(String name) {
    return rules.containsKey(name)
        ? Rec.call(REC, name)
        : Symbol.next(WORDS, NONDET)
            .flatMap(word -> Nondet.guard(NONDET, word.equals(name)).map(same -> word));
  }

  private static List<String> splitWords(String text) {
    return List.of(text.split(" ", -1)).filter(word -> !word.isEmpty());
  }
}
