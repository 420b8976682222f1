package dev.petrol.cfg.access;

import dev.petrol.cfg.Tree;
import dev.petrol.cfg.support.NodeKind;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.registry.AccessorRegistry;
import java.util.function.Function;

/** Internal access to the construction of a {@link Tree}. */
public final class TreeAccess {
  private static final Function<NodeKind, Node.SpanFunction> ACTION_FACTORY =
      AccessorRegistry.getAccessor(Tree.class);

  private TreeAccess() {}

  /** Returns the semantic action that creates tree nodes of {@code kind} over tokens. */
  public static Node.SpanFunction createNodeAction(NodeKind kind) {
    return ACTION_FACTORY.apply(kind);
  }
}
