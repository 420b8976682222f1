package dev.petrol.regex.analysis;

import dev.petrol.parsing.support.Budget;
import dev.petrol.regex.automaton.TupleTable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The attempts of a matcher that starts an iteration of a memoised loop at most once at each
 * position.
 *
 * <p>Each node of the plain graph has two copies. The {@linkplain #isShared shared} copy only
 * records that the matcher can reach the node, however many paths do. Work is counted on the other
 * copy, whose paths begin at the start of the text or of a memoised iteration, and end before the
 * next such iteration.
 */
final class MemoisedModel implements BacktrackingModel {
  private static final int SHARED = 0;
  private static final int COUNTED = 1;

  private final BacktrackingModel baseModel;
  private final TupleTable nodes;
  private final LabelledGraph graph;
  private final int rootCount;

  MemoisedModel(BacktrackingModel baseModel, LoopMarks marks, Budget budget) {
    this.baseModel = baseModel;
    nodes = new TupleTable(budget);
    graph = new LabelledGraph(budget);
    for (int root : baseModel.getRoots()) {
      nodes.internRoot(root, COUNTED);
      nodes.internRoot(root, SHARED);
    }
    rootCount = nodes.size();
    LabelledGraph baseGraph = baseModel.getGraph();
    for (int node = 0; node < nodes.size(); node++) {
      int from = getBaseNode(node);
      for (int edge = baseGraph.getFirstEdge(from);
          edge < baseGraph.getFirstEdge(from + 1);
          edge++) {
        if (isShared(node)) {
          graph.addEdge(
              baseGraph.getSymbol(edge), nodes.internRoot(baseGraph.getTarget(edge), SHARED));
        }
        if (isShared(node) == marks.isMemoised(baseGraph.getMark(edge))) {
          graph.addEdge(
              baseGraph.getSymbol(edge), nodes.internRoot(baseGraph.getTarget(edge), COUNTED));
        }
      }
      graph.endNode();
    }
  }

  private int getBaseNode(int node) {
    return nodes.getTuple(node)[0];
  }

  @Override
  public LabelledGraph getGraph() {
    return graph;
  }

  @Override
  public int[] getRoots() {
    return IntStream.range(0, rootCount).toArray();
  }

  @Override
  public int getState(int node) {
    return baseModel.getState(getBaseNode(node));
  }

  @Override
  public boolean canCoexist(int node, int other) {
    return baseModel.canCoexist(getBaseNode(node), getBaseNode(other));
  }

  @Override
  public boolean isShared(int node) {
    return nodes.getTuple(node)[1] == SHARED;
  }

  @Override
  public Optional<List<Integer>> findSuffix(List<Stage> stages, int lastNode) {
    return baseModel.findSuffix(stages, getBaseNode(lastNode));
  }
}
