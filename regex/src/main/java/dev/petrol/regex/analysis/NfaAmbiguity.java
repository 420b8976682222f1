package dev.petrol.regex.analysis;

import dev.petrol.parsing.support.Budget;
import dev.petrol.regex.automaton.TupleTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The degree of ambiguity of a graph: how the number of paths over one word can grow, by the
 * criteria of Weber and Seidl. It is exponential if some node has two cycles on the same word
 * (their EDA). Otherwise it is polynomial (IDA), and the degree is the length of the longest chain
 * of {@linkplain Pump pumps}.
 */
final class NfaAmbiguity {
  /**
   * A word that leads from {@code from} to itself, from {@code to} to itself, and by one more path
   * from the first to the second.
   */
  record Pump(int from, int to, List<Integer> word) {}

  /** A linked list of pumps, each reachable from the previous one. */
  private static final class Chain {
    final Pump first;
    final @Nullable Chain rest;
    final int length;

    Chain(Pump first, @Nullable Chain rest) {
      this.first = first;
      this.rest = rest;
      this.length = getChainLength(rest) + 1;
    }
  }

  private final BacktrackingModel model;
  private final LabelledGraph graph;
  private final Condensation components;
  private final Budget budget;

  NfaAmbiguity(BacktrackingModel model, Budget budget) {
    this.model = model;
    this.graph = model.getGraph();
    this.components = graph.computeCondensation();
    this.budget = budget;
  }

  /** Finds two paths that diverge and rejoin within a component, and extends them to cycles. */
  Optional<Pump> findDoubleCycle() {
    TupleTable search = new TupleTable(budget);
    for (int node = 0; node < graph.size(); node++) {
      if (components.isCyclic(components.getComponent(node)) && !model.isShared(node)) {
        search.internRoot(node, node, 0);
      }
    }
    for (int id = 0; id < search.size(); id++) {
      int[] pair = search.getTuple(id);
      boolean diverged = pair[2] == 1;
      if (diverged && pair[0] == pair[1]) {
        int origin = search.getTuple(search.findRoot(id))[0];
        List<Integer> word = search.getWordTo(id);
        word.addAll(graph.findShortestWord(new int[] {pair[0]}, origin));
        return Optional.of(new Pump(origin, origin, word));
      }
      int parent = id;
      int component = components.getComponent(pair[0]);
      graph.forEachEdgePair(
          pair[0],
          graph,
          pair[1],
          (edge, otherEdge) -> {
            int low = Math.min(graph.getTarget(edge), graph.getTarget(otherEdge));
            int high = Math.max(graph.getTarget(edge), graph.getTarget(otherEdge));
            if (components.getComponent(low) == component
                && components.getComponent(high) == component
                && model.canCoexist(low, high)) {
              search.internSuccessor(
                  parent, graph.getSymbol(edge), low, high, diverged || edge != otherEdge ? 1 : 0);
            }
          });
    }
    return Optional.empty();
  }

  /** Returns a longest chain of pumps, in a graph that has no double cycle. */
  List<Pump> findLongestChain() {
    @Nullable Chain[] longest = new Chain[components.size()];
    Chain best = null;
    for (int component = 0; component < components.size(); component++) {
      for (int node : components.getMembers(component)) {
        for (int edge = graph.getFirstEdge(node); edge < graph.getFirstEdge(node + 1); edge++) {
          longest[component] =
              selectLongerChain(
                  longest[component], longest[components.getComponent(graph.getTarget(edge))]);
        }
      }
      if (components.isCyclic(component)) {
        longest[component] = new ProductGraph(component).extendChain(longest);
      }
      best = selectLongerChain(best, longest[component]);
    }
    List<Pump> pumps = new ArrayList<>();
    for (Chain chain = best; chain != null; chain = chain.rest) {
      pumps.add(chain.first);
    }
    return pumps;
  }

  private static int getChainLength(@Nullable Chain chain) {
    return chain == null ? 0 : chain.length;
  }

  private static @Nullable Chain selectLongerChain(@Nullable Chain one, @Nullable Chain other) {
    return getChainLength(other) > getChainLength(one) ? other : one;
  }

  /**
   * The product of the graph with itself: two paths on one word that start at the same node of a
   * strongly connected component, which the first path never leaves.
   */
  private final class ProductGraph {
    private final int component;
    private final TupleTable pairs = new TupleTable(budget);
    private final LabelledGraph pairGraph = new LabelledGraph(budget);
    private final Condensation cycles;

    ProductGraph(int component) {
      this.component = component;
      for (int node : components.getMembers(component)) {
        pairs.internRoot(node, node);
      }
      for (int id = 0; id < pairs.size(); id++) {
        graph.forEachEdgePair(
            pairs.getTuple(id)[0],
            graph,
            pairs.getTuple(id)[1],
            (edge, otherEdge) -> {
              int firstTarget = graph.getTarget(edge);
              int secondTarget = graph.getTarget(otherEdge);
              if (components.getComponent(firstTarget) == component
                  && model.canCoexist(firstTarget, secondTarget)) {
                pairGraph.addEdge(
                    graph.getSymbol(edge), pairs.internRoot(firstTarget, secondTarget));
              }
            });
        pairGraph.endNode();
      }
      cycles = pairGraph.computeCondensation();
    }

    /**
     * Returns the longest chain from this component, given {@code longest} for later components.
     */
    @Nullable Chain extendChain(@Nullable Chain[] longest) {
      int inheritedLength = getChainLength(longest[component]);
      for (int cycle = 0; cycle < cycles.size(); cycle++) {
        int second = pairs.getTuple(cycles.getMembers(cycle)[0])[1];
        int laterComponent = components.getComponent(second);
        if (cycles.isCyclic(cycle)
            && laterComponent != component
            && !model.isShared(second)
            && getChainLength(longest[laterComponent]) == inheritedLength) {
          Optional<Pump> pump = findPump(cycle, laterComponent);
          if (pump.isPresent()) {
            return new Chain(pump.get(), longest[laterComponent]);
          }
        }
      }
      return longest[component];
    }

    /**
     * Searches for a pump on a cycle of pairs: a third path on the same word, from the first node
     * of a pair to the second.
     */
    private Optional<Pump> findPump(int cycle, int laterComponent) {
      TupleTable search = new TupleTable(budget);
      for (int pair : cycles.getMembers(cycle)) {
        search.internRoot(pair, pairs.getTuple(pair)[0]);
      }
      for (int id = 0; id < search.size(); id++) {
        int pair = search.getTuple(id)[0];
        int third = search.getTuple(id)[1];
        if (third == pairs.getTuple(pair)[1]) {
          int origin = search.getTuple(search.findRoot(id))[0];
          List<Integer> word = search.getWordTo(id);
          word.addAll(pairGraph.findShortestWord(new int[] {pair}, origin));
          return Optional.of(new Pump(pairs.getTuple(origin)[0], pairs.getTuple(origin)[1], word));
        }
        int parent = id;
        pairGraph.forEachEdgePair(
            pair,
            graph,
            third,
            (pairEdge, edge) -> {
              int nextPair = pairGraph.getTarget(pairEdge);
              int next = graph.getTarget(edge);
              if (cycles.getComponent(nextPair) == cycle
                  && components.getComponent(next) >= laterComponent
                  && model.canCoexist(next, pairs.getTuple(nextPair)[0])) {
                search.internSuccessor(parent, graph.getSymbol(edge), nextPair, next);
              }
            });
      }
      return Optional.empty();
    }
  }
}
