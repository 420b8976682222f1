package dev.petrol.antlr.syntax;

import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.GrammarException;

/** One token of a {@code .g4} file. */
record G4Token(TokenKind kind, String text, Span span) {
  enum TokenKind {
    NAME,
    NUMBER,
    /** A single-quoted literal. */
    LITERAL,
    /** Text in square brackets: a character set in a lexer rule, arguments in a parser rule. */
    BRACKETS,
    /** Embedded code in braces. */
    CODE,
    PUNCTUATION,
    END
  }

  boolean hasText(String expected) {
    return text.equals(expected);
  }

  /** Returns the text of an option value, which may be written as a literal. */
  String getUnquotedText() {
    return kind == TokenKind.LITERAL ? G4LiteralParser.parseLiteral(this).text() : text;
  }

  GrammarException createError(String problem) {
    return new GrammarException(problem, span);
  }
}
