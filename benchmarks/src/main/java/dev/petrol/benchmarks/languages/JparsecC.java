package dev.petrol.benchmarks.languages;

import static dev.petrol.benchmarks.languages.AstNode.NONE;
import static dev.petrol.benchmarks.languages.AstNode.leaf;
import static dev.petrol.benchmarks.languages.AstNode.node;
import static dev.petrol.benchmarks.languages.JparsecTerminals.NAME;
import static dev.petrol.benchmarks.languages.JparsecTerminals.NUMBER;
import static dev.petrol.benchmarks.languages.JparsecTerminals.STRING;
import static org.jparsec.Parsers.constant;
import static org.jparsec.Parsers.or;
import static org.jparsec.Parsers.sequence;
import static org.jparsec.pattern.Patterns.among;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jparsec.OperatorTable;
import org.jparsec.Parser;
import org.jparsec.Parsers;
import org.jparsec.Scanners;
import org.jparsec.Terminals;
import org.jparsec.pattern.Pattern;
import org.jparsec.pattern.Patterns;

/**
 * The subset of C that {@link CSyntax} describes. jparsec has no state, so the symbol table is a
 * field, each parse has a parser of its own, and no choice backtracks over a declaration.
 */
final class JparsecC {
  private static final JparsecTerminals T =
      JparsecTerminals.ofCaseSensitive(CSyntax.SYMBOLS, CSyntax.KEYWORDS);

  /** The scopes, innermost first. Each maps a declared name to whether it is a typedef name. */
  private final Deque<Map<String, Boolean>> scopes = new ArrayDeque<>(List.of(new HashMap<>()));

  private final Parser.Reference<AstNode> specifiers = Parser.newReference();
  private final Parser.Reference<AstNode> declarator = Parser.newReference();
  private final Parser.Reference<AstNode> assignment = Parser.newReference();
  private final Parser.Reference<AstNode> initializer = Parser.newReference();
  private final Parser.Reference<AstNode> statement = Parser.newReference();
  private final Parser<AstNode> expression = assignment.lazy().infixl(T.binary(","));
  private final Parser<AstNode> typeName =
      sequence(specifiers.lazy(), declarator.lazy(), AstNode.infix("typed"));
  private final Parser<AstNode> namedDeclarator =
      declarator
          .lazy()
          .next(
              tree ->
                  CSyntax.getDeclaredName(tree).isEmpty()
                      ? Parsers.expect("a name")
                      : constant(tree));
  private final Parser<AstNode> declaration = declaration();
  private final Parser<AstNode> items =
      T.between("{", declaration.or(statement.lazy()).many(), "}").map(all -> node("block", all));

  private JparsecC() {}

  static List<AstNode> parse(String text) {
    return new JparsecC().unit().parse(text);
  }

  private Parser<List<AstNode>> unit() {
    specifiers.set(specifiers());
    declarator.set(declarator());
    assignment.set(assignment());
    initializer.set(
        T.between("{", initializer.lazy().sepEndBy1(T.token(",")), "}")
            .map(all -> node("braces", all))
            .or(assignment.lazy()));
    statement.set(statement());
    Parser<AstNode> definition =
        sequence(
                specifiers.lazy(),
                namedDeclarator.followedBy(T.token("{").peek()),
                AstNode.infix("typed"))
            .next(this::body);
    Pattern number = Patterns.HEX_INTEGER.or(JparsecTerminals.DECIMAL).next(among("uUlLf").many());
    Parser<String> literal =
        JparsecTerminals.quoted('"').or(JparsecTerminals.quoted('\'')).toScanner("string").source();
    return definition
        .or(declaration)
        .many()
        .from(T.createTokenizer(number, literal), Scanners.JAVA_DELIMITER);
  }

  private Parser<AstNode> body(AstNode head) {
    Optional<List<String>> parameters = CSyntax.getParameterNames(head.getChild(1));
    if (parameters.isEmpty()) {
      return Parsers.expect("parameters");
    }
    scopes.element().put(CSyntax.getDeclaredName(head.getChild(1)), false);
    return scoped(T.token("{").peek(), parameters.get(), items)
        .map(body -> node("definition", head, body));
  }

  private Parser<AstNode> scoped(Parser<?> opener, List<String> variables, Parser<AstNode> inside) {
    return opener
        .map(
            unused -> {
              scopes.push(new HashMap<>());
              variables.forEach(name -> scopes.element().put(name, false));
              return variables;
            })
        .next(inside)
        .map(
            tree -> {
              scopes.pop();
              return tree;
            });
  }

  private Parser<AstNode> identifier(String kind, boolean type) {
    return Terminals.identifier()
        .next(
            name ->
                isType(name) == type ? constant(leaf(kind, name)) : Parsers.expect("a " + kind));
  }

  private boolean isType(String name) {
    for (Map<String, Boolean> scope : scopes) {
      Boolean type = scope.get(name);
      if (type != null) {
        return type;
      }
    }
    return false;
  }

  private Parser<AstNode> declaration() {
    Parser<AstNode> types = declarators(true);
    Parser<AstNode> variables = declarators(false);
    return specifiers
        .lazy()
        .next(
            declaredSpecifiers ->
                (CSyntax.isTypedef(declaredSpecifiers) ? types : variables)
                    .map(all -> node("declaration", declaredSpecifiers, all)));
  }

