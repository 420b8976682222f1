package dev.petrol.cfg.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cfg.CompiledGrammar;
import dev.petrol.cfg.GrammarTools;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.cfg.testing.BruteForceParser;
import dev.petrol.cfg.testing.GrammarArbitraries;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.analysis.Analysis;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.report.Bounds;
import dev.petrol.parsing.report.Certificate;
import dev.petrol.parsing.report.HandlerVerdict;
import dev.petrol.parsing.report.Report;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

class TerminationPropertiesTest {
  private static final Options STEP_LIMITED = Options.DEFAULT.withSteps(20_000);

  @Provide
  Arbitrary<Grammar> generateAbnfGrammars() {
    return GrammarArbitraries.generateAbnf();
  }

  @Provide
  Arbitrary<Grammar> generateGrammars() {
    return GrammarArbitraries.generateAny();
  }

  @Provide
  Arbitrary<Grammar> generateTerminatingGrammars() {
    return GrammarArbitraries.generateAbnf()
        .filter(grammar -> analyzeTermination(grammar).terminates(Handlers.BACKTRACKING));
  }

  @Property(seed = "41", tries = 1000)
  void terminatesVerdictImpliesRunsStayWithinDepthAndFuelBounds(
      @ForAll("generateTerminatingGrammars") Grammar grammar) {
    Bounds bounds = analyzeTermination(grammar).bounds().orElseThrow();
    for (String input : GrammarArbitraries.enumerateInputs(3)) {
      int fuel = bounds.fuel(input.length()).orElseThrow().intValueExact();
      RecursiveDescentOracle oracle = new RecursiveDescentOracle(grammar, input, fuel);
      oracle.exploreAllBranches();
      assertTrue(oracle.maxDepth <= bounds.depth(input.length()), input);
    }
    Parser<String, ?> parser = CompiledGrammar.of(grammar).parser();
    Options fuelled = STEP_LIMITED.withFuel(bounds.fuel(3).orElseThrow().longValueExact());
    for (Handlers handler : List.of(Handlers.BACKTRACKING, Handlers.COMMITTED)) {
      Reason stopReason = findStopReason(handler, parser, "aba", fuelled).orElse(Reason.STEP_LIMIT);
      assertEquals(Reason.STEP_LIMIT, stopReason, handler::toString);
    }
  }

  @Property(seed = "42", tries = 3000)
  void divergesVerdictHasShortestWitnessThatExhaustsFuel(
      @ForAll("generateAbnfGrammars") Grammar grammar) {
    HandlerVerdict verdict = analyzeTermination(grammar).verdict(Handlers.BACKTRACKING);
    assertNotEquals(HandlerVerdict.Kind.UNKNOWN, verdict.kind());
    boolean isConfirmed =
        verdict.witness().isPresent() && exhaustsFuel(grammar, verdict.witness().get());
    if (isConfirmed) {
      Parser<String, ?> parser = CompiledGrammar.of(grammar).parser();
      String witness = verdict.witness().get();
      assertEquals(
          Optional.of(Reason.DIVERGED),
          findStopReason(Handlers.BACKTRACKING, parser, witness, Options.DEFAULT));
      List<String> shorter =
          witness.isEmpty()
              ? List.of()
              : GrammarArbitraries.enumerateInputs(Math.min(3, witness.length() - 1));
      for (String input : shorter) {
        assertNotEquals(
            Optional.of(Reason.DIVERGED),
            findStopReason(Handlers.BACKTRACKING, parser, input, STEP_LIMITED));
      }
    }
    Statistics.collect(isConfirmed);
    Statistics.coverage(runs -> runs.check(true).count(count -> count >= 1000));
  }

