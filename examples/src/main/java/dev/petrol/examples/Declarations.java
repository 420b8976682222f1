package dev.petrol.examples;

import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Spacing.WHITESPACE;

import dev.petrol.parsing.Log;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Variable;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.Result;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;

/**
 * A language with C's typedef ambiguity: {@code a * b;} declares a pointer if {@code a} is a type,
 * and multiplies if it is a variable. The parser resolves the ambiguity with a symbol table in a
 * {@link Variable}, and writes warnings to a {@link Log}.
 *
 * <pre>
 * statement = "type" name ";" | "var" name ";" | name "*" name ";" | "{" statement* "}"
 * </pre>
 */
public final class Declarations {
  private Declarations() {}

  /** A description of each parsed statement, and the warnings about them. */
  public record Program(List<String> statements, List<String> warnings) {}

  private enum Kind {
    TYPE,
    VARIABLE
  }

  private record NewName(Span name, boolean isShadowing) {}

  private static final Variable<Map<String, Kind>> SYMBOL_TABLE = Variable.named("table");
  private static final Log<String> WARNINGS = Log.named("warnings");

  private static final Parser<String, Span> NAME =
      WHITESPACE.nibble(
          range('a', 'z').longestRun().mapWithSpan((text, span) -> span).label("a name"));
  private static final Parser<String, Span> TYPE = createReferenceParser(Kind.TYPE, "a type");
  private static final Parser<String, Span> VARIABLE =
      createReferenceParser(Kind.VARIABLE, "a variable");
  private static final Parser<String, String> STAR = WHITESPACE.symbol("*");

  private static final Parser<String, String> POINTER =
      sequence(
          TYPE.followedBy(STAR),
          createNewNameParser(Kind.VARIABLE),
          (type, name) -> name + " points to " + type.text());
  private static final Parser<String, String> PRODUCT =
      sequence(
          WARNINGS.write(VARIABLE.followedBy(STAR), left -> left + ": the product is never used"),
          VARIABLE,
          (left, right) -> left.text() + " times " + right.text());
  private static final Parser<String, List<String>> SIMPLE_STATEMENT =
      choice(
              createDeclarationParser("type", Kind.TYPE),
              createDeclarationParser("var", Kind.VARIABLE),
              POINTER,
              PRODUCT)
          .followedBy(WHITESPACE.symbol(";"))
          .map(List::of);
  private static final Parser<String, List<String>> STATEMENTS =
      rule(
          "statements",
          self ->
              SIMPLE_STATEMENT
                  .or(createBlockParser(self))
                  .many()
                  .map(
                      statementLists ->
                          List.ofAll(statementLists).flatMap(statements -> statements)));
  private static final Parser<String, Program> PROGRAM =
      WARNINGS.collect(
          SYMBOL_TABLE.startingWith(HashMap.empty(), WHITESPACE.whole(STATEMENTS)),
          (statements, warnings) -> new Program(statements, List.ofAll(warnings)));

  /** Parses {@code text} as a program. A reference to an undeclared name is a parse error. */
  public static Result<Program> parse(String text) {
    return PROGRAM.parse(text);
  }

  private static Parser<String, Span> createReferenceParser(Kind kind, String expected) {
    return SYMBOL_TABLE.filter(
        NAME, (table, name) -> table.get(name.text()).contains(kind), expected);
  }

  private static Parser<String, String> createNewNameParser(Kind kind) {
    Parser<String, NewName> checked =
        WARNINGS.writeIf(
            SYMBOL_TABLE.map(
                NAME, (table, name) -> new NewName(name, table.containsKey(name.text()))),
            NewName::isShadowing,
            it -> it.name() + ": " + it.name().text() + " hides an earlier declaration");
    return SYMBOL_TABLE.update(
        checked.map(it -> it.name().text()), (table, name) -> table.put(name, kind));
  }

  private static Parser<String, String> createDeclarationParser(String keyword, Kind kind) {
    return WHITESPACE
        .keyword(keyword)
        .then(createNewNameParser(kind))
        .map(name -> keyword + " " + name);
  }

  /** Declarations inside a block go out of scope at its end. */
  private static Parser<String, List<String>> createBlockParser(
      Parser<String, List<String>> statements) {
    return SYMBOL_TABLE.scoped(statements).between(WHITESPACE.symbol("{"), WHITESPACE.symbol("}"));
  }
}
