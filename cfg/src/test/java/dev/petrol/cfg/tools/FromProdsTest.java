package dev.petrol.cfg.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cfg.GrammarTools;
import dev.petrol.cfg.testing.GrammarArbitraries;
import dev.petrol.cfg.tools.ProductionModel.Derivation;
import dev.petrol.cfg.typed.Nonterminal;
import dev.petrol.cfg.typed.Productions;
import dev.petrol.effects.Free;
import dev.petrol.effects.standard.Cursor;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.Request;
import dev.petrol.effects.standard.Rows.Parsing;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.effects.verify.Order;
import dev.petrol.effects.verify.Semantics;
import dev.petrol.effects.verify.Spec;
import dev.petrol.effects.verify.Transformer;
import dev.petrol.effects.verify.Transformers;
import dev.petrol.effects.verify.Variant;
import dev.petrol.effects.verify.Verdict;
import dev.petrol.effects.verify.Wp;
import dev.petrol.parsing.report.Report;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

/**
 * Sections 9 and 10 of Baanen and Swierstra. A cyclic grammar relates an input to infinitely many
 * values, so correctness is checked as its inductive step: if calls return the derivations up to
 * some height, the body returns those one higher.
 */
class FromProdsTest {
  private static final int MAX_HEIGHT = 2;
  private static final ProductionModel BALANCED =
      new ProductionModel(List.of("P:aPbP", "P:", "Q:Pb"));

  @Provide
  Arbitrary<ProductionModel> generateProductions() {
    return ProductionModel.generateModels();
  }

  @Property(seed = "91", tries = 300)
  void fromProdsIsPartiallyCorrect(@ForAll("generateProductions") ProductionModel prods) {
    checkPartialCorrectness(prods, prods.toProductions()).assertHolds();
  }

  @Test
  void parserWithWrongTerminalIsNotPartiallyCorrect() {
    Productions mutant = new ProductionModel(List.of("P:aPaP", "P:", "Q:Pb")).toProductions();

    assertTrue(checkPartialCorrectness(BALANCED, mutant).fails());
  }

  @Test
  void parserWithWrongActionsIsNotPartiallyCorrect() {
    Productions mutant = new ProductionModel(List.of("P:", "P:aPbP", "Q:Pb")).toProductions();

    assertTrue(checkPartialCorrectness(BALANCED, mutant).fails());
  }

  @Property(seed = "92", tries = 200)
  void fromProdsIsCompleteUnderAngelicChoice(@ForAll("generateProductions") ProductionModel prods) {
    Verdict verdict = checkCompleteness(prods, prods.toProductions());
    Assume.that(verdict.bound().inputs() > 0);
    verdict.assertHolds();
  }

  @Test
  void parserWithMissingProductionIsPartiallyCorrectButIncomplete() {
    Productions mutant = new ProductionModel(List.of("P:aPbP", "P:")).toProductions();

    checkPartialCorrectness(BALANCED, mutant).assertHolds();
    assertTrue(checkCompleteness(BALANCED, mutant).fails());
  }

  @Property(seed = "93", tries = 500)
  void recOrderIsVariantIffNoLeftRecursion(@ForAll("generateProductions") ProductionModel prods) {
    Report report = analyzeTermination(prods);
    boolean ranked = report.leftRecursive().isEmpty();
    if (ranked) {
      Map<String, Integer> rank = report.certificate().orElseThrow().rank();
      checkVariant(prods, prods.toProductions().definition(), rank).assertHolds();
    } else {
      for (int ranks = 0; ranks < 27; ranks++) {
        Map<String, Integer> rank = Map.of("P", ranks % 3, "Q", ranks / 3 % 3, "R", ranks / 9);
        assertTrue(
            checkVariant(prods, prods.toProductions().definition(), rank).fails(), rank::toString);
      }
    }
    Statistics.collect(ranked);
    Statistics.coverage(
        runs -> {
          runs.check(true).percentage(percent -> percent > 20);
          runs.check(false).percentage(percent -> percent > 20);
        });
  }

  @Test
  void parserThatPeeksInsteadOfConsumingHasNoVariant() {
    Map<String, Integer> rank = analyzeTermination(BALANCED).certificate().orElseThrow().rank();
    Function<
            Request<Nonterminal<?>, ?>,
            Free<Parsing<Request<Nonterminal<?>, ?>, Object, Integer>, Object>>
        peeking =
            nonterminal ->
                Symbol.<Parsing<Request<Nonterminal<?>, ?>, Object, Integer>, Integer>peek(
                        Parsing.symbol())
                    .flatMap(
                        next ->
                            next.isEmpty() ? Free.pure("") : Rec.call(Parsing.rec(), nonterminal));

    assertEquals(Map.of("P", 0, "Q", 1), rank);
    assertTrue(checkVariant(BALANCED, peeking, rank).fails());
  }

