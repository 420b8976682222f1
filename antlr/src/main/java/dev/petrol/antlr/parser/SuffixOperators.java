package dev.petrol.antlr.parser;

import dev.petrol.parsing.facts.FirstSets;
import dev.petrol.parsing.facts.NodeGraph;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Node;
import io.vavr.Lazy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The suffix operators of one rule, used to detect where the flat translation may differ from
 * ANTLR. ANTLR tries binary operators before suffixes, but it first extends a pending right
 * operand. So where the same tokens can be a high-precedence suffix or a low-precedence binary
 * operator, its choice depends on the operators to the left, which the flat grammar does not track.
 */
final class SuffixOperators {
  private final List<Integer> precedences = new ArrayList<>();
  private final List<Node> nodes = new ArrayList<>();

  /**
   * The FIRST set of each suffix. It is lazy, since rules have no bodies until all are translated.
   */
  private final Lazy<List<List<Node.Terminal>>> firstSets = Lazy.of(this::computeFirstSets);

  /**
   * Adds a suffix operator. {@code precedence} must be lower than that of all operators added
   * before.
   */
  void add(int precedence, Node node) {
    precedences.add(precedence);
    nodes.add(node);
  }

  /**
   * Returns whether a suffix whose precedence is at least {@code minPrecedence} can start at {@code
   * offset}.
   */
  boolean canStartAt(int minPrecedence, Input<?> input, int offset) {
    for (int i = 0; i < nodes.size() && precedences.get(i) >= minPrecedence; i++) {
      for (Node.Terminal first : firstSets.get().get(i)) {
        if (offset < input.length() && first.test(input.symbolAt(offset))) {
          return true;
        }
      }
    }
    return false;
  }

  private List<List<Node.Terminal>> computeFirstSets() {
    NodeGraph graph = new NodeGraph(new Node.Choice(nodes), NodeGraph.MAX_FAMILY_MEMBERS);
    List<Set<Node.Terminal>> sets =
        FirstSets.computeClosure(
            graph.computeLeftEdges(),
            i ->
                graph.getNodes().get(i) instanceof Node.Terminal terminal
                    ? List.of(Set.of(terminal))
                    : List.of(),
            all -> all.stream().flatMap(Collection::stream).collect(Collectors.toSet()));
    return nodes.stream().map(node -> List.copyOf(sets.get(graph.indexOf(node)))).toList();
  }
}
