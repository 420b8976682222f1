package dev.petrol.regex.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.regex.reference.ReferenceBacktracker;
import java.util.function.IntFunction;

/** Confirms a growth by counting the steps of a backtracking matcher. */
final class GrowthAssertions {
  private GrowthAssertions() {}

  /** Returns log2 of the factor by which the step count grows when {@code n} is doubled. */
  static double measureDegree(String pattern, IntFunction<String> texts, int n) {
    double baseSteps =
        ReferenceBacktracker.withJavaSemantics(pattern, texts.apply(n)).computeMemoizedSteps();
    return Math.log(
            ReferenceBacktracker.withJavaSemantics(pattern, texts.apply(2 * n))
                    .computeMemoizedSteps()
                / baseSteps)
        / Math.log(2);
  }

  static void assertGrowth(String pattern, Growth.Superlinear growth) {
    Witness witness = growth.witness();
    IntFunction<String> firstPump =
        n -> witness.prefix() + witness.pump().repeat(n) + witness.suffix();
    if (growth instanceof Growth.Polynomial polynomial) {
      int n = Math.max(100, 20 * polynomial.degree());
      assertEquals(
          polynomial.degree(), measureDegree(pattern, witness::text, n), 0.45, witness.toString());
      assertTrue(measureDegree(pattern, firstPump, 100) > 1.55, witness.toString());
    } else {
      assertTrue(measureDegree(pattern, firstPump, 20) > 19.5, witness.toString());
    }
  }
}
