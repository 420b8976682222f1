package dev.petrol.parsing;

import static dev.petrol.parsing.ParseAssertions.assertParses;
import static dev.petrol.parsing.ParseAssertions.assertRejects;
import static dev.petrol.parsing.Parsers.family;
import static dev.petrol.parsing.Parsers.not;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.GrammarException;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class RulesTest {
  private static final Parser<String, String> A = string("a");

  @Test
  void leftRecursionAndAmbiguityKeepTheirTypes() {
    Parser<String, Integer> digit = range('0', '9').map(c -> c - '0');
    Parser<String, Integer> difference =
        rule("e", e -> sequence(e, string("-"), e, (a, op, b) -> a - b).or(digit));
    assertParses(difference, "8-4-2", 2, 6);
    assertEquals(Count.of(14), difference.forest("1-1-1-1-1").orThrow().count());
  }

  @Test
  void rulesReferToEachOtherInAnyOrder() {
    Rule<String, String> even = rule("even");
    Rule<String, String> odd = rule("odd");
    even.define(odd.then(A).as("even"), string(""));
    odd.define(even.then(A).as("odd"));
    assertParses(even.or(odd), "aaa", "odd");
    assertEquals("odd", odd.toString());
  }

  @Test
  void familyMayBeInfinite() {
    Function<Integer, Parser<String, Integer>> rest =
        family(
            "rest",
            (self, n) ->
                A.then(self.apply(n + 1))
                    .or(string("b").times(n).then(string("c").times(n)).as(n)));
    assertParses(rest.apply(0), "aabbcc", 2);
    assertRejects(rest.apply(0), "aabbc");
    assertParses(rest.apply(0), "a".repeat(300) + "b".repeat(300) + "c".repeat(300), 300);
    assertSame(rest.apply(7), rest.apply(7));
  }

  @Test
  void aMemberOfAFamilyMayBeLeftRecursive() {
    Function<String, Parser<String, Integer>> run =
        family("run", (self, s) -> self.apply(s).followedBy(string(s)).map(n -> n + 1).optional(0));
    assertParses(run.apply("xy"), "xyxy", 2);
  }

  @Test
  void anUndefinedRuleFailsEvenWhereTheInputWouldNotReachIt() {
    Rule<String, String> missing = rule("missing");
    Parser<String, String> parser = A.or(string("b").then(missing));
    assertEquals(
        "rule missing is never defined. Call its define before running a parser that uses it.",
        assertThrows(GrammarException.class, () -> parser.parse("a")).getMessage());
    missing.define(A);
    assertParses(parser, "ba", "a");
  }

  @Test
  void aRuleIsDefinedOnce() {
    Rule<String, String> once = rule("once");
    once.define(A);
    String message = assertThrows(GrammarException.class, () -> once.define(A.or(A))).getMessage();
    assertTrue(message.startsWith("rule once is defined twice."), message);
    assertParses(once, "a", "a");
  }

  @Test
  void rejectsSelfNegatingRule() {
    Parser<String, String> selfNegating = rule("liar", self -> not(self).then(A));
    String message =
        assertThrows(GrammarException.class, () -> selfNegating.accepts("")).getMessage();
    assertTrue(message.startsWith("rule liar depends on its own negation"), message);
    Parser<String, String> peg = rule("peg", self -> self.then(A).orElse(A));
    message = assertThrows(GrammarException.class, () -> peg.parse("a")).getMessage();
    assertTrue(message.contains("Use symmetric choice"), message);
  }
}
