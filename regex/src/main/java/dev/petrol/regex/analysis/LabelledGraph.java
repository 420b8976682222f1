package dev.petrol.regex.analysis;

import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;
import dev.petrol.regex.automaton.TupleTable;
import java.util.Arrays;
import java.util.List;

/**
 * A multigraph whose edges are labelled with symbols. It is built node by node, and each node's
 * edges are added in ascending order of symbol.
 */
final class LabelledGraph {
  /** Receives one edge from each of two graphs. */
  interface EdgePairVisitor {
    void accept(int edge, int otherEdge);
  }

  private final Budget budget;
  private final IntList firstEdges = new IntList().add(0);
  private final IntList symbols = new IntList();
  private final IntList targets = new IntList();
  private final IntList marks = new IntList();

  LabelledGraph(Budget budget) {
    this.budget = budget;
  }

  void addEdge(int symbol, int target) {
    addEdge(symbol, target, LoopMarks.NONE);
  }

  void addEdge(int symbol, int target, int mark) {
    budget.consumeSteps(6);
    marks.add(mark);
    symbols.add(symbol);
    targets.add(target);
  }

  /** Assigns the edges added since the last call to the next node. */
  void endNode() {
    firstEdges.add(targets.size());
  }

  int size() {
    return firstEdges.size() - 1;
  }

  /**
   * Returns the index of the first edge of {@code node}. Its edges end at the next node's first.
   */
  int getFirstEdge(int node) {
    return firstEdges.get(node);
  }

  int getSymbol(int edge) {
    return symbols.get(edge);
  }

  int getTarget(int edge) {
    return targets.get(edge);
  }

  int getMark(int edge) {
    return marks.get(edge);
  }

  /** Returns the edges of {@code node} that are labelled {@code symbol}. */
  int[] getEdges(int node, int symbol) {
    int from = findLowerBound(node, symbol);
    int[] edges = new int[findLowerBound(node, symbol + 1) - from];
    Arrays.setAll(edges, index -> from + index);
    budget.consumeSteps(1L + edges.length);
    return edges;
  }

  private int findLowerBound(int node, int symbol) {
    int low = getFirstEdge(node);
    int high = getFirstEdge(node + 1);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (getSymbol(middle) < symbol) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Visits each pair of edges of {@code node} and {@code otherNode} that have the same symbol. */
  void forEachEdgePair(int node, LabelledGraph other, int otherNode, EdgePairVisitor visitor) {
    int from = other.getFirstEdge(otherNode);
    int limit = other.getFirstEdge(otherNode + 1);
    budget.consumeSteps(1L + limit - from + getFirstEdge(node + 1) - getFirstEdge(node));
    for (int edge = getFirstEdge(node); edge < getFirstEdge(node + 1); edge++) {
      while (from < limit && other.getSymbol(from) < getSymbol(edge)) {
        from++;
      }
      for (int otherEdge = from;
          otherEdge < limit && other.getSymbol(otherEdge) == getSymbol(edge);
          otherEdge++) {
        budget.consumeSteps(1);
        visitor.accept(edge, otherEdge);
      }
    }
  }

  /** Returns the strongly connected components, in reverse topological order. */
  Condensation computeCondensation() {
    budget.consumeSteps(32L * size());
    int[][] successors = new int[size()][];
    for (int node = 0; node < size(); node++) {
      successors[node] = targets.copyRange(getFirstEdge(node), getFirstEdge(node + 1));
    }
    return new Condensation(successors);
  }

  /**
   * Returns a shortest word from {@code sources} to {@code targetNode}, which must be reachable.
   */
  List<Integer> findShortestWord(int[] sources, int targetNode) {
    TupleTable search = new TupleTable(budget);
    for (int source : sources) {
      search.internRoot(source);
    }
    int id = 0;
    while (search.getTuple(id)[0] != targetNode) {
      int node = search.getTuple(id)[0];
      for (int edge = getFirstEdge(node); edge < getFirstEdge(node + 1); edge++) {
        search.internSuccessor(id, getSymbol(edge), getTarget(edge));
      }
      id++;
    }
    return search.getWordTo(id);
  }

  /** Returns, in ascending order, the nodes to which {@code word} leads from {@code sources}. */
  int[] followWord(int[] sources, List<Integer> word) {
    int[] nodes = sources;
    for (int symbol : word) {
      IntList next = new IntList();
      for (int node : nodes) {
        for (int edge : getEdges(node, symbol)) {
          next.add(getTarget(edge));
        }
      }
      budget.consumeSteps(4);
      nodes = next.toSortedSet();
    }
    return nodes;
  }
}
