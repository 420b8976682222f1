package dev.petrol.antlr;

import static dev.petrol.antlr.AntlrTestGrammars.compileGrammar;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.antlr.lexer.TokenTextGenerator;
import dev.petrol.cfg.Lexeme;
import dev.petrol.cfg.Tree;
import dev.petrol.parsing.report.Report;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AntlrToolsTest {
  /**
   * Has keywords that are also names, punctuation that merges when adjacent, and comments that
   * consume the following text.
   */
  private static final AntlrGrammar OVERLAPPING_TOKENS =
      compileGrammar(
          """
          grammar Crowded;
          options { caseInsensitive = true; }
          s : ('a' | 'ab' | NAME | INT | REAL | '.' | '...' | '/' | '*' | NESTED)* ;
          NAME : [a-c]+ ;
          INT : [0-9]+ ;
          REAL : INT '.' INT ;
          NESTED : '{' (NESTED | ~[{}])* '}' ;
          BLOCK : '/*' .*? '*/' -> channel(HIDDEN) ;
          LINE : '#' ~'\\n'* -> skip ;
          """);

  /** Has lexer modes, one of which is entered by a {@code more} rule that emits no token. */
  private static final AntlrGrammar MARKUP =
      compileGrammar(
          """
          parser grammar Markup;
          options { tokenVocab = Marks; }
          s : TEXT? (tag TEXT?)* EOF ;
          tag : OPEN NAME (NAME STRING)* CLOSE ;
          """,
          """
          lexer grammar Marks;
          OPEN : '<' -> pushMode(Tag) ;
          TEXT : ~'<'+ ;
          mode Tag;
          CLOSE : '>' -> popMode ;
          NAME : [a-z]+ ;
          STAR : '*' -> type(NAME) ;
          QUOTE : '"' -> more, pushMode(Quoted) ;
          SPACE : ' ' -> skip ;
          mode Quoted;
          STRING : '"' -> popMode ;
          CHARACTER : . -> more ;
          """);

  private static List<String> getTypes(List<Lexeme> tokens) {
    return tokens.stream().map(Lexeme::type).toList();
  }

  @Property(tries = 30, seed = "15")
  void generatedTextLexesToExpectedTokens(@ForAll long seed, @ForAll boolean prefersShortest) {
    for (AntlrGrammar grammar : List.of(OVERLAPPING_TOKENS, MARKUP)) {
      TokenTextGenerator textGenerator =
          new TokenTextGenerator(
              grammar.getDefinition(), grammar.getTokenizer(), seed, prefersShortest);
      for (List<Lexeme> expectedTokens :
          AntlrTools.analysis(grammar).generate(seed, 20).limit(5).toList()) {
        String text =
            textGenerator
                .generateText(getTypes(expectedTokens))
                .orElseThrow(() -> new AssertionError(expectedTokens));
        assertEquals(getTypes(expectedTokens), getTypes(grammar.tokens(text).orThrow()), text);
      }
    }
  }

  @Property(tries = 10, seed = "15")
  void sameSeedGeneratesSameAcceptedTexts(@ForAll long seed) {
    List<String> texts = AntlrTools.generate(MARKUP, seed, 20).limit(10).toList();
    assertEquals(texts, AntlrTools.generate(MARKUP, seed, 20).limit(10).toList());
    texts.forEach(text -> assertTrue(MARKUP.accepts(text), text));
  }

  @Test
  void skipsSentenceWithoutText() {
    AntlrGrammar separable = compileGrammar("grammar G; s : A A | A '+' A ; A : 'a'+ ;");
    assertTrue(
        AntlrTools.generate(separable, 1).limit(10).allMatch(text -> text.matches("a+\\+a+")));
    AntlrGrammar inseparable = compileGrammar("grammar G; s : A A ; A : 'a'+ ;");
    assertThrows(GrammarException.class, () -> AntlrTools.generate(inseparable, 1).findFirst());
  }

  @Test
  void formatsWitnessWithoutTextAsTokenTypes() {
    Report report =
        AntlrTools.analysis(compileGrammar("grammar G; s : A A | A A ; A : 'a'+ ;")).check();
    assertEquals(Optional.of("<A> <A>"), report.ambiguity().orElseThrow().witness());
  }

  @Test
  void forestUsesCharOffsetsAndSourceRules() {
    AntlrGrammar grammar =
        compileGrammar(
            "grammar G; e : e '+' e | a | b | 'y' ; a : 'x' ; b : 'x' ; S : ' ' -> skip ;");
    Forest<Tree> forest = AntlrTools.forest(grammar, "y  +  x", Options.DEFAULT).orThrow();
    assertEquals(6, forest.ambiguity().orElseThrow().start());
    assertEquals(
        List.of("(e (e y) + (e (b x)))"),
        forest.filter(it -> !(it.rule().equals("e") && it.alternative() == 1)).stream()
            .map(Tree::toLisp)
            .toList());
  }
}
