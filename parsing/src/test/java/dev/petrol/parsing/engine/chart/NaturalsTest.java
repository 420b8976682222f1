package dev.petrol.parsing.engine.chart;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.support.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NaturalsTest {
  @Property(seed = "14", tries = 100)
  void sumsOfProductsAgreeWithBigInteger(@ForAll Random random) {
    Naturals naturals = new Naturals(new Budget(Options.DEFAULT));
    for (int iteration = 0; iteration < 2; iteration++) {
      List<Integer> numbers = new ArrayList<>(List.of(Naturals.ONE));
      List<BigInteger> expected = new ArrayList<>(List.of(BigInteger.ONE));
      while (expected.get(expected.size() - 1).bitLength() < 3000) {
        BigInteger sum = BigInteger.ZERO;
        for (int terms = 1 + random.nextInt(5); terms > 0; terms--) {
          int left = random.nextInt(numbers.size());
          int right = Math.max(0, numbers.size() - 1 - random.nextInt(3));
          naturals.addProduct(numbers.get(left), numbers.get(right));
          sum = sum.add(expected.get(left).multiply(expected.get(right)));
        }
        numbers.add(naturals.finishSum());
        expected.add(sum);
      }
      assertEquals(expected, numbers.stream().map(naturals::toBigInteger).toList());
      naturals.clear();
    }
  }

  @Test
  void carryPropagatesThroughEveryDigit() {
    Naturals naturals = new Naturals(new Budget(Options.DEFAULT));
    int ones = Naturals.ONE;
    for (int bits = 1; bits < 300; bits++) {
      naturals.addProduct(ones, Naturals.ONE);
      naturals.addProduct(Naturals.ONE, Naturals.ONE);
      assertEquals(BigInteger.TWO.pow(bits), naturals.toBigInteger(naturals.finishSum()));
      naturals.addProduct(ones, Naturals.ONE);
      naturals.addProduct(Naturals.ONE, ones);
      naturals.addProduct(Naturals.ONE, Naturals.ONE);
      ones = naturals.finishSum();
    }
  }
}
