package dev.petrol.antlr;

import static dev.petrol.antlr.AntlrTestGrammars.compileGrammar;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.result.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tests lexer behaviour that differential tests cannot cover: complexity, and inputs on which ANTLR
 * fails.
 */
class LexerRulesTest {
  private static final String ANY = "parser grammar P; s : .* ;";

  @Test
  void lexesUnclosedCommentsInLinearSteps() {
    AntlrGrammar comments =
        compileGrammar("grammar G; s : .* ; COMMENT : '/*' .*? '*/' ; MARK : . ;");
    for (String unit : new String[] {"/* ", "/*😀"}) {
      String text = unit.repeat(20_000);
      assertTrue(comments.parse(text, Options.DEFAULT.withSteps(40L * text.length())).isAccepted());
    }
  }

  @Test
  void lexesDeeplyNestedRecursiveRule() {
    AntlrGrammar nested = compileGrammar("grammar G; s : T ; T : '<' T? '>' ;");
    assertTrue(nested.accepts("<".repeat(200_000) + ">".repeat(200_000)));
    assertFalse(nested.accepts("<".repeat(100) + ">".repeat(99)));
  }

  @Test
  void terminatesOnEmptyTokens() {
    assertFalse(compileGrammar(ANY, "lexer grammar L; A : 'a'* ;").accepts("ab"));
    assertFalse(
        compileGrammar(ANY, "lexer grammar L; A : -> pushMode(M) ; mode M; B : -> popMode ;")
            .accepts("a"));
    assertTrue(
        compileGrammar(ANY, "lexer grammar L; A : -> mode(M) ; mode M; B : 'a' ;").accepts("a"));
  }

  @Test
  void reportsTrailingMoreAndModeStackUnderflow() {
    AntlrGrammar modes =
        compileGrammar(ANY, "lexer grammar L; A : 'a' -> more ; B : 'b' ; C : 'c' -> popMode ;");
    assertEquals("(s ab aab)", modes.toLisp("abaab"));
    assertEquals(
        "the token that starts here is not complete", modes.parse("ba").errors().get(0).message());
    assertEquals("1:2", modes.parse("bcb").errors().get(0).place().toString());
  }

  @ParameterizedTest
  @CsvSource({
    "\\p{Lu}, Ä, ä",
    "\\P{decimal_number}, x, ٣",
    "\\p{General_Category=Other_Letter}, 中, a",
    "\\p{Greek}, λ, l",
    "\\p{Script=Cyrillic}, д, d",
    "\\p{InBasic_Latin}, a, ä",
    "\\p{Hex_Digit}, Ａ, ٠",
    "\\p{Math}, ^, a",
    "\\p{Emoji}, 😀, a",
    "\\p{Blk=Latin_1_Sup}, ä, a",
    "\\p{XID_Start}, é, 1",
    "\\p{ID_Continue}, 1, -",
    "\\u{1F600}-\\u{1F64F}, 😀, x",
    "+\\-\\]-, ], x"
  })
  void setsSupportEscapesAndUnicodeProperties(String set, String member, String other) {
    AntlrGrammar grammar = compileGrammar("grammar G; s : T ; T : [" + set + "] ;");
    assertTrue(grammar.accepts(member));
    assertFalse(grammar.accepts(other));
  }

  @Test
  void ruleOptionOverridesCaseInsensitive() {
    AntlrGrammar mixed =
        compileGrammar(
            "grammar G; options { caseInsensitive = true; } s : 'if' N ;"
                + " N options { caseInsensitive = false; } : 'n' ;");
    assertTrue(mixed.accepts("IFn"));
    assertFalse(mixed.accepts("ifN"));
  }
}