  /** Returns false only if the step limit is reached before the cycle. */
  private static boolean exhaustsFuel(Grammar grammar, String witness) {
    for (int fuel : new int[] {10, 100}) {
      try {
        assertFalse(
            new RecursiveDescentOracle(grammar, witness, fuel).exploreAllBranches(),
            "it ends with fuel " + fuel);
        return false;
      } catch (RecursiveDescentOracle.OutOfFuelException expected) {
        // The larger fuel limit must be exhausted too.
      }
    }
    return true;
  }

  @Property(seed = "43", tries = 1000)
  void otherVerdictsAndNullableRulesMatchActualRuns(@ForAll("generateGrammars") Grammar grammar) {
    Report report = analyzeTermination(grammar);
    Parser<String, ?> parser = CompiledGrammar.of(grammar).parser();
    for (Rule rule : grammar.rules()) {
      assertEquals(
          !BruteForceParser.countTrees(grammar.withStart(rule.name()), "").equals(Count.of(0)),
          report.nullable().contains(rule.name()));
    }
    report
        .verdict(Handlers.COMMITTED)
        .witness()
        .ifPresent(
            witness ->
                assertEquals(
                    Optional.of(Reason.DIVERGED),
                    findStopReason(Handlers.COMMITTED, parser, witness, Options.DEFAULT)));
    if (report.terminates(Handlers.DERIVATIVE)) {
      assertEquals(
          Optional.empty(), findStopReason(Handlers.DERIVATIVE, parser, "ab", Options.DEFAULT));
    } else {
      assertThrows(
          GrammarException.class,
          () -> findStopReason(Handlers.DERIVATIVE, parser, "", STEP_LIMITED));
    }
  }

  @Property(seed = "44", tries = 500)
  void acceptsCertificateAndRejectsMutatedRankOrNullability(
      @ForAll("generateTerminatingGrammars") Grammar grammar) {
    Analysis<String> analysis = GrammarTools.analysis(grammar);
    Certificate valid = analysis.termination().certificate().orElseThrow();
    assertEquals(List.of(), analysis.verify(valid));
    for (String rule : valid.rank().keySet()) {
      for (Certificate mutant : mutateCertificate(valid, rule)) {
        assertFalse(analysis.verify(mutant).isEmpty(), mutant::toString);
      }
    }
  }

  private static List<Certificate> mutateCertificate(Certificate valid, String rule) {
    List<Certificate> mutants = new ArrayList<>();
    for (int change = -1; change <= 1; change++) {
      Map<String, Integer> rank = new HashMap<>(valid.rank());
      rank.merge(rule, change, (old, delta) -> delta == 0 ? null : old + delta);
      mutants.add(
          new Certificate(valid.fingerprint(), valid.nullable(), valid.unproductive(), rank));
    }
    List<String> nullable = new ArrayList<>(valid.nullable());
    if (!nullable.remove(rule)) {
      nullable.add(rule);
    }
    mutants.add(new Certificate(valid.fingerprint(), nullable, valid.unproductive(), valid.rank()));
    return mutants;
  }

  @Property(seed = "45", tries = 300)
  void rejectsCertificateOfAnotherGrammar(@ForAll("generateTerminatingGrammars") Grammar grammar) {
    Certificate certificate = analyzeTermination(grammar).certificate().orElseThrow();
    List<Rule> rules = new ArrayList<>(grammar.rules());
    Rule last = rules.remove(rules.size() - 1);
    rules.add(last.withBody(Expr.choice(last.body(), Expr.literal("c"))));

    Grammar other = Grammar.of(grammar.notation(), rules);

    assertFalse(GrammarTools.analysis(other).verify(certificate).isEmpty());
  }

  private static Report analyzeTermination(Grammar grammar) {
    return GrammarTools.analysis(grammar).termination();
  }

  private static Optional<Reason> findStopReason(
      Handlers handler, Parser<String, ?> parser, String input, Options options) {
    return handler.count(parser, Input.text(input), options) instanceof Result.Stopped<?> stopped
        ? Optional.of(stopped.reason())
        : Optional.empty();
  }
}
