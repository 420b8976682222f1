package dev.petrol.parsing;

import dev.petrol.parsing.facts.NodeForm;
import dev.petrol.parsing.facts.NodeGraph;
import dev.petrol.parsing.ir.GuardedContinuation;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.support.StronglyConnectedComponents;

/**
 * Checks that a parser has the two properties of a {@link Guarded} one: every match consumes input,
 * and it terminates under every handler.
 */
final class GuardednessCheck {
  private GuardednessCheck() {}

  /** Throws a {@link GrammarException} unless {@code root} is known to have both properties. */
  static void requireGuarded(Node root) {
    NodeGraph graph = NodeGraph.createOutsideGuardedRules(root);
    boolean[] isLeftRecursive =
        StronglyConnectedComponents.findCyclicVertices(graph.computeLeftEdges());
    for (Node node : graph.getNodes()) {
      if (GuardedContinuation.isGuarded(node)) {
        continue;
      }
      if (node instanceof Node.Nonterminal && isLeftRecursive[graph.indexOf(node)]) {
        throw createException(
            "rule " + node + " is left-recursive. Use iterate, chainl1 or Operators.");
      } else if (graph.isUnexpanded(node)) {
        throw createException(
            "rule "
                + node
                + " belongs to a family of more than "
                + NodeGraph.MAX_FAMILY_MEMBERS
                + " members. Use Guarded.fix with a function.");
      } else if (NodeForm.of(node) == NodeForm.OPAQUE_BIND) {
        throw createException("it has a flatMap. Use Guarded.flatMap or flatMapUsing.");
      }
    }
    if (graph.mayBeEmpty(root)) {
      throw createException("it may match the empty input. Apply nonEmpty() to it.");
    }
  }

  private static GrammarException createException(String reason) {
    return new GrammarException("the parser cannot be converted to Guarded: " + reason);
  }
}
