package dev.petrol.parsing.analysis;

import dev.petrol.parsing.ir.DeclaredContinuation;
import dev.petrol.parsing.report.Bounds;
import dev.petrol.parsing.skeleton.Vertex;
import dev.petrol.parsing.skeleton.VertexComponents;
import dev.petrol.parsing.skeleton.VertexKind;
import dev.petrol.parsing.skeleton.VertexLengths;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The ranks of rules, and the bounds on depth and fuel that follow from them.
 *
 * <p>On one branch, a vertex is live if it consumes input or has not returned. The live vertices
 * that start at one position form a chain of left parts. Every other call is in an empty part of a
 * live vertex. So the fuel consumed for each position is at most the maximum cost of a chain, where
 * the cost of a vertex is its own call plus the calls of its empty parts.
 *
 * <p>The fuel of a run also limits how deeply the continuations of binds nest at one position, so a
 * continuation in a chain costs one call.
 */
final class RuleRanks {
  private static final int INFINITE_HEIGHT = Integer.MAX_VALUE;
  private static final MathContext ROUND_UP = new MathContext(40, RoundingMode.CEILING);

  private final VertexLengths lengths;

  /** By vertex id, the number of rules in a longest chain of left parts, the vertex included. */
  private final int[] height;

  private final BigDecimal[] emptyCost;
  private final BigDecimal[] chainCost;

  RuleRanks(VertexLengths lengths, VertexComponents leftCycles) {
    this.lengths = lengths;
    int size = lengths.getSkeleton().size();
    height = new int[size];
    emptyCost = new BigDecimal[size];
    chainCost = new BigDecimal[size];
    for (List<Vertex> component : leftCycles.getComponents()) {
      for (Vertex vertex : component) {
        int maxPartHeight = leftCycles.isOnCycle(vertex) ? INFINITE_HEIGHT : 0;
        for (Vertex part : lengths.getLeftParts(vertex)) {
          maxPartHeight = Math.max(maxPartHeight, height[part.getId()]);
        }
        height[vertex.getId()] =
            vertex.isRule() && maxPartHeight != INFINITE_HEIGHT ? maxPartHeight + 1 : maxPartHeight;
      }
    }
    // Separate passes: the second part of a pair may come later in the order, or lead to a cycle.
    forEachRanked(leftCycles, this::computeEmptyCost);
    forEachRanked(leftCycles, this::computeChainCost);
  }

  /**
   * Returns the rank of {@code rule}; empty if it may make unboundedly many calls before it
   * consumes input.
   */
  OptionalInt getRank(Vertex rule) {
    return height[rule.getId()] == INFINITE_HEIGHT
        ? OptionalInt.empty()
        : OptionalInt.of(height[rule.getId()] - 1);
  }

  /**
   * Returns the bounds for a run that can enter {@code reachableVertices}, none of which reaches a
   * cycle.
   */
  Bounds computeBounds(List<Vertex> reachableVertices) {
    Optional<BigDecimal> fuel =
        abandonsCalls(reachableVertices)
                || repeatsEmptyCalls(reachableVertices)
                || reachableVertices.stream().anyMatch(RuleRanks::isDeclaredBind)
            ? Optional.empty()
            : reachableVertices.stream().map(this::getMaxChainCost).max(BigDecimal::compareTo);
    List<String> chain = new ArrayList<>();
    Optional<Vertex> chainVertex = findHighest(reachableVertices);
    while (chainVertex.isPresent()) {
      Vertex vertex = chainVertex.get();
      if (vertex.isRule()) {
        chain.add(vertex.getRuleName());
      }
      chainVertex = findHighest(lengths.getLeftParts(vertex));
    }
    return new Bounds(chain, fuel);
  }

  private Optional<Vertex> findHighest(List<Vertex> vertices) {
    return vertices.stream().max(Comparator.comparingInt(vertex -> height[vertex.getId()]));
  }

  private void forEachRanked(VertexComponents leftCycles, Consumer<Vertex> action) {
    for (List<Vertex> component : leftCycles.getComponents()) {
      if (height[component.get(0).getId()] != INFINITE_HEIGHT) {
        action.accept(component.get(0));
      }
    }
  }

