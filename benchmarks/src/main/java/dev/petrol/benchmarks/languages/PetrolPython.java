package dev.petrol.benchmarks.languages;

import static dev.petrol.benchmarks.languages.AstNode.NONE;
import static dev.petrol.benchmarks.languages.AstNode.leaf;
import static dev.petrol.benchmarks.languages.AstNode.node;
import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.regex.token.RegexTokens.regex;

import dev.petrol.parsing.Lexer;
import dev.petrol.parsing.Operators;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Rule;
import dev.petrol.parsing.Spacing;
import dev.petrol.parsing.Token;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.result.Result;
import java.util.List;
import java.util.function.Function;

/** A Python subset. Each simple statement is on one line, and every line has a terminator. */
final class PetrolPython {
  enum PythonToken {
    RESERVED,
    NAME,
    NUMBER,
    STRING,
    NEWLINE,
    INDENT,
    DEDENT
  }

  private static final Lexer<PythonToken> LEXER =
      Lexer.<PythonToken>skipping(Spacing.of(CharSet.anyOf(" ")).withLineComments("#"))
          .keywords(PythonToken.RESERVED, PythonSyntax.KEYWORDS.toArray(String[]::new))
          .token(PythonToken.NAME, SharedParsers.WORD)
          .token(PythonToken.NUMBER, regex("\\d+(?:\\.\\d+)?"))
          .token(PythonToken.STRING, regex("\"(?:[^\"\\\\\\n]|\\\\.)*\"|'(?:[^'\\\\\\n]|\\\\.)*'"))
          .symbols(PythonToken.RESERVED, PythonSyntax.SYMBOLS.toArray(String[]::new));

  /** NEWLINE also consumes blank and comment-only lines, which would otherwise end a block. */
  private static final Lexer<PythonToken> WITH_LINE_ENDS =
      LEXER.token(PythonToken.NEWLINE, regex("(?:\\n *(?:#[^\\n]*)?)+"));

  static final Lexer<PythonToken> WITH_INDENTATION =
      LEXER.withIndentation(PythonToken.NEWLINE, PythonToken.INDENT, PythonToken.DEDENT);

  private static final Parser<List<Token<PythonToken>>, AstNode> NAME =
      terminal(PythonToken.NAME, "name");
  private static final Parser<List<Token<PythonToken>>, ?> NEWLINE =
      LEXER.kind(PythonToken.NEWLINE);

  private static final Parser<List<Token<PythonToken>>, List<AstNode>> BY_OFFSIDE =
      module(statement -> Lexer.offside(statement.some()));
  static final Parser<List<Token<PythonToken>>, List<AstNode>> BY_INDENTATION =
      module(
          statement ->
              statement
                  .some()
                  .between(LEXER.kind(PythonToken.INDENT), LEXER.kind(PythonToken.DEDENT)));

  private PetrolPython() {}

  static Result<List<AstNode>> parseWithOffside(String text) {
    return WITH_LINE_ENDS.parse(text, BY_OFFSIDE);
  }

  static Result<List<AstNode>> parseWithIndentation(String text) {
    return WITH_INDENTATION.parse(text, BY_INDENTATION);
  }

