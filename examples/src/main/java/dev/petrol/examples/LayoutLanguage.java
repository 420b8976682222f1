package dev.petrol.examples;

import static dev.petrol.parsing.Lexer.offside;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;

import dev.petrol.parsing.Lexer;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Rule;
import dev.petrol.parsing.Spacing;
import dev.petrol.parsing.Token;
import java.math.BigInteger;
import java.util.List;

/**
 * Hutton's small relative of Miranda, in two phases. No punctuation ends a definition: its body
 * obeys the offside rule.
 *
 * <pre>
 * f x y = add a b
 *         where
 *           a = 25
 *           b = sub x y
 * answer = mult (f 3 7) 5
 * </pre>
 */
public final class LayoutLanguage {
  /** A name, its parameters and its body. */
  public record Definition(String name, List<String> parameters, Expression body) {}

  /** The body of a definition, or a part of one. */
  public sealed interface Expression {}

  /** A use of a name. */
  public record Variable(String name) implements Expression {}

  /** A natural number. */
  public record Literal(BigInteger value) implements Expression {}

  /** A function applied to one argument. */
  public record Apply(Expression function, Expression argument) implements Expression {}

  /** An expression with local definitions. */
  public record Where(Expression body, List<Definition> locals) implements Expression {}

  private enum TokenKind {
    NAME,
    NUMBER,
    SYMBOL
  }

  private static final Parser<String, Integer> LETTER = range('a', 'z').or(range('A', 'Z'));
  private static final Parser<String, Integer> DIGIT = range('0', '9');

  private static final Lexer<TokenKind> LEXER =
      Lexer.<TokenKind>skipping(Spacing.WHITESPACE.withLineComments("||"))
          .keywords(TokenKind.SYMBOL, "where")
          .token(TokenKind.NAME, LETTER.then(LETTER.or(DIGIT).longestRunOrEmpty()))
          .token(TokenKind.NUMBER, DIGIT.longestRun())
          .symbols(TokenKind.SYMBOL, "(", ")", "=");

  private static final Parser<List<Token<TokenKind>>, List<Definition>> SCRIPT =
      buildDefinitionParser().many();

  private LayoutLanguage() {}

  /**
   * Returns the definitions of a script.
   *
   * @throws dev.petrol.parsing.result.ParseException with the line and column of a syntax error
   */
  public static List<Definition> parse(String text) {
    return LEXER.parse(text, SCRIPT).uniqueOrThrow();
  }

  private static Parser<List<Token<TokenKind>>, Definition> buildDefinitionParser() {
    Rule<List<Token<TokenKind>>, Definition> definition = rule("definition");
    Rule<List<Token<TokenKind>>, Expression> body = rule("body");
    Rule<List<Token<TokenKind>>, Expression> expression = rule("expression");
    Rule<List<Token<TokenKind>>, Expression> primary = rule("primary");
    var name = LEXER.kind(TokenKind.NAME).map(Token::text);
    definition.define(
        sequence(name, name.many(), LEXER.literal("=").then(offside(body)), Definition::new));
    body.define(
        sequence(expression, LEXER.literal("where").then(definition.some()), Where::new),
        expression);
    expression.define(sequence(expression, primary, Apply::new), primary);
    primary.define(
        name.map(Variable::new),
        LEXER.kind(TokenKind.NUMBER).map(token -> new Literal(new BigInteger(token.text()))),
        expression.between(LEXER.literal("("), LEXER.literal(")")));
    return definition;
  }
}
