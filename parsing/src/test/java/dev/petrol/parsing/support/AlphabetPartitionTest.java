package dev.petrol.parsing.support;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.parsing.input.CharSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class AlphabetPartitionTest {
  @Test
  void mergesIntervalsThatBelongToTheSameSets() {
    assertEquals(
        List.of(CharSet.anyOf("abef"), CharSet.anyOf("cd"), CharSet.of('x')),
        AlphabetPartition.computeClasses(List.of(CharSet.range('a', 'f'), CharSet.anyOf("cdx"))));
  }

  @Test
  void returnsNoClassesForEmptySets() {
    assertEquals(List.of(), AlphabetPartition.computeClasses(List.of(CharSet.NONE)));
  }

  @Test
  void clipsBoundsToTheUniverse() {
    int[] bounds =
        AlphabetPartition.computeBounds(
            CharSet.range(0, 127), List.of(CharSet.range(100, 200)), steps -> {});
    assertArrayEquals(new int[] {0, 100, 128}, bounds);
    assertEquals(0, AlphabetPartition.findInterval(bounds, 99));
    assertEquals(1, AlphabetPartition.findInterval(bounds, 100));
  }
}
