package dev.petrol.benchmarks.languages;

import static dev.petrol.benchmarks.languages.AstNode.NONE;
import static dev.petrol.benchmarks.languages.AstNode.node;
import static dev.petrol.benchmarks.languages.JparsecTerminals.NAME;
import static dev.petrol.benchmarks.languages.JparsecTerminals.NUMBER;
import static dev.petrol.benchmarks.languages.JparsecTerminals.STRING;
import static org.jparsec.Parsers.or;
import static org.jparsec.Parsers.sequence;
import static org.jparsec.pattern.Patterns.isChar;
import static org.jparsec.pattern.Patterns.many1;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jparsec.OperatorTable;
import org.jparsec.Parser;
import org.jparsec.Scanners;
import org.jparsec.Terminals;
import org.jparsec.Tokens;
import org.jparsec.pattern.Pattern;
import org.jparsec.pattern.Patterns;

/** The jparsec equivalent of {@link PetrolSql}. */
final class JparsecSql {
  static final Parser<List<AstNode>> SCRIPT = new JparsecSql().script();

  private final JparsecTerminals t =
      new JparsecTerminals(
          Terminals.operators("<= >= <> != = < > || + - * / % ( ) , . ;".split(" ", -1))
              .words(Scanners.IDENTIFIER)
              .caseInsensitiveKeywords(SqlSyntax.KEYWORDS)
              .build());
  private final Parser.Reference<AstNode> queryReference = Parser.newReference();
  private final Parser.Reference<AstNode> expressionReference = Parser.newReference();
  private final Parser<AstNode> query = queryReference.lazy();
  private final Parser<AstNode> expression = expressionReference.lazy();
  private final Parser<AstNode> subquery = parenthesized(query);
  private final Parser<AstNode> path = NAME.sepBy1(t.token(".")).map(names -> node("path", names));

  private Parser<List<AstNode>> script() {
    queryReference.set(query());
    expressionReference.set(condition());
    Parser<AstNode> where = clause("where", expression);
    Parser<AstNode> rows =
        t.token("values").next(t.list("rows", parenthesized(t.list("row", expression))));
    Parser<AstNode> assignment =
        sequence(NAME, t.token("=").next(expression), AstNode.infix("set"));
    Parser<AstNode> statement =
        or(
            query,
            sequence(
                t.token("insert").next(t.token("into")).next(path),
                parenthesized(t.list("columns", NAME)).optional(NONE),
                rows.or(query),
                (table, columns, source) -> node("insert", table, columns, source)),
            sequence(
                t.token("update").next(path),
                t.token("set").next(t.list("changes", assignment)),
                where,
                (table, changes, test) -> node("update", table, changes, test)),
            sequence(
                t.token("delete").next(t.token("from")).next(path),
                where,
                AstNode.infix("delete")));
    Pattern text = many1(c -> c != '\'').or(Patterns.string("''")).many();
    Parser<String> literal =
        Patterns.sequence(isChar('\''), text, isChar('\'')).toScanner("string").source();
    Parser<?> quotedName =
        Patterns.sequence(isChar('"'), many1(c -> c != '"'), isChar('"'))
            .toScanner("name")
            .source()
            .map(Tokens::identifier);
    return statement
        .endBy(t.token(";"))
        .from(
            or(t.createTokenizer(JparsecTerminals.DECIMAL, literal), quotedName),
            Scanners.SQL_DELIMITER);
  }

