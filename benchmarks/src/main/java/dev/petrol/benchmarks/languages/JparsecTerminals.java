package dev.petrol.benchmarks.languages;

import static dev.petrol.benchmarks.languages.AstNode.leaf;
import static dev.petrol.benchmarks.languages.AstNode.node;
import static org.jparsec.Parsers.or;
import static org.jparsec.pattern.Patterns.isChar;
import static org.jparsec.pattern.Patterns.many1;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jparsec.OperatorTable;
import org.jparsec.Parser;
import org.jparsec.Scanners;
import org.jparsec.Terminals;
import org.jparsec.Tokens;
import org.jparsec.pattern.Pattern;
import org.jparsec.pattern.Patterns;

/** The keywords, symbols, names and literals of a language, in jparsec's usual two phases. */
final class JparsecTerminals {
  static final Parser<AstNode> NAME = Terminals.identifier().map(text -> leaf("name", text));
  static final Parser<AstNode> NUMBER =
      Terminals.fragment("number").map(text -> leaf("number", text));
  static final Parser<AstNode> STRING =
      Terminals.fragment("string").map(text -> leaf("string", text));

  /** Digits with an optional fractional part. */
  static final Pattern DECIMAL = Patterns.INTEGER.next(Patterns.FRACTION.optional());

  private final Terminals terminals;

  JparsecTerminals(Terminals terminals) {
    this.terminals = terminals;
  }

  static JparsecTerminals ofCaseSensitive(List<String> symbols, List<String> keywords) {
    return new JparsecTerminals(
        Terminals.operators(symbols).words(Scanners.IDENTIFIER).keywords(keywords).build());
  }

  /** Matches a string on one line, in which a backslash escapes any character. */
  static Pattern quoted(char quote) {
    Pattern run = many1(c -> c != quote && c != '\\' && c != '\n');
    return Patterns.sequence(isChar(quote), run.or(Patterns.ESCAPED).many(), isChar(quote));
  }

  /**
   * Returns the parser of one token. Literals come first, since some share a prefix with a symbol.
   */
  Parser<?> createTokenizer(Pattern number, Parser<String> string) {
    return or(
        number.toScanner("number").source().map(text -> Tokens.fragment(text, "number")),
        string.map(text -> Tokens.fragment(text, "string")),
        terminals.tokenizer());
  }

  Parser<?> token(String text) {
    return terminals.token(text);
  }

  Parser<AstNode> constant(String text) {
    return token(text).retn(node(text));
  }

  Parser<UnaryOperator<AstNode>> unary(String operator) {
    return token(operator).retn(AstNode.suffix(operator));
  }

  Parser<BinaryOperator<AstNode>> binary(String operator) {
    return token(operator).retn(AstNode.infix(operator));
  }

  /** Adds {@code levels} of left-associative operators, from {@code minPrecedence} upwards. */
  OperatorTable<AstNode> addLeftAssociative(
      OperatorTable<AstNode> table, int minPrecedence, List<List<String>> levels) {
    for (int level = 0; level < levels.size(); level++) {
      for (String operator : levels.get(level)) {
        table = table.infixl(binary(operator), minPrecedence + level);
      }
    }
    return table;
  }

  Parser<AstNode> list(String kind, Parser<AstNode> item) {
    return item.sepBy1(token(",")).map(items -> node(kind, items));
  }

  <A> Parser<A> between(String open, Parser<A> inside, String close) {
    return inside.between(token(open), token(close));
  }
}
