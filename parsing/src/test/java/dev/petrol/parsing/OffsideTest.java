package dev.petrol.parsing;

import static dev.petrol.parsing.Lexer.offside;
import static dev.petrol.parsing.ParseAssertions.assertEveryHandlerReturns;
import static dev.petrol.parsing.ParseAssertions.assertParses;
import static dev.petrol.parsing.ParseAssertions.assertRejects;
import static dev.petrol.parsing.ParseAssertions.getParseError;
import static dev.petrol.parsing.ParseAssertions.toBag;
import static dev.petrol.parsing.Parsers.anyToken;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Result;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OffsideTest {
  private static final Lexer<String> LEXER =
      Lexer.<String>skipping(Spacing.WHITESPACE)
          .token("letter", range('a', 'z'))
          .symbols("colon", ":");
  private static final Parser<List<Token<String>>, String> LETTER =
      LEXER.kind("letter").map(Token::text);
  private static final Parser<List<Token<String>>, String> OUTLINE =
      rule(
          "entry",
          entry ->
              sequence(LETTER, LEXER.literal(":").then(offside(entry.some())), (a, b) -> a + b)
                  .or(LETTER));

  @Test
  void aBlockEndsAtTheFirstTokenToItsLeft() {
    assertParses(OUTLINE.many(), tokenizeText("a: b\n   c\n  d"), List.of("a[b, c]", "d"));
    assertEveryHandlerReturns(
        OUTLINE.many(), tokenizeText("a: b: c\n      d\n   e\nf"), List.of("a[b[c, d], e]", "f"));
  }

  @Test
  void innerBlockCannotExtendPastOuterBlock() {
    assertRejects(OUTLINE.many(), tokenizeText("a: b:\nc"));
    assertEquals(
        "2:1", getParseError(OUTLINE.many(), tokenizeText("a: b:\nc\nd")).place().toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a:\nb\nc:\n  d",
        "  a:\n  b",
        "a:\n  b:\n  c",
        "a:\n  b\nc:\nd",
        "a:\n\tb:\n        c"
      })
  void blockMustBeIndentedBeyondItsConstruct(String text) {
    assertRejects(OUTLINE.many(), tokenizeText(text));
    assertTrue(
        getParseError(OUTLINE.many(), tokenizeText(text)).expected().contains("an indented block"));
  }

  @Test
  void unindentedBlockIsEmpty() {
    var entry = sequence(LETTER, LEXER.literal(":").then(offside(LETTER.many())), (a, b) -> a + b);
    assertEveryHandlerReturns(entry.many(), tokenizeText("a:\nb:\n c"), List.of("a[]", "b[c]"));
  }

  @Test
  void siblingBlocksNeedNoIndentation() {
    var siblings = offside(LETTER.some()).many().map(List::toString);
    assertParses(siblings, tokenizeText("  a b\n c\nd\ne"), "[[a, b], [c], [d, e]]");
    assertParses(offside(siblings), tokenizeText("a\nb"), "[[a, b]]");
  }

  @Test
  void blockIsNotComparedWithContinuationLineOfHeader() {
    var entry = LETTER.some().then(LEXER.literal(":")).then(offside(LETTER));
    for (String text : List.of("a\n    b:\n  c", "a\n  b:\n  c")) {
      assertParses(entry, tokenizeText(text), "c");
      assertParses(offside(entry), tokenizeText(text), "c");
    }
  }

  @Test
  void parserMustConsumeEntireBlock() {
    assertRejects(offside(LETTER).then(LETTER), tokenizeText("a b"));
    assertParses(offside(LETTER).then(LETTER), tokenizeText(" a\nb"), "b");
    assertParses(offside(LETTER.many()), tokenizeText(""), List.of());
  }

  /** At the block's end a negation succeeds where, without {@code offside}, it would fail. */
  @Test
  void negationIsRestrictedToBlock() {
    var last = LETTER.notFollowedBy(LETTER);
    var other = sequence(LETTER, LETTER, LEXER.literal(":"), (a, b, colon) -> "other");
    for (var block :
        List.of(last, LETTER.followedBy(Parsers.end()), LETTER.then(LETTER).orElse(LETTER))) {
      assertEveryHandlerReturns(
          other.or(offside(block).followedBy(LETTER)), tokenizeText(" a\nb"), "a");
    }
  }

  @Test
  void recoveryStaysInsideTheBlock() {
    var block = offside(LETTER.recover(Parsers.<Token<String>>anyToken().some().as("?")));
    Result<?> result =
        sequence(block, LETTER.many(), (a, b) -> a + b).parse(tokenizeText(" : a\nb"));
    assertEquals("?[b]", assertInstanceOf(Result.Recovered.class, result).value());
  }

  @Test
  void detectsGrammarErrorInBlockBeforeRun() {
    Rule<List<Token<String>>, String> missing = rule("missing");
    assertThrows(GrammarException.class, () -> LETTER.then(offside(missing)).parse(List.of()));
  }

  /**
   * Hutton's definition: truncate the input at the first offside token, and parse the whole prefix.
   */
  @Property(seed = "4", tries = 300)
  void agreesWithTruncatingInput(@ForAll Random random) {
    Parser<List<Token<String>>, String> parser = generateParser(random, 3);
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(5); i > 0; i--) {
      text.append('\n')
          .append(" ".repeat(random.nextInt(3)))
          .append(random.nextBoolean() ? 'a' : 'b');
    }
    List<Token<String>> all = tokenizeText(text.toString());
    List<Token<String>> block =
        all.stream().takeWhile(t -> t.indent() >= all.get(0).indent()).toList();
    assertEquals(
        toBag(parser.parses(block).map(value -> new Prefix<>(value, block.size()))),
        toBag(offside(parser).prefix().parses(all)));
  }

  private static Parser<List<Token<String>>, String> generateParser(Random random, int depth) {
    if (depth == 0) {
      return random.nextBoolean() ? LETTER : LEXER.literal("a").map(Token::text).optional("-");
    }
    var p = generateParser(random, depth - 1);
    var q = generateParser(random, depth - 1);
    return switch (random.nextInt(10)) {
      case 0 -> sequence(p, q, String::concat);
      case 1 -> p.or(q.nonEmpty());
      case 2 -> p.orElse(q).label("label");
      case 3 -> p.many().map(List::toString);
      case 4 -> p.notFollowedBy(q).nofail();
      case 5 -> p.flatMap(value -> value.contains("a") ? q : p);
      case 6 -> p.filter(value -> !value.contains("b"), "no b").followedBy(anyToken());
      case 7 -> rule("list", self -> sequence(self, q.nonEmpty(), String::concat).or(p));
      case 8 -> p.source().mapWithSpan((tokens, span) -> String.valueOf(tokens.size()));
      default -> sequence(p, offside(q), (a, b) -> a + "{" + b + "}");
    };
  }

  private static List<Token<String>> tokenizeText(String text) {
    return LEXER.tokens().parse(text).orThrow();
  }
}
