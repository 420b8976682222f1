package dev.petrol.parsing.support;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Function;

/** Breadth-first search in a graph that is given by a function. */
public final class ShortestPath {
  private ShortestPath() {}

  private record Predecessor<V, E>(V source, E edge) {}

  /**
   * Returns the edges of a shortest non-empty path from {@code from} to {@code to}, which is a
   * cycle if they are equal. Such a path must exist. Earlier edges are preferred.
   */
  public static <V, E> List<E> findPath(
      V from, V to, Function<V, List<E>> edges, Function<E, V> target) {
    Map<V, Predecessor<V, E>> predecessors = new HashMap<>();
    Queue<V> pending = new ArrayDeque<>(List.of(from));
    while (!predecessors.containsKey(to)) {
      V source = pending.remove();
      for (E edge : edges.apply(source)) {
        V next = target.apply(edge);
        if (predecessors.putIfAbsent(next, new Predecessor<>(source, edge)) == null) {
          pending.add(next);
        }
      }
    }
    List<E> path = new ArrayList<>();
    V vertex = to;
    do {
      Predecessor<V, E> predecessor = Objects.requireNonNull(predecessors.get(vertex));
      path.add(predecessor.edge());
      vertex = predecessor.source();
    } while (!vertex.equals(from));
    Collections.reverse(path);
    return path;
  }
}
