package dev.petrol.parsing.support;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class HeapMonitorTest {
  private final HeapMonitor monitor = new HeapMonitor();

  @Test
  void fourFutileCollectionsInRowExhaustHeap() {
    for (boolean isNearlyFull : new boolean[] {true, true, true, false, true, true, true}) {
      assertFalse(monitor.recordCollection(100, isNearlyFull));
      monitor.recordInterval(1);
    }
    assertTrue(monitor.recordCollection(100, true));
  }

  @Test
  void cheapCollectionsDoNotExhaustHeap() {
    for (int i = 0; i < 100; i++) {
      assertFalse(monitor.recordCollection(100, true));
      monitor.recordInterval(100);
    }
  }
}
