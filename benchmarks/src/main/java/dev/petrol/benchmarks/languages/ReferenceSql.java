package dev.petrol.benchmarks.languages;

import static dev.petrol.benchmarks.languages.AstNode.NONE;
import static dev.petrol.benchmarks.languages.AstNode.infix;
import static dev.petrol.benchmarks.languages.AstNode.leaf;
import static dev.petrol.benchmarks.languages.AstNode.node;
import static dev.petrol.benchmarks.languages.AstNode.suffix;
import static dev.petrol.benchmarks.languages.PetrolSql.SPACING;
import static dev.petrol.benchmarks.languages.PetrolSql.list;
import static dev.petrol.benchmarks.languages.PetrolSql.parenthesized;
import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.not;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.regex.token.RegexTokens.regex;

import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Rule;
import java.util.List;
import java.util.Optional;

/**
 * The SQL subset of {@link PetrolSql}, with the rules of the standard's BNF. Nothing is factored:
 * conditions, value expressions, joins and unions are left-recursive, and every predicate parses
 * its own first operand. The standard has one kind of value expression per data type, which is
 * ambiguous without types; here they are the precedence levels of one.
 */
public final class ReferenceSql {
  public static final Parser<String, List<AstNode>> SCRIPT = new ReferenceSql().script();

  private final Rule<String, AstNode> identifier = rule("identifier");
  private final Rule<String, AstNode> identifierChain = rule("identifier chain");
  private final Rule<String, AstNode> number = rule("unsigned numeric literal");
  private final Rule<String, AstNode> primary = rule("value expression primary");
  private final Rule<String, AstNode> predicand = rule("row value predicand");
  private final Rule<String, AstNode> predicate = rule("predicate");
  private final Rule<String, AstNode> searchCondition = rule("search condition");
  private final Rule<String, AstNode> tableReference = rule("table reference");
  private final Rule<String, AstNode> queryExpression = rule("query expression");

  /** Any value can be Boolean, so a search condition is the most general value expression. */
  private final Parser<String, AstNode> valueExpression = searchCondition;

  private final Parser<String, AstNode> subquery = parenthesized(queryExpression).named("subquery");
  private final Parser<String, AstNode> rowValueConstructor =
      parenthesized(list("row", valueExpression)).named("row value constructor");
  private final Parser<String, AstNode> asClause =
      token("as").optional().then(identifier).named("as clause");
  private final Parser<String, AstNode> whereClause =
      token("where").then(searchCondition).named("where clause");

  private ReferenceSql() {}

  private Parser<String, List<AstNode>> script() {
    defineNames();
    definePrimary();
    defineValueExpressions();
    definePredicates();
    defineSearchCondition();
    defineTableReference();
    defineQueryExpression();
    return SPACING.whole(statement().followedBy(token(";")).many());
  }

  private void defineNames() {
    var reservedWord = choice(SqlSyntax.KEYWORDS.stream().map(ReferenceSql::token).toList());
    var regular = not(reservedWord).then(SharedParsers.WORD).named("regular identifier");
    var delimited = regex("\"[^\"]+\"").named("delimited identifier");
    identifier.define(SPACING.nibble(regular.or(delimited)).map(text -> leaf("name", text)));
    identifierChain.define(
        identifier.someSeparatedBy(token(".")).map(names -> node("path", names)));
  }