  private Parser<AstNode> declarators(boolean types) {
    // A name is in scope from the end of its declarator, and so in its own initializer.
    Parser<AstNode> declared =
        namedDeclarator.map(
            tree -> {
              scopes.element().put(CSyntax.getDeclaredName(tree), types);
              return tree;
            });
    Parser<AstNode> item =
        sequence(
            declared,
            T.token("=").next(initializer.lazy()).optional(NONE),
            AstNode.infix("declare"));
    return T.list("declarators", item).optional(NONE).followedBy(T.token(";"));
  }

  /** After a type, a name is a declarator even if it was a typedef name. */
  private Parser<AstNode> specifiers() {
    Parser<List<AstNode>> modifiers =
        or(CSyntax.MODIFIERS.stream().map(T::constant).toList()).many();
    Parser<AstNode> member =
        sequence(
            specifiers.lazy(),
            T.list("declarators", namedDeclarator).followedBy(T.token(";")),
            AstNode.infix("member"));
    Parser<AstNode> members = T.between("{", member.many1(), "}").map(all -> node("members", all));
    Parser<AstNode> structure =
        sequence(
            T.constant("struct").or(T.constant("union")),
            sequence(NAME, members.optional(NONE), AstNode.infix("tagged")).or(members),
            AstNode.infix("aggregate"));
    Parser<List<AstNode>> type =
        or(CSyntax.BASIC_TYPES.stream().map(T::constant).toList())
            .many1()
            .or(identifier("type", true).or(structure).map(List::of));
    return sequence(modifiers, type, modifiers, CSyntax::mergeSpecifiers);
  }

  /** Parses a declarator that may be abstract. */
  private Parser<AstNode> declarator() {
    Parser<UnaryOperator<AstNode>> pointer =
        T.token("*")
            .next(T.constant("const").optional(NONE))
            .map(qualifier -> AstNode.suffix("pointer", qualifier));
    Parser<AstNode> inner = T.between("(", T.token("*").peek().next(declarator.lazy()), ")");
    Parser<UnaryOperator<AstNode>> suffix =
        or(
            T.between("[", assignment.lazy().optional(NONE), "]")
                .map(size -> AstNode.suffix("array", size)),
            T.between("(", typeName.sepBy(T.token(",")), ")")
                .map(all -> AstNode.suffix("function", node("parameters", all))));
    return NAME.or(inner).optional(NONE).postfix(suffix).prefix(pointer);
  }

  private Parser<AstNode> statement() {
    Parser<AstNode> inner = statement.lazy();
    Parser<AstNode> test = T.between("(", expression, ")");
    Parser<AstNode> clause = expression.optional(NONE).followedBy(T.token(";"));
    Parser<AstNode> loop =
        sequence(
            T.token("(").next(declaration.or(clause)),
            clause,
            expression.optional(NONE).followedBy(T.token(")")),
            inner,
            (start, condition, step, body) -> node("for", start, condition, step, body));
    return or(
        clause.map(AstNode.suffix("evaluate")),
        scoped(T.token("{").peek(), List.of(), items),
        sequence(
            T.token("if").next(test),
            inner,
            T.token("else").next(inner).optional(NONE),
            (condition, thenBranch, elseBranch) -> node("if", condition, thenBranch, elseBranch)),
        T.token("return").next(clause).map(AstNode.suffix("return")),
        scoped(T.token("for"), List.of(), loop),
        sequence(T.token("while").next(test), inner, AstNode.infix("while")),
        sequence(T.token("do").next(inner), T.between("while", test, ";"), AstNode.infix("do")),
        T.constant("break").or(T.constant("continue")).followedBy(T.token(";")));
  }

  private Parser<AstNode> assignment() {
    Parser<AstNode> type = T.between("(", typeName, ")");
    Parser<AstNode> primary =
        or(identifier("name", false), NUMBER, STRING, T.between("(", expression, ")"));
    Parser<UnaryOperator<AstNode>> suffix =
        or(
            T.between("(", assignment.lazy().sepBy(T.token(",")), ")")
                .map(all -> AstNode.suffix("call", node("arguments", all))),
            T.between("[", expression, "]").map(index -> AstNode.suffix("index", index)),
            T.token("->").next(NAME).map(field -> AstNode.suffix("->", field)),
            T.token(".").next(NAME).map(field -> AstNode.suffix(".", field)),
            T.token("++").retn(AstNode.suffix("post++")),
            T.token("--").retn(AstNode.suffix("post--")));
    Parser.Reference<AstNode> unary = Parser.newReference();
    unary.set(
        or(
            sequence(type, unary.lazy(), AstNode.infix("cast")),
            primary.postfix(suffix),
            sequence(
                or(CSyntax.UNARY.stream().map(T::unary).toList()),
                unary.lazy(),
                UnaryOperator::apply),
            T.token("sizeof").next(type.or(unary.lazy())).map(AstNode.suffix("sizeof"))));
    Parser<BinaryOperator<AstNode>> conditional =
        T.between("?", expression, ":")
            .map(
                thenBranch ->
                    (condition, elseBranch) -> node("?", condition, thenBranch, elseBranch));
    return T.addLeftAssociative(new OperatorTable<>(), 1, CSyntax.BINARY)
        .build(unary.lazy())
        .infixr(conditional)
        .infixr(or(CSyntax.ASSIGNMENTS.stream().map(T::binary).toList()));
  }
}