  private void computeEmptyCost(Vertex vertex) {
    BigDecimal cost = BigDecimal.ZERO;
    for (Vertex part : lengths.getEmptyParts(vertex)) {
      cost =
          vertex.getKind() == VertexKind.ALL
              ? cost.add(getEmptyCost(part), ROUND_UP)
              : cost.max(getEmptyCost(part));
    }
    emptyCost[vertex.getId()] = addCallCost(vertex, cost);
  }

  private void computeChainCost(Vertex vertex) {
    BigDecimal cost = BigDecimal.ZERO;
    List<Vertex> parts = lengths.getLeftParts(vertex);
    boolean isPair = vertex.isPair();
    for (int i = 0; i < parts.size(); i++) {
      BigDecimal siblingCost = isPair ? getEmptyCost(vertex.getPart(1 - i)) : BigDecimal.ZERO;
      cost = cost.max(getPartChainCost(vertex, i).add(siblingCost, ROUND_UP));
    }
    chainCost[vertex.getId()] = addCallCost(vertex, cost);
  }

  /** Returns the cost of the chains that start at the part {@code index} of {@code vertex}. */
  private BigDecimal getPartChainCost(Vertex vertex, int index) {
    BigDecimal cost = chainCost[vertex.getPart(index).getId()];
    return vertex.isBind() && index == 1 ? cost.add(BigDecimal.ONE, ROUND_UP) : cost;
  }

  /** Returns the cost of the chains that start at {@code vertex} or at its continuation. */
  private BigDecimal getMaxChainCost(Vertex vertex) {
    BigDecimal cost = chainCost[vertex.getId()];
    return vertex.isBind() && height[vertex.getPart(1).getId()] != INFINITE_HEIGHT
        ? cost.max(getPartChainCost(vertex, 1))
        : cost;
  }

  /** A declaration does not limit how often a continuation uses a parser, or nests binds. */
  private static boolean isDeclaredBind(Vertex vertex) {
    return DeclaredContinuation.findAssumption(vertex.getNode()).isPresent();
  }

  private BigDecimal getEmptyCost(Vertex vertex) {
    return lengths.isNullable(vertex) && height[vertex.getId()] != INFINITE_HEIGHT
        ? emptyCost[vertex.getId()]
        : BigDecimal.ZERO;
  }

  private static BigDecimal addCallCost(Vertex vertex, BigDecimal cost) {
    return vertex.isRule() ? cost.add(BigDecimal.ONE, ROUND_UP) : cost;
  }

  /**
   * Returns whether rules are called in a lookahead, in the first alternative of an ordered choice
   * or before an abort. Those calls may be abandoned, but still consume fuel.
   */
  private static boolean abandonsCalls(List<Vertex> reachableVertices) {
    return findReachableWithinRules(
            reachableVertices.stream()
                .filter(Vertex::mayAbandonFirstPart)
                .map(vertex -> vertex.getPart(0)))
        .anyMatch(Vertex::isRule);
  }

  /**
   * Returns whether an outline repeats an item that calls rules while empty. The count may come
   * from the input, so those calls have no bound.
   */
  private boolean repeatsEmptyCalls(List<Vertex> reachableVertices) {
    return findReachableWithinRules(
            reachableVertices.stream()
                .filter(vertex -> vertex.isPair() && vertex.readsValues())
                .map(bind -> bind.getPart(1)))
        .anyMatch(
            vertex ->
                vertex.getKind() == VertexKind.NONEMPTY
                    && getEmptyCost(vertex.getPart(0)).signum() > 0);
  }

  /** Returns the vertices reachable from {@code roots} without entering the body of a rule. */
  private static Stream<Vertex> findReachableWithinRules(Stream<Vertex> roots) {
    Deque<Vertex> pending = new ArrayDeque<>(roots.toList());
    Set<Vertex> visited = new HashSet<>();
    while (!pending.isEmpty()) {
      Vertex vertex = pending.pop();
      if (visited.add(vertex) && !vertex.isRule()) {
        vertex.getParts().forEach(pending::push);
      }
    }
    return visited.stream();
  }
}
