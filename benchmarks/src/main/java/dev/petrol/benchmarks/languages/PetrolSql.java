package dev.petrol.benchmarks.languages;

import static dev.petrol.benchmarks.languages.AstNode.NONE;
import static dev.petrol.benchmarks.languages.AstNode.leaf;
import static dev.petrol.benchmarks.languages.AstNode.node;
import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.firstOf;
import static dev.petrol.parsing.Parsers.noneOf;
import static dev.petrol.parsing.Parsers.not;
import static dev.petrol.parsing.Parsers.oneOf;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.parsing.Parsers.stringIgnoringCase;
import static dev.petrol.regex.token.RegexTokens.regex;

import dev.petrol.parsing.Operators;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Rule;
import dev.petrol.parsing.Spacing;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A scannerless parser of SQL queries and updates. Keywords are reserved and case-insensitive. */
final class PetrolSql {
  static final Spacing SPACING =
      Spacing.WHITESPACE.withLineComments("--").withBlockComments("/*", "*/");

  static final Parser<String, List<AstNode>> BY_CHOICE =
      new PetrolSql(false, PetrolSql::wholeWord).script();
  static final Parser<String, List<AstNode>> BY_FIRST_OF =
      new PetrolSql(true, PetrolSql::wholeWord).script();
  static final Parser<String, List<AstNode>> BY_KEYWORDS =
      new PetrolSql(false, SPACING::keywordIgnoringCase).script();

  private final boolean ordered;
  private final Function<String, Parser<String, String>> keywords;
  private final Rule<String, AstNode> query = rule("query");
  private final Rule<String, AstNode> expression = rule("expression");
  private final Parser<String, AstNode> subquery = parenthesized(query);
  private final Parser<String, AstNode> number =
      SPACING.nibble(regex("\\d+(?:\\.\\d+)?")).map(text -> leaf("number", text));
  private final Parser<String, AstNode> name;
  private final Parser<String, AstNode> path;

  /**
   * Creates one variant of the grammar.
   *
   * @param ordered whether alternatives are joined by {@code firstOf}, or else by {@code choice}
   * @param keywords parses a case-insensitive keyword and the spacing after it
   */
  private PetrolSql(boolean ordered, Function<String, Parser<String, String>> keywords) {
    this.ordered = ordered;
    this.keywords = keywords;
    var reserved = combineAlternatives(SqlSyntax.KEYWORDS.stream().map(keywords).toList());
    var quoted = noneOf("\"").longestRun().between(string("\""), string("\"")).source();
    name =
        SPACING
            .nibble(combineAlternatives(List.of(not(reserved).then(SharedParsers.WORD), quoted)))
            .map(text -> leaf("name", text))
            .label("a name");
    path = name.someSeparatedBy(symbol(".")).map(names -> node("path", names));
  }

  private static Parser<String, String> wholeWord(String word) {
    return SPACING.nibble(stringIgnoringCase(word).notFollowedBy(oneOf(SharedParsers.NAME_PART)));
  }

  private Parser<String, List<AstNode>> script() {
    query.define(query());
    expression.define(condition());
    var where = clause("where", expression);
    var rows = keyword("values").then(list("rows", parenthesized(list("row", expression))));
    var assignment = sequence(name, symbol("=").then(expression), AstNode.infix("set"));
    Parser<String, AstNode> statement =
        combineAlternatives(
            List.of(
                query,
                sequence(
                    keyword("insert").then(keyword("into")).then(path),
                    parenthesized(list("columns", name)).optional(NONE),
                    combineAlternatives(List.of(rows, query)),
                    (table, columns, source) -> node("insert", table, columns, source)),
                sequence(
                    keyword("update").then(path),
                    keyword("set").then(list("changes", assignment)),
                    where,
                    (table, changes, test) -> node("update", table, changes, test)),
                sequence(
                    keyword("delete").then(keyword("from")).then(path),
                    where,
                    AstNode.infix("delete"))));
    return SPACING.whole(statement.followedBy(symbol(";")).many());
  }

  private Parser<String, AstNode> query() {
    var alias = keyword("as").optional().then(name).optional(NONE);
    Parser<String, AstNode> item =
        combineAlternatives(
            List.of(
                constant("*"),
                name.followedBy(symbol(".")).followedBy(symbol("*")).map(AstNode.suffix("*")),
                sequence(expression, alias, AstNode.infix("as"))));
    var table = sequence(combineAlternatives(List.of(path, subquery)), alias, AstNode.infix("as"));
    var outer =
        combineAlternatives(List.of(keyword("left"), keyword("right"), keyword("full")))
            .followedBy(keyword("outer").optional());
    var join =
        sequence(
            combineAlternatives(List.of(keyword("inner"), outer)).optional("inner"),
            keyword("join").then(table),
            keyword("on").then(expression),
            (kind, right, test) -> AstNode.suffix(kind, right, test));
    Parser<String, AstNode> select =
        sequence(
            keyword("select").then(constant("distinct").optional(NONE)),
            list("items", item),
            clause("from", list("tables", sequence(table, join.many(), AstNode::applySuffixes))),
            clause("where", expression),
            clause("group", keyword("by").then(list("groups", expression))),
            clause("having", expression),
            (distinct, items, from, where, groups, having) ->
                node("select", distinct, items, from, where, groups, having));
    var union =
        keyword("union").then(keyword("all").as("union all").optional("union")).map(AstNode::infix);
    var key =
        sequence(
            expression,
            combineAlternatives(List.of(constant("asc"), constant("desc"))).optional(NONE),
            AstNode.infix("key"));
    return sequence(
        Operators.over(select.named("select")).left(1, union).build(),
        clause("order", keyword("by").then(list("keys", key))),
        clause("limit", number),
        (rows, order, limit) -> node("query", rows, order, limit));
  }

