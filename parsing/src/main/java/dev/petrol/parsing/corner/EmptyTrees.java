package dev.petrol.parsing.corner;

import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.skeleton.EmptyMatches;
import dev.petrol.parsing.skeleton.MemoizedRecursion;
import dev.petrol.parsing.skeleton.Vertex;
import dev.petrol.parsing.skeleton.VertexKind;
import dev.petrol.parsing.skeleton.VertexLengths;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds the trees in which nullable vertices match the empty input. Of infinitely many it keeps
 * one.
 */
final class EmptyTrees {
  private final VertexLengths lengths;
  private final EmptyMatches emptyMatches;
  private final FreshNames freshNames;
  private final MemoizedRecursion<Vertex, EmptyTree> simplestTrees;
  private final MemoizedRecursion<Vertex, Node> treeNodes;

  EmptyTrees(VertexLengths lengths, FreshNames freshNames) {
    this.lengths = lengths;
    this.freshNames = freshNames;
    emptyMatches = new EmptyMatches(lengths);
    simplestTrees = new MemoizedRecursion<>(lengths::getSimplestEmptyParts, EmptyTrees::createTree);
    treeNodes = new MemoizedRecursion<>(this::getEnumeratedParts, this::buildAllTreesNode);
  }

  EmptyTree getSimplestTree(Vertex vertex) {
    return simplestTrees.get(vertex);
  }

  /**
   * Returns a node that consumes no input, and has the {@link EmptyTree}s of {@code vertex} as
   * results.
   */
  Node getAllTreesNode(Vertex vertex) {
    return treeNodes.get(vertex);
  }

  private List<Vertex> getEnumeratedParts(Vertex vertex) {
    return emptyMatches.isAmbiguous(vertex) && !emptyMatches.isInfinite(vertex)
        ? lengths.getEmptyParts(vertex)
        : List.of();
  }

  private Node buildAllTreesNode(Vertex vertex, List<Node> parts) {
    if (parts.isEmpty()) {
      return new Node.Succeed(getSimplestTree(vertex));
    }
    CornerTransform.requireTransformable(vertex);
    List<Node> sequenceParts =
        vertex.getKind() == VertexKind.ANY ? List.of(new Node.Choice(parts)) : List.copyOf(parts);
    Node node = new Node.Sequence(sequenceParts, trees -> new EmptyTree(vertex, asTrees(trees)));
    return vertex.isRule()
        ? new Node.Nonterminal(
            freshNames.generateName(vertex.getRuleName() + "-empty"), false, () -> node)
        : node;
  }

  private static EmptyTree createTree(Vertex vertex, List<EmptyTree> parts) {
    CornerTransform.requireTransformable(vertex);
    return new EmptyTree(vertex, parts);
  }

  private static List<EmptyTree> asTrees(@Nullable Object[] values) {
    return Arrays.stream(values).map(EmptyTree.class::cast).toList();
  }
}
