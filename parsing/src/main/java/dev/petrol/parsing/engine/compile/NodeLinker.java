package dev.petrol.parsing.engine.compile;

import dev.petrol.parsing.ir.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides how the code of a node refers to that of its children: by a call, or inline. */
abstract class NodeLinker {
  private static final int MAX_NEGATED_NODES = 128;

  final CompilationProfile profile;

  NodeLinker(CompilationProfile profile) {
    this.profile = profile;
  }

  /** Returns code that matches {@code node}. */
  abstract Code linkNode(Node node, Mode mode);

  /** Returns code that matches {@code node}, and is small enough to be copied. */
  abstract Code linkCopyable(Node node, Mode mode);

  /**
   * Returns the routine of a lookahead query, which matches where any of {@code alternatives} does.
   */
  abstract Routine linkQuery(List<Node> alternatives);

  /**
   * Returns the routine of a bind's outline, or null if it has none or the program cannot use one.
   */
  abstract @Nullable Routine linkOutline(Node.Bind bind, Mode mode);

  /**
   * Returns whether literals and counted runs are read by one {@code SCAN} instruction. That is
   * faster in a program without columns.
   */
  abstract boolean usesScan();

  /** Returns whether the linker may inspect the child of {@code wrapper}. */
  abstract boolean canUnwrap(Node.Transparent wrapper);

  final Code lowerNode(Node node, Mode mode) {
    return node.accept(new Lowering(this, mode));
  }

  final Routine createQuery(List<Node> alternatives) {
    List<Code> parts = new ArrayList<>();
    for (Node alternative : alternatives) {
      parts.add(linkNode(alternative, Mode.LOOKAHEAD));
    }
    return Routine.of(Code.alt(parts), Mode.LOOKAHEAD);
  }

  /**
   * Returns code that continues where {@code negated} does not match. Alternatives that are
   * terminals become peeks, and only the others need a lookahead query.
   */
  final Code lowerNegation(Node negated) {
    if (negated instanceof Node.Not not) {
      return lowerLookahead(not.getBody());
    }
    List<Code> guards = new ArrayList<>();
    List<Node> queryAlternatives = new ArrayList<>();
    for (Node alternative : flattenAlternatives(negated)) {
      if (alternative instanceof Node.Terminal terminal) {
        guards.add(new Code.Peek(terminal, false));
      } else {
        queryAlternatives.add(alternative);
      }
    }
    if (!queryAlternatives.isEmpty()) {
      guards.add(new Code.Lookahead(linkQuery(queryAlternatives), false));
    }
    return Code.seq(guards);
  }

  /** Returns code that continues, without consuming input, where {@code node} matches. */
  final Code lowerLookahead(Node node) {
    List<Node> alternatives = flattenAlternatives(node);
    return alternatives.size() == 1 && alternatives.get(0) instanceof Node.Terminal terminal
        ? new Code.Peek(terminal, true)
        : new Code.Lookahead(linkQuery(alternatives), true);
  }

  /**
   * Flattens {@code node} into alternatives: it matches exactly where at least one of them does.
   */
  private List<Node> flattenAlternatives(Node node) {
    List<Node> alternatives = new ArrayList<>();
    Deque<Node> pending = new ArrayDeque<>();
    pending.add(node);
    for (int visitCount = 0; !pending.isEmpty(); visitCount++) {
      Node next = pending.remove();
      if (visitCount >= MAX_NEGATED_NODES) {
        alternatives.add(next);
      } else if (next instanceof Node.Choice
          || (next instanceof Node.Transparent wrapper && canUnwrap(wrapper))) {
        pending.addAll(next.getChildren());
      } else if (next instanceof Node.Pick pick
          && pick.getChildren().size() == 2
          && pick.getChildren().get(1) instanceof Node.Succeed) {
        pending.add(pick.getChildren().get(0));
      } else {
        alternatives.add(next);
      }
    }
    return alternatives;
  }
}
