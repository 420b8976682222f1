package dev.petrol.parsing;

import static dev.petrol.parsing.ParseAssertions.getParseError;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.parsing.Parsers.upTo;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import java.util.List;
import org.junit.jupiter.api.Test;

class IndentationTest {
  enum PythonKind {
    NAME,
    SYMBOL,
    NEWLINE,
    INDENT,
    DEDENT
  }

  private static final Lexer<PythonKind> BASE_LEXER =
      Lexer.<PythonKind>skipping(
              Spacing.WHITESPACE.withLineComments("#").withComments(string("\\\n")))
          .token(PythonKind.NAME, range('a', 'z').longestRun().or(string("'").then(upTo("'"))))
          .symbols(PythonKind.SYMBOL, ":", "(", ")", "[", "]", "<", ">");
  private static final Lexer<PythonKind> LEXER =
      BASE_LEXER.withIndentation(PythonKind.NEWLINE, PythonKind.INDENT, PythonKind.DEDENT);
  private static final Parser<List<Token<PythonKind>>, String> STATEMENT =
      rule(
          "statement",
          self -> {
            var name = LEXER.kind(PythonKind.NAME).map(Token::text);
            var block =
                self.some().between(LEXER.kind(PythonKind.INDENT), LEXER.kind(PythonKind.DEDENT));
            var colon = LEXER.literal(":").then(LEXER.kind(PythonKind.NEWLINE));
            return sequence(name, colon.then(block), (head, body) -> head + body)
                .or(name.followedBy(LEXER.kind(PythonKind.NEWLINE)));
          });

  @Test
  void blocksNestUnderEveryHandler() {
    for (Handlers handler : Handlers.values()) {
      assertEquals(
          List.of("a[b[c], d]", "e[f[g]]"),
          LEXER
              .parse(
                  "a:\n  b:\n     c\n  d\ne:\n\tf:\n\t g",
                  STATEMENT.many(),
                  handler,
                  Options.DEFAULT)
              .uniqueOrThrow());
    }
  }

  @Test
  void ignoresBlankLinesAndComments() {
    assertEquals("", formatLayout(LEXER, " \n  # only a comment"));
    assertEquals(
        "a ; { b ; c ; }", formatLayout(LEXER, "\na # x \\\r\n\r\n  b\r# y\n     \n  c\n\n"));
  }

  @Test
  void linesJoinInsideBracketsTokensAndComments() {
    assertEquals("a ( [ b ] c ) ; d ;", formatLayout(LEXER, "a ([\n b]\n    c\n  )\nd"));
    assertEquals("a b ; 'c\n ' ;", formatLayout(LEXER, "a \\\n  b\n'c\n '"));
    assertEquals(") ; a ;", formatLayout(LEXER, ")\na"));
    var angles =
        BASE_LEXER.withIndentation(
            PythonKind.NEWLINE, PythonKind.INDENT, PythonKind.DEDENT, "<", ">");
    assertEquals("< a > ( ; ) ;", formatLayout(angles, "<\n a> (\n)"));
  }

  @Test
  void requiresIndentExactlyAtBlockStart() {
    assertEquals(
        "2:1: unexpected \"b\"; expected indent (in statement)", formatFirstError("a:\nb\n"));
    assertTrue(formatFirstError("a\n  b\n").startsWith("2:3: unexpected indent; expected name"));
    assertTrue(formatFirstError(" a").startsWith("1:2: unexpected indent"));
    assertTrue(formatFirstError(":\n").startsWith("1:1: unexpected \":\""));
  }

  @Test
  void reportsInconsistentDedentAtItsPosition() {
    String text = "a:\n    b\n  c\nd\n";
    assertEquals(
        "3:3: unexpected \"c\"; expected the indentation of an enclosing block",
        formatFirstError(text));
    ParseError tokenError = getParseError(LEXER.tokens(), text);
    assertTrue(tokenError.expected().contains("the indentation of an enclosing block at 3:3"));
  }

  @Test
  void blocksMayNotDependOnTheWidthOfATab() {
    assertEquals(
        "3:9: unexpected \"c\"; expected indentation with tabs and spaces as in the lines above",
        formatFirstError("a:\n\tb\n        c\n"));
    assertTrue(formatFirstError("a:\n  b:\n\tc\n").contains("tabs and spaces"));
  }

  private static String formatFirstError(String text) {
    ParseError error = LEXER.parse(text, STATEMENT.many()).errors().get(0);
    return error.place() + ": " + error.message();
  }

  private static String formatLayout(Lexer<PythonKind> lexer, String text) {
    return lexer.tokens().parse(text).uniqueOrThrow().stream()
        .map(
            token ->
                switch (token.kind()) {
                  case NEWLINE -> ";";
                  case INDENT -> "{";
                  case DEDENT -> "}";
                  default -> token.text();
                })
        .collect(joining(" "));
  }
}
