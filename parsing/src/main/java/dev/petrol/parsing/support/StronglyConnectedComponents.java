package dev.petrol.parsing.support;

import java.util.Arrays;

/** The strongly connected components of a graph, by Tarjan's algorithm without recursion. */
public final class StronglyConnectedComponents {
  private StronglyConnectedComponents() {}

  /**
   * Returns each vertex's component. No edge leads to a component with a higher number.
   *
   * @param edges for each vertex, the vertices that it points to
   */
  public static int[] computeComponents(int[][] edges) {
    int size = edges.length;
    int[] component = new int[size];
    Arrays.fill(component, -1);
    int[] discoveryIndex = new int[size];
    int[] lowLink = new int[size];
    int[] nextEdge = new int[size];
    int[] dfsStack = new int[size];
    int[] componentStack = new int[size];
    int componentStackSize = 0;
    int visitCount = 0;
    int componentCount = 0;
    for (int root = 0; root < size; root++) {
      int depth = 0;
      if (discoveryIndex[root] == 0) {
        dfsStack[depth++] = root;
      }
      while (depth > 0) {
        int vertex = dfsStack[depth - 1];
        if (discoveryIndex[vertex] == 0) {
          discoveryIndex[vertex] = lowLink[vertex] = ++visitCount;
          componentStack[componentStackSize++] = vertex;
        }
        if (nextEdge[vertex] < edges[vertex].length) {
          int target = edges[vertex][nextEdge[vertex]];
          if (discoveryIndex[target] == 0) {
            dfsStack[depth++] = target;
          } else {
            nextEdge[vertex]++;
            if (component[target] < 0) {
              lowLink[vertex] = Math.min(lowLink[vertex], lowLink[target]);
            }
          }
        } else {
          depth--;
          if (lowLink[vertex] == discoveryIndex[vertex]) {
            while (component[vertex] < 0) {
              component[componentStack[--componentStackSize]] = componentCount;
            }
            componentCount++;
          }
        }
      }
    }
    return component;
  }

  /** Returns the vertices in ascending order of {@code component}, and then of vertex number. */
  public static int[] sortByComponent(int[] component) {
    int[] starts = new int[component.length + 1];
    for (int componentIndex : component) {
      starts[componentIndex + 1]++;
    }
    for (int i = 1; i < starts.length; i++) {
      starts[i] += starts[i - 1];
    }
    int[] order = new int[component.length];
    for (int vertex = 0; vertex < component.length; vertex++) {
      order[starts[component[vertex]]++] = vertex;
    }
    return order;
  }

  /** Returns, for each vertex, the vertices that point to it, in order and once for each edge. */
  public static int[][] reverseEdges(int[][] edges) {
    int[] counts = new int[edges.length];
    for (int[] targets : edges) {
      for (int target : targets) {
        counts[target]++;
      }
    }
    int[][] reversed = new int[edges.length][];
    for (int vertex = 0; vertex < edges.length; vertex++) {
      reversed[vertex] = new int[counts[vertex]];
    }
    for (int vertex = edges.length - 1; vertex >= 0; vertex--) {
      for (int target : edges[vertex]) {
        reversed[target][--counts[target]] = vertex;
      }
    }
    return reversed;
  }

  /** Returns, for each vertex, whether a cycle passes through it. */
  public static boolean[] findCyclicVertices(int[][] edges) {
    return findCyclicVertices(edges, computeComponents(edges));
  }

  /** Like {@link #findCyclicVertices(int[][])}, given each vertex's {@code component}. */
  public static boolean[] findCyclicVertices(int[][] edges, int[] component) {
    boolean[] onCycle = new boolean[edges.length];
    for (int vertex = 0; vertex < edges.length; vertex++) {
      for (int target : edges[vertex]) {
        onCycle[vertex] |= component[target] == component[vertex];
      }
    }
    return onCycle;
  }
}
