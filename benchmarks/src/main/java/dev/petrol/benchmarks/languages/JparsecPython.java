package dev.petrol.benchmarks.languages;

import static dev.petrol.benchmarks.languages.AstNode.NONE;
import static dev.petrol.benchmarks.languages.AstNode.node;
import static dev.petrol.benchmarks.languages.JparsecTerminals.NAME;
import static dev.petrol.benchmarks.languages.JparsecTerminals.NUMBER;
import static dev.petrol.benchmarks.languages.JparsecTerminals.STRING;
import static org.jparsec.Parsers.or;
import static org.jparsec.Parsers.sequence;
import static org.jparsec.pattern.Patterns.isChar;
import static org.jparsec.pattern.Patterns.many;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jparsec.OperatorTable;
import org.jparsec.Parser;
import org.jparsec.Parsers;
import org.jparsec.Token;
import org.jparsec.pattern.Pattern;
import org.jparsec.pattern.Patterns;

/**
 * The jparsec equivalent of {@link PetrolPython}. It emits its own layout tokens, since jparsec's
 * {@code Indentation} drops line terminators.
 */
final class JparsecPython {
  private enum Layout {
    NEWLINE,
    INDENT,
    DEDENT
  }

  /** The end of a line, with the indent of the next line of code. */
  private record LineBreak(int indent) {}

  static final Parser<List<AstNode>> MODULE = new JparsecPython().module();

  private final JparsecTerminals t =
      JparsecTerminals.ofCaseSensitive(PythonSyntax.SYMBOLS, PythonSyntax.KEYWORDS);

  private Parser<List<AstNode>> module() {
    Pattern whitespace = many(c -> c == ' ').next(Patterns.lineComment("#").optional());
    Parser<LineBreak> lineBreak =
        isChar('\n')
            .next(whitespace)
            .many1()
            .toScanner("line end")
            .source()
            .map(text -> new LineBreak(text.length() - text.lastIndexOf('\n') - 1));
    Parser<String> literal =
        JparsecTerminals.quoted('"').or(JparsecTerminals.quoted('\'')).toScanner("string").source();
    Parser<List<Token>> lexer =
        or(lineBreak, t.createTokenizer(JparsecTerminals.DECIMAL, literal))
            .lexer(whitespace.toScanner("blanks"));
    return layout(Layout.NEWLINE)
        .asOptional()
        .next(statement().many())
        .from(lexer.map(JparsecPython::insertLayoutTokens));
  }

  private static List<Token> insertLayoutTokens(List<Token> tokens) {
    List<Token> result = new ArrayList<>();
    Deque<Integer> indentStack = new ArrayDeque<>(List.of(0));
    for (Token token : tokens) {
      if (token.value() instanceof LineBreak next) {
        int end = token.index() + token.length();
        result.add(new Token(token.index(), token.length(), Layout.NEWLINE));
        while (next.indent() < indentStack.element()) {
          indentStack.pop();
          result.add(new Token(end, 0, Layout.DEDENT));
        }
        if (next.indent() > indentStack.element()) {
          indentStack.push(next.indent());
          result.add(new Token(end, 0, Layout.INDENT));
        }
      } else {
        result.add(token);
      }
    }
    return result;
  }

  private static Parser<Layout> layout(Layout kind) {
    return Parsers.token(token -> kind.equals(token.value()) ? kind : null);
  }

  private Parser<AstNode> statement() {
    Parser.Reference<AstNode> statement = Parser.newReference();
    Parser<AstNode> expression = expression();
    Parser<AstNode> block =
        t.token(":")
            .next(layout(Layout.NEWLINE))
            .next(statement.lazy().many1().between(layout(Layout.INDENT), layout(Layout.DEDENT)))
            .map(statements -> node("block", statements));
    Parser<AstNode> branch = sequence(expression, block, AstNode.infix("branch"));
    Parser<AstNode> parameter =
        sequence(NAME, t.token("=").next(expression).optional(NONE), AstNode.infix("parameter"));
    Parser<UnaryOperator<AstNode>> assignment =
        sequence(
            or(PythonSyntax.ASSIGNMENTS.stream().map(text -> t.token(text).retn(text)).toList()),
            expression,
            (operator, value) -> AstNode.suffix(operator, value));
    Parser<AstNode> simple =
        or(
            sequence(
                expression,
                assignment.optional(UnaryOperator.identity()),
                (first, rest) -> rest.apply(first)),
            t.token("return").next(expression.optional(NONE)).map(AstNode.suffix("return")),
            t.token("import").next(NAME.sepBy1(t.token("."))).map(path -> node("import", path)),
            t.constant("pass"),
            t.constant("break"),
            t.constant("continue"));
    statement.set(
        or(
            simple.followedBy(layout(Layout.NEWLINE)),
            sequence(
                t.token("if").next(branch.sepBy1(t.token("elif"))),
                t.token("else").next(block).optional(NONE),
                (branches, otherwise) -> node("if", node("branches", branches), otherwise)),
            sequence(t.token("while").next(expression), block, AstNode.infix("while")),
            sequence(
                t.token("for").next(t.list("names", NAME)),
                t.token("in").next(expression),
                block,
                (names, values, body) -> node("for", names, values, body)),
            sequence(
                t.token("def").next(NAME),
                list("parameters", "(", parameter, ")"),
                block,
                (name, parameters, body) -> node("def", name, parameters, body)),
            sequence(
                t.token("class").next(NAME),
                list("bases", "(", expression, ")").optional(NONE),
                block,
                (name, bases, body) -> node("class", name, bases, body))));
    return statement.lazy();
  }

  private Parser<AstNode> expression() {
    Parser.Reference<AstNode> reference = Parser.newReference();
    Parser<AstNode> expression = reference.lazy();
    Parser<AstNode> entry =
        sequence(expression, t.token(":").next(expression), AstNode.infix("entry"));
    Parser<AstNode> argument =
        sequence(NAME, t.token("=").next(expression), AstNode.infix("named")).or(expression);
    Parser<AstNode> atom =
        or(
            NAME,
            NUMBER,
            STRING,
            t.between("(", expression, ")"),
            list("list", "[", expression, "]"),
            list("dict", "{", entry, "}"),
            t.constant("None"),
            t.constant("True"),
            t.constant("False"));
    Parser<UnaryOperator<AstNode>> suffix =
        or(
            t.token(".").next(NAME).map(name -> AstNode.suffix("attribute", name)),
            list("arguments", "(", argument, ")")
                .map(argumentList -> AstNode.suffix("call", argumentList)),
            t.between("[", expression, "]").map(key -> AstNode.suffix("index", key)));
    // OperatorTable cannot express that an exponent may start with a unary minus.
    Parser.Reference<AstNode> unary = Parser.newReference();
    unary.set(
        atom.postfix(suffix)
            .postfix(t.token("**").next(unary.lazy()).map(power -> AstNode.suffix("**", power)))
            .prefix(t.unary("-")));
    reference.set(
        t.addLeftAssociative(new OperatorTable<>(), 4, PythonSyntax.BINARY)
            .infixl(t.binary("or"), 1)
            .infixl(t.binary("and"), 2)
            .prefix(t.unary("not"), 3)
            .build(unary.lazy()));
    return expression;
  }

  private Parser<AstNode> list(String kind, String open, Parser<AstNode> item, String close) {
    return t.between(open, item.sepBy(t.token(",")), close).map(items -> node(kind, items));
  }
}
