package dev.petrol.parsing;

import static dev.petrol.parsing.ParseAssertions.getParseError;
import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.fail;
import static dev.petrol.parsing.Parsers.literal;
import static dev.petrol.parsing.Parsers.noneOf;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.string;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.ParseException;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import dev.petrol.parsing.result.StoppedException;
import io.vavr.control.Try;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ErrorsTest {
  private static final Parser<String, Integer> NUMBER =
      range('0', '9').longestRun().map(Integer::parseInt).label("a number");
  private static final Parser<String, List<Integer>> STATEMENTS =
      NUMBER.followedBy(string(";")).recover(noneOf(";").many().then(string(";")).as(-1)).many();

  @Test
  void errorReportsPositionExpectationsAndActiveRules() {
    Parser<String, ?> pair = string("(").then(NUMBER.or(string("nil").as(0))).named("pair");
    Parser<String, ?> file = string("#\n").then(pair.some()).named("file");
    assertEquals(
        """
        2:5: unexpected "x"; expected a number or "nil" (in file > pair)
        (12(x
            ^\
        """,
        getParseError(file, "#\n(12(x").toString());
  }

  @Test
  void mergesRangesAndOmitsEmptyLabel() {
    Parser<String, ?> parser =
        choice(range('a', 'f'), string("g"), range('c', 'e'), string(" ").label("")).optional();
    assertEquals(List.of("\"a\"-\"g\"", "end of input"), getParseError(parser, "?").expected());
  }

  @Test
  void aLabelCoversOnlyTheStart() {
    Parser<String, ?> pair = string("(").then(string(")")).label("a pair");
    assertEquals(List.of("a pair"), getParseError(pair, "]").expected());
    assertEquals(List.of("\")\""), getParseError(pair, "(]").expected());
    assertEquals(List.of("end of line"), getParseError(string("\r\n"), "]").expected());
  }

  @Test
  void filterAndFailReportExpectedLabel() {
    assertTrue(
        getParseError(NUMBER.filter(n -> n < 256, "a byte"), "300").expected().contains("a byte"));
    assertEquals(List.of("a miracle"), getParseError(fail("a miracle"), "x").expected());
  }

  @Test
  void anErrorInTokensCountsTokens() {
    ParseError error = getParseError(literal("let").then(literal("in")), List.of("let", "out"));
    assertEquals(1, error.offset());
    assertEquals("unexpected \"out\"; expected \"in\"", error.message());
  }

  @Test
  void recoveryReportsSeveralErrorsAndAPartialValue() {
    Result<List<Integer>> result = STATEMENTS.parse("1;x;3;4y;");
    assertEquals(List.of(1, -1, 3, -1), assertInstanceOf(Result.Recovered.class, result).value());
    assertEquals(List.of(2, 7), result.errors().stream().map(ParseError::offset).toList());
    assertEquals(result.errors(), assertThrows(ParseException.class, result::orThrow).errors());
  }

  @Test
  void recoveryChangesNeitherLanguageNorSuccessfulParse() {
    assertEquals(new Result.Accepted<>(List.of(1, 2), false), STATEMENTS.parse("1;2;"));
    assertEquals(0, STATEMENTS.parses("x;").count());
    assertInstanceOf(Result.Rejected.class, STATEMENTS.parse("1;x"));
  }

  @Test
  void everyHandlerRecovers() {
    for (Handlers handler : Handlers.values()) {
      assertEquals(2, STATEMENTS.parse("x;1;y;", handler).errors().size(), handler.toString());
    }
  }

  @Test
  void nofailTurnsAFailureIntoAnErrorOnlyWhenCommitted() {
    Parser<String, String> lenient = string("(").then(string(")")).or(string("(x"));
    Parser<String, String> strict = string("(").then(string(")").nofail()).or(string("(x"));
    assertTrue(lenient.accepts("(x", Handlers.COMMITTED));
    assertFalse(strict.accepts("(x", Handlers.COMMITTED));
    assertEquals(
        List.of("\")\""), strict.parse("(x", Handlers.COMMITTED).errors().get(0).expected());
    assertTrue(strict.accepts("(x"));
  }

  @Test
  void stoppedRunThrowsInsteadOfRejecting() {
    Parser<String, String> left = Parsers.rule("left", self -> self.then(string("a")).optional(""));
    assertThrows(StoppedException.class, () -> left.accepts("a", Handlers.BACKTRACKING));
    assertThrows(StoppedException.class, () -> left.parses("a", Handlers.BACKTRACKING).count());
  }

  @Test
  void exceededLimitIsNotRejection() {
    Result<?> result = STATEMENTS.parse("1;".repeat(50_000), Options.DEFAULT.withSteps(100));
    assertEquals(Reason.STEP_LIMIT, assertInstanceOf(Result.Stopped.class, result).reason());
  }

  @Test
  void anInterruptStopsARun() {
    Thread.currentThread().interrupt();
    Result<?> result = STATEMENTS.parse("1;".repeat(500_000));
    assertTrue(Thread.interrupted());
    assertEquals(Reason.INTERRUPTED, assertInstanceOf(Result.Stopped.class, result).reason());
  }

  @Test
  void largeSetIsDescribedByItsComplement() {
    Parser<String, ?> quoted = noneOf("'\t\n").many().between(string("'"), string("'"));
    assertEquals(
        List.of("any character but tab and end of line and \"'\"", "\"'\""),
        getParseError(quoted, "'op\ten").expected());
    assertEquals(List.of("any character"), getParseError(noneOf(""), "").expected());
    assertEquals(8, getParseError(noneOf("acegikm"), "a").expected().size());
  }

  @Test
  void textContainingDoubleQuoteIsSingleQuoted() {
    assertEquals(List.of("'\"\"'"), getParseError(string("\"\""), "x").expected());
  }

  @Test
  void keywordDoesNotMatchPrefixOfLongerWord() {
    assertEquals(
        "unexpected \"letter\"; expected \"let\"",
        getParseError(Spacing.WHITESPACE.keyword("let"), "letter").message());
  }

  @Test
  void aLiteralFailsAtItsStartAndShowsTheWholeWord() {
    Spacing spacing = Spacing.WHITESPACE;
    Parser<String, ?> name = spacing.nibble(range('a', 'z').longestRun());
    Parser<String, ?> query =
        spacing
            .keywordIgnoringCase("SELECT")
            .then(name)
            .then(spacing.keywordIgnoringCase("FROM").label("FROM"));
    for (Handlers handler : Handlers.values()) {
      ParseError error = query.then(name).parse("SELECT a FORM t", handler).errors().get(0);
      assertEquals(
          "1:10 unexpected \"FORM\"; expected FROM", error.place() + " " + error.message());
    }
    assertEquals(
        "unexpected \"=\"; expected \"==\"",
        getParseError(name.then(spacing.symbol("==")), "x = 1").message());
  }

  @Test
  void completeNumberDoesNotExpectDigit() {
    Parser<String, ?> digits = range('0', '9').some();
    assertEquals(List.of("\";\""), getParseError(digits.then(string(";")), "12x").expected());
    assertEquals(List.of("\"0\"-\"9\""), getParseError(range('0', '9').times(4), "12x").expected());
  }

  @Test
  void unclosedDelimiterReportsOpeningPosition() {
    Spacing spacing = Spacing.WHITESPACE.withBlockComments("/*", "*/");
    Parser<String, ?> text =
        spacing.nibble(noneOf("\"\n").many().between(string("\""), string("\"")));
    Parser<String, Object> list =
        Parsers.rule(
            "list",
            self ->
                Parsers.<String, Object>choice(
                    text, self.many().between(spacing.symbol("("), spacing.symbol(")"))));
    assertEquals(
        List.of("1:2 this \"(\" is not closed"),
        formatNotes(getParseError(list, "((\")\" () /* ) */")));
    assertEquals(List.of("1:3 the comment opens here"), formatNotes(getParseError(list, "( /* )")));
    ParseError string = getParseError(list, "(\"a\" \"b)\n");
    assertEquals(
        "the string that opened at 1:6 is not closed; expected '\"' (in list > list)",
        string.message());
    assertEquals(List.of(), formatNotes(getParseError(list, "(?)")));
  }

  private static List<String> formatNotes(ParseError error) {
    return error.notes().stream().map(note -> note.place() + " " + note.message()).toList();
  }

  @Test
  void activeRulesHaveSpansAtAnyInputSize() {
    Parser<String, ?> pair = NUMBER.then(string("=")).then(NUMBER).named("pair");
    Parser<String, ?> line =
        pair.someSeparatedBy(string(",")).followedBy(string("\n")).named("line");
    for (int lines : new int[] {1, 50_000}) {
      ParseError error = getParseError(line.many(), "1=2,3=4\n".repeat(lines) + "5=6,77=x\n");
      assertEquals(
          List.of("line 5=6,77=", "pair 77="),
          error.ruleSpans().stream().map(rule -> rule.rule() + " " + rule.span().text()).toList());
    }
  }

  @Test
  void aConversionCanReject() {
    Parser<String, Integer> number =
        range('0', '9')
            .longestRun()
            .mapOrReject(
                digits -> Try.of(() -> Integer.parseInt(digits)).toEither("too large for an int"));
    Parser<String, List<Integer>> numbers = number.someSeparatedBy(string("-"));
    assertEquals(List.of(1, 2), numbers.parse("1-2").orThrow());
    List<ParserHandler> handlers = new ArrayList<>(List.of(Handlers.values()));
    handlers.addAll(List.of(new ComposedHandler(), ProgramHandlerTest.TABLING));
    for (ParserHandler handler : handlers) {
      ParseError error = numbers.parse("1-99999999999", handler).errors().get(0);
      assertEquals("1:3 too large for an int", error.place() + " " + error.message());
      // A failure at a later offset replaces the message.
      var withFallback = number.source().or(string("99999999999.").then(string("0")));
      assertEquals(12, withFallback.parse("99999999999.x", handler).errors().get(0).offset());
    }
    ParseError error = Feed.text(numbers).feed("1-99999999999").result().errors().get(0);
    assertEquals("1:3 too large for an int", error.place() + " " + error.message());
  }

  @Test
  void actionExceptionKeepsTypeAndRecordsPosition() {
    Parser<String, ?> numbers = NUMBER.someSeparatedBy(string("-"));
    for (Parser<String, ?> parser : List.of(numbers, numbers.filter(all -> true, "any"))) {
      for (Handlers handler : Handlers.values()) {
        NumberFormatException thrown =
            assertThrows(NumberFormatException.class, () -> parser.parse("1-99999999999", handler));
        assertEquals("1:3", ParseException.placeOf(thrown).orElseThrow().toString());
        assertEquals(1, thrown.getSuppressed().length);
      }
    }
  }

  @Test
  void aLookaheadIsListedByItsLabel() {
    assertEquals(
        List.of("a number"),
        getParseError(Parsers.lookahead(NUMBER).label("a number"), "x").expected());
  }

  @Test
  void acceptsEnforcesLimits() {
    String text = "1;".repeat(50_000);
    assertTrue(STATEMENTS.accepts(text, Handlers.TABLED, Options.DEFAULT));
    Options lowStepLimit = Options.DEFAULT.withSteps(10);
    assertEquals(
        Reason.STEP_LIMIT,
        assertThrows(
                StoppedException.class,
                () -> STATEMENTS.accepts(text, Handlers.TABLED, lowStepLimit))
            .reason());
  }
}