  private static Report analyzeTermination(ProductionModel prods) {
    return GrammarTools.analysis(prods.toProductions().grammar(ProductionModel.NONTERMINALS.get(0)))
        .termination();
  }

  /** {@code wpSpec [true, parserSpec]} is refined by {@code wpFromProd (fromProds A)}. */
  private static Verdict checkPartialCorrectness(ProductionModel prods, Productions parser) {
    return forEachCall(
        (nonterminal, input) -> {
          Set<Tuple2<Object, Cursor<Integer>>> allowed =
              Set.copyOf(
                  toOutcomes(
                      prods.listDerivations(nonterminal.name(), input, 0, MAX_HEIGHT + 1), input));
          var semantics = createSemantics(ptRec(prods, input), Transformers.ptAll());
          return Wp.of(semantics, parser.definition().apply(nonterminal), Cursor.overText(input))
              .refines(Spec.of(allowed::contains));
        });
  }

  private static Verdict checkCompleteness(ProductionModel prods, Productions parser) {
    return forEachCall(
        (nonterminal, input) -> {
          var semantics = createSemantics(ptRec(prods, input).dual(), Transformers.ptAny());
          var wp = Wp.of(semantics, parser.definition().apply(nonterminal), Cursor.overText(input));
          return Verdict.forAll(
              toOutcomes(
                  prods.listDerivations(nonterminal.name(), input, 0, MAX_HEIGHT + 1), input),
              outcome -> wp.check(outcome::equals));
        });
  }

  /** {@code RecOrder}: lexicographic order on the remaining input length and then {@code rank}. */
  private static Verdict checkVariant(
      ProductionModel prods,
      Function<
              Request<Nonterminal<?>, ?>,
              Free<Parsing<Request<Nonterminal<?>, ?>, Object, Integer>, Object>>
          body,
      Map<String, Integer> rank) {
    Order<Tuple2<Request<Nonterminal<?>, ?>, Cursor<Integer>>> recOrder =
        Order.<Tuple2<Request<Nonterminal<?>, ?>, Cursor<Integer>>>by(call -> call._2().remaining())
            .then(Order.by(call -> rank.getOrDefault(call._1().toString(), 0)));
    return forEachCall(
        (nonterminal, input) -> {
          Transformer<Rec<Request<Nonterminal<?>, ?>, Object>, Cursor<Integer>> anyDerivation =
              Transformers.ptRecStateful(
                  (callee, cursor) ->
                      toOutcomes(
                          prods.findEndOffsets(callee.toString(), input, cursor.position()),
                          input));
          return Variant.checkStateful(
              createSemantics(anyDerivation, Transformers.ptAll()),
              body,
              recOrder,
              List.of(Tuple.of(nonterminal, Cursor.overText(input))));
        });
  }

  private static Verdict forEachCall(BiFunction<Nonterminal<Object>, String, Verdict> check) {
    return Verdict.forAll(
        GrammarArbitraries.enumerateInputs(3),
        input ->
            Verdict.forAll(
                ProductionModel.NONTERMINALS, nonterminal -> check.apply(nonterminal, input)));
  }

  private static Transformer<Rec<Request<Nonterminal<?>, ?>, Object>, Cursor<Integer>> ptRec(
      ProductionModel prods, String input) {
    return Transformers.ptRecStateful(
        (nonterminal, cursor) ->
            toOutcomes(
                prods.listDerivations(nonterminal.toString(), input, cursor.position(), MAX_HEIGHT),
                input));
  }

  private static Semantics<Parsing<Request<Nonterminal<?>, ?>, Object, Integer>, Cursor<Integer>>
      createSemantics(
          Transformer<Rec<Request<Nonterminal<?>, ?>, Object>, Cursor<Integer>> calls,
          Transformer<Nondet, Cursor<Integer>> choice) {
    return Semantics.of(calls, Transformers.<Integer>ptParse(), choice);
  }

  private static List<Tuple2<Object, Cursor<Integer>>> toOutcomes(
      Collection<Derivation> derivations, String input) {
    List<Tuple2<Object, Cursor<Integer>>> outcomes = new ArrayList<>();
    for (Derivation derivation : derivations) {
      outcomes.add(Tuple.of(derivation.value(), Cursor.overText(input).at(derivation.end())));
    }
    return outcomes;
  }
}
