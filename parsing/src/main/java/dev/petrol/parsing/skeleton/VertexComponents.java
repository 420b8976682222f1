package dev.petrol.parsing.skeleton;

import dev.petrol.parsing.support.StronglyConnectedComponents;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The strongly connected components of a graph on a skeleton's vertices. */
public final class VertexComponents {
  private final Function<Vertex, List<Vertex>> edges;
  private final int[] componentIds;
  private final List<List<Vertex>> components = new ArrayList<>();

  VertexComponents(Skeleton skeleton, Function<Vertex, List<Vertex>> edges) {
    this.edges = edges;
    componentIds =
        StronglyConnectedComponents.computeComponents(skeleton.buildAdjacencyLists(edges));
    for (Vertex vertex : skeleton.getVertices()) {
      while (components.size() <= componentIds[vertex.getId()]) {
        components.add(new ArrayList<>(1));
      }
      getComponent(vertex).add(vertex);
    }
  }

  /** Returns the targets of the edges from {@code vertex}. */
  public List<Vertex> getSuccessors(Vertex vertex) {
    return edges.apply(vertex);
  }

  /** Returns the components in reverse topological order: each after all that it reaches. */
  public List<List<Vertex>> getComponents() {
    return components;
  }

  public List<Vertex> getComponent(Vertex vertex) {
    return components.get(componentIds[vertex.getId()]);
  }

  /** Returns the member that represents the component of {@code vertex}. */
  public Vertex getRepresentative(Vertex vertex) {
    return getComponent(vertex).get(0);
  }

  public boolean areInSameComponent(Vertex first, Vertex second) {
    return componentIds[first.getId()] == componentIds[second.getId()];
  }

  /** Returns whether {@code vertex} is reachable from itself. */
  public boolean isOnCycle(Vertex vertex) {
    return getComponent(vertex).size() > 1 || getSuccessors(vertex).contains(vertex);
  }
}