  private void definePrimary() {
    number.define(SPACING.nibble(regex("\\d+(?:\\.\\d+)?")).map(text -> leaf("number", text)));
    Rule<String, AstNode> literal = rule("unsigned literal");
    literal.define(
        number,
        SPACING.nibble(regex("'(?:[^']|'')*'")).map(text -> leaf("string", text)),
        constant("true"),
        constant("false"),
        constant("null"));
    Rule<String, AstNode> invocation = rule("routine invocation");
    invocation.define(call(constant("*")), call(list("arguments", valueExpression).optional(NONE)));

    var whenClauses =
        sequence(
                token("when").then(searchCondition),
                token("then").then(valueExpression),
                infix("when"))
            .some()
            .map(clauses -> node("cases", clauses));
    var elseClause = token("else").then(valueExpression).optional(NONE);
    Rule<String, AstNode> caseSpecification = rule("case specification");
    caseSpecification.define(
        sequence(
            token("case").then(valueExpression),
            whenClauses,
            elseClause.followedBy(token("end")),
            (operand, cases, otherwise) -> node("case", operand, cases, otherwise)),
        sequence(
            token("case").then(whenClauses),
            elseClause.followedBy(token("end")),
            (cases, otherwise) -> node("case", NONE, cases, otherwise)));
    var cast = sequence(valueExpression, token("as").then(identifier), infix("cast"));

    primary.define(
        parenthesized(valueExpression),
        literal,
        identifierChain.named("column reference"),
        invocation,
        subquery,
        caseSpecification,
        token("cast").then(parenthesized(cast)).named("cast specification"),
        token("exists").then(subquery).map(suffix("exists")).named("exists predicate"));
  }

  private Parser<String, AstNode> call(Parser<String, AstNode> arguments) {
    return sequence(
        identifier,
        token("(").then(constant("distinct").optional(NONE)),
        arguments.followedBy(token(")")),
        (routine, quantifier, values) -> node("call", routine, quantifier, values));
  }

  private void defineValueExpressions() {
    Rule<String, AstNode> factor = rule("factor");
    Rule<String, AstNode> term = rule("term");
    Rule<String, AstNode> numeric = rule("numeric value expression");
    factor.define(primary, token("-").then(factor).map(suffix("-")));
    term.define(
        factor, binary(term, "*", factor), binary(term, "/", factor), binary(term, "%", factor));
    numeric.define(term, binary(numeric, "+", term), binary(numeric, "-", term));
    predicand.define(binary(predicand, "||", numeric), numeric);
  }

  private void definePredicates() {
    var negation = token("not").optional();
    var compOp = choice(SqlSyntax.COMPARISONS.stream().map(ReferenceSql::token).toList());
    predicate.define(
        sequence(
                predicand,
                compOp,
                predicand,
                (left, operator, right) -> node(operator, left, right))
            .named("comparison predicate"),
        sequence(
                predicand,
                negation,
                token("between").then(predicand),
                token("and").then(predicand),
                (value, not, low, high) -> negateIfPresent(not, node("between", value, low, high)))
            .named("between predicate"),
        sequence(
                predicand,
                negation,
                token("in").then(subquery.or(rowValueConstructor)),
                (value, not, set) -> negateIfPresent(not, node("in", value, set)))
            .named("in predicate"),
        sequence(
                predicand,
                negation,
                token("like").then(predicand),
                (value, not, pattern) -> negateIfPresent(not, node("like", value, pattern)))
            .named("like predicate"),
        sequence(
                predicand,
                negation.between(token("is"), token("null")),
                (value, not) -> negateIfPresent(not, node("is null", value)))
            .named("null predicate"));
  }

  private void defineSearchCondition() {
    Rule<String, AstNode> booleanTerm = rule("boolean term");
    Rule<String, AstNode> booleanFactor = rule("boolean factor");
    Rule<String, AstNode> booleanPrimary = rule("boolean primary");
    searchCondition.define(booleanTerm, binary(searchCondition, "or", booleanTerm));
    booleanTerm.define(booleanFactor, binary(booleanTerm, "and", booleanFactor));
    booleanFactor.define(booleanPrimary, token("not").then(booleanFactor).map(suffix("not")));
    booleanPrimary.define(predicate, predicand);
  }

