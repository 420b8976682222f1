package dev.petrol.parsing.skeleton;

import java.util.List;

/**
 * Determines whether each vertex has several derivations of the empty input, or infinitely many.
 */
public final class EmptyMatches {
  private final VertexLengths lengths;
  private final VertexComponents cycles;
  private final boolean[] ambiguous;
  private final boolean[] infinite;

  public EmptyMatches(VertexLengths lengths) {
    this.lengths = lengths;
    cycles = lengths.getSkeleton().computeComponents(lengths::getEmptyParts);
    ambiguous = new boolean[lengths.getSkeleton().size()];
    infinite = new boolean[lengths.getSkeleton().size()];
    for (List<Vertex> component : cycles.getComponents()) {
      for (Vertex vertex : component) {
        ambiguous[vertex.getId()] = isLocallyAmbiguous(vertex);
        infinite[vertex.getId()] = cycles.isOnCycle(vertex);
        for (Vertex part : lengths.getEmptyParts(vertex)) {
          ambiguous[vertex.getId()] |= isAmbiguous(part);
          infinite[vertex.getId()] |= isInfinite(part);
        }
      }
    }
  }

  /** Returns whether {@code vertex} has more than one empty derivation. */
  public boolean isAmbiguous(Vertex vertex) {
    return ambiguous[vertex.getId()];
  }

  /** Returns whether {@code vertex} has infinitely many empty derivations. */
  public boolean isInfinite(Vertex vertex) {
    return infinite[vertex.getId()];
  }

  /** Returns the vertex at or below {@code vertex} at which its empty derivations first differ. */
  public Vertex findAmbiguousVertex(Vertex vertex) {
    Vertex current = vertex;
    while (!isLocallyAmbiguous(current)) {
      current =
          lengths.getEmptyParts(current).stream()
              .filter(this::isAmbiguous)
              .findFirst()
              .orElseThrow();
    }
    return current;
  }

  private boolean isLocallyAmbiguous(Vertex vertex) {
    return cycles.isOnCycle(vertex)
        || (vertex.getKind() == VertexKind.ANY && lengths.getEmptyParts(vertex).size() > 1);
  }
}
