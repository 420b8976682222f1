package dev.petrol.cfg.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cfg.Abnf;
import dev.petrol.cfg.GrammarTools;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.testing.BruteForceParser;
import dev.petrol.cfg.testing.GrammarArbitraries;
import dev.petrol.parsing.report.Finding;
import dev.petrol.parsing.report.Finding.Kind;
import dev.petrol.parsing.report.Report;
import dev.petrol.parsing.report.SearchOutcome;
import dev.petrol.parsing.result.Count;
import dev.petrol.testing.Corpus;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class AmbiguitySearchTest {
  @Provide
  Arbitrary<Grammar> generateGrammars() {
    return GrammarArbitraries.generateAny();
  }

  private static Report checkGrammar(String abnf) {
    return GrammarTools.analysis(Abnf.read(abnf)).check();
  }

  private static List<String> getMessages(Report report, Kind kind) {
    return report.findings().stream().filter(f -> f.kind() == kind).map(Finding::message).toList();
  }

  private static boolean isAmbiguous(Grammar grammar, String input) {
    return !List.of(Count.of(0), Count.of(1)).contains(BruteForceParser.countTrees(grammar, input));
  }

  @Property(seed = "61", tries = 600)
  void witnessIsAmbiguousAndNoInputWithinBoundIs(@ForAll("generateGrammars") Grammar grammar) {
    SearchOutcome search = GrammarTools.analysis(grammar).check().ambiguity().orElseThrow();

    search
        .witness()
        .ifPresent(
            witness -> {
              assertTrue(isAmbiguous(grammar, witness), witness);
              assertEquals(witness.length() - 1, search.exhaustiveLength());
            });
    for (String input : GrammarArbitraries.enumerateInputs(4)) {
      assertFalse(
          input.length() <= search.exhaustiveLength() && isAmbiguous(grammar, input), input);
    }
  }

  @Test
  void findsFullDanglingElseWitness() {
    Report report = checkGrammar("s = %s\"if \" s / %s\"if \" s %s\" else \" s / %s\"go\"");

    assertEquals(Optional.of("if if go else go"), report.ambiguity().orElseThrow().witness());
  }

  @Test
  void reportsAmbiguousHostRuleOfRfc3986() {
    assertEquals(
        List.of("rule host matches \"0.0.0.0\" both as IPv4address and as reg-name"),
        getMessages(checkGrammar(Corpus.readText("abnf/uri.abnf")), Kind.AMBIGUITY));
  }

  @Test
  void searchWithoutWitnessReportsItsBound() {
    assertEquals(
        "none in any sentence of up to 25 symbols",
        checkGrammar("sum = sum \"+\" DIGIT / DIGIT").ambiguity().orElseThrow().summary());
  }

  @Test
  void largeRepetitionCountsCauseNoFalseAmbiguity() {
    Report report = checkGrammar("s = 3*20(\"a\" / \"aab\") 0*1000000\"c\"");

    assertEquals(Optional.empty(), report.ambiguity().orElseThrow().witness());
    assertEquals(
        List.of(), getMessages(checkGrammar("s = 3*1000000\"a\" \"b\""), Kind.LOOKAHEAD_CONFLICT));
  }

  @Test
  void listsRulesWithLookaheadConflicts() {
    Report report =
        checkGrammar(
            """
            s = a "," b "," c "," d
            a = "12" / "13"
            b = *"4" "45"
            c = ("," / "") "6"
            d = e ","
            e = ",7" / ""
            """);

    assertEquals(
        List.of(
            "in rule a, \"1\" may come next for both \"12\" and \"13\"",
            "in rule b, \"4\" may start another \"4\" or follow it",
            "in rule e, \",\" may come next for both \",7\" and \"\""),
        getMessages(report, Kind.LOOKAHEAD_CONFLICT));
    assertFalse(report.hasWarnings());
  }
}
