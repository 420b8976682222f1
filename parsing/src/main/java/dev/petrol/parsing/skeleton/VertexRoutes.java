package dev.petrol.parsing.skeleton;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * For each vertex, the path from the start that needs the minimum surrounding input, computed by
 * Dijkstra's algorithm. Witnesses and generated sentences are built along these paths.
 */
public final class VertexRoutes {
  /** An edge from the vertex {@code from} to its part at {@code index}. */
  public record Step(Vertex from, int index) {
    public Vertex getTarget() {
      return from.getPart(index);
    }

    /** Returns the other part if {@code from} is a pair, and otherwise null. */
    public @Nullable Vertex getSibling() {
      return from.isPair() ? from.getPart(1 - index) : null;
    }
  }

  private record Route(long cost, Vertex end, @Nullable Step lastStep)
      implements Comparable<Route> {
    @Override
    public int compareTo(Route other) {
      return cost != other.cost
          ? Long.compare(cost, other.cost)
          : Integer.compare(end.getId(), other.end.getId());
    }
  }

  private final VertexLengths lengths;
  private final @Nullable Route[] shortestRoutes;

  private VertexRoutes(VertexLengths lengths, boolean countsSuffix) {
    this.lengths = lengths;
    shortestRoutes = new Route[lengths.getSkeleton().size()];
    Queue<Route> heap = new PriorityQueue<>();
    // Steps usually have cost 0. Those bypass the heap and use a FIFO queue.
    Queue<Route> equalCostQueue = new ArrayDeque<>();
    equalCostQueue.add(new Route(0, lengths.getSkeleton().getStart(), null));
    while (!equalCostQueue.isEmpty() || !heap.isEmpty()) {
      Route route = (equalCostQueue.isEmpty() ? heap : equalCostQueue).remove();
      Vertex vertex = route.end();
      if (isReachable(vertex)
          || (countsSuffix
              && (vertex.getKind() == VertexKind.LOOK || !lengths.isProductive(vertex)))) {
        continue;
      }
      shortestRoutes[vertex.getId()] = route;
      for (int i = 0; i < vertex.getParts().size(); i++) {
        Step step = new Step(vertex, i);
        Vertex sibling = countsSuffix || i == 1 ? step.getSibling() : null;
        long cost =
            VertexLengths.addLengths(
                route.cost(), sibling == null ? 0 : lengths.getMinLength(sibling));
        if (cost != VertexLengths.INFINITE && !isReachable(step.getTarget())) {
          (cost == route.cost() ? equalCostQueue : heap)
              .add(new Route(cost, step.getTarget(), step));
        }
      }
    }
  }

  /** Returns the routes that minimise the input consumed before each vertex is entered. */
  public static VertexRoutes computeEntryRoutes(VertexLengths lengths) {
    return new VertexRoutes(lengths, false);
  }

  /**
   * Returns the routes that minimise the input before and after each vertex, in a whole sentence.
   */
  public static VertexRoutes computeSentenceRoutes(VertexLengths lengths) {
    return new VertexRoutes(lengths, true);
  }

  public boolean isReachable(Vertex vertex) {
    return shortestRoutes[vertex.getId()] != null;
  }

  /**
   * Returns the number of symbols on the route to {@code vertex}, or {@link
   * VertexLengths#INFINITE}.
   */
  public long getCost(Vertex vertex) {
    Route route = shortestRoutes[vertex.getId()];
    return route == null ? VertexLengths.INFINITE : route.cost();
  }

  /** Returns the steps from the start to {@code vertex}, which must be reachable. */
  public List<Step> getSteps(Vertex vertex) {
    List<Step> steps = new ArrayList<>();
    for (Step step = getLastStep(vertex); step != null; step = getLastStep(step.from())) {
      steps.add(step);
    }
    Collections.reverse(steps);
    return steps;
  }

  /** Returns the leaves that are consumed before the last vertex of {@code steps}. */
  public List<Vertex> getPrefixLeaves(List<Step> steps) {
    return collectSiblingLeaves(steps, 1);
  }

  /** Returns the leaves that are consumed after the last vertex of {@code steps}. */
  public List<Vertex> getSuffixLeaves(List<Step> steps) {
    List<Step> reversedSteps = new ArrayList<>(steps);
    Collections.reverse(reversedSteps);
    return collectSiblingLeaves(reversedSteps, 0);
  }

  private List<Vertex> collectSiblingLeaves(List<Step> steps, int index) {
    List<Vertex> leaves = new ArrayList<>();
    for (Step step : steps) {
      Vertex sibling = step.getSibling();
      if (sibling != null && step.index() == index) {
        leaves.addAll(lengths.findShortestMatch(sibling));
      }
    }
    return leaves;
  }

  private @Nullable Step getLastStep(Vertex vertex) {
    Route route = shortestRoutes[vertex.getId()];
    return route == null ? null : route.lastStep();
  }
}
