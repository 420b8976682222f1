package dev.petrol.benchmarks.languages;

import static dev.petrol.benchmarks.languages.AstNode.NONE;
import static dev.petrol.benchmarks.languages.AstNode.leaf;
import static dev.petrol.benchmarks.languages.AstNode.node;
import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.lookahead;
import static dev.petrol.parsing.Parsers.not;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.regex.token.RegexTokens.regex;

import dev.petrol.parsing.Lexer;
import dev.petrol.parsing.Operators;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Rule;
import dev.petrol.parsing.Spacing;
import dev.petrol.parsing.Token;
import dev.petrol.parsing.Variable;
import io.vavr.collection.HashSet;
import io.vavr.collection.Set;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** The subset of C that {@link CSyntax} describes, with the typedef names in a {@link Variable}. */
final class PetrolC {
  enum CToken {
    RESERVED,
    NAME,
    NUMBER,
    STRING
  }

  /** The typedef names in scope, and whether the current declaration is a typedef. */
  private record Scope(Set<String> types, boolean inTypedef) {
    Scope applySpecifiers(AstNode specifiers) {
      return new Scope(types, CSyntax.isTypedef(specifiers));
    }

    Scope declareName(AstNode declarator) {
      String name = CSyntax.getDeclaredName(declarator);
      return new Scope(inTypedef ? types.add(name) : types.remove(name), inTypedef);
    }

    Scope declareParameters(AstNode head) {
      return new Scope(
          types.removeAll(CSyntax.getParameterNames(head.getChild(1)).orElseThrow()), inTypedef);
    }

    boolean isType(String name) {
      return types.contains(name);
    }
  }

  static final Lexer<CToken> LEXER =
      Lexer.<CToken>skipping(
              Spacing.WHITESPACE.withLineComments("//").withBlockComments("/*", "*/"))
          .keywords(CToken.RESERVED, CSyntax.KEYWORDS.toArray(String[]::new))
          .token(CToken.NAME, SharedParsers.WORD)
          .token(CToken.NUMBER, regex("(?:0[xX]\\p{XDigit}+|\\d+(?:\\.\\d+)?)[uUlLf]*"))
          .token(CToken.STRING, regex("\"(?:[^\"\\\\\\n]|\\\\.)*\"|'(?:[^'\\\\\\n]|\\\\.)*'"))
          .symbols(CToken.RESERVED, CSyntax.SYMBOLS.toArray(String[]::new));

  static final Parser<List<Token<CToken>>, List<AstNode>> UNIT = new PetrolC().unit();

  private final Variable<Scope> scope = Variable.named("scope");
  private final Rule<List<Token<CToken>>, AstNode> specifiers = rule("specifiers");
  private final Rule<List<Token<CToken>>, AstNode> declarator = rule("declarator");
  private final Rule<List<Token<CToken>>, AstNode> declaration = rule("declaration");
  private final Rule<List<Token<CToken>>, AstNode> statement = rule("statement");
  private final Rule<List<Token<CToken>>, AstNode> assignment = rule("assignment");

  private final Parser<List<Token<CToken>>, String> word = LEXER.kind(CToken.NAME).map(Token::text);
  private final Parser<List<Token<CToken>>, AstNode> name = terminal(CToken.NAME, "name");
  private final Parser<List<Token<CToken>>, AstNode> expression =
      Operators.over(assignment).left(1, token(","), AstNode.infix(",")).build();
  private final Parser<List<Token<CToken>>, AstNode> typeName =
      sequence(specifiers, declarator, AstNode.infix("typed"));
  private final Parser<List<Token<CToken>>, AstNode> namedDeclarator =
      declarator.filter(tree -> !CSyntax.getDeclaredName(tree).isEmpty(), "a name");
  private final Parser<List<Token<CToken>>, AstNode> block =
      between("{", declaration.or(statement).many(), "}").map(items -> node("block", items));

  private PetrolC() {}

  private Parser<List<Token<CToken>>, List<AstNode>> unit() {
    Parser<List<Token<CToken>>, AstNode> initializer =
        rule(
            "initializer",
            self ->
                between("{", self.someSeparatedOrEndedBy(token(",")), "}")
                    .map(all -> node("braces", all))
                    .or(assignment));
    var specified = scope.update(specifiers, Scope::applySpecifiers);
    // A name is in scope from the end of its declarator, and so in its own initializer.
    var declared = scope.update(namedDeclarator, Scope::declareName);
    var item =
        sequence(declared, token("=").then(initializer).optional(NONE), AstNode.infix("declare"));
    declaration.define(
        sequence(
            specified,
            list("declarators", item).optional(NONE).followedBy(token(";")),
            AstNode.infix("declaration")));
    specifiers.define(specifiers());
    declarator.define(declarator());
    statement.define(statement());
    assignment.define(assignment());

    var function =
        declared.filter(tree -> CSyntax.getParameterNames(tree).isPresent(), "parameters");
    var head = sequence(specified, function, AstNode.infix("typed"));
    var inside =
        sequence(scope.update(head, Scope::declareParameters), block, AstNode.infix("definition"));
    // The function's own name was declared inside its scope. It cannot have been a type outside.
    return scope.startingWith(
        new Scope(HashSet.empty(), false), scope.scoped(inside).or(declaration).many());
  }

  /** After a type, a name is a declarator even if it was a typedef name. */
  private Parser<List<Token<CToken>>, AstNode> specifiers() {
    var modifiers = anyOf(CSyntax.MODIFIERS).many();
    var member =
        sequence(
            specifiers,
            list("declarators", namedDeclarator).followedBy(token(";")),
            AstNode.infix("member"));
    var members = between("{", member.some(), "}").map(all -> node("members", all));
    Parser<List<Token<CToken>>, AstNode> structure =
        sequence(
            anyOf(List.of("struct", "union")),
            sequence(name, members.optional(NONE), AstNode.infix("tagged")).or(members),
            AstNode.infix("aggregate"));
    var typedefName = scope.filter(word, Scope::isType, "a type").map(text -> leaf("type", text));
    var type = anyOf(CSyntax.BASIC_TYPES).some().or(typedefName.or(structure).map(List::of));
    return sequence(modifiers, type, modifiers, CSyntax::mergeSpecifiers);
  }

