package dev.petrol.examples;

import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.parsing.Spacing.WHITESPACE;

import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Rule;

/** An arithmetic evaluator, written directly as a left-recursive grammar. */
public final class Calculator {
  /** The parser of a complete expression. Its value is the evaluated result. */
  public static final Parser<String, Double> EXPRESSION = buildExpressionParser();

  private Calculator() {}

  private static Parser<String, Double> buildExpressionParser() {
    Rule<String, Double> sum = rule("sum");
    Rule<String, Double> product = rule("product");
    Rule<String, Double> factor = rule("factor");
    var digits = range('0', '9').longestRun();
    var number = digits.then(string(".").then(digits).optional()).source().label("a number");
    sum.define(
        sequence(sum, createSymbolParser("+"), product, (a, op, b) -> a + b),
        sequence(sum, createSymbolParser("-"), product, (a, op, b) -> a - b),
        product);
    product.define(
        sequence(product, createSymbolParser("*"), factor, (a, op, b) -> a * b),
        sequence(product, createSymbolParser("/"), factor, (a, op, b) -> a / b),
        factor);
    factor.define(
        WHITESPACE.nibble(number).map(Double::parseDouble),
        createSymbolParser("-").then(factor).map(a -> -a),
        sum.between(createSymbolParser("("), createSymbolParser(")")));
    return WHITESPACE.whole(sum);
  }

  private static Parser<String, String> createSymbolParser(String text) {
    return WHITESPACE.symbol(text);
  }
}
