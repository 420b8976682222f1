package dev.petrol.regex.analysis;

import java.util.List;
import java.util.Optional;

/**
 * A model of a backtracking matcher: a graph with one path over a prefix of a text for each attempt
 * that the matcher makes on it. The matcher's work therefore grows as the ambiguity of the graph.
 */
interface BacktrackingModel {
  /** A part of a witness: {@code prefix} occurs once, then {@code pump} is repeated. */
  record Stage(List<Integer> prefix, List<Integer> pump) {}

  LabelledGraph getGraph();

  /** Returns the nodes at which paths start. */
  int[] getRoots();

  /** Returns the NFA state of {@code node}. */
  int getState(int node);

  /** Returns whether {@code node} and {@code other} can be attempted at one position of a text. */
  boolean canCoexist(int node, int other);

  /**
   * Returns whether all paths that reach {@code node} at one position count as one path. No edge
   * leads from an unshared node to a shared node.
   */
  default boolean isShared(int node) {
    return false;
  }

  /**
   * Returns a suffix that prevents an early match, so that the matcher attempts every path that
   * reads {@code stages} and reaches {@code lastNode}.
   */
  Optional<List<Integer>> findSuffix(List<Stage> stages, int lastNode);
}
