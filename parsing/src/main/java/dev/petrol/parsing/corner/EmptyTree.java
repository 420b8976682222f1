package dev.petrol.parsing.corner;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.skeleton.MemoizedRecursion;
import dev.petrol.parsing.skeleton.Splice;
import dev.petrol.parsing.skeleton.Vertex;
import java.util.List;

/** One derivation of the empty string from a vertex. It is evaluated once its offset is known. */
final class EmptyTree {
  private final Vertex vertex;
  private final List<EmptyTree> parts;

  EmptyTree(Vertex vertex, List<EmptyTree> parts) {
    this.vertex = vertex;
    this.parts = parts;
  }

  Splice evaluateAt(Input<?> input, int offset) {
    return new MemoizedRecursion<EmptyTree, Splice>(
            tree -> tree.parts,
            (tree, values) -> Splice.valueOf(tree.vertex.getNode(), values, input, offset, offset))
        .get(this);
  }
}
