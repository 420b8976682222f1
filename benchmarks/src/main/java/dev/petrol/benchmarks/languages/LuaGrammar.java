package dev.petrol.benchmarks.languages;

import static dev.petrol.benchmarks.languages.AstNode.NONE;
import static dev.petrol.benchmarks.languages.AstNode.node;
import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;

import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Rule;
import java.util.List;
import java.util.function.UnaryOperator;

/** Lua 5.4, with common prefixes factored and left recursion removed by hand. */
final class LuaGrammar<I> {
  private final LuaTerminals<I> t;
  private final Parser<I, AstNode> name;

  private final Rule<I, AstNode> block = rule("block");
  private final Rule<I, AstNode> expression = rule("expression");
  private final Rule<I, AstNode> suffixed = rule("suffixed expression");
  private final Rule<I, AstNode> table = rule("table");
  private final Rule<I, AstNode> body = rule("function body");
  private final Parser<I, AstNode> expressions;

  LuaGrammar(LuaTerminals<I> terminals) {
    this.t = terminals;
    this.name = terminals.name();
    this.expressions = t.list("values", expression);
  }

  Parser<I, AstNode> chunk() {
    var result =
        t.token("return").then(expressions.optional(NONE)).followedBy(t.token(";").optional());
    block.define(
        sequence(
            statement().many(),
            result.map(values -> node("return", values)).optional(NONE),
            (statements, last) -> node("block", node("statements", statements), last)));
    expression.define(operators());
    suffixed.define(suffixed());
    table.define(table());
    body.define(body());
    return block;
  }

  private Parser<I, AstNode> statement() {
    var loop = block.between(t.token("do"), t.token("end"));
    var branch = sequence(expression, t.token("then").then(block), AstNode.infix("branch"));
    var attributed =
        sequence(
            name,
            name.between(t.token("<"), t.token(">")).optional(NONE),
            AstNode.infix("variable"));
    var path = name.someSeparatedBy(t.token(".")).map(names -> node("path", names));
    var assignment =
        sequence(
            t.token(",").then(suffixed).many(),
            t.token("=").then(expressions),
            LuaSyntax::assignment);
    Rule<I, AstNode> statement = rule("statement");
    statement.define(
        sequence(
                suffixed,
                assignment.optional(UnaryOperator.identity()),
                (first, rest) -> rest.apply(first))
            .filter(LuaSyntax::isStatement, "a call or an assignment"),
        sequence(
            t.token("local").then(t.list("variables", attributed)),
            t.token("=").then(expressions).optional(NONE),
            AstNode.infix("local")),
        sequence(
            t.token("local").then(t.token("function")).then(name),
            body,
            AstNode.infix("local function")),
        sequence(
            t.token("if").then(branch.someSeparatedBy(t.token("elseif"))),
            t.token("else").then(block).optional(NONE).followedBy(t.token("end")),
            (branches, otherwise) -> node("if", node("branches", branches), otherwise)),
        sequence(
            t.token("function").then(path),
            t.token(":").then(name).optional(NONE),
            body,
            (owner, method, function) -> node("define", owner, method, function)),
        sequence(
            t.token("for").then(name),
            t.token("=").then(expression),
            t.token(",").then(expression),
            t.token(",").then(expression).optional(NONE),
            loop,
            (variable, from, to, step, inside) -> node("for", variable, from, to, step, inside)),
        sequence(
            t.token("for").then(t.list("names", name)),
            t.token("in").then(expressions),
            loop,
            (names, values, inside) -> node("for in", names, values, inside)),
        sequence(t.token("while").then(expression), loop, AstNode.infix("while")),
        sequence(
            t.token("repeat").then(block),
            t.token("until").then(expression),
            AstNode.infix("repeat")),
        loop,
        t.token("goto").then(name).map(AstNode.suffix("goto")),
        name.between(t.token("::"), t.token("::")).map(AstNode.suffix("label")),
        t.constant("break"),
        t.constant(";"));
    return statement;
  }

  private Parser<I, AstNode> operators() {
    Parser<I, AstNode> operand =
        choice(
            suffixed,
            t.numeral(),
            t.literal(),
            table,
            t.token("function").then(body),
            t.constant("nil"),
            t.constant("true"),
            t.constant("false"),
            t.constant("..."));
    return t.operators(operand);
  }

  private Parser<I, AstNode> suffixed() {
    var primary =
        name.or(expression.between(t.token("("), t.token(")")).map(AstNode.suffix("paren")));
    Parser<I, AstNode> arguments =
        choice(expressions.optional(NONE).between(t.token("("), t.token(")")), table, t.literal());
    Parser<I, UnaryOperator<AstNode>> suffix =
        choice(
            t.token(".").then(name).map(field -> AstNode.suffix("field", field)),
            arguments.map(argumentList -> AstNode.suffix("call", argumentList)),
            expression.between(t.token("["), t.token("]")).map(key -> AstNode.suffix("index", key)),
            sequence(
                t.token(":").then(name),
                arguments,
                (method, argumentList) -> AstNode.suffix("invoke", method, argumentList)));
    // A parenthesis could also start the next statement, but Lua parses it as a call.
    return sequence(primary, suffix.many(), AstNode::applySuffixes).notFollowedBy(t.token("("));
  }

  private Parser<I, AstNode> table() {
    var value = t.token("=").then(expression);
    Parser<I, AstNode> field =
        choice(
            sequence(expression.between(t.token("["), t.token("]")), value, AstNode.infix("keyed")),
            sequence(name, value, AstNode.infix("named")),
            expression);
    var separator = choice(t.token(","), t.token(";"));
    return field
        .someSeparatedBy(separator)
        .followedBy(separator.optional())
        .optional(List.of())
        .between(t.token("{"), t.token("}"))
        .map(fields -> node("table", fields));
  }

  private Parser<I, AstNode> body() {
    var rest = t.constant("...");
    Parser<I, AstNode> parameters =
        choice(
            sequence(
                t.list("names", name),
                t.token(",").then(rest).optional(NONE),
                AstNode.infix("parameters")),
            rest);
    return sequence(
        parameters.optional(NONE).between(t.token("("), t.token(")")),
        block.followedBy(t.token("end")),
        AstNode.infix("function"));
  }
}
