package dev.petrol.parsing.engine.gll;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;
import java.util.Arrays;
import java.util.TreeMap;

/**
 * The GLL threads that have advanced to later offsets, queued by offset. Each has the link that it
 * will add to the chart.
 */
final class ThreadQueue {
  private static final int RING_SIZE = Long.SIZE;

  private static final int ROW_WIDTH = 6;
  private static final int ENTRY = 0;
  private static final int FRAME = 1;
  private static final int FROM = 2;
  private static final int VIA = 3;
  private static final int NEXT = 4;
  private static final int CONTEXT = 5;

  private final IntList rows;

  /**
   * A ring buffer of lists for the next offsets. Only a scan advances further, into {@link
   * #overflow}.
   */
  private final int[] ring = new int[RING_SIZE];

  private final TreeMap<Integer, Integer> overflow = new TreeMap<>();
  private long occupiedSlots;
  private int freeListHead = NONE;

  ThreadQueue(Budget budget) {
    rows = new IntList(budget);
    Arrays.fill(ring, NONE);
  }

  void clear() {
    if (!isEmpty()) {
      Arrays.fill(ring, NONE);
      overflow.clear();
      rows.truncate(0);
      occupiedSlots = 0;
      freeListHead = NONE;
    }
  }

  boolean isEmpty() {
    return occupiedSlots == 0 && overflow.isEmpty();
  }

  void add(int currentOffset, int offset, int entry, int frame, int context, int from, int via) {
    int row = freeListHead;
    if (row == NONE) {
      row = rows.reserveSlots(ROW_WIDTH);
    } else {
      freeListHead = rows.get(row + NEXT);
    }
    rows.set(row + ENTRY, entry);
    rows.set(row + FRAME, frame);
    rows.set(row + CONTEXT, context);
    rows.set(row + FROM, from);
    rows.set(row + VIA, via);
    if (offset - currentOffset < RING_SIZE) {
      addToRing(row, offset);
    } else {
      Integer previousHead = overflow.put(offset, row);
      rows.set(row + NEXT, previousHead == null ? NONE : previousHead);
    }
  }

  /** Returns the first offset after {@code currentOffset} at which a thread is queued. */
  int findNextOffset(int currentOffset) {
    int offset =
        occupiedSlots == 0
            ? Integer.MAX_VALUE
            : currentOffset
                + Long.numberOfTrailingZeros(Long.rotateRight(occupiedSlots, currentOffset));
    if (!overflow.isEmpty() && overflow.firstKey() <= offset) {
      offset = overflow.firstKey();
      for (int row = overflow.pollFirstEntry().getValue(); row != NONE; ) {
        int next = rows.get(row + NEXT);
        addToRing(row, offset);
        row = next;
      }
    }
    return offset;
  }

  /** Removes the threads at {@code offset} and adds them to {@code parser}. */
  void dequeueThreads(int offset, GllParser parser) {
    int slot = offset & (RING_SIZE - 1);
    for (int row = ring[slot]; row != NONE; ) {
      parser.addThread(
          rows.get(row + ENTRY),
          rows.get(row + FRAME),
          rows.get(row + CONTEXT),
          rows.get(row + FROM),
          rows.get(row + VIA));
      int next = rows.get(row + NEXT);
      rows.set(row + NEXT, freeListHead);
      freeListHead = row;
      row = next;
    }
    ring[slot] = NONE;
    occupiedSlots &= ~(1L << slot);
  }

  private void addToRing(int row, int offset) {
    int slot = offset & (RING_SIZE - 1);
    rows.set(row + NEXT, ring[slot]);
    ring[slot] = row;
    occupiedSlots |= 1L << slot;
  }
}
