package dev.petrol.examples.amb;

import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.not;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;

import dev.petrol.examples.amb.AmbExpr.ArithmeticOperator;
import dev.petrol.parsing.Operators;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Rule;
import dev.petrol.parsing.Spacing;
import io.vavr.collection.List;
import java.math.BigInteger;
import java.util.function.BinaryOperator;

/**
 * The parser of the language.
 *
 * <pre>
 * expression = "let" name "=" expression "in" expression
 *            | "letrec" name name "=" expression "in" expression
 *            | "fun" name "-&gt;" expression
 *            | "if" expression "then" expression "else" expression
 *            | "try" expression "catch" name "-&gt;" expression
 *            | operation [";" expression]
 * operation  = applications, combined by  :=  &lt; ==  + -  * /  (loosest first)
 * application = atom | application atom | "raise" atom | "ref" atom
 * atom       = integer | name | "!" atom | "(" expression ")" | "amb" "(" expressions ")"
 * </pre>
 */
final class AmbParser {
  private static final Spacing SPACING = Spacing.WHITESPACE.withLineComments("#");

  private static final List<String> KEYWORDS =
      List.of(
          "let", "letrec", "in", "fun", "if", "then", "else", "try", "catch", "raise", "ref",
          "amb");

  private static final Parser<String, String> NAME =
      not(choice(KEYWORDS.map(SPACING::keyword).asJava()))
          .then(SPACING.nibble(range('a', 'z').longestRun()))
          .label("a name");

  static final Parser<String, AmbExpr> PROGRAM = SPACING.whole(buildExpressionParser());

  private AmbParser() {}

  private static Parser<String, AmbExpr> buildExpressionParser() {
    Rule<String, AmbExpr> expression = rule("expression");
    var operation = buildOperationParser(buildApplicationParser(expression));
    var definition = SPACING.symbol("=").then(expression).followedBy(SPACING.keyword("in"));
    var body = SPACING.symbol("->").then(expression);
    expression.define(
        sequence(SPACING.keyword("let").then(NAME), definition, expression, AmbExpr.Let::new),
        sequence(
            createOffsetParser("letrec"),
            NAME,
            NAME,
            definition,
            expression,
            (offset, name, parameter, value, rest) ->
                new AmbExpr.Let(name, new AmbExpr.Lambda(offset, name, parameter, value), rest)),
        sequence(
            createOffsetParser("fun"),
            NAME,
            body,
            (offset, parameter, value) -> new AmbExpr.Lambda(offset, "fun", parameter, value)),
        sequence(
            SPACING.keyword("if").then(expression),
            SPACING.keyword("then").then(expression),
            SPACING.keyword("else").then(expression),
            AmbExpr.If::new),
        sequence(
            SPACING.keyword("try").then(expression),
            SPACING.keyword("catch").then(NAME),
            body,
            AmbExpr.Try::new),
        sequence(operation, SPACING.symbol(";").then(expression), AmbExpr.Sequence::new),
        operation);
    return expression;
  }

  private static Parser<String, AmbExpr> buildApplicationParser(
      Parser<String, AmbExpr> expression) {
    Rule<String, AmbExpr> atom = rule("atom");
    atom.define(
        SPACING
            .nibble(range('0', '9').longestRun().label("an integer"))
            .map(digits -> new AmbExpr.Literal(new BigInteger(digits))),
        NAME.map(AmbExpr.Identifier::new),
        SPACING.symbol("!").then(atom).map(AmbExpr.Load::new),
        expression.between(SPACING.symbol("("), SPACING.symbol(")")),
        expression
            .manySeparatedBy(SPACING.symbol(","))
            .between(SPACING.keyword("amb").then(SPACING.symbol("(")), SPACING.symbol(")"))
            .map(alternatives -> new AmbExpr.Amb(List.ofAll(alternatives))));
    Rule<String, AmbExpr> application = rule("application");
    application.define(
        sequence(application, atom, AmbExpr.Apply::new),
        SPACING.keyword("raise").then(atom).map(AmbExpr.Raise::new),
        sequence(createOffsetParser("ref"), atom, AmbExpr.Allocate::new),
        atom);
    return application;
  }

  private static Parser<String, AmbExpr> buildOperationParser(Parser<String, AmbExpr> operand) {
    return Operators.over(operand)
        .right(1, SPACING.symbol(":="), AmbExpr.Assign::new)
        .nonAssociative(2, createOperatorParser("<", ArithmeticOperator.LESS_THAN))
        .nonAssociative(2, createOperatorParser("==", ArithmeticOperator.EQUALS))
        .left(3, createOperatorParser("+", ArithmeticOperator.ADD))
        .left(3, createOperatorParser("-", ArithmeticOperator.SUBTRACT))
        .left(4, createOperatorParser("*", ArithmeticOperator.MULTIPLY))
        .left(4, createOperatorParser("/", ArithmeticOperator.DIVIDE))
        .build();
  }

  private static Parser<String, BinaryOperator<AmbExpr>> createOperatorParser(
      String symbol, ArithmeticOperator operator) {
    return SPACING
        .symbol(symbol)
        .as((left, right) -> new AmbExpr.Arithmetic(operator, left, right));
  }

  /** Parses {@code keyword}, and returns its offset, which identifies the expression. */
  private static Parser<String, Integer> createOffsetParser(String keyword) {
    return SPACING.keyword(keyword).mapWithSpan((text, span) -> span.start());
  }
}