  /** Parses a declarator that may be abstract. */
  private Parser<List<Token<CToken>>, AstNode> declarator() {
    var pointer =
        token("*")
            .then(constant("const").optional(NONE))
            .map(qualifier -> AstNode.suffix("pointer", qualifier));
    var inner = between("(", lookahead(token("*")).then(declarator), ")");
    var size = between("[", assignment.optional(NONE), "]");
    var parameters = between("(", typeName.manySeparatedBy(token(",")), ")");
    return Operators.over(name.or(inner).optional(NONE))
        .prefix(1, pointer)
        .postfix(2, size.map(length -> AstNode.suffix("array", length)))
        .postfix(2, parameters.map(all -> AstNode.suffix("function", node("parameters", all))))
        .build();
  }

  private Parser<List<Token<CToken>>, AstNode> statement() {
    var test = between("(", expression, ")");
    var clause = expression.optional(NONE).followedBy(token(";"));
    // An else belongs to the nearest if.
    var otherwise = token("else").then(statement).or(not(token("else")).as(NONE));
    return choice(
        clause.map(AstNode.suffix("evaluate")),
        scope.scoped(block),
        sequence(
            token("if").then(test),
            statement,
            otherwise,
            (condition, thenBranch, elseBranch) -> node("if", condition, thenBranch, elseBranch)),
        token("return").then(clause).map(AstNode.suffix("return")),
        scope.scoped(
            sequence(
                token("for").then(token("(")).then(declaration.or(clause)),
                clause,
                expression.optional(NONE).followedBy(token(")")),
                statement,
                (start, condition, step, body) -> node("for", start, condition, step, body))),
        sequence(token("while").then(test), statement, AstNode.infix("while")),
        sequence(token("do").then(statement), between("while", test, ";"), AstNode.infix("do")),
        anyOf(List.of("break", "continue")).followedBy(token(";")));
  }

  private Parser<List<Token<CToken>>, AstNode> assignment() {
    Parser<List<Token<CToken>>, BinaryOperator<AstNode>> conditional =
        between("?", expression, ":")
            .map(
                thenBranch ->
                    (condition, elseBranch) -> node("?", condition, thenBranch, elseBranch));
    var operators = Operators.over(operand()).right(1, conditional);
    for (String operator : CSyntax.ASSIGNMENTS) {
      operators = operators.right(0, token(operator), AstNode.infix(operator));
    }
    for (int level = 0; level < CSyntax.BINARY.size(); level++) {
      for (String operator : CSyntax.BINARY.get(level)) {
        operators = operators.left(2 + level, token(operator), AstNode.infix(operator));
      }
    }
    return operators.build();
  }

  private Parser<List<Token<CToken>>, AstNode> operand() {
    Parser<List<Token<CToken>>, AstNode> primary =
        choice(
            scope
                .filter(word, (currentScope, text) -> !currentScope.isType(text), "a variable")
                .map(text -> leaf("name", text)),
            terminal(CToken.NUMBER, "number"),
            terminal(CToken.STRING, "string"),
            between("(", expression, ")"));
    Parser<List<Token<CToken>>, UnaryOperator<AstNode>> suffix =
        choice(
            between("(", assignment.manySeparatedBy(token(",")), ")")
                .map(all -> AstNode.suffix("call", node("arguments", all))),
            between("[", expression, "]").map(index -> AstNode.suffix("index", index)),
            token("->").then(name).map(field -> AstNode.suffix("->", field)),
            token(".").then(name).map(field -> AstNode.suffix(".", field)),
            token("++").as(AstNode.suffix("post++")),
            token("--").as(AstNode.suffix("post--")));
    var prefix =
        choice(CSyntax.UNARY.stream().map(text -> token(text).as(AstNode.suffix(text))).toList());
    var type = between("(", typeName, ")");
    Rule<List<Token<CToken>>, AstNode> cast = rule("cast");
    Rule<List<Token<CToken>>, AstNode> unary = rule("unary");
    cast.define(unary, sequence(type, cast, AstNode.infix("cast")));
    unary.define(
        sequence(primary, suffix.many(), AstNode::applySuffixes),
        sequence(prefix, cast, UnaryOperator::apply),
        token("sizeof").then(type.or(unary)).map(AstNode.suffix("sizeof")));
    return cast;
  }

  private static <A> Parser<List<Token<CToken>>, A> between(
      String open, Parser<List<Token<CToken>>, A> inside, String close) {
    return inside.between(token(open), token(close));
  }

  private static Parser<List<Token<CToken>>, AstNode> list(
      String kind, Parser<List<Token<CToken>>, AstNode> item) {
    return item.someSeparatedBy(token(",")).map(items -> node(kind, items));
  }

  private static Parser<List<Token<CToken>>, AstNode> terminal(CToken kind, String label) {
    return LEXER.kind(kind).map(token -> leaf(label, token.text()));
  }

  private static Parser<List<Token<CToken>>, AstNode> anyOf(List<String> keywords) {
    return choice(keywords.stream().map(PetrolC::constant).toList());
  }

  private static Parser<List<Token<CToken>>, AstNode> constant(String text) {
    return token(text).as(node(text));
  }

  private static Parser<List<Token<CToken>>, Token<CToken>> token(String text) {
    return LEXER.literal(text);
  }
}
