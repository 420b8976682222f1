package dev.petrol.examples.amb;

import io.vavr.collection.List;
import java.math.BigInteger;

/** The abstract syntax of the language. {@link AmbParser} has its concrete syntax. */
sealed interface AmbExpr {
  enum ArithmeticOperator {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    LESS_THAN,
    EQUALS
  }

  record Literal(BigInteger value) implements AmbExpr {}

  record Identifier(String name) implements AmbExpr {}

  /** A function, in whose body {@code name} is the function itself. */
  record Lambda(int offset, String name, String parameter, AmbExpr body) implements AmbExpr {}

  record Apply(AmbExpr function, AmbExpr argument) implements AmbExpr {}

  record Arithmetic(ArithmeticOperator operator, AmbExpr left, AmbExpr right) implements AmbExpr {}

  record If(AmbExpr condition, AmbExpr whenNonZero, AmbExpr whenZero) implements AmbExpr {}

  record Let(String name, AmbExpr value, AmbExpr body) implements AmbExpr {}

  record Sequence(AmbExpr first, AmbExpr second) implements AmbExpr {}

  record Allocate(int offset, AmbExpr initialValue) implements AmbExpr {}

  record Load(AmbExpr reference) implements AmbExpr {}

  record Assign(AmbExpr reference, AmbExpr value) implements AmbExpr {}

  record Raise(AmbExpr error) implements AmbExpr {}

  record Try(AmbExpr body, String name, AmbExpr handler) implements AmbExpr {}

  record Amb(List<AmbExpr> alternatives) implements AmbExpr {}
}
