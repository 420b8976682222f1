package dev.petrol.parsing;

import static dev.petrol.parsing.HandlerRuns.assertStopped;
import static dev.petrol.parsing.Parsers.anyChar;
import static dev.petrol.parsing.Parsers.firstOf;
import static dev.petrol.parsing.Parsers.literal;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Member;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rows.Parsing;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import dev.petrol.parsing.result.StoppedException;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import org.junit.jupiter.api.Test;

class FeedTest {
  private static final Parser<String, Integer> NUMBER =
      range('0', '9').longestRun().map(Integer::parseInt);
  private static final Parser<String, Integer> SUM =
      rule("sum", self -> sequence(self, string("+"), NUMBER, (a, plus, b) -> a + b).or(NUMBER));

  @Test
  void reportsExpectedSymbolsAfterEachChunk() {
    Feed.Text<Integer> feed = Feed.text(SUM);
    assertEquals(List.of("\"0\"-\"9\""), feed.expected());
    assertEquals(List.of("\"+\"", "\"0\"-\"9\"", "end of input"), feed.feed("1").expected());
    assertEquals(1, feed.result().orThrow());
    assertFalse(feed.feed("2+").isComplete());
    assertEquals(3, feed.result().errors().get(0).offset());
    assertTrue(feed.isViable());
    assertEquals(42, feed.feed("30").result().orThrow());
  }

  @Test
  void invalidSymbolIsPermanentAndKeepsItsPosition() {
    Feed.Text<Integer> feed = Feed.text(SUM).feed("1+x");
    assertFalse(feed.isViable());
    assertEquals(List.of(), feed.feed("2").expected());
    assertEquals(3, feed.result().errors().get(0).place().column());
  }

  @Test
  void laterInputCanChangeLookaheadResult() {
    var letters = range('a', 'z').many();
    var parser = firstOf(letters.then(string("!")).as("shout"), letters.as("word"));
    Feed.Text<String> feed = Feed.text(parser).feed("he");
    assertEquals(List.of("word"), feed.results().orThrow().toList());
    assertEquals(List.of("\"!\"", "\"a\"-\"z\"", "end of input"), feed.feed("y").expected());
    assertEquals(List.of("shout"), feed.feed("!").results().orThrow().toList());
  }

  @Test
  void surrogatePairMayBeSplitAcrossChunks() {
    Feed.Text<Integer> feed = Feed.text(anyChar()).feed("\uD83D");
    assertFalse(feed.isComplete());
    assertEquals(0x1F600, feed.feed("").feed("\uDE00").result().orThrow());
  }

  @Test
  void readsAReaderToItsEnd() throws IOException {
    var reader = new StringReader("1+".repeat(10_000) + "1");
    assertEquals(10_001, Feed.text(SUM).feed(reader).result().orThrow());
    assertEquals(0xD83D, Feed.text(anyChar()).feed(new StringReader("\uD83D")).result().orThrow());
  }

  @Test
  void stopsReadingOnceInputIsInvalid() throws IOException {
    var reader = new StringReader("1+x" + "1".repeat(100_000));
    assertEquals(2, Feed.text(SUM).feed(reader).result().errors().get(0).offset());
    assertEquals('1', reader.read());
  }

  @Test
  void queryingAfterEverySymbolTakesLinearSteps() {
    Feed.Text<Integer> feed = Feed.text(SUM, Options.DEFAULT.withSteps(500_000)).feed("0");
    for (int i = 0; i < 3_000; i++) {
      assertFalse(feed.feed("+").isComplete());
      assertTrue(feed.feed("1").isComplete());
    }
    assertEquals(3_000, feed.result().orThrow());
  }

  @Test
  void peekingProgramStaysViableUntilInputArrives() throws IOException {
    Member<Parsing<RuleCall, Object, Integer>, Symbol<Integer>> symbol = Parsing.symbol();
    var program =
        Symbol.peek(symbol)
            .flatMap(next -> Nondet.guard(Parsing.nondet(), next.isDefined()))
            .then(Symbol.next(symbol, Parsing.nondet()));
    assertTrue(Feed.text(Lifting.text(program)).feed(new StringReader("x")).isComplete());
  }

  @Test
  void acceptsTokens() {
    var greeting = literal("hello").then(literal("world").or(literal("you"))).source();
    Feed.Tokens<String, List<String>> feed = Feed.tokens(greeting).feed("hello");
    assertEquals(List.of("\"world\"", "\"you\""), feed.expected());
    List<String> value = feed.feed("you").result().orThrow();
    assertEquals("\"too\"", feed.feed("too").result().errors().get(0).found());
    assertEquals(List.of("hello", "you"), value);
  }

  @Test
  void exceededLimitIsNotReportedAsRejection() {
    Feed.Text<Integer> feed = Feed.text(SUM, Options.DEFAULT.withSteps(30)).feed("1+2+3+4+5+6+7");
    assertEquals(
        Reason.STEP_LIMIT, assertThrows(StoppedException.class, feed::isComplete).reason());
    assertStopped(Reason.STEP_LIMIT, feed.result());
  }
}
