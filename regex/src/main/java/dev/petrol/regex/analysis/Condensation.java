package dev.petrol.regex.analysis;

import dev.petrol.parsing.support.StronglyConnectedComponents;
import java.util.Arrays;

/** The strongly connected components of a graph. No edge leads to one with a higher number. */
final class Condensation {
  private final int[] components;
  private final int[][] members;
  private final boolean[] onCycle;

  Condensation(int[][] successors) {
    components = StronglyConnectedComponents.computeComponents(successors);
    onCycle = StronglyConnectedComponents.findCyclicVertices(successors, components);
    int[] sizes = new int[Arrays.stream(components).max().orElse(-1) + 1];
    for (int component : components) {
      sizes[component]++;
    }
    members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);

    for (int node = components.length - 1; node >= 0; node--) {
      int component = components[node];
      members[component][--sizes[component]] = node;
    }
  }

  int size() {
    return members.length;
  }

  int getComponent(int node) {
    return components[node];
  }

  /** Returns the nodes of a component in ascending order. */
  int[] getMembers(int component) {
    return members[component];
  }

  boolean isCyclic(int component) {
    return onCycle[members[component][0]];
  }
}
