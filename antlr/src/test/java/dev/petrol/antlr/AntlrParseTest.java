package dev.petrol.antlr;

import static dev.petrol.antlr.AntlrTestGrammars.compileGrammar;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cfg.Lexeme;
import dev.petrol.cfg.Tree;
import dev.petrol.cfg.XmlDocument;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Edit;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Tests parse results: trees, errors and repairs. */
class AntlrParseTest {
  private static final AntlrGrammar SUMS =
      compileGrammar(
          """
          grammar Sums;
          all : (items+=expr ';')* EOF ;
          expr : <assoc=right> expr '^' expr   # Power
               | '-' operand=expr              # Negation
               | left=expr op=('*' | '/') right=expr # Product
               | expr '+' expr                 # Sum
               | 'not' expr                    # Not
               | '(' expr ')'                  # Group
               | (NAME | STRING)               # Atom ;
          NAME : [a-z]+ ;
          STRING : '"' ~["\\n]* '"' ;
          COMMENT : '/*' .*? '*/' -> channel(HIDDEN) ;
          SPACE : [ \\n]+ -> skip ;
          """);

  @Test
  void tokensAreLeaves() {
    Tree tree = SUMS.parse("a + b;").orThrow();
    assertEquals("(all (expr (expr a) + (expr b)) ; <EOF>)", tree.toLisp());
    assertEquals(
        "(all (expr (expr (NAME \"a\")) (_literal \"+\") (expr (NAME \"b\"))) (_literal \";\") (EOF))",
        tree.toString());
    assertEquals("a + b", tree.children().get(0).text());
    assertEquals(List.of(false, true, true), tree.children().stream().map(Tree::isToken).toList());
    assertEquals(tree, SUMS.parse("a + b;", Handlers.BACKTRACKING, Options.DEFAULT).orThrow());
  }

  @Test
  void alternativesAndElementsKeepTheirLabels() {
    List<Tree> items = SUMS.parse("-a * (b) / c; d;").orThrow().labelled("items");
    assertEquals(List.of("-a * (b) / c", "d"), getTexts(items));
    Tree quotient = items.get(0);
    assertEquals(Optional.of("Product"), quotient.alternative());
    assertEquals(List.of("-a * (b)"), getTexts(quotient.labelled("left")));
    assertEquals(List.of("/"), getTexts(quotient.labelled("op")));
    assertEquals(List.of("c"), getTexts(quotient.labelled("right")));
    assertEquals(List.of(), quotient.labelled("operand"));
  }

  @Test
  void labelsAppearInVisitorAndXml() {
    Result<Tree> result = SUMS.startingAt("expr").parse("-a");
    List<String> events = new ArrayList<>();
    result
        .orThrow()
        .walk(
            new Tree.Visitor() {
              @Override
              public void label(String label) {
                events.add(label + "=");
              }

              @Override
              public boolean enter(Tree node) {
                return events.add(node.rule());
              }
            });
    assertEquals(List.of("expr", "'-'", "operand=", "expr", "NAME"), events);
    assertEquals(
        "<expr alternative=\"Negation\"><_literal>-</_literal>"
            + "<expr label=\"operand\" alternative=\"Atom\"><NAME>a</NAME></expr></expr>",
        XmlDocument.of(result).toString());
  }

  @Test
  void tokensExposeAdjacentHiddenTokens() {
    List<Lexeme> tokens = SUMS.parse("/*1*/ /*2*/ a; /*3*/").orThrow().tokens();
    assertEquals(
        "[COMMENT(/*1*/)@1:1, COMMENT(/*2*/)@1:7]", tokens.get(0).hiddenBefore().toString());
    assertEquals(List.of(), tokens.get(0).hiddenAfter());
    assertEquals("HIDDEN", tokens.get(1).hiddenAfter().get(0).channel());
    assertEquals(1, SUMS.allTokens("/**/").orThrow().size());
  }

  @Test
  void precedenceAddsNoAmbiguity() {
    List<Lexeme> tokens = SUMS.tokens("a * not b + -c ^ d ^ e * f;").orThrow();
    assertEquals(Count.of(1), SUMS.parser().forest(tokens).orThrow().count());
  }

  @Test
  void parsesIndirectLeftRecursion() {
    AntlrGrammar calls = compileGrammar("grammar G; value : call | 'f' ; call : value '(' ')' ;");
    assertEquals("(value (call (value (call (value f) ( ))) ( )))", calls.toLisp("f()()"));
  }

  @Test
  void startRuleMustConsumeWholeInput() {
    assertTrue(SUMS.startingAt("expr").accepts("a + b"));
    assertFalse(SUMS.startingAt("expr").accepts("a b"));
  }

  @Test
  void errorsReportPositions() {
    assertEquals("2:3", getFirstError("a;\nb c;").place().toString());
    assertEquals("no token starts with \"#\"", getFirstError("a #;").message());
    ParseError unclosed = getFirstError("a + \"b;\n");
    assertEquals("1:5", unclosed.place().toString());
    assertEquals("1:8", unclosed.notes().get(0).place().toString());
  }

  @Test
  void repairsSkipLexicalErrorsAndInsertTokens() {
    String text = "a ## + b;\n(c + d;\ne * ;";
    Result<Tree> result = SUMS.parse(text, Options.DEFAULT.withRepairs(true));
    assertEquals(
        List.of(1, 2, 3), result.errors().stream().map(error -> error.place().line()).toList());
    assertTrue(SUMS.accepts(Edit.apply(text, result.errors())));
    Tree tree = (Tree) assertInstanceOf(Result.Recovered.class, result).value();
    assertEquals(3, tree.labelled("items").size());
    assertEquals(
        List.of("')'"),
        tree.tokens().stream().filter(Lexeme::isInserted).map(Lexeme::type).toList());
    tree.walk(node -> text.equals(node.span().source().text()) || failOnForeignSpan(node));
  }

  @Test
  void parsesMillionNestingLevels() {
    int depth = 1_000_000;
    AntlrGrammar nested =
        compileGrammar("grammar G; s : e EOF ; e : e '+' e | '-' e | '(' e ')' | 'x' ;");
    String lisp = nested.toLisp("(-".repeat(depth / 2) + "x" + ")".repeat(depth / 2) + "+x");
    assertEquals(depth + 3, lisp.chars().filter(c -> c == 'e').count());
  }

  @Test
  void parsesLongNonGreedyLoop() {
    AntlrGrammar lazy = compileGrammar("grammar G; s : r*? 'b' EOF ; r : 'a' | 'b' ;");
    assertEquals(
        "(s" + " (r a) (r b)".repeat(150_000) + " b <EOF>)",
        lazy.toLisp("ab".repeat(150_000) + "b"));
  }

  private static boolean failOnForeignSpan(Tree node) {
    throw new AssertionError("the span of " + node + " is not in the input");
  }

  private static ParseError getFirstError(String text) {
    return SUMS.parse(text).errors().get(0);
  }

  private static List<String> getTexts(List<Tree> trees) {
    return trees.stream().map(Tree::text).toList();
  }
}
