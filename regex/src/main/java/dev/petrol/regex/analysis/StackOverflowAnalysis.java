package dev.petrol.regex.analysis;

import dev.petrol.parsing.support.IntList;
import dev.petrol.regex.analysis.JdkVerdict.StackOverflow;
import dev.petrol.regex.automaton.RegexAlphabet;
import dev.petrol.regex.automaton.TupleTable;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Searches for texts on which one attempt iterates a marked loop without bound.
 *
 * <p>A node is the state of an attempt, followed by its <em>preferred states</em>: the states of
 * the higher-priority attempts on the same text. The attempt runs if all of those fail, and it ends
 * at a memoised iteration that one of them has tried. So the search is for a cycle with a marked
 * edge, and a suffix that the preferred states reject.
 */
final class StackOverflowAnalysis {
  private final PathGraph paths;
  private final boolean firstVisitOnly;
  private final TupleTable nodes;
  private final LabelledGraph graph;

  /** Builds the edges of the first {@code maxNodes} nodes, breadth first. */
  private StackOverflowAnalysis(PathGraph paths, boolean firstVisitOnly, long maxNodes) {
    this.paths = paths;
    this.firstVisitOnly = firstVisitOnly;
    nodes = new TupleTable(paths.budget);
    graph = new LabelledGraph(paths.budget);
    nodes.internRoot(PathGraph.START);
    for (int node = 0; node < nodes.size(); node++) {
      if (node < maxNodes) {
        addEdges(node);
      }
      graph.endNode();
    }
  }

  /**
   * Returns an overflow, if there is one.
   *
   * @param firstVisitOnly whether to exclude attempts that reach a state after a higher-priority
   *     attempt, which the matcher runs only after it has backtracked through that state
   */
  static Optional<StackOverflow> findOverflow(PathGraph paths, boolean firstVisitOnly) {
    // The whole graph may be exponentially large, but a cycle is mostly near the start.
    for (long maxNodes = 64; ; maxNodes *= 4) {
      StackOverflowAnalysis analysis = new StackOverflowAnalysis(paths, firstVisitOnly, maxNodes);
      Optional<StackOverflow> overflow = analysis.findMarkedCycle();
      if (overflow.isPresent() || analysis.nodes.size() <= maxNodes) {
        return overflow;
      }
    }
  }

  private int[] getPreferredStates(int node) {
    return Arrays.copyOfRange(nodes.getTuple(node), 1, nodes.getTuple(node).length);
  }

  private void addEdges(int node) {
    LabelledGraph transitions = paths.graph;
    int state = nodes.getTuple(node)[0];
    int[] preferredStates = getPreferredStates(node);
    for (int symbol = 0; symbol < paths.automaton.getAlphabet().size(); symbol++) {
      int[] edges = transitions.getEdges(state, symbol);
      if (edges.length == 0) {
        continue;
      }
      IntList preferredTargets = new IntList();
      BitSet visited = new BitSet();
      for (int preferredState : preferredStates) {
        for (int edge : transitions.getEdges(preferredState, symbol)) {
          preferredTargets.add(transitions.getTarget(edge));
          if (paths.marks.isMemoised(transitions.getMark(edge))) {
            visited.set(transitions.getMark(edge));
          }
        }
      }
      for (int edge : edges) {
        if (transitions.getMark(edge) == LoopMarks.NONE
            || !visited.get(transitions.getMark(edge))) {
          followEdge(node, edge, preferredTargets.toSortedSet());
        }
        preferredTargets.add(transitions.getTarget(edge));
      }
    }
  }

  private void followEdge(int node, int edge, int[] preferredStates) {
    int target = paths.graph.getTarget(edge);
    paths.budget.consumeSteps(preferredStates.length);
    if ((firstVisitOnly && Arrays.binarySearch(preferredStates, target) >= 0)
        || Arrays.stream(preferredStates).anyMatch(paths::isAfterMatch)) {
      return;
    }
    int[] next = new int[1 + preferredStates.length];
    next[0] = target;
    System.arraycopy(preferredStates, 0, next, 1, preferredStates.length);
    int symbol = paths.graph.getSymbol(edge);
    graph.addEdge(symbol, nodes.internSuccessor(node, symbol, next), paths.graph.getMark(edge));
  }

  private Optional<StackOverflow> findMarkedCycle() {
    Condensation cycles = graph.computeCondensation();
    // If the preferred states of one node of a component accept every suffix, so do those of the
    // other nodes.
    BitSet visited = new BitSet();
    for (int node = 0; node < graph.size(); node++) {
      int cycle = cycles.getComponent(node);
      for (int edge = graph.getFirstEdge(node); edge < graph.getFirstEdge(node + 1); edge++) {
        if (graph.getMark(edge) != LoopMarks.NONE
            && cycles.getComponent(graph.getTarget(edge)) == cycle
            && !visited.get(cycle)) {
          visited.set(cycle);
          Optional<List<Integer>> suffix = paths.findRejectedWord(getPreferredStates(node));
          if (suffix.isPresent()) {
            return Optional.of(createOverflow(node, edge, suffix.get()));
          }
        }
      }
    }
    return Optional.empty();
  }

  private StackOverflow createOverflow(int node, int edge, List<Integer> suffix) {
    RegexAlphabet alphabet = paths.automaton.getAlphabet();
    List<Integer> pump = graph.findShortestWord(new int[] {graph.getTarget(edge)}, node);
    pump.add(0, graph.getSymbol(edge));
    Witness witness =
        new Witness(
            List.of(
                alphabet.toExampleString(nodes.getWordTo(node)), alphabet.toExampleString(suffix)),
            List.of(alphabet.toExampleString(pump)));
    RegexExpr loop = paths.marks.getLoop(graph.getMark(edge));
    return new StackOverflow(paths.createFaultLocator().toSourceSpan(loop, loop), witness);
  }
}
