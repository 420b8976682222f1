package dev.petrol.effects.verify;

import io.vavr.collection.List;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A size-change graph of Lee, Jones and Ben-Amram: for each measure of a call and each measure of a
 * later call, whether the second is known to be at most, or below, the first. A negative size is
 * related to nothing, which keeps the order well founded.
 */
final class SizeChangeGraph {
  private static final byte UNRELATED = 0;
  private static final byte AT_MOST = 1;
  private static final byte BELOW = 2;

  /** The number of graphs at which {@link #provesTermination} gives up. */
  private static final int MAX_CLOSURE_SIZE = 10_000;

  private final int measureCount;

  /** The arcs in row-major order; a row is a measure of the earlier call. */
  private final byte[] arcs;

  private SizeChangeGraph(int measureCount, byte[] arcs) {
    this.measureCount = measureCount;
    this.arcs = arcs;
  }

  /** Returns the graph from {@code caller} to {@code callee}. */
  static <T> SizeChangeGraph compareCalls(List<Measure<T>> measures, T caller, T callee) {
    long[] before = Measure.computeSizes(measures, caller);
    long[] after = Measure.computeSizes(measures, callee);
    int count = before.length;
    byte[] arcs = new byte[count * count];
    for (int from = 0; from < count; from++) {
      for (int to = 0; to < count; to++) {
        if (after[to] >= 0 && after[to] <= before[from]) {
          arcs[from * count + to] = after[to] < before[from] ? BELOW : AT_MOST;
        }
      }
    }
    return new SizeChangeGraph(count, arcs);
  }

  /** Returns whether every infinite sequence of {@code graphs} has an infinite descent. */
  static boolean provesTermination(List<SizeChangeGraph> graphs) {
    // An arc never hinders a descent, so the graphs that contain another can be left out.
    List<SizeChangeGraph> generators = List.empty();
    for (SizeChangeGraph graph : graphs) {
      if (!generators.exists(graph::containsArcsOf)) {
        generators = generators.filter(other -> !other.containsArcsOf(graph)).prepend(graph);
      }
    }
    Set<SizeChangeGraph> closure = new HashSet<>(generators.asJava());
    Deque<SizeChangeGraph> worklist = new ArrayDeque<>(generators.asJava());
    while (!worklist.isEmpty()) {
      SizeChangeGraph graph = worklist.remove();
      if (graph.canRepeatWithoutDescent() || closure.size() > MAX_CLOSURE_SIZE) {
        return false;
      }
      generators.map(graph::composeWith).filter(closure::add).forEach(worklist::add);
    }
    return true;
  }

  private boolean containsArcsOf(SizeChangeGraph other) {
    for (int index = 0; index < arcs.length; index++) {
      if (arcs[index] < other.arcs[index]) {
        return false;
      }
    }
    return true;
  }

  /** Returns the graph of this graph's calls followed by those of {@code next}. */
  SizeChangeGraph composeWith(SizeChangeGraph next) {
    byte[] composed = new byte[arcs.length];
    for (int from = 0; from < measureCount; from++) {
      for (int via = 0; via < measureCount; via++) {
        byte first = arcs[from * measureCount + via];
        for (int to = 0; first != UNRELATED && to < measureCount; to++) {
          byte second = next.arcs[via * measureCount + to];
          int index = from * measureCount + to;
          if (second != UNRELATED) {
            composed[index] = (byte) Math.max(composed[index], Math.max(first, second));
          }
        }
      }
    }
    return new SizeChangeGraph(measureCount, composed);
  }

  /** Returns whether this graph is idempotent and no measure in it is below itself. */
  boolean canRepeatWithoutDescent() {
    for (int index = 0; index < measureCount; index++) {
      if (arcs[index * measureCount + index] == BELOW) {
        return false;
      }
    }
    return equals(composeWith(this));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SizeChangeGraph graph && Arrays.equals(arcs, graph.arcs);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(arcs);
  }
}
