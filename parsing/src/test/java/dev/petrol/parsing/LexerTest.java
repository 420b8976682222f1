package dev.petrol.parsing;

import static dev.petrol.parsing.ParseAssertions.assertEveryHandlerReturns;
import static dev.petrol.parsing.ParseAssertions.assertParses;
import static dev.petrol.parsing.ParseAssertions.getParseError;
import static dev.petrol.parsing.Parsers.range;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import java.util.List;
import org.junit.jupiter.api.Test;

class LexerTest {
  enum TokenKind {
    KEYWORD,
    PLAIN_NAME,
    SYMBOL
  }

  private static final Lexer<TokenKind> LEXER =
      Lexer.<TokenKind>skipping(Spacing.WHITESPACE)
          .keywords(TokenKind.KEYWORD, "in", "inside")
          .token(TokenKind.PLAIN_NAME, range('a', 'z').longestRunOrEmpty())
          .symbols(TokenKind.SYMBOL, ">", ">>=", ">=", "=", "😀");

  @Test
  void earlierRulesTakePriorityAndTokensHavePositions() {
    assertEquals(
        "[KEYWORD(in)@1:1, PLAIN_NAME(ink)@1:4, KEYWORD(inside)@2:2]",
        tokenizeText("in ink\n inside").toString());
    assertEquals(List.of(), tokenizeText(" "));
  }

  @Test
  void matchesLongestSymbol() {
    assertEveryHandlerReturns(LEXER.tokens().map(List::size), "in >>= ink", 3);
    assertEquals(
        List.of(">>=", ">=", ">", ">"), tokenizeText(">>=>=>>").stream().map(Token::text).toList());
  }

  @Test
  void anIndentCountsCodePointsAndTabStops() {
    assertEquals(
        List.of(0, 8, 9, 16, 1),
        tokenizeText("a\t😀b\tc\r\n d").stream().map(Token::indent).toList());
  }

  @Test
  void aLexicalErrorListsTheKinds() {
    assertEquals(
        "unexpected \"?\"; expected keyword, plain name, symbol or end of input",
        getParseError(LEXER.tokens(), "a ?").message());
  }

  @Test
  void secondPhaseReportsSourcePositions() {
    var binding = LEXER.literal("in").then(LEXER.kind(TokenKind.PLAIN_NAME)).map(Token::text);
    assertParses(binding, tokenizeText("in x"), "x");
    assertEquals(
        """
        2:3: unexpected ">="; expected plain name
          >= x
          ^\
        """,
        getParseError(binding, tokenizeText("in\n  >= x")).toString());
  }

  @Test
  void keywordsAndLiteralsMatchCaseInsensitively() {
    var lexer =
        Lexer.<TokenKind>skipping(Spacing.WHITESPACE)
            .keywordsIgnoringCase(TokenKind.KEYWORD, "from", "FROM", "où")
            .token(TokenKind.PLAIN_NAME, range('A', 'z').longestRun());
    var all = lexer.tokens().parse("FrOm OÙ Frome").uniqueOrThrow();
    assertEquals("[KEYWORD(FrOm)@1:1, KEYWORD(OÙ)@1:6, PLAIN_NAME(Frome)@1:9]", all.toString());
    var from = lexer.literalIgnoringCase("FROM").followedBy(lexer.literalIgnoringCase("où"));
    assertEveryHandlerReturns(from.map(Token::text), all.subList(0, 2), "FrOm");
    assertEquals(List.of("\"FROM\""), getParseError(from, all.subList(2, 3)).expected());
  }

  @Test
  void anAmbiguousFirstPhaseMakesTheResultAmbiguous() {
    var lexer =
        Lexer.<TokenKind>skipping(Spacing.WHITESPACE)
            .token(TokenKind.PLAIN_NAME, range('a', 'z').some());
    var names = lexer.kind(TokenKind.PLAIN_NAME).map(Token::text).many();
    assertEquals(new Result.Accepted<>(List.of("ab"), true), lexer.parse("ab", names));
    assertEquals(new Result.Accepted<>(List.of("a", "b"), false), lexer.parse("a b", names));
  }

  @Test
  void optionsAndHandlerApplyToBothPhases() {
    var name = LEXER.kind(TokenKind.PLAIN_NAME);
    HandlerRuns.assertStopped(
        Reason.STEP_LIMIT,
        LEXER.parse("a ".repeat(50_000) + "?", name.many(), Options.DEFAULT.withSteps(1000)));
    HandlerRuns.assertStopped(
        Reason.OUT_OF_FUEL,
        LEXER.parse("a b c d", name.named("name").many(), Options.DEFAULT.withFuel(2)));
    var greedy = name.many().then(name);
    assertTrue(LEXER.parse("a b", greedy).isAccepted());
    assertFalse(LEXER.parse("a b", greedy, Handlers.COMMITTED, Options.DEFAULT).isAccepted());
  }

  private static List<Token<TokenKind>> tokenizeText(String text) {
    return LEXER.tokens().parse(text).uniqueOrThrow();
  }

  @Test
  void combinesBothPhasesIntoOneResult() {
    var name = LEXER.kind(TokenKind.PLAIN_NAME).map(Token::text);
    assertEquals("ink", LEXER.parse(" ink ", name).orThrow());
    assertEquals("\"?\"", LEXER.parse("a ?", name).errors().get(0).found());
    assertEquals("\"in\"", LEXER.parse("a in", name).errors().get(0).found());
  }
}
