package dev.petrol.antlr.syntax;

import dev.petrol.antlr.syntax.G4Token.TokenKind;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.text.Quoting;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lexer of {@code .g4} files. It scans on demand, since the meaning of a bracket depends on the
 * enclosing rule.
 */
final class G4Scanner {
  private static final List<String> TWO_CHAR_OPERATORS = List.of("::", "..", "+=", "->");

  private final Source source;
  private final String text;
  private int position;
  private @Nullable G4Token peeked;

  /** Whether square brackets delimit a character set rather than code. */
  boolean bracketsAreCharSets;

  G4Scanner(Source source) {
    this.source = source;
    this.text = source.text();
  }

  G4Token peek() {
    if (peeked == null) {
      peeked = scanToken();
    }
    return peeked;
  }

  G4Token next() {
    G4Token token = peek();
    peeked = null;
    return token;
  }

  /** Consumes the next token if its text is {@code expected}, and returns whether it did. */
  boolean tryConsume(String expected) {
    boolean matches = peek().hasText(expected);
    peeked = matches ? null : peeked;
    return matches;
  }

  /**
   * Consumes {@code keyword} and an opening brace, if both are next. The brace does not start a
   * code block.
   */
  boolean tryConsumeSectionStart(String keyword) {
    if (!peek().hasText(keyword)) {
      return false;
    }
    skipTrivia();
    if (!text.startsWith("{", position)) {
      return false;
    }
    position++;
    peeked = null;
    return true;
  }

  void expect(String expected) {
    if (!tryConsume(expected)) {
      throw createUnexpectedTokenError(Quoting.quoteLiteral(expected));
    }
  }

  G4Token expect(TokenKind kind, String expected) {
    if (peek().kind() != kind) {
      throw createUnexpectedTokenError(expected);
    }
    return next();
  }

  GrammarException createUnexpectedTokenError(String expected) {
    G4Token found = peek();
    String description =
        switch (found.kind()) {
          case END -> "end of the grammar";
          case CODE -> "action";
          default -> Quoting.quoteInput(found.text());
        };
    return found.createError("unexpected " + description + "; expected " + expected);
  }

  private G4Token scanToken() {
    skipTrivia();
    int start = position;
    TokenKind kind =
        position == text.length() ? TokenKind.END : scanTokenBody(text.charAt(position));
    return new G4Token(kind, text.substring(start, position), source.span(start, position));
  }

  private TokenKind scanTokenBody(char first) {
    if (Character.isLetterOrDigit(first)) {
      while (position < text.length() && isIdentifierPart(text.charAt(position))) {
        position++;
      }
      return Character.isDigit(first) ? TokenKind.NUMBER : TokenKind.NAME;
    } else if (first == '\'') {
      skipDelimited('\'', "literal", false);
      return TokenKind.LITERAL;
    } else if (first == '[' && bracketsAreCharSets) {
      skipDelimited(']', "set", false);
      return TokenKind.BRACKETS;
    } else if (first == '[' || first == '{') {
      skipCode(first, first == '[' ? ']' : '}');
      return first == '[' ? TokenKind.BRACKETS : TokenKind.CODE;
    }
    boolean isTwoChars =
        position + 2 <= text.length()
            && TWO_CHAR_OPERATORS.contains(text.substring(position, position + 2));
    position += isTwoChars ? 2 : Character.charCount(text.codePointAt(position));
    return TokenKind.PUNCTUATION;
  }

  private static boolean isIdentifierPart(char c) {
    return Character.isUnicodeIdentifierPart(c) && !Character.isIdentifierIgnorable(c);
  }

  private void skipTrivia() {
    while (position < text.length()) {
      if (Character.isWhitespace(text.charAt(position)) || text.charAt(position) == '\uFEFF') {
        position++;
      } else if (!trySkipComment()) {
        return;
      }
    }
  }

  private boolean trySkipComment() {
    if (text.startsWith("//", position)) {
      while (position < text.length() && !isLineTerminator(position)) {
        position++;
      }
      return true;
    } else if (text.startsWith("/*", position)) {
      int end = text.indexOf("*/", position + 2);
      if (end < 0) {
        throw createUnclosedError("comment", position);
      }
      position = end + 2;
      return true;
    }
    return false;
  }

  /** Moves past the next unescaped {@code closingDelimiter}. */
  private void skipDelimited(char closingDelimiter, String construct, boolean spansLines) {
    for (int i = position + 1; i < text.length() && (spansLines || !isLineTerminator(i)); i++) {
      if (text.charAt(i) == closingDelimiter) {
        position = i + 1;
        return;
      }
      i += text.charAt(i) == '\\' ? 1 : 0;
    }
    throw createUnclosedError(construct, position);
  }

  /**
   * Skips an action or an argument list. As in ANTLR, a quoted string may span lines, and only an
   * action has comments and escapes outside of strings.
   */
  private void skipCode(char openingDelimiter, char closingDelimiter) {
    boolean isAction = openingDelimiter == '{';
    int start = position;
    int depth = 0;
    do {
      if (position >= text.length()) {
        throw createUnclosedError(isAction ? "action" : "argument", start);
      }
      char c = text.charAt(position);
      if (c == '"' || c == '\'') {
        skipDelimited(c, "string", true);
      } else if (!isAction || !trySkipComment()) {
        depth += c == openingDelimiter ? 1 : c == closingDelimiter ? -1 : 0;
        position += isAction && c == '\\' ? 2 : 1;
      }
    } while (depth > 0);
  }

  private boolean isLineTerminator(int offset) {
    return text.charAt(offset) == '\n' || text.charAt(offset) == '\r';
  }

  private GrammarException createUnclosedError(String construct, int start) {
    return new GrammarException(
        "this " + construct + " is never closed", source.span(start, start + 1));
  }
}
