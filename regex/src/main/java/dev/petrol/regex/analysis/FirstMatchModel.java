package dev.petrol.regex.analysis;

import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;
import dev.petrol.regex.automaton.EpsilonFreeNfa;
import dev.petrol.regex.automaton.TupleTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Exactly the paths that a matcher attempts when it stops at its first match.
 *
 * <p>A node is a state and a <em>live set</em>: the set of states that accept the rest of the text.
 * A transition is attempted only if no higher-priority transition leads into the live set. The rest
 * of a text determines its live set, so each attempt is exactly one path.
 */
final class FirstMatchModel implements BacktrackingModel {
  /** A transition on {@code symbol} to the next position's {@code liveSet}. */
  private record LiveSetTransition(int symbol, int liveSet) {}

  private final TupleTable liveSets;
  private final TupleTable nodes;
  private final LabelledGraph graph;

  FirstMatchModel(PathGraph paths) {
    Budget budget = paths.budget;
    liveSets = new TupleTable(budget);
    nodes = new TupleTable(budget);
    graph = new LabelledGraph(budget);
    List<List<LiveSetTransition>> transitions =
        computeLiveSets(paths.automaton, paths.graph, budget);
    for (int liveSet = 0; liveSet < liveSets.size(); liveSet++) {
      nodes.internRoot(PathGraph.START, liveSet);
    }
    for (int node = 0; node < nodes.size(); node++) {
      for (LiveSetTransition transition : transitions.get(getLiveSet(node))) {
        for (int edge : paths.graph.getEdges(getState(node), transition.symbol())) {
          int target = paths.graph.getTarget(edge);
          int next = nodes.internSuccessor(node, transition.symbol(), target, transition.liveSet());
          graph.addEdge(transition.symbol(), next, paths.graph.getMark(edge));
          if (Arrays.binarySearch(liveSets.getTuple(transition.liveSet()), target) >= 0) {
            break;
          }
        }
      }
      graph.endNode();
    }
  }

  /** Determinises backwards from the end of the text, and returns each live set's transitions. */
  private List<List<LiveSetTransition>> computeLiveSets(
      EpsilonFreeNfa automaton, LabelledGraph fullGraph, Budget budget) {
    List<List<LiveSetTransition>> transitions = new ArrayList<>();
    liveSets.internRoot(
        IntStream.range(0, fullGraph.size()).filter(automaton::isAccepting).toArray());
    for (int nextLiveSet = 0; nextLiveSet < liveSets.size(); nextLiveSet++) {
      IntList[] predecessors = new IntList[automaton.getAlphabet().size()];
      Arrays.setAll(predecessors, symbol -> new IntList());
      budget.consumeSteps(16L * predecessors.length + fullGraph.getFirstEdge(fullGraph.size()));
      for (int state = 0; state < fullGraph.size(); state++) {
        for (int edge = fullGraph.getFirstEdge(state);
            edge < fullGraph.getFirstEdge(state + 1);
            edge++) {
          if (Arrays.binarySearch(liveSets.getTuple(nextLiveSet), fullGraph.getTarget(edge)) >= 0) {
            predecessors[fullGraph.getSymbol(edge)].add(state);
          }
        }
      }
      for (int symbol = 0; symbol < predecessors.length; symbol++) {
        int liveSet =
            liveSets.internSuccessor(nextLiveSet, symbol, predecessors[symbol].toSortedSet());
        while (transitions.size() <= liveSet) {
          transitions.add(new ArrayList<>());
        }
        transitions.get(liveSet).add(new LiveSetTransition(symbol, nextLiveSet));
      }
    }
    transitions.forEach(
        outgoing -> outgoing.sort(Comparator.comparingInt(LiveSetTransition::symbol)));
    return transitions;
  }

  private int getLiveSet(int node) {
    return nodes.getTuple(node)[1];
  }

  @Override
  public LabelledGraph getGraph() {
    return graph;
  }

  @Override
  public int[] getRoots() {
    return IntStream.range(0, liveSets.size()).toArray();
  }

  @Override
  public int getState(int node) {
    return nodes.getTuple(node)[0];
  }

  @Override
  public boolean canCoexist(int node, int other) {
    return getLiveSet(node) == getLiveSet(other);
  }

  @Override
  public Optional<List<Integer>> findSuffix(List<Stage> stages, int lastNode) {
    List<Integer> word = liveSets.getWordTo(getLiveSet(lastNode));
    Collections.reverse(word);
    return Optional.of(word);
  }
}
