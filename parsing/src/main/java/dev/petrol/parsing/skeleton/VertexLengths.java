package dev.petrol.parsing.skeleton;

import dev.petrol.parsing.facts.MatchLengths;
import dev.petrol.parsing.facts.Nullability;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The nullability and the match lengths of a skeleton's vertices, with shortest matches as
 * examples.
 */
public final class VertexLengths {
  /** The length of a match that does not exist. */
  public static final long INFINITE = MatchLengths.INFINITE;

  private final Skeleton skeleton;
  private final Nullability nullability;
  private final MatchLengths nonEmptyLengths;

  /**
   * Computes the lengths of {@code skeleton}, assuming that each symbol predicate is satisfiable.
   */
  public VertexLengths(Skeleton skeleton) {
    this(skeleton, VertexLengths::mayConsumeSymbol);
  }

  /**
   * Computes the lengths of {@code skeleton}; {@code canConsumeSymbol} selects the symbol and
   * opaque vertices that can consume input.
   */
  public VertexLengths(Skeleton skeleton, Predicate<Vertex> canConsumeSymbol) {
    this(skeleton, vertex -> isLeaf(vertex) && canConsumeSymbol.test(vertex), Set.of());
  }

  private VertexLengths(
      Skeleton skeleton, Predicate<Vertex> canConsumeSymbol, Set<Vertex> assumedProductive) {
    this.skeleton = skeleton;
    List<Vertex> vertices = skeleton.getVertices();
    int[][] operands =
        skeleton.buildAdjacencyLists(
            vertex -> vertex.getKind() == VertexKind.LOOK ? List.of() : vertex.getParts());
    nullability =
        new Nullability(
            operands, vertices.stream().mapToInt(VertexLengths::countRequiredEmptyParts).toArray());
    nonEmptyLengths =
        new MatchLengths(
            operands,
            id -> vertices.get(id).isPair(),
            nullability.getNullable(),
            id ->
                canConsumeSymbol.test(vertices.get(id))
                    || assumedProductive.contains(vertices.get(id)));
  }

  private static int countRequiredEmptyParts(Vertex vertex) {
    return switch (vertex.getKind()) {
      case ALL -> vertex.getParts().size();
      case ANY -> 1;
      case LOOK, OPAQUE -> 0;
      case SYMBOL, NONEMPTY -> Nullability.NEVER;
    };
  }

  private static boolean isLeaf(Vertex vertex) {
    return vertex.getKind() == VertexKind.SYMBOL || vertex.getKind() == VertexKind.OPAQUE;
  }

  private static boolean mayConsumeSymbol(Vertex leaf) {
    return leaf.getKind() == VertexKind.OPAQUE
        || leaf.asTerminal().fold(chars -> !chars.getCharSet().isEmpty(), test -> true);
  }

  /**
   * Returns the more conservative lengths that a certificate can justify. A certificate cannot
   * claim that a part matches only the empty input, so a part that is required to consume is
   * assumed to do so. Nor can it claim that a handler never aborts, so one that may is assumed to
   * match. Do not call {@link #findShortestMatch} on the result.
   */
  public VertexLengths toCertificateLengths() {
    Set<Vertex> assumedProductive = new HashSet<>();
    for (Vertex vertex : skeleton.getVertices()) {
      if (vertex.mayAbort()
          ? !isProductive(vertex)
          : vertex.getKind() == VertexKind.NONEMPTY
              && isNullable(vertex.getPart(0))
              && !canConsume(vertex)) {
        assumedProductive.add(vertex);
      }
    }
    return assumedProductive.isEmpty()
        ? this
        : new VertexLengths(
            skeleton, vertex -> isLeaf(vertex) && mayConsumeSymbol(vertex), assumedProductive);
  }

  /** Adds two lengths. */
  public static long addLengths(long first, long second) {
    return MatchLengths.addLengths(first, second);
  }

  public Skeleton getSkeleton() {
    return skeleton;
  }

  public boolean isNullable(Vertex vertex) {
    return nullability.getNullable().get(vertex.getId());
  }

  public boolean isProductive(Vertex vertex) {
    return getMinLength(vertex) != INFINITE;
  }

  public boolean canConsume(Vertex vertex) {
    return getMinNonEmptyLength(vertex) != INFINITE;
  }

  public long getMinLength(Vertex vertex) {
    return isNullable(vertex) ? 0 : getMinNonEmptyLength(vertex);
  }

  public long getMinNonEmptyLength(Vertex vertex) {
    return nonEmptyLengths.getMinLength(vertex.getId());
  }

  /** Returns the parts that may start at the same offset as {@code vertex}. */
  public List<Vertex> getLeftParts(Vertex vertex) {
    boolean guarded = vertex.isPair() && !isNullable(vertex.getPart(0));
    return guarded ? vertex.getParts().subList(0, 1) : vertex.getParts();
  }

  /** Returns the parts that may match the entire span of {@code vertex}. */
  public List<Vertex> getFullSpanParts(Vertex vertex) {
    if (vertex.getKind() == VertexKind.LOOK) {
      return List.of();
    }
    if (!vertex.isPair()) {
      return vertex.getParts();
    }
    return vertex
        .getParts()
        .subList(isNullable(vertex.getPart(1)) ? 0 : 1, getLeftParts(vertex).size());
  }

  /** Returns the parts that some empty match of the vertex uses. */
  public List<Vertex> getEmptyParts(Vertex vertex) {
    if (!isNullable(vertex) || vertex.getKind() == VertexKind.LOOK) {
      return List.of();
    }
    return vertex.getKind() == VertexKind.ALL
        ? vertex.getParts()
        : vertex.getParts().stream().filter(this::isNullable).toList();
  }

  /**
   * Returns the parts of one empty match of the nullable {@code vertex}. Recursion on them
   * terminates.
   */
  public List<Vertex> getSimplestEmptyParts(Vertex vertex) {
    return vertex.getKind() == VertexKind.ANY
        ? List.of(getVertex(nullability.getWitness(vertex.getId())))
        : getEmptyParts(vertex);
  }

  /**
   * Returns the leaves of a shortest match of {@code vertex}, each of which consumes one symbol.
   */
  public List<Vertex> findShortestMatch(Vertex vertex) {
    return isNullable(vertex) ? List.of() : findShortestNonEmptyMatch(vertex);
  }

  /** Returns the leaves of a shortest non-empty match of {@code vertex}, which must exist. */
  public List<Vertex> findShortestNonEmptyMatch(Vertex vertex) {
    List<Vertex> leaves = new ArrayList<>();
    Deque<Vertex> pending = new ArrayDeque<>(List.of(vertex));
    while (!pending.isEmpty()) {
      Vertex next = getVertex(nonEmptyLengths.getSourceItem(pending.pop().getId()));
      if (next.getParts().isEmpty()) {
        leaves.add(next);
      } else {
        pending.push(next.getPart(1));
        pending.push(next.getPart(0));
      }
    }
    return leaves;
  }

  /**
   * Returns, by id, an upper bound on each vertex's match length; {@link #INFINITE} if unbounded.
   */
  public long[] computeMaxLengths() {
    return nonEmptyLengths.computeMaxLengths(id -> getVertex(id).getKind() == VertexKind.OPAQUE);
  }

  private Vertex getVertex(int id) {
    return skeleton.getVertices().get(id);
  }
}
