package dev.petrol.parsing.analysis;

import dev.petrol.parsing.report.Report;
import dev.petrol.parsing.report.Root;
import dev.petrol.parsing.skeleton.Skeleton;
import dev.petrol.parsing.skeleton.Vertex;
import dev.petrol.parsing.support.StronglyConnectedComponents;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds a minimum set of rules from which, together with the start, every listed rule is reachable,
 * and checks the grammar from each.
 */
final class RootRuleFinder {
  /**
   * The limit on the total size of the checked grammars. Roots may share a large part of a grammar,
   * so checking them all is quadratic.
   */
  private static final long MAX_TOTAL_VERTICES = 500_000;

  private static final int MAX_CHECKED_ROOTS = 200;

  private RootRuleFinder() {}

  static <I> List<Root> checkRoots(AnalysedParser<I> analysedParser) {
    List<Vertex> rootRules = findRootRules(analysedParser);
    List<Root> roots = new ArrayList<>();
    long vertexCount = 0;
    for (Vertex rule : rootRules) {
      Optional<Report> report = Optional.empty();
      if (vertexCount < MAX_TOTAL_VERTICES && roots.size() < MAX_CHECKED_ROOTS) {
        AnalysedParser<I> rootParser = analysedParser.withStartRule(rule);
        vertexCount += rootParser.getSkeleton().size();
        // The ambiguity searches share the step budget of one start rule.
        long maxSteps =
            SentenceEnumerator.DEFAULT_MAX_STEPS / Math.min(rootRules.size(), MAX_CHECKED_ROOTS);
        report = Optional.of(Analysis.check(rootParser, maxSteps));
      }
      roots.add(
          new Root(rule.getRuleName(), analysedParser.findRuleSpan(rule.getRuleName()), report));
    }
    return roots;
  }

  /** Returns the first rule of each component that nothing outside it uses. */
  private static List<Vertex> findRootRules(AnalysedParser<?> analysedParser) {
    Skeleton skeleton = analysedParser.getSkeleton();
    int[] component =
        StronglyConnectedComponents.computeComponents(
            skeleton.buildAdjacencyLists(Vertex::getParts));
    boolean[] covered = new boolean[skeleton.size()];
    for (Vertex vertex : skeleton.getVertices()) {
      for (Vertex part : vertex.getParts()) {
        covered[component[part.getId()]] |= component[part.getId()] != component[vertex.getId()];
      }
    }
    List<Vertex> roots = new ArrayList<>();
    for (Vertex rule : analysedParser.getRules()) {
      if (analysedParser.isListed(rule)
          && !skeleton.isReachable(rule)
          && !covered[component[rule.getId()]]) {
        covered[component[rule.getId()]] = true;
        roots.add(rule);
      }
    }
    return roots;
  }
}
