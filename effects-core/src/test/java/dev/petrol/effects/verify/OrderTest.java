package dev.petrol.effects.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OrderTest {
  private final Order<Tuple2<Integer, Integer>> pairs =
      Order.lexicographic(Order.naturals(), Order.naturals());

  @Test
  void comparesPairsLexicographically() {
    List<Tuple2<Integer, Integer>> ascending = List.range(0, 4).crossProduct().toList();
    for (Tuple2<Integer, Integer> indexes : List.range(0, ascending.size()).crossProduct()) {
      assertEquals(
          indexes._1() < indexes._2(),
          pairs.isBelow(ascending.get(indexes._1()), ascending.get(indexes._2())));
    }
  }

  @Test
  void negativeMeasureIsNeverBelow() {
    assertFalse(Order.naturals().isBelow(-1, 0));
    assertFalse(pairs.isBelow(Tuple.of(1, -1), Tuple.of(1, 0)));
  }

  @Test
  void ranksOrderTheirKeysOnly() {
    Order<String> rules = Order.ranks(Map.of("sum", 1, "term", 0));
    assertTrue(rules.isBelow("term", "sum"));
    assertEquals(List.of(1L, 3L), rules.then(Order.by(String::length)).measure("sum"));
    assertThrows(IllegalArgumentException.class, () -> rules.isBelow("atom", "sum"));
  }
}
