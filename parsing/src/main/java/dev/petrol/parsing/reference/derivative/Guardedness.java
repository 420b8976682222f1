package dev.petrol.parsing.reference.derivative;

import dev.petrol.parsing.facts.NodeGraph;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.run.Divergence;
import dev.petrol.parsing.support.ShortestPath;
import dev.petrol.parsing.support.StronglyConnectedComponents;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * Checks that every recursion is guarded, as Danielsson's types do. A part of a sequence is guarded
 * if another part must consume, and every cycle must pass through a guarded part. Otherwise a
 * parser has infinitely many results on one input.
 *
 * <p>Binds and filters count as consuming here. A cycle through one of them is detected during the
 * run.
 */
final class Guardedness {
  private final NodeGraph graph;
  private final BitSet nullable;

  private Guardedness(NodeGraph graph) {
    this.graph = graph;
    BitSet opaque = new BitSet();
    for (int i = 0; i < graph.getNodes().size(); i++) {
      opaque.set(i, isOpaque(graph.getNodes().get(i)));
    }
    this.nullable = graph.findNullable(opaque);
  }

  /** Throws a {@link GrammarException} that names the cycle if a definition is unguarded. */
  static void checkGrammar(NodeGraph graph) {
    Guardedness checker = new Guardedness(graph);
    int[][] edges =
        graph.getNodes().stream().map(checker::findUnguardedChildren).toArray(int[][]::new);
    boolean[] onCycle = StronglyConnectedComponents.findCyclicVertices(edges);
    for (int i = 0; i < edges.length; i++) {
      if (onCycle[i] && graph.getNodes().get(i) instanceof Node.Nonterminal rule) {
        throw new GrammarException(
            "rule "
                + rule.getName()
                + " is unguarded: in "
                + Divergence.formatCycle(checker.findShortestCycle(i, edges))
                + " nothing else need be read, so the derivative handler cannot list its results."
                + " Remove the alternative that goes round, or use the tabled handler.");
      }
    }
  }

  /** Returns the children that may match the entire span of {@code node}. */
  private int[] findUnguardedChildren(Node node) {
    List<Node> children =
        switch (Combinator.of(node)) {
          case TERMINAL, BIND, NOT -> List.of();
          case CHOICE, ORDERED -> graph.getChildren(node);
          case REPEAT -> findUnguardedIterations((Node.Repeat) node);
          case SEQUENCE, FILTER, NON_EMPTY, PERFORM, WRITE, HANDLE ->
              findUnguardedParts(graph.getChildren(node));
        };
    return children.stream().mapToInt(graph::indexOf).toArray();
  }

  private List<Node> findUnguardedParts(List<Node> parts) {
    List<Node> consuming = parts.stream().filter(part -> !isNullable(part)).toList();
    return consuming.isEmpty() ? parts : consuming.size() == 1 ? consuming : List.of();
  }

  private List<Node> findUnguardedIterations(Node.Repeat repeat) {
    List<Node> unguarded = new ArrayList<>();
    if (repeat.getMax() > 0 && (repeat.getMin() < 2 || isNullable(repeat.getNext()))) {
      unguarded.add(repeat.getFirst());
    }
    if (repeat.getMax() > 1
        && repeat.getMin() > 0
        && isNullable(repeat.getFirst())
        && (repeat.getMin() < 3 || isNullable(repeat.getNext()))) {
      unguarded.add(repeat.getNext());
    }
    return unguarded;
  }

  private List<String> findShortestCycle(int start, int[][] edges) {
    List<Integer> cycle =
        ShortestPath.findPath(
            start, start, from -> Arrays.stream(edges[from]).boxed().toList(), to -> to);
    // The path ends with the start, and the message begins with it.
    Collections.rotate(cycle, 1);
    return cycle.stream()
        .map(graph.getNodes()::get)
        .filter(Node.Nonterminal.class::isInstance)
        .map(Node::toString)
        .toList();
  }

  private boolean isNullable(Node node) {
    return nullable.get(graph.indexOf(node));
  }

  private boolean isOpaque(Node node) {
    return node instanceof Node.Bind || node instanceof Node.Filter || graph.isUnexpanded(node);
  }
}
