package dev.petrol.parsing;

import static dev.petrol.parsing.ParseAssertions.assertEveryHandlerReturns;
import static dev.petrol.parsing.ParseAssertions.assertParses;
import static dev.petrol.parsing.ParseAssertions.assertRejects;
import static dev.petrol.parsing.ParseAssertions.getParseError;
import static dev.petrol.parsing.Parsers.noneOf;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.parsing.Spacing.WHITESPACE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.petrol.parsing.result.GrammarException;
import java.util.List;
import org.junit.jupiter.api.Test;

class SpacingTest {
  private static final Spacing C_SPACING =
      WHITESPACE.withLineComments("//").withBlockComments("/*", "*/");

  @Test
  void spacingIsSkippedUnambiguously() {
    assertParses(buildWordsParser(WHITESPACE), " \t ab  c\r\n", List.of("ab", "c"));
    assertParses(buildWordsParser(WHITESPACE), "  ", List.of());
  }

  @Test
  void commentIsNeverParsedAsOperators() {
    assertParses(buildWordsParser(C_SPACING), "a / b // c\nd // e", List.of("a", "/", "b", "d"));
    assertEveryHandlerReturns(
        buildWordsParser(C_SPACING), "/**/a/* * / **/ * b /* c */", List.of("a", "*", "b"));
    assertParses(buildWordsParser(C_SPACING), "/* /* */ a */", List.of("a", "*", "/"));
    assertParses(
        buildWordsParser(WHITESPACE.withBlockComments("{", "}")), "a{b}c", List.of("a", "c"));
  }

  @Test
  void rejectsUnclosedComment() {
    assertEquals(
        List.of("\"*/\""), getParseError(buildWordsParser(C_SPACING), "a /* b").expected());
  }

  @Test
  void supportsCustomCommentParser() {
    Parser<String, Object> nested =
        rule(
            "comment",
            self -> self.or(noneOf("{}")).many().between(string("{"), string("}")).as(0));
    assertParses(
        buildWordsParser(WHITESPACE.withComments(nested)), "a {b {c} d} e", List.of("a", "e"));
    assertThrows(GrammarException.class, () -> WHITESPACE.withLineComments(""));
    assertThrows(GrammarException.class, () -> WHITESPACE.withBlockComments("{", ""));
  }

  @Test
  void errorsDoNotListSpacing() {
    assertEquals(
        List.of("\"=\""),
        getParseError(C_SPACING.symbol("x").then(C_SPACING.symbol("=")), "x ?").expected());
  }

  @Test
  void aKeywordIsAWholeWord() {
    Parser<String, List<String>> statement =
        WHITESPACE.keyword("if").then(buildWordsParser(WHITESPACE));
    assertParses(statement, "if x", List.of("x"));
    assertParses(statement, "if*", List.of("*"));
    assertRejects(statement, "ifx");
  }

  private static Parser<String, List<String>> buildWordsParser(Spacing spacing) {
    Parser<String, String> word = spacing.nibble(range('a', 'z').longestRun());
    return spacing.whole(word.or(spacing.symbol("/")).or(spacing.symbol("*")).many());
  }
}
