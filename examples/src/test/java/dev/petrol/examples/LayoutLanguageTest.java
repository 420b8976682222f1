package dev.petrol.examples;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.petrol.examples.LayoutLanguage.Apply;
import dev.petrol.examples.LayoutLanguage.Definition;
import dev.petrol.examples.LayoutLanguage.Expression;
import dev.petrol.examples.LayoutLanguage.Literal;
import dev.petrol.examples.LayoutLanguage.Variable;
import dev.petrol.examples.LayoutLanguage.Where;
import dev.petrol.parsing.result.ParseException;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayoutLanguageTest {
  private static final String SCRIPT =
      """
      f x y = add a b   || a comment
              where
                a = 25
                b = sub x y
      answer = mult (f 3 7) 5
      """;

  @Test
  void layoutSeparatesLocalFromGlobalDefinitions() {
    assertEquals(
        "{f[x, y] = ((add a) b) where {a[] = 25; b[] = ((sub x) y)}; answer[] = ((mult ((f 3) 7)) 5)}",
        formatTree(LayoutLanguage.parse(SCRIPT)));
  }

  @Test
  void layoutChangesParseOfSameTokens() {
    assertEquals("{a[] = (f x); y[] = 1}", formatTree(LayoutLanguage.parse("a = f\n    x\ny = 1")));
    assertEquals("{a[] = f; x[y] = 1}", formatTree(LayoutLanguage.parse("a = f\nx\n y = 1")));
  }

  @Test
  void acceptsNameWithKeywordPrefix() {
    assertEquals("{a[] = wherever}", formatTree(LayoutLanguage.parse("a = wherever")));
  }

  @Test
  void reportsOffsideTokenAtItsPosition() {
    var error = assertThrows(ParseException.class, () -> LayoutLanguage.parse("a = (f\n  x)"));
    assertEquals("2:3", error.errors().get(0).place().toString());
  }

  @Test
  void parsesLongScript() {
    assertEquals(2000, LayoutLanguage.parse(SCRIPT.repeat(1000)).size());
  }

  private static String formatTree(List<Definition> definitions) {
    return definitions.stream()
        .map(d -> d.name() + d.parameters() + " = " + formatTree(d.body()))
        .collect(joining("; ", "{", "}"));
  }

  private static String formatTree(Expression expression) {
    if (expression instanceof Apply apply) {
      return "(" + formatTree(apply.function()) + " " + formatTree(apply.argument()) + ")";
    } else if (expression instanceof Where where) {
      return formatTree(where.body()) + " where " + formatTree(where.locals());
    }
    return expression instanceof Variable v ? v.name() : ((Literal) expression).value().toString();
  }
}
