package dev.petrol.benchmarks.languages;

import static dev.petrol.benchmarks.languages.AstNode.NONE;
import static dev.petrol.benchmarks.languages.AstNode.infix;
import static dev.petrol.benchmarks.languages.AstNode.node;
import static dev.petrol.benchmarks.languages.AstNode.suffix;
import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;

import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Rule;

/**
 * Lua 5.4 with the rules of section 9 of its reference manual, under their names and with their
 * alternatives in order. Nothing is factored: {@code var}, {@code prefixexp} and {@code
 * functioncall} are mutually left-recursive. The trees equal those of {@link LuaGrammar}.
 */
final class ReferenceLuaGrammar<I> {
  private final LuaTerminals<I> t;
  private final Parser<I, AstNode> name;

  private final Rule<I, AstNode> block = rule("block");
  private final Rule<I, AstNode> stat = rule("stat");
  private final Rule<I, AstNode> var = rule("var");
  private final Rule<I, AstNode> exp = rule("exp");
  private final Rule<I, AstNode> explist = rule("explist");
  private final Rule<I, AstNode> namelist = rule("namelist");
  private final Rule<I, AstNode> prefixexp = rule("prefixexp");
  private final Rule<I, AstNode> functioncall = rule("functioncall");
  private final Rule<I, AstNode> funcbody = rule("funcbody");
  private final Rule<I, AstNode> tableconstructor = rule("tableconstructor");

  private record FunctionName(AstNode path, AstNode method) {}

  ReferenceLuaGrammar(LuaTerminals<I> terminals) {
    t = terminals;
    name = terminals.name();
  }

  Parser<I, AstNode> chunk() {
    defineStatements();
    defineExpressions();
    defineFunctionBody();
    defineTableConstructor();
    return block;
  }

  private void defineStatements() {
    var attrib = name.between(t.token("<"), t.token(">")).optional(NONE).named("attrib");
    var attnamelist =
        t.list("variables", sequence(name, attrib, infix("variable"))).named("attnamelist");
    var retstat =
        explist
            .optional(NONE)
            .between(t.token("return"), t.token(";").optional())
            .map(suffix("return"))
            .named("retstat");
    var label = name.between(t.token("::"), t.token("::")).map(suffix("label")).named("label");
    var funcname =
        sequence(
                name.someSeparatedBy(t.token(".")),
                t.token(":").then(name).optional(NONE),
                (names, method) -> new FunctionName(node("path", names), method))
            .named("funcname");
    var varlist = t.list("targets", var).named("varlist");
    var doBlock = block.between(t.token("do"), t.token("end"));
    var branch = sequence(exp.followedBy(t.token("then")), block, infix("branch"));

    block.define(
        sequence(
            stat.many().map(stats -> node("statements", stats)),
            retstat.optional(NONE),
            infix("block")));
    stat.define(
        t.constant(";"),
        sequence(varlist, t.token("=").then(explist), infix("assign")),
        withoutFollowingCall(functioncall),
        label,
        t.constant("break"),
        t.token("goto").then(name).map(suffix("goto")),
        doBlock,
        sequence(t.token("while").then(exp), doBlock, infix("while")),
        sequence(t.token("repeat").then(block), t.token("until").then(exp), infix("repeat")),
        sequence(
                branch
                    .someSeparatedBy(t.token("elseif"))
                    .map(branches -> node("branches", branches)),
                t.token("else").then(block).optional(NONE),
                infix("if"))
            .between(t.token("if"), t.token("end")),
        sequence(
            t.token("for").then(name),
            t.token("=").then(exp),
            t.token(",").then(exp),
            t.token(",").then(exp).optional(NONE),
            doBlock,
            (variable, start, limit, step, body) ->
                node("for", variable, start, limit, step, body)),
        sequence(
            t.token("for").then(namelist),
            t.token("in").then(explist),
            doBlock,
            (names, values, body) -> node("for in", names, values, body)),
        sequence(
            t.token("function").then(funcname),
            funcbody,
            (target, body) -> node("define", target.path(), target.method(), body)),
        sequence(
            t.token("local").then(t.token("function")).then(name),
            funcbody,
            infix("local function")),
        sequence(
            t.token("local").then(attnamelist),
            t.token("=").then(explist).optional(NONE),
            infix("local")));
    namelist.define(t.list("names", name));
  }

  private void defineExpressions() {
    var functiondef = t.token("function").then(funcbody).named("functiondef");
    Rule<I, AstNode> args = rule("args");

    var.define(
        name,
        sequence(prefixexp, exp.between(t.token("["), t.token("]")), infix("index")),
        sequence(prefixexp, t.token(".").then(name), infix("field")));
    explist.define(t.list("values", exp));
    exp.define(
        t.operators(
            choice(
                t.constant("nil"),
                t.constant("false"),
                t.constant("true"),
                t.numeral(),
                t.literal(),
                t.constant("..."),
                functiondef,
                withoutFollowingCall(prefixexp),
                tableconstructor)));
    prefixexp.define(
        var, functioncall, exp.between(t.token("("), t.token(")")).map(suffix("paren")));
    functioncall.define(
        sequence(prefixexp, args, infix("call")),
        sequence(
            prefixexp,
            t.token(":").then(name),
            args,
            (receiver, method, arguments) -> node("invoke", receiver, method, arguments)));
    args.define(
        explist.optional(NONE).between(t.token("("), t.token(")")), tableconstructor, t.literal());
  }

  private void defineFunctionBody() {
    var varargs = t.constant("...");
    Rule<I, AstNode> parlist = rule("parlist");

    funcbody.define(
        sequence(
            parlist.optional(NONE).between(t.token("("), t.token(")")),
            block.followedBy(t.token("end")),
            infix("function")));
    parlist.define(
        sequence(namelist, t.token(",").then(varargs).optional(NONE), infix("parameters")),
        varargs);
  }

  private void defineTableConstructor() {
    Rule<I, AstNode> field = rule("field");
    var fieldsep = choice(t.token(","), t.token(";")).named("fieldsep");
    var fieldlist =
        field.someSeparatedBy(fieldsep).followedBy(fieldsep.optional()).named("fieldlist");

    tableconstructor.define(
        fieldlist
            .map(fields -> node("table", fields))
            .optional(node("table"))
            .between(t.token("{"), t.token("}")));
    field.define(
        sequence(exp.between(t.token("["), t.token("]")), t.token("=").then(exp), infix("keyed")),
        sequence(name, t.token("=").then(exp), infix("named")),
        exp);
  }

  /** Section 3.3.1: a parenthesis after {@code callee} starts arguments, not a new statement. */
  private Parser<I, AstNode> withoutFollowingCall(Parser<I, AstNode> callee) {
    return callee.notFollowedBy(t.token("("));
  }
}
