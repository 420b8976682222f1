package dev.petrol.effects.verify;

import io.vavr.collection.List;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** The calls that the body makes for each argument, in order of discovery. */
final class ObservedCallGraph<T> {
  record Edge<T>(T caller, T callee) {}

  /**
   * The result of a depth-first traversal of the graph.
   *
   * @param cycle the calls from an input to the first repeated call, or empty if the graph is
   *     acyclic
   * @param maxDepth the maximum call depth, if the graph is acyclic
   */
  private record TraversalResult<T>(List<T> cycle, int maxDepth) {}

  private record DfsFrame<T>(T call, Iterator<T> callees) {}

  private final Set<T> inputs = new LinkedHashSet<>();
  private final Map<T, Set<T>> callees = new LinkedHashMap<>();

  void addInput(T input) {
    inputs.add(input);
  }

  void addCall(Edge<T> edge) {
    callees.computeIfAbsent(edge.caller(), first -> new LinkedHashSet<>(2)).add(edge.callee());
  }

  int getInputCount() {
    return inputs.size();
  }

  List<Edge<T>> getEdges() {
    return List.ofAll(callees.keySet())
        .flatMap(
            caller -> List.ofAll(getCallees(caller)).map(callee -> new Edge<>(caller, callee)));
  }

  /** Returns the calls from an input to the first repeated call, or empty if there is none. */
  List<T> findCycle() {
    return traverseDepthFirst().cycle();
  }

  /** Returns the maximum call depth of an acyclic graph. */
  int computeMaxDepth() {
    return traverseDepthFirst().maxDepth();
  }

  /**
   * Returns a chain of calls to {@code target} in which only the first satisfies {@code isStart},
   * as every input must.
   */
  List<T> findChainTo(T target, Predicate<T> isStart) {
    // The first caller of a call was discovered before it, so these links have no cycle.
    Map<T, T> firstCallers = new HashMap<>();
    getEdges().forEach(edge -> firstCallers.putIfAbsent(edge.callee(), edge.caller()));
    List<T> chain = List.of(target);
    while (!isStart.test(chain.head())) {
      chain = chain.prepend(Objects.requireNonNull(firstCallers.get(chain.head())));
    }
    return chain;
  }

  /** Traverses the graph depth first from each input in order, stopping at the first cycle. */
  private TraversalResult<T> traverseDepthFirst() {
    Map<T, Integer> depths = new HashMap<>();
    Set<T> visited = new HashSet<>();
    Deque<DfsFrame<T>> path = new ArrayDeque<>();
    Iterator<T> roots = inputs.iterator();
    while (!path.isEmpty() || roots.hasNext()) {
      Iterator<T> next = path.isEmpty() ? roots : path.getLast().callees();
      if (next.hasNext()) {
        T call = next.next();
        if (visited.add(call)) {
          path.addLast(new DfsFrame<>(call, getCallees(call).iterator()));
        } else if (!depths.containsKey(call)) {
          return new TraversalResult<>(List.ofAll(path).map(DfsFrame::call).append(call), 0);
        }
      } else {
        T finished = path.removeLast().call();
        depths.put(finished, 1 + computeMaxDepth(getCallees(finished), depths));
      }
    }
    return new TraversalResult<>(List.empty(), computeMaxDepth(inputs, depths));
  }

  private int computeMaxDepth(Set<T> calls, Map<T, Integer> depths) {
    return calls.stream().mapToInt(call -> depths.getOrDefault(call, 0)).max().orElse(0);
  }

  private Set<T> getCallees(T caller) {
    return callees.getOrDefault(caller, Set.of());
  }
}
