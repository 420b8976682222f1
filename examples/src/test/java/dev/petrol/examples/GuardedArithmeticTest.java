package dev.petrol.examples;

import static dev.petrol.examples.GuardedArithmetic.LANGUAGE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.petrol.examples.GuardedArithmetic.Add;
import dev.petrol.examples.GuardedArithmetic.Div;
import dev.petrol.examples.GuardedArithmetic.Group;
import dev.petrol.examples.GuardedArithmetic.Lit;
import dev.petrol.examples.GuardedArithmetic.Mul;
import dev.petrol.examples.GuardedArithmetic.Sub;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;

class GuardedArithmeticTest {
  @Test
  void chainsAssociateToTheLeft() {
    assertEquals(
        new Add(
            new Sub(createLiteral(10), createLiteral(2)),
            new Div(new Mul(createLiteral(3), createLiteral(4)), createLiteral(5))),
        LANGUAGE.expr().parser().parse("10-2+3*4/5").uniqueOrThrow());
  }

  @Test
  void eachCategoryHasItsOwnParser() {
    assertEquals(
        new Group(new Add(createLiteral(1), createLiteral(2))),
        LANGUAGE.factor().parser().parse("(1+2)").orThrow());
    assertFalse(LANGUAGE.term().parser().accepts("1+2"));
  }

  private static Lit createLiteral(int value) {
    return new Lit(BigInteger.valueOf(value));
  }
}
