package dev.petrol.benchmarks.languages;

import static dev.petrol.benchmarks.languages.AstNode.NONE;
import static dev.petrol.benchmarks.languages.AstNode.node;
import static dev.petrol.benchmarks.languages.JparsecTerminals.NAME;
import static dev.petrol.benchmarks.languages.JparsecTerminals.NUMBER;
import static dev.petrol.benchmarks.languages.JparsecTerminals.STRING;
import static org.jparsec.Parsers.constant;
import static org.jparsec.Parsers.or;
import static org.jparsec.Parsers.sequence;
import static org.jparsec.pattern.Patterns.among;
import static org.jparsec.pattern.Patterns.isChar;
import static org.jparsec.pattern.Patterns.many;
import static org.jparsec.pattern.Patterns.many1;
import static org.jparsec.pattern.Patterns.notString;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jparsec.OperatorTable;
import org.jparsec.Parser;
import org.jparsec.Parsers;
import org.jparsec.Scanners;
import org.jparsec.pattern.CharPredicate;
import org.jparsec.pattern.CharPredicates;
import org.jparsec.pattern.Pattern;
import org.jparsec.pattern.Patterns;

/** The jparsec equivalent of {@link PetrolLua} and {@link LuaGrammar}. */
final class JparsecLua {
  static final Parser<AstNode> CHUNK = new JparsecLua().chunk();

  private final JparsecTerminals t =
      JparsecTerminals.ofCaseSensitive(LuaSyntax.SYMBOLS, LuaSyntax.KEYWORDS);
  private final Parser.Reference<AstNode> blockReference = Parser.newReference();
  private final Parser.Reference<AstNode> expressionReference = Parser.newReference();
  private final Parser<AstNode> block = blockReference.lazy();
  private final Parser<AstNode> expression = expressionReference.lazy();
  private final Parser<AstNode> expressions = t.list("values", expression);
  private final Parser<AstNode> table = table();
  private final Parser<AstNode> body = body();
  private final Parser<AstNode> suffixed = suffixed();

  private Parser<AstNode> chunk() {
    Parser<AstNode> result =
        t.token("return").next(expressions.optional(NONE)).followedBy(t.token(";").asOptional());
    blockReference.set(
        sequence(
            statement().many(),
            result.map(values -> node("return", values)).optional(NONE),
            (statements, last) -> node("block", node("statements", statements), last)));
    expressionReference.set(operators());

    Parser<String> level =
        many(c -> c == '=')
            .toScanner("level")
            .source()
            .between(Scanners.isChar('['), Scanners.isChar('['));
    Parser<Void> longBracket = level.next(signs -> skipThrough("]" + signs + "]"));
    Parser<Void> line = level.not().next(Scanners.many(c -> c != '\r' && c != '\n'));
    Parser<Void> comment = Scanners.string("--").next(longBracket.or(line));
    Parser<String> literal =
        quoted('"').or(quoted('\'')).toScanner("string").or(longBracket).source();
    Pattern numeral =
        isChar('0')
            .next(among("xX"))
            .next(numeral(CharPredicates.IS_HEX_DIGIT, "pP"))
            .or(numeral(CharPredicates.range('0', '9'), "eE"));
    return block.from(
        t.createTokenizer(numeral, literal), Scanners.WHITESPACES.or(comment).skipMany());
  }

  private static Parser<Void> skipThrough(String close) {
    return notString(close).many().next(Patterns.string(close)).toScanner(close);
  }

  private static Pattern quoted(char quote) {
    Pattern escaped =
        Patterns.or(
            isChar('z').next(many(CharPredicates.IS_WHITESPACE)),
            Patterns.string("\r\n"),
            Patterns.string("\n\r"),
            Patterns.ANY_CHAR);
    Pattern run = many1(c -> c != quote && c != '\\' && c != '\r' && c != '\n');
    return Patterns.sequence(
        isChar(quote), run.or(isChar('\\').next(escaped)).many(), isChar(quote));
  }

  private static Pattern numeral(CharPredicate digit, String exponent) {
    return many1(digit)
        .next(isChar('.').next(many(digit)).optional())
        .or(isChar('.').next(many1(digit)))
        .next(among(exponent).next(among("+-").optional()).next(Patterns.INTEGER).optional());
  }