  private Parser<String, AstNode> condition() {
    Operators<String, AstNode> arithmetic = Operators.over(operand());
    for (int level = 0; level < SqlSyntax.ARITHMETIC.size(); level++) {
      for (String operator : SqlSyntax.ARITHMETIC.get(level)) {
        arithmetic = arithmetic.left(level, symbol(operator), AstNode.infix(operator));
      }
    }
    var value =
        arithmetic
            .prefix(SqlSyntax.ARITHMETIC.size(), symbol("-"), AstNode.suffix("-"))
            .build()
            .named("value");
    var comparison =
        combineAlternatives(SqlSyntax.COMPARISONS.stream().map(PetrolSql::symbol).toList());
    Parser<String, UnaryOperator<AstNode>> negatable =
        combineAlternatives(
            List.of(
                keyword("in")
                    .then(
                        combineAlternatives(
                            List.of(subquery, parenthesized(list("row", expression)))))
                    .map(set -> AstNode.suffix("in", set)),
                keyword("like").then(value).map(pattern -> AstNode.suffix("like", pattern)),
                sequence(
                    keyword("between").then(value),
                    keyword("and").then(value),
                    (low, high) -> AstNode.suffix("between", low, high))));
    var negation = keyword("not").optional();
    Parser<String, UnaryOperator<AstNode>> test =
        combineAlternatives(
            List.of(
                sequence(comparison, value, (operator, right) -> AstNode.suffix(operator, right)),
                sequence(
                    keyword("is").then(negation),
                    keyword("null").as(AstNode.suffix("is null")),
                    SqlSyntax::negateIfPresent),
                sequence(negation, negatable, SqlSyntax::negateIfPresent)));
    return Operators.over(sequence(value, test.times(0, 1), AstNode::applySuffixes))
        .left(1, keyword("or"), AstNode.infix("or"))
        .left(2, keyword("and"), AstNode.infix("and"))
        .prefix(3, keyword("not"), AstNode.suffix("not"))
        .build();
  }

  private Parser<String, AstNode> operand() {
    var arguments =
        combineAlternatives(List.of(constant("*"), list("arguments", expression))).optional(NONE);
    var when =
        sequence(
            keyword("when").then(expression),
            keyword("then").then(expression),
            AstNode.infix("when"));
    return combineAlternatives(
        List.of(
            sequence(
                name.followedBy(symbol("(")),
                constant("distinct").optional(NONE),
                arguments.followedBy(symbol(")")),
                (function, distinct, argumentList) ->
                    node("call", function, distinct, argumentList)),
            path,
            number,
            SPACING.nibble(regex("'(?:[^']|'')*'")).map(text -> leaf("string", text)),
            subquery,
            parenthesized(expression),
            sequence(
                keyword("case").then(expression.optional(NONE)),
                when.some(),
                clause("else", expression).followedBy(keyword("end")),
                (subject, cases, otherwise) ->
                    node("case", subject, node("cases", cases), otherwise)),
            keyword("cast")
                .then(
                    parenthesized(
                        sequence(expression, keyword("as").then(name), AstNode.infix("cast")))),
            keyword("exists").then(subquery).map(AstNode.suffix("exists")),
            constant("null"),
            constant("true"),
            constant("false")));
  }

  private <A> Parser<String, A> combineAlternatives(List<Parser<String, A>> alternatives) {
    return ordered ? buildOrderedChoice(alternatives) : choice(alternatives);
  }

  private static <A> Parser<String, A> buildOrderedChoice(List<Parser<String, A>> alternatives) {
    var first = alternatives.get(0);
    return alternatives.size() == 1
        ? first
        : firstOf(first, buildOrderedChoice(alternatives.subList(1, alternatives.size())));
  }

  private Parser<String, AstNode> clause(String word, Parser<String, AstNode> content) {
    return keyword(word).then(content).optional(NONE);
  }

  private Parser<String, AstNode> constant(String text) {
    return (SqlSyntax.KEYWORDS.contains(text) ? keyword(text) : symbol(text)).as(node(text));
  }

  private Parser<String, String> keyword(String word) {
    return keywords.apply(word);
  }

  static Parser<String, AstNode> list(String kind, Parser<String, AstNode> item) {
    return item.someSeparatedBy(symbol(",")).map(items -> node(kind, items));
  }

  static Parser<String, AstNode> parenthesized(Parser<String, AstNode> inside) {
    return inside.between(symbol("("), symbol(")"));
  }

  private static Parser<String, String> symbol(String text) {
    return SPACING.symbol(text);
  }
}
