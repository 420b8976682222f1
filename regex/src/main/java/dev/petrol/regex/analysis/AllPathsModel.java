package dev.petrol.regex.analysis;

import dev.petrol.regex.automaton.TupleTable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Every path of a pattern: an upper bound on what a matcher attempts, exact if it rejects the text.
 */
final class AllPathsModel implements BacktrackingModel {
  private final PathGraph paths;
  private final LabelledGraph graph;

  AllPathsModel(PathGraph paths) {
    this.paths = paths;
    graph = paths.input.isSearch() ? removeEdgesAfterMatch(paths) : paths.graph;
  }

  /** Drops the edges into states in which a search has already succeeded. */
  private static LabelledGraph removeEdgesAfterMatch(PathGraph paths) {
    LabelledGraph fullGraph = paths.graph;
    LabelledGraph graph = new LabelledGraph(paths.budget);
    for (int state = 0; state < fullGraph.size(); state++) {
      for (int edge = fullGraph.getFirstEdge(state);
          edge < fullGraph.getFirstEdge(state + 1);
          edge++) {
        if (!paths.isAfterMatch(fullGraph.getTarget(edge))) {
          graph.addEdge(
              fullGraph.getSymbol(edge), fullGraph.getTarget(edge), fullGraph.getMark(edge));
        }
      }
      graph.endNode();
    }
    return graph;
  }

  @Override
  public LabelledGraph getGraph() {
    return graph;
  }

  @Override
  public int[] getRoots() {
    return new int[] {PathGraph.START};
  }

  @Override
  public int getState(int node) {
    return node;
  }

  @Override
  public boolean canCoexist(int node, int other) {
    return true;
  }

  /** Searches for a suffix that is rejected however often each pump is repeated. */
  @Override
  public Optional<List<Integer>> findSuffix(List<Stage> stages, int lastNode) {
    int[] states = getRoots();
    for (Stage stage : stages) {
      TupleTable reached = new TupleTable(paths.budget);
      for (int state : paths.graph.followWord(states, stage.prefix())) {
        reached.internRoot(state);
      }
      for (int id = 0; id < reached.size(); id++) {
        for (int state : paths.graph.followWord(reached.getTuple(id), stage.pump())) {
          reached.internRoot(state);
        }
      }
      states =
          IntStream.range(0, reached.size()).map(id -> reached.getTuple(id)[0]).sorted().toArray();
    }
    return paths.findRejectedWord(states);
  }
}