  private Parser<AstNode> statement() {
    Parser<AstNode> loop = t.between("do", block, "end");
    Parser<AstNode> branch =
        sequence(expression, t.token("then").next(block), AstNode.infix("branch"));
    Parser<AstNode> attributed =
        sequence(NAME, t.between("<", NAME, ">").optional(NONE), AstNode.infix("variable"));
    Parser<AstNode> path = NAME.sepBy1(t.token(".")).map(names -> node("path", names));
    Parser<UnaryOperator<AstNode>> assignment =
        sequence(
            t.token(",").next(suffixed).many(),
            t.token("=").next(expressions),
            LuaSyntax::assignment);
    return or(
        List.of(
            sequence(
                    suffixed,
                    assignment.optional(UnaryOperator.identity()),
                    (first, rest) -> rest.apply(first))
                .<AstNode>next(
                    tree ->
                        LuaSyntax.isStatement(tree)
                            ? constant(tree)
                            : Parsers.expect("a call or an assignment")),
            sequence(
                t.token("local").next(t.list("variables", attributed)),
                t.token("=").next(expressions).optional(NONE),
                AstNode.infix("local")),
            sequence(
                t.token("local").next(t.token("function")).next(NAME),
                body,
                AstNode.infix("local function")),
            sequence(
                t.token("if").next(branch.sepBy1(t.token("elseif"))),
                t.token("else").next(block).optional(NONE).followedBy(t.token("end")),
                (branches, otherwise) -> node("if", node("branches", branches), otherwise)),
            sequence(
                t.token("function").next(path),
                t.token(":").next(NAME).optional(NONE),
                body,
                (owner, method, function) -> node("define", owner, method, function)),
            sequence(
                t.token("for").next(NAME),
                t.token("=").next(expression),
                t.token(",").next(expression),
                t.token(",").next(expression).optional(NONE),
                loop,
                (variable, from, to, step, inside) ->
                    node("for", variable, from, to, step, inside)),
            sequence(
                t.token("for").next(t.list("names", NAME)),
                t.token("in").next(expressions),
                loop,
                (names, values, inside) -> node("for in", names, values, inside)),
            sequence(t.token("while").next(expression), loop, AstNode.infix("while")),
            sequence(
                t.token("repeat").next(block),
                t.token("until").next(expression),
                AstNode.infix("repeat")),
            loop,
            t.token("goto").next(NAME).map(AstNode.suffix("goto")),
            t.between("::", NAME, "::").map(AstNode.suffix("label")),
            t.constant("break"),
            t.constant(";")));
  }

  private Parser<AstNode> operators() {
    Parser<AstNode> operand =
        or(
            suffixed,
            NUMBER,
            STRING,
            table,
            t.token("function").next(body),
            t.constant("nil"),
            t.constant("true"),
            t.constant("false"),
            t.constant("..."));
    // OperatorTable cannot express that an exponent may start with a unary operator.
    Parser.Reference<AstNode> unary = Parser.newReference();
    unary.set(
        operand
            .postfix(t.token("^").next(unary.lazy()).map(power -> AstNode.suffix("^", power)))
            .prefix(or(LuaSyntax.UNARY.stream().map(t::unary).toList())));
    OperatorTable<AstNode> operators = new OperatorTable<>();
    for (int level = 0; level < LuaSyntax.BINARY.size(); level++) {
      for (String operator : LuaSyntax.BINARY.get(level)) {
        operators =
            operator.equals("..")
                ? operators.infixr(t.binary(operator), level)
                : operators.infixl(t.binary(operator), level);
      }
    }
    return operators.build(unary.lazy());
  }

  private Parser<AstNode> suffixed() {
    Parser<AstNode> primary = NAME.or(t.between("(", expression, ")").map(AstNode.suffix("paren")));
    Parser<AstNode> arguments = or(t.between("(", expressions.optional(NONE), ")"), table, STRING);
    Parser<UnaryOperator<AstNode>> suffix =
        or(
            t.token(".").next(NAME).map(field -> AstNode.suffix("field", field)),
            arguments.map(argumentList -> AstNode.suffix("call", argumentList)),
            t.between("[", expression, "]").map(key -> AstNode.suffix("index", key)),
            sequence(
                t.token(":").next(NAME),
                arguments,
                (method, argumentList) -> AstNode.suffix("invoke", method, argumentList)));
    return primary.postfix(suffix);
  }

  private Parser<AstNode> table() {
    Parser<AstNode> value = t.token("=").next(expression);
    Parser<AstNode> field =
        or(
            sequence(t.between("[", expression, "]"), value, AstNode.infix("keyed")),
            sequence(NAME, value, AstNode.infix("named")),
            expression);
    return t.between("{", field.sepEndBy(or(t.token(","), t.token(";"))), "}")
        .map(fields -> node("table", fields));
  }

  private Parser<AstNode> body() {
    Parser<AstNode> rest = t.constant("...");
    Parser<AstNode> parameters =
        sequence(
                t.list("names", NAME),
                t.token(",").next(rest).optional(NONE),
                AstNode.infix("parameters"))
            .or(rest);
    return sequence(
        t.between("(", parameters.optional(NONE), ")"),
        block.followedBy(t.token("end")),
        AstNode.infix("function"));
  }
}
