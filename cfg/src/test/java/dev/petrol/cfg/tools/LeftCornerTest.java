package dev.petrol.cfg.tools;

import static dev.petrol.cfg.typed.Symbols.call;
import static dev.petrol.cfg.typed.Symbols.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cfg.Abnf;
import dev.petrol.cfg.CompiledGrammar;
import dev.petrol.cfg.GrammarTools;
import dev.petrol.cfg.Ixml;
import dev.petrol.cfg.Tree;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.cfg.testing.BruteForceParser;
import dev.petrol.cfg.testing.GrammarArbitraries;
import dev.petrol.cfg.typed.Nonterminal;
import dev.petrol.cfg.typed.Production;
import dev.petrol.cfg.typed.Productions;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.analysis.Analysis;
import dev.petrol.parsing.analysis.LeftCorner;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.report.Report;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.testing.Corpus;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class LeftCornerTest {
  private static final Count ZERO_TREES = Count.of(0);
  private static final BigInteger MAX_ENUMERATED_TREES = BigInteger.valueOf(200);

  @Provide
  Arbitrary<Grammar> generateLeftRecursiveGrammars() {
    return GrammarArbitraries.generateAny()
        .filter(grammar -> !GrammarTools.analysis(grammar).termination().leftRecursive().isEmpty());
  }

  private static void assertCertified(Analysis<String> analysis) {
    Report report = analysis.termination();
    assertEquals(List.of(), report.leftRecursive());
    assertEquals(List.of(), analysis.verify(report.certificate().orElseThrow()));
  }

  @Property(seed = "62", tries = 250)
  void transformPreservesLanguageAndFiniteTreeCounts(
      @ForAll("generateLeftRecursiveGrammars") Grammar grammar) {
    Grammar transformed = GrammarTools.leftCorner(grammar);

    for (String input : GrammarArbitraries.enumerateInputs(3)) {
      Count before = BruteForceParser.countTrees(grammar, input);
      Count after = BruteForceParser.countTrees(transformed, input);
      if (before.equals(Count.INFINITE)) {
        assertFalse(after.equals(ZERO_TREES), input);
      } else {
        assertEquals(before, after, input);
      }
    }
  }

  @Property(seed = "63", tries = 500)
  void transformedGrammarIsCertifiedAndRoundTrips(
      @ForAll("generateLeftRecursiveGrammars") Grammar grammar) {
    Grammar transformed = GrammarTools.leftCorner(grammar);
    String text = transformed.toString();

    assertCertified(GrammarTools.analysis(transformed));
    assertEquals(
        transformed, grammar.notation() == Notation.ABNF ? Abnf.read(text) : Ixml.read(text));
  }

  @Property(seed = "64", tries = 250)
  void transformedParserIsCertifiedAndPreservesTrees(
      @ForAll("generateLeftRecursiveGrammars") Grammar grammar) {
    Parser<String, Tree> parser = LeftCorner.transform(CompiledGrammar.of(grammar).parser());

    assertCertified(Analysis.of(parser));
    for (String input : GrammarArbitraries.enumerateInputs(3)) {
      Count count = BruteForceParser.countTrees(grammar, input);
      if (count
          .finite()
          .filter(treeCount -> treeCount.compareTo(MAX_ENUMERATED_TREES) <= 0)
          .isEmpty()) {
        assertEquals(input, parser.parse(input).orThrow().text());
      } else {
        assertEquals(
            BruteForceParser.listTrees(grammar, input),
            parseAllTrees(parser, input).map(BruteForceParser::formatTree).sorted().toList(),
            input);
      }
    }
  }

  private static <A> Stream<A> parseAllTrees(Parser<String, A> parser, String input) {
    Result<Stream<A>> result = Handlers.TABLED.parseAll(parser, Input.text(input), Options.DEFAULT);
    return result instanceof Result.Rejected ? Stream.empty() : result.orThrow();
  }

  private static <A> A parseWithBacktracking(Parser<String, A> parser, String input) {
    return Handlers.BACKTRACKING.parse(parser, Input.text(input), Options.DEFAULT).orThrow();
  }

  @Test
  void preservesLeftAssociativity() {
    Nonterminal<Integer> sum = Nonterminal.named("sum");
    Nonterminal<Integer> digit = Nonterminal.named("digit");
    Productions productions =
        Productions.of(
            Production.of(sum, call(sum, text("-", call(digit))), a -> b -> a - b),
            Production.of(sum, call(digit), value -> value),
            Production.of(digit, text("1"), 1),
            Production.of(digit, text("2"), 2),
            Production.of(digit, text("3"), 3));

    Parser<String, Integer> parser = LeftCorner.transform(productions.parser(sum));

    assertEquals(-4, parseWithBacktracking(parser, "1-2-3"));
    assertEquals(1 - 20_000, parseWithBacktracking(parser, "1" + "-1".repeat(20_000)));
  }

  @Test
  void followsShortestPathThroughCycle() {
    Parser<String, Tree> parser = Abnf.compile("a = b / \"x\"\nb = c\nc = a / \"y\"", "a").parser();

    assertEquals(
        "(a (b (c \"y\")))", parseWithBacktracking(LeftCorner.transform(parser), "y").toString());
    assertEquals("(a \"x\")", parseWithBacktracking(LeftCorner.transform(parser), "x").toString());
  }

  @Test
  void rewritesDirectLeftRecursionAsRepetitionWithMarks() {
    assertEquals(
        """
        sum: @term, sum-rest-2.
        -sum-rest-2: (-"+", term; -"-", term)*.
        term: sum-rest.
        sum-rest: "1".
        """,
        GrammarTools.leftCorner(
                Ixml.read(
                    "sum: sum, -'+', term; sum, -'-', term; @term. term: sum-rest. sum-rest: '1'."))
            .toString());
  }

  @Test
  void grammarWithoutLeftRecursionIsUnchanged() {
    Grammar email = Abnf.read(Corpus.readText("abnf/email.abnf"));

    assertEquals(email, GrammarTools.leftCorner(email));
  }

  @Test
  void doesNotUnrollCountedRepetitions() {
    Grammar grammar = Abnf.read("s = 2*1000000s \"x\" / \"y\"");

    assertEquals(
        "s = \"y\" s-rest\ns-rest = *(1*999999s \"x\")\n",
        GrammarTools.leftCorner(grammar).toString());
  }

  @Test
  void transformsLongCycleUnlessAllItsRulesAreRetained() {
    String rules =
        IntStream.range(0, 3000)
            .mapToObj(i -> "r" + i + " = r" + (i + 1) % 3000 + " \"x\" / \"y\"\n")
            .collect(Collectors.joining());

    assertCertified(GrammarTools.analysis(GrammarTools.leftCorner(Abnf.read(rules))));
    Grammar unused = Abnf.read("s = \"z\"\n" + rules);
    GrammarException exception =
        assertThrows(GrammarException.class, () -> GrammarTools.leftCorner(unused));
    assertTrue(exception.getMessage().contains("would have more than"), exception.getMessage());
  }

  @Test
  void rejectsLongNullablePrefixBeforeQuadraticExpansion() {
    Grammar grammar = Abnf.read("s = " + "pad ".repeat(3000) + "s \"x\" / \"y\"\npad = [SP]");

    GrammarException exception =
        assertThrows(GrammarException.class, () -> GrammarTools.leftCorner(grammar));
    assertTrue(exception.getMessage().contains("left recursion of rule s"), exception.getMessage());
  }
}
