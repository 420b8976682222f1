package dev.petrol.cfg.typed;

import static dev.petrol.cfg.typed.Symbols.call;
import static dev.petrol.cfg.typed.Symbols.done;
import static dev.petrol.cfg.typed.Symbols.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.parsing.result.GrammarException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProductionsTest {
  private final Nonterminal<Integer> difference = Nonterminal.named("difference");
  private final Nonterminal<Integer> digit = Nonterminal.named("digit");
  private final Nonterminal<String> word = Nonterminal.named("word");

  private final Productions productions =
      Productions.of(
          Production.of(difference, call(difference, text("-", call(digit))), a -> b -> a - b),
          Production.of(difference, call(digit), value -> value),
          Production.of(digit, text("1"), 1),
          Production.of(digit, text("😀"), 2),
          Production.of(word, call(digit, call(word)), value -> rest -> value + rest),
          Production.of(word, done(), "."));

  @Test
  void fromProdsReturnsValueOfEveryPrefixInProductionOrder() {
    var unfolded = Rec.unfold(productions.definition(), productions.fromProds(word));

    assertEquals(List.of("12.", "1.", "."), Nondet.all(Symbol.overText("1😀-", unfolded)).asJava());
  }

  @Test
  void fromProdsRunsOutOfFuelOnLeftRecursion() {
    var fuelled = Rec.fuel(100, productions.definition(), productions.fromProds(difference));

    assertTrue(Nondet.all(Symbol.overText("1-1", fuelled)).head().isLeft());
  }

  @Test
  void parserSupportsLeftRecursionWithSameActions() {
    assertEquals(-2, productions.parser(difference).parse("1-😀-1").orThrow());
    assertEquals("12.", productions.parser(word).parse("1😀").orThrow());
    assertFalse(productions.parser(difference).accepts("1-"));
  }

  @Test
  void grammarHasOneRulePerNonterminalAndGivenStartRule() {
    assertEquals(
        """
        word: digit, word; ().
        difference: difference, "-", digit; digit.
        digit: "1"; "😀".
        """,
        productions.grammar(word).toString());
  }

  @Test
  void nonterminalWithoutProductionsMatchesNothing() {
    Productions partial = Productions.of(Production.of(difference, call(digit), value -> value));

    assertFalse(partial.parser(difference).accepts(""));
    assertFalse(partial.parser(word).accepts(""));
    assertEquals("difference: digit.\ndigit: [].\n", partial.grammar(difference).toString());
  }

  @Test
  void grammarRejectsDuplicateNonterminalNames() {
    assertThrows(GrammarException.class, () -> productions.grammar(Nonterminal.named("digit")));
  }

  @Test
  void productionPrintsWithoutAction() {
    assertEquals(
        "word -> \"(\" word", Production.of(word, text("(", call(word)), w -> w).toString());
  }
}
