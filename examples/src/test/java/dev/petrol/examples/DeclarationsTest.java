package dev.petrol.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.examples.Declarations.Program;
import dev.petrol.parsing.result.ParseError;
import io.vavr.collection.List;
import org.junit.jupiter.api.Test;

class DeclarationsTest {
  @Test
  void symbolTableDistinguishesPointerFromProduct() {
    Program program =
        Declarations.parse(" type a;\na * b;\n{ var a; a * b; }\na * c;").uniqueOrThrow();
    assertEquals(
        List.of("type a", "b points to a", "var a", "a times b", "c points to a"),
        program.statements());
    assertEquals(
        List.of("3:7: a hides an earlier declaration", "3:10: the product is never used"),
        program.warnings());
  }

  @Test
  void rejectsNameOutsideItsScope() {
    ParseError error = Declarations.parse("var a; { var b; }\na * b;").errors().get(0);
    assertEquals(2, error.place().line());
    assertTrue(error.expected().contains("a variable"), error::toString);
  }

  @Test
  void rejectsTypeAsMultiplicationOperand() {
    ParseError error = Declarations.parse("var a; type t; a * t;").errors().get(0);
    assertTrue(error.expected().contains("a variable"), error::toString);
  }

  @Test
  void parsesDeeplyNestedBlocksWithoutStackOverflow() {
    String text = "{".repeat(10_000) + "var a;" + "}".repeat(10_000);
    assertEquals(List.of("var a"), Declarations.parse(text).orThrow().statements());
  }
}
