package dev.petrol.parsing.facts;

import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.support.StronglyConnectedComponents;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The FIRST set of each node: the symbols with which a match may start. For a node outside the
 * graph, such as one that a bind creates, the results are conservative.
 */
public final class FirstSets {
  /**
   * The FIRST set and the nullability of a node.
   *
   * @param mayAbort whether it may abort an enclosing handler before it consumes, on any next
   *     symbol
   */
  private record FirstInfo(AsciiSet symbols, boolean mayBeEmpty, boolean mayAbort) {}

  private static final FirstInfo UNKNOWN = new FirstInfo(AsciiSet.ALL, true, true);

  private final IdentityHashMap<Node, FirstInfo> infoByNode = new IdentityHashMap<>();

  public FirstSets(NodeGraph graph) {
    List<Node> nodes = graph.getNodes();
    int[][] edges = graph.computeLeftEdges();
    List<AsciiSet> symbols =
        computeClosure(
            edges, i -> List.of(getDirectSymbols(nodes.get(i), graph)), FirstSets::unionAll);
    List<Boolean> aborts = computeReachesMatch(edges, i -> mayAbortDirectly(nodes.get(i), graph));
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      infoByNode.put(node, new FirstInfo(symbols.get(i), graph.mayBeEmpty(node), aborts.get(i)));
    }
  }

  /**
   * Returns, for each vertex of a graph, the union of its own sets and those of all vertices that
   * it reaches. Over the edges to left children this computes FIRST, for any kind of set.
   */
  public static <S> List<S> computeClosure(
      int[][] edges, IntFunction<List<S>> directSets, Function<List<S>, S> union) {
    int[] component = StronglyConnectedComponents.computeComponents(edges);
    int[] order = StronglyConnectedComponents.sortByComponent(component);
    List<S> byComponent = new ArrayList<>();
    for (int next = 0; next < order.length; ) {
      // One union for the whole component, since a choice may have thousands of alternatives.
      List<S> sets = new ArrayList<>();
      for (; next < order.length && component[order[next]] == byComponent.size(); next++) {
        sets.addAll(directSets.apply(order[next]));
        for (int target : edges[order[next]]) {
          if (component[target] < byComponent.size()) {
            sets.add(byComponent.get(component[target]));
          }
        }
      }
      byComponent.add(union.apply(sets));
    }
    return Arrays.stream(component).mapToObj(byComponent::get).toList();
  }

  /** Returns, for each vertex, whether it or a vertex reachable from it satisfies {@code test}. */
  public static List<Boolean> computeReachesMatch(int[][] edges, IntPredicate test) {
    return computeClosure(edges, vertex -> List.of(test.test(vertex)), all -> all.contains(true));
  }

  /** Returns the FIRST set of {@code node}, or all symbols if it may abort before it consumes. */
  public AsciiSet getFirstSet(Node node) {
    return getInfo(node).symbols();
  }

  /** Returns false only if the node never succeeds without consuming. */
  public boolean mayBeEmpty(Node node) {
    return getInfo(node).mayBeEmpty();
  }

  /**
   * Returns false only if {@code node} can neither match nor abort when {@code symbol} is next. A
   * null {@code symbol} denotes the end of the input.
   */
  public boolean mayStart(Node node, @Nullable Object symbol) {
    FirstInfo info = getInfo(node);
    return info.mayBeEmpty()
        || (symbol == null ? info.mayAbort() : info.symbols().mayContain(symbol));
  }

  private static AsciiSet unionAll(List<AsciiSet> sets) {
    AsciiSet all = AsciiSet.NONE;
    for (AsciiSet set : sets) {
      all = all.union(set);
    }
    return all;
  }

  private FirstInfo getInfo(Node node) {
    return infoByNode.getOrDefault(node, UNKNOWN);
  }

  private static AsciiSet getDirectSymbols(Node node, NodeGraph graph) {
    if (node instanceof Node.Terminal terminal) {
      return terminal.fold(chars -> AsciiSet.of(chars.getCharSet()), test -> AsciiSet.ALL);
    }
    return mayAbortDirectly(node, graph) ? AsciiSet.ALL : AsciiSet.NONE;
  }

  private static boolean mayAbortDirectly(Node node, NodeGraph graph) {
    return graph.hasOpaqueStart(node)
        || (node instanceof Node.Perform perform
            && perform.getEffect().mayAbort()
            && graph.mayBeEmpty(perform.getBody()));
  }
}
