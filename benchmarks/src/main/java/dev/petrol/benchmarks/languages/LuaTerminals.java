package dev.petrol.benchmarks.languages;

import static dev.petrol.benchmarks.languages.AstNode.node;

import dev.petrol.parsing.Operators;
import dev.petrol.parsing.Parser;
import java.util.List;
import java.util.function.Function;

/**
 * The terminals of a Lua grammar, over characters or over tokens. Literals keep their source text.
 *
 * @param tokens returns the parser of a keyword or a symbol
 */
record LuaTerminals<I>(
    Function<String, Parser<I, ?>> tokens,
    Parser<I, AstNode> name,
    Parser<I, AstNode> numeral,
    Parser<I, AstNode> literal) {
  static <I> LuaTerminals<I> of(
      Function<String, Parser<I, ?>> tokens,
      Parser<I, String> name,
      Parser<I, String> numeral,
      Parser<I, String> literal) {
    return new LuaTerminals<>(
        tokens,
        name.map(text -> AstNode.leaf("name", text)),
        numeral.map(text -> AstNode.leaf("number", text)),
        literal.map(text -> AstNode.leaf("string", text)));
  }

  Parser<I, ?> token(String text) {
    return tokens.apply(text);
  }

  /** Parses the token {@code text} to a node without children. */
  Parser<I, AstNode> constant(String text) {
    return token(text).as(node(text));
  }

  /** Parses one or more of {@code item}, separated by commas, to a {@code kind} node. */
  Parser<I, AstNode> list(String kind, Parser<I, AstNode> item) {
    return item.someSeparatedBy(token(",")).map(items -> node(kind, items));
  }

  /** Parses unary and binary operators over {@code operand}, with Lua's precedences. */
  Parser<I, AstNode> operators(Parser<I, AstNode> operand) {
    Operators<I, AstNode> operators = Operators.over(operand);
    int precedence = 0;
    for (List<String> level : LuaSyntax.BINARY) {
      precedence++;
      for (String operator : level) {
        operators =
            operator.equals("..")
                ? operators.right(precedence, token(operator), AstNode.infix(operator))
                : operators.left(precedence, token(operator), AstNode.infix(operator));
      }
    }
    for (String operator : LuaSyntax.UNARY) {
      operators = operators.prefix(precedence + 1, token(operator), AstNode.suffix(operator));
    }
    return operators.right(precedence + 2, token("^"), AstNode.infix("^")).build();
  }
}
