package dev.petrol.cfg.tools;

import static dev.petrol.parsing.Handlers.BACKTRACKING;
import static dev.petrol.parsing.Handlers.COMMITTED;
import static dev.petrol.parsing.Handlers.TABLED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cfg.Abnf;
import dev.petrol.cfg.GrammarTools;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.report.SearchOutcome;
import dev.petrol.testing.Corpus;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class HandlerComparisonTest {
  private static SearchOutcome compareHandlers(String abnf, Handlers first, Handlers second) {
    return GrammarTools.analysis(Abnf.read(abnf)).compare(first, second);
  }

  @Test
  void pegSemanticsRejectsValidRfc3986Address() {
    Grammar address = Abnf.read(Corpus.readText("abnf/uri.abnf")).withStart("IPv4address");

    SearchOutcome search = GrammarTools.analysis(address).compare(COMMITTED, TABLED);

    assertEquals("\"0.0.0.10\" is accepted by tabled and rejected by committed", search.summary());
    assertEquals(7, search.exhaustiveLength());
  }

  @Test
  void committedRepetitionDoesNotBacktrack() {
    assertEquals(
        Optional.of("0"), compareHandlers("s = *DIGIT DIGIT", BACKTRACKING, COMMITTED).witness());
  }

  @Test
  void randomSearchFindsAndShrinksDifferenceBeyondExhaustiveBound() {
    SearchOutcome search =
        compareHandlers(
            "s = *(\"0\" / \"1\" / \"2\") [\"---------\" (\"3\" / \"33\")]", TABLED, COMMITTED);

    assertEquals(Optional.of("---------33"), search.witness());
    assertEquals(7, search.exhaustiveLength());
  }

  @Test
  void reportsBoundWhenHandlersAgree() {
    SearchOutcome search = compareHandlers("s = *(\"0\" / \"1\" / \"2\")", TABLED, COMMITTED);

    assertEquals(
        "no difference in 7000 inputs, which stand for every sentence of up to 7 symbols",
        search.summary());
    assertEquals(
        Integer.MAX_VALUE, compareHandlers("s = 2DIGIT", TABLED, COMMITTED).exhaustiveLength());
  }

  @Test
  void divergentRunIsInconclusive() {
    SearchOutcome search = compareHandlers("s = s \"1\" / \"1\"", TABLED, BACKTRACKING);

    assertEquals(Optional.empty(), search.witness());
    assertEquals(-1, search.exhaustiveLength());
    assertFalse(search.conclusive());
    assertTrue(search.summary().endsWith("backtracking diverges on \"\""), search.summary());
  }
}
