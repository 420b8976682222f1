package dev.petrol.parsing.facts;

import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.run.HandlerStack;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Statically detects operations that have no enclosing handler. */
public final class UnhandledEffects {
  /** A node, and the innermost rule on the path to it. */
  private record NodeInRule(Node node, Node.@Nullable Nonterminal rule) {}

  private UnhandledEffects() {}

  /** Throws a {@link GrammarException} if a path from the root to an operation has no handler. */
  public static void rejectUnhandled(NodeGraph graph) {
    rejectUnhandled(graph, graph.getNodes().get(0));
  }

  /** Like {@link #rejectUnhandled(NodeGraph)}, for the paths from {@code root}. */
  public static void rejectUnhandled(NodeGraph graph, Node root) {
    graph.getNodes().stream()
        .map(UnhandledEffects::getPerformedEffect)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(effect -> rejectUnhandled(graph, root, effect));
  }

  static boolean isHandlerOf(Node node, EffectKey effect) {
    return node instanceof Node.Handle handle && handle.getEffect().equals(effect);
  }

  private static void rejectUnhandled(NodeGraph graph, Node root, EffectKey effect) {
    Set<Node> visited = new HashSet<>(List.of(root));
    Queue<NodeInRule> pending = new ArrayDeque<>(List.of(new NodeInRule(root, null)));
    while (!pending.isEmpty()) {
      NodeInRule visit = pending.remove();
      Node node = visit.node();
      Node.Nonterminal rule =
          node instanceof Node.Nonterminal nonterminal ? nonterminal : visit.rule();
      if (effect.equals(getPerformedEffect(node))) {
        GrammarException unhandled = HandlerStack.createUnhandledException(effect);
        throw rule == null
            ? unhandled
            : new GrammarException("in rule " + rule.getName() + ", " + unhandled.problem());
      }
      if (!isHandlerOf(node, effect)) {
        for (Node next : graph.getSuccessors(node)) {
          if (visited.add(next)) {
            pending.add(new NodeInRule(next, rule));
          }
        }
      }
    }
  }

  private static @Nullable EffectKey getPerformedEffect(Node node) {
    if (node instanceof Node.Perform perform) {
      return perform.getEffect();
    }
    return node instanceof Node.Handle handle && handle.getSetupOperation() != null
        ? handle.getEffect()
        : null;
  }
}