  /** Returns the grammar. {@code indented} builds the block parser from the statement parser. */
  private static Parser<List<Token<PythonToken>>, List<AstNode>> module(
      Function<
              Parser<List<Token<PythonToken>>, AstNode>,
              Parser<List<Token<PythonToken>>, List<AstNode>>>
          indented) {
    Rule<List<Token<PythonToken>>, AstNode> statement = rule("statement");
    var expression = expression();
    var block =
        token(":")
            .then(NEWLINE)
            .then(indented.apply(statement))
            .map(statements -> node("block", statements));
    var branch = sequence(expression, block, AstNode.infix("branch"));
    var parameter =
        sequence(NAME, token("=").then(expression).optional(NONE), AstNode.infix("parameter"));
    var assignment =
        sequence(
            choice(PythonSyntax.ASSIGNMENTS.stream().map(text -> token(text).as(text)).toList()),
            expression,
            (operator, value) -> AstNode.suffix(operator, value));
    Parser<List<Token<PythonToken>>, AstNode> simple =
        choice(
            sequence(expression, assignment.times(0, 1), AstNode::applySuffixes),
            token("return").then(expression.optional(NONE)).map(AstNode.suffix("return")),
            token("import")
                .then(NAME.someSeparatedBy(token(".")))
                .map(path -> node("import", path)),
            constant("pass"),
            constant("break"),
            constant("continue"));
    statement.define(
        simple.followedBy(NEWLINE),
        sequence(
            token("if").then(branch.someSeparatedBy(token("elif"))),
            token("else").then(block).optional(NONE),
            (branches, otherwise) -> node("if", node("branches", branches), otherwise)),
        sequence(token("while").then(expression), block, AstNode.infix("while")),
        sequence(
            token("for").then(NAME.someSeparatedBy(token(","))),
            token("in").then(expression),
            block,
            (names, values, body) -> node("for", node("names", names), values, body)),
        sequence(
            token("def").then(NAME),
            list("parameters", "(", parameter, ")"),
            block,
            (name, parameters, body) -> node("def", name, parameters, body)),
        sequence(
            token("class").then(NAME),
            list("bases", "(", expression, ")").optional(NONE),
            block,
            (name, bases, body) -> node("class", name, bases, body)));
    return NEWLINE.optional().then(statement.many());
  }

  private static Parser<List<Token<PythonToken>>, AstNode> expression() {
    Rule<List<Token<PythonToken>>, AstNode> expression = rule("expression");
    var entry = sequence(expression, token(":").then(expression), AstNode.infix("entry"));
    var argument =
        sequence(NAME, token("=").then(expression), AstNode.infix("named")).or(expression);
    Parser<List<Token<PythonToken>>, AstNode> atom =
        choice(
            NAME,
            terminal(PythonToken.NUMBER, "number"),
            terminal(PythonToken.STRING, "string"),
            expression.between(token("("), token(")")),
            list("list", "[", expression, "]"),
            list("dict", "{", entry, "}"),
            constant("None"),
            constant("True"),
            constant("False"));
    var operators =
        Operators.over(atom)
            .left(1, token("or"), AstNode.infix("or"))
            .left(2, token("and"), AstNode.infix("and"))
            .prefix(3, token("not"), AstNode.suffix("not"))
            .prefix(7, token("-"), AstNode.suffix("-"))
            .right(8, token("**"), AstNode.infix("**"))
            .postfix(9, token(".").then(NAME).map(name -> AstNode.suffix("attribute", name)))
            .postfix(
                9,
                list("arguments", "(", argument, ")")
                    .map(argumentList -> AstNode.suffix("call", argumentList)))
            .postfix(
                9,
                expression
                    .between(token("["), token("]"))
                    .map(key -> AstNode.suffix("index", key)));
    for (int level = 0; level < PythonSyntax.BINARY.size(); level++) {
      for (String operator : PythonSyntax.BINARY.get(level)) {
        operators = operators.left(4 + level, token(operator), AstNode.infix(operator));
      }
    }
    expression.define(operators.build());
    return expression;
  }

  private static Parser<List<Token<PythonToken>>, AstNode> list(
      String kind, String open, Parser<List<Token<PythonToken>>, AstNode> item, String close) {
    return item.manySeparatedBy(token(","))
        .between(token(open), token(close))
        .map(items -> node(kind, items));
  }

  private static Parser<List<Token<PythonToken>>, AstNode> terminal(
      PythonToken kind, String label) {
    return LEXER.kind(kind).map(token -> leaf(label, token.text()));
  }

  private static Parser<List<Token<PythonToken>>, AstNode> constant(String text) {
    return token(text).as(node(text));
  }

  private static Parser<List<Token<PythonToken>>, Token<PythonToken>> token(String text) {
    return LEXER.literal(text);
  }
}
