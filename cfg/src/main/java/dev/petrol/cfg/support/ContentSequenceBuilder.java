package dev.petrol.cfg.support;

import dev.petrol.parsing.ir.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * Builds a sequence of nodes of which only some have content, that is, a value that the tree needs.
 * The values of the others are dropped, so a handler need not compute them.
 */
public final class ContentSequenceBuilder {
  /** Matches the empty string, without content. */
  public static final Node EMPTY = new Node.Succeed(null);

  private final List<Node> nodes = new ArrayList<>();
  private final List<Integer> contentIndexes = new ArrayList<>();

  /** Returns a node that matches like {@code node}, and whose value is null. */
  public static Node discardContent(Node node) {
    return new Node.Pick(List.of(node, EMPTY), 1);
  }

  /** Wraps a nested choice, whose alternatives a handler would otherwise number as the rule's. */
  public static Node asAlternative(Node node) {
    return node instanceof Node.Choice ? new Node.Pick(List.of(node), 0) : node;
  }

  public void add(Node node, boolean hasContent) {
    if (hasContent) {
      contentIndexes.add(nodes.size());
    }
    nodes.add(node);
  }

  public boolean hasContent() {
    return !contentIndexes.isEmpty();
  }

  /** Returns the sequence. Its value is the single content, or an array if there are several. */
  public Node build() {
    if (contentIndexes.size() < 2) {
      return nodes.isEmpty()
          ? EMPTY
          : createPickNode(nodes, hasContent() ? contentIndexes.get(0) : 0);
    }
    // A node without content is grouped with an adjacent node that has content, so it takes no
    // array slot.
    List<Node> slots = new ArrayList<>();
    for (int i = 0, from = 0; i < contentIndexes.size(); i++) {
      int to = i + 1 < contentIndexes.size() ? contentIndexes.get(i + 1) : nodes.size();
      slots.add(createPickNode(nodes.subList(from, to), contentIndexes.get(i) - from));
      from = to;
    }
    return new Node.Sequence(List.copyOf(slots), contents -> contents);
  }

  private static Node createPickNode(List<Node> nodes, int keptIndex) {
    return nodes.size() == 1 ? nodes.get(0) : new Node.Pick(List.copyOf(nodes), keptIndex);
  }
}
