package dev.petrol.parsing.skeleton;

import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.ir.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Builds the grammar of the input that can be consumed before an effect aborts. For each vertex
 * under a handler, it adds a vertex that matches those prefixes of its matches that end in an
 * operation of the effect.
 */
final class AbortedMatches {
  /** A placeholder for the node of such a vertex. */
  static final Node PLACEHOLDER_NODE = new Node.Choice(List.of());

  private final Skeleton skeleton;
  private final EffectKey effect;
  private final Map<Vertex, Vertex> abortedVertices = new HashMap<>();

  AbortedMatches(Skeleton skeleton, EffectKey effect) {
    this.skeleton = skeleton;
    this.effect = effect;
  }

  Vertex getAbortedVertex(Vertex vertex) {
    return abortedVertices.computeIfAbsent(
        vertex,
        unused ->
            skeleton.addVertex(
                PLACEHOLDER_NODE,
                vertex.getRuleName(),
                VertexKind.ANY,
                () -> buildAlternatives(vertex)));
  }

  private List<Vertex> buildAlternatives(Vertex vertex) {
    if (vertex.getHandledEffect().filter(effect::equals).isPresent()) {
      return List.of();
    }
    if (vertex.getPerformedEffect().filter(effect::equals).isPresent()) {
      return List.of(getAbortedVertex(vertex.getPart(0)), vertex.getPart(0));
    }
    if (vertex.isPair()) {
      List<Vertex> abortInSecondPart =
          List.of(vertex.getPart(0), getAbortedVertex(vertex.getPart(1)));
      return List.of(
          getAbortedVertex(vertex.getPart(0)),
          skeleton.addVertex(
              PLACEHOLDER_NODE, vertex.getRuleName(), VertexKind.ALL, () -> abortInSecondPart));
    }
    return switch (vertex.getKind()) {
      case SYMBOL, LOOK -> List.of();
      case OPAQUE -> List.of(vertex);
      case ALL, ANY, NONEMPTY ->
          vertex.getParts().stream()
              .filter(part -> !part.isAborted())
              .map(this::getAbortedVertex)
              .toList();
    };
  }
}