  private void defineTableReference() {
    Rule<String, AstNode> tablePrimary = rule("table primary");
    tablePrimary.define(
        sequence(identifierChain, asClause.optional(NONE), infix("as")),
        sequence(subquery, asClause.optional(NONE), infix("as")));
    var outerJoinType = choice(token("left"), token("right"), token("full"));
    var joinType =
        token("inner").or(outerJoinType.followedBy(token("outer").optional())).named("join type");
    var qualifiedJoin =
        sequence(
                tableReference,
                joinType.optional("inner"),
                token("join").then(tablePrimary),
                token("on").then(searchCondition),
                (left, type, right, condition) -> node(type, left, right, condition))
            .named("qualified join");
    tableReference.define(tablePrimary, qualifiedJoin);
  }

  private void defineQueryExpression() {
    Rule<String, AstNode> selectSublist = rule("select sublist");
    selectSublist.define(
        sequence(valueExpression, asClause.optional(NONE), infix("as")).named("derived column"),
        identifier
            .followedBy(token("."))
            .followedBy(token("*"))
            .map(suffix("*"))
            .named("qualified asterisk"),
        constant("*"));
    var querySpecification =
        sequence(
                token("select").then(constant("distinct").optional(NONE)),
                list("items", selectSublist),
                token("from").then(list("tables", tableReference)).optional(NONE),
                whereClause.optional(NONE),
                token("group")
                    .then(token("by"))
                    .then(list("groups", valueExpression))
                    .optional(NONE),
                token("having").then(searchCondition).optional(NONE),
                (quantifier, items, from, where, groups, having) ->
                    node("select", quantifier, items, from, where, groups, having))
            .named("query specification");
    Rule<String, AstNode> body = rule("query expression body");
    body.define(
        querySpecification,
        sequence(
            body,
            token("union").then(token("all").optional()),
            querySpecification,
            (left, all, right) -> node(all.isPresent() ? "union all" : "union", left, right)));
    var ordering = constant("asc").or(constant("desc"));
    var sortSpecification =
        sequence(valueExpression, ordering.optional(NONE), infix("key"))
            .named("sort specification");
    queryExpression.define(
        sequence(
            body,
            token("order").then(token("by")).then(list("keys", sortSpecification)).optional(NONE),
            token("limit").then(number).optional(NONE),
            (rows, order, limit) -> node("query", rows, order, limit)));
  }

  private Parser<String, AstNode> statement() {
    var columns = parenthesized(list("columns", identifier)).optional(NONE);
    var tableValueConstructor = token("values").then(list("rows", rowValueConstructor));
    var setClause = sequence(identifier, token("=").then(valueExpression), infix("set"));
    return choice(
        sequence(
                token("delete").then(token("from")).then(identifierChain),
                whereClause.optional(NONE),
                infix("delete"))
            .named("delete statement"),
        queryExpression,
        choice(insert(columns, queryExpression), insert(columns, tableValueConstructor))
            .named("insert statement"),
        sequence(
                token("update").then(identifierChain),
                token("set").then(list("changes", setClause)),
                whereClause.optional(NONE),
                (table, changes, where) -> node("update", table, changes, where))
            .named("update statement"));
  }

  private Parser<String, AstNode> insert(
      Parser<String, AstNode> columns, Parser<String, AstNode> source) {
    return sequence(
        token("insert").then(token("into")).then(identifierChain),
        columns,
        source,
        (table, names, rows) -> node("insert", table, names, rows));
  }

  private static AstNode negateIfPresent(Optional<String> not, AstNode predicate) {
    return not.isPresent() ? node("not", predicate) : predicate;
  }

  private static Parser<String, AstNode> binary(
      Parser<String, AstNode> left, String operator, Parser<String, AstNode> right) {
    return sequence(left, token(operator).then(right), infix(operator));
  }

  private static Parser<String, AstNode> constant(String text) {
    return token(text).as(node(text));
  }

  private static Parser<String, String> token(String text) {
    return SqlSyntax.KEYWORDS.contains(text)
        ? SPACING.keywordIgnoringCase(text)
        : SPACING.symbol(text);
  }
}
