package dev.petrol.benchmarks.languages;

import static dev.petrol.benchmarks.languages.AstNode.node;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Definitions shared by the SQL parsers. */
final class SqlSyntax {
  static final List<String> KEYWORDS =
      List.of(
          ("all and as asc between by case cast delete desc distinct else end exists false from full"
                  + " group having in inner insert into is join left like limit not null on or order outer"
                  + " right select set then true union update values when where")
              .split(" ", -1));

  /** The comparison operators. Each precedes the operators that are its prefixes. */
  static final List<String> COMPARISONS = List.of("<=", ">=", "<>", "!=", "=", "<", ">");

  /** The arithmetic operators by increasing precedence. */
  static final List<List<String>> ARITHMETIC =
      List.of(List.of("||"), List.of("+", "-"), List.of("*", "/", "%"));

  private SqlSyntax() {}

  /** Returns {@code test}, negated if the keyword {@code not} is present. */
  static UnaryOperator<AstNode> negateIfPresent(Optional<?> not, UnaryOperator<AstNode> test) {
    return not.isPresent() ? subject -> node("not", test.apply(subject)) : test;
  }
}