  private Parser<AstNode> query() {
    Parser<AstNode> alias = t.token("as").asOptional().next(NAME).optional(NONE);
    Parser<AstNode> item =
        or(
            t.constant("*"),
            NAME.followedBy(t.token(".")).followedBy(t.token("*")).map(AstNode.suffix("*")),
            sequence(expression, alias, AstNode.infix("as")));
    Parser<AstNode> table = sequence(path.or(subquery), alias, AstNode.infix("as"));
    Parser<String> outer =
        or(word("left"), word("right"), word("full")).followedBy(t.token("outer").asOptional());
    Parser<UnaryOperator<AstNode>> join =
        sequence(
            word("inner").or(outer).optional("inner"),
            t.token("join").next(table),
            t.token("on").next(expression),
            (kind, right, test) -> AstNode.suffix(kind, right, test));
    Parser<AstNode> select =
        sequence(
            t.token("select").next(t.constant("distinct").optional(NONE)),
            t.list("items", item),
            clause("from", t.list("tables", table.postfix(join))),
            clause("where", expression),
            clause("group", t.token("by").next(t.list("groups", expression))),
            clause("having", expression),
            (distinct, items, from, where, groups, having) ->
                node("select", distinct, items, from, where, groups, having));
    Parser<BinaryOperator<AstNode>> union =
        t.token("union")
            .next(t.token("all").retn("union all").optional("union"))
            .map(AstNode::infix);
    Parser<AstNode> key =
        sequence(
            expression,
            t.constant("asc").or(t.constant("desc")).optional(NONE),
            AstNode.infix("key"));
    return sequence(
        select.infixl(union),
        clause("order", t.token("by").next(t.list("keys", key))),
        clause("limit", NUMBER),
        (rows, order, limit) -> node("query", rows, order, limit));
  }

  private Parser<AstNode> condition() {
    Parser<AstNode> value =
        t.addLeftAssociative(new OperatorTable<>(), 0, SqlSyntax.ARITHMETIC)
            .prefix(t.unary("-"), SqlSyntax.ARITHMETIC.size())
            .build(operand());
    Parser<String> comparison = or(SqlSyntax.COMPARISONS.stream().map(this::word).toList());
    Parser<UnaryOperator<AstNode>> negatable =
        or(
            t.token("in")
                .next(subquery.or(parenthesized(t.list("row", expression))))
                .map(set -> AstNode.suffix("in", set)),
            t.token("like").next(value).map(pattern -> AstNode.suffix("like", pattern)),
            sequence(
                t.token("between").next(value),
                t.token("and").next(value),
                (low, high) -> AstNode.suffix("between", low, high)));
    Parser<Optional<String>> negation = word("not").asOptional();
    Parser<UnaryOperator<AstNode>> test =
        or(
            sequence(comparison, value, (operator, right) -> AstNode.suffix(operator, right)),
            sequence(
                t.token("is").next(negation),
                t.token("null").retn(AstNode.suffix("is null")),
                SqlSyntax::negateIfPresent),
            sequence(negation, negatable, SqlSyntax::negateIfPresent));
    return new OperatorTable<AstNode>()
        .infixl(t.binary("or"), 1)
        .infixl(t.binary("and"), 2)
        .prefix(t.unary("not"), 3)
        .build(
            sequence(
                value,
                test.optional(UnaryOperator.identity()),
                (subject, rest) -> rest.apply(subject)));
  }

  private Parser<AstNode> operand() {
    Parser<AstNode> arguments = t.constant("*").or(t.list("arguments", expression)).optional(NONE);
    Parser<AstNode> when =
        sequence(
            t.token("when").next(expression),
            t.token("then").next(expression),
            AstNode.infix("when"));
    return or(
        List.of(
            sequence(
                NAME.followedBy(t.token("(")),
                t.constant("distinct").optional(NONE),
                arguments.followedBy(t.token(")")),
                (function, distinct, argumentList) ->
                    node("call", function, distinct, argumentList)),
            path,
            NUMBER,
            STRING,
            subquery,
            parenthesized(expression),
            sequence(
                t.token("case").next(expression.optional(NONE)),
                when.many1(),
                clause("else", expression).followedBy(t.token("end")),
                (subject, cases, otherwise) ->
                    node("case", subject, node("cases", cases), otherwise)),
            t.token("cast")
                .next(
                    parenthesized(
                        sequence(expression, t.token("as").next(NAME), AstNode.infix("cast")))),
            t.token("exists").next(subquery).map(AstNode.suffix("exists")),
            t.constant("null"),
            t.constant("true"),
            t.constant("false")));
  }

  private Parser<AstNode> clause(String word, Parser<AstNode> content) {
    return t.token(word).next(content).optional(NONE);
  }

  private Parser<String> word(String text) {
    return t.token(text).retn(text);
  }

  private Parser<AstNode> parenthesized(Parser<AstNode> inside) {
    return t.between("(", inside, ")");
  }
}
