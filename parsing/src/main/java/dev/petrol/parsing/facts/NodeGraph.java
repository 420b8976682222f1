package dev.petrol.parsing.facts;

import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.support.StronglyConnectedComponents;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The nodes that are statically reachable from a root, and their nullability. */
public final class NodeGraph {
  /**
   * The maximum number of rule family members whose bodies are expanded. A family may be infinite,
   * so the remaining members are opaque, like the continuation of a bind.
   */
  public static final int MAX_FAMILY_MEMBERS = 256;

  private final List<Node> nodes = new ArrayList<>();
  private final IdentityHashMap<Node, Integer> indexes = new IdentityHashMap<>();
  private final BitSet unexpanded = new BitSet();
  private final BitSet nullable;
  private final BitSet nullableWithFallbacks;

  /**
   * Traverses the graph of {@code root}, the root node of a complete parser.
   *
   * @throws GrammarException if a rule was never defined or depends on its own negation, or an
   *     operation has no enclosing handler
   */
  public NodeGraph(Node root) {
    this(root, MAX_FAMILY_MEMBERS);
    UnhandledEffects.rejectUnhandled(this);
  }

  /**
   * Traverses the graph of {@code root}, which may run under any handlers.
   *
   * @param maxFamilyMembers how many members of rule families to expand, including the root
   * @throws GrammarException if a rule was never defined, or depends on its own negation
   */
  public NodeGraph(Node root, int maxFamilyMembers) {
    this(root, maxFamilyMembers, true);
  }

  private NodeGraph(Node root, int maxFamilyMembers, boolean expandsGuardedRules) {
    addNode(root);
    int memberCount = 0;
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      if (node instanceof Node.Nonterminal rule
          && ((rule.isGuarded() && !expandsGuardedRules)
              || (rule.isFamilyMember() && ++memberCount > maxFamilyMembers))) {
        unexpanded.set(i);
      }
      getSuccessors(node).forEach(this::addNode);
    }
    nullable = findNullable(new BitSet());
    nullableWithFallbacks =
        nodes.stream().anyMatch(Node.Recover.class::isInstance)
            ? findNullable(new BitSet(), true)
            : nullable;
    rejectSelfNegation();
  }

  /**
   * Like {@link #NodeGraph(Node, int)}, but leaves every guarded rule unexpanded, since its
   * definition may be incomplete.
   */
  public static NodeGraph createOutsideGuardedRules(Node root) {
    return new NodeGraph(root, MAX_FAMILY_MEMBERS, false);
  }

  /** Returns every node, the root first. */
  public List<Node> getNodes() {
    return nodes;
  }

  /** Returns the index of {@code node} in {@link #getNodes}. */
  public int indexOf(Node node) {
    return Objects.requireNonNull(indexes.get(node));
  }

  /** Returns whether {@code node} is a rule whose body was not expanded. */
  public boolean isUnexpanded(Node node) {
    return unexpanded.get(indexOf(node));
  }

  /** Returns the children of {@code node}, or none if it is unexpanded. */
  public List<Node> getChildren(Node node) {
    return isUnexpanded(node) ? List.of() : node.getChildren();
  }

  /**
   * Returns false only if the node never succeeds without consuming. Exact without opaque nodes.
   */
  public boolean mayBeEmpty(Node node) {
    return nullable.get(indexOf(node));
  }

  /** Like {@link #mayBeEmpty}, where a fallback may replace each recovery point. */
  public boolean mayBeEmptyWithFallbacks(Node node) {
    return nullableWithFallbacks.get(indexOf(node));
  }

  /**
   * Returns the {@linkplain NodeForm#getOperands operands} of {@code node}, or none if it is
   * unexpanded.
   */
  private List<Node> getOperands(Node node) {
    return isUnexpanded(node) ? List.of() : NodeForm.getOperands(node);
  }

  /** Returns the operands of {@code node}, and its fallback if it is a recovery point. */
  List<Node> getSuccessors(Node node) {
    return node instanceof Node.Recover recover
        ? List.of(recover.getBody(), recover.getFallback())
        : getOperands(node);
  }

  /** Returns the operands that may be started at the position where the node starts. */
  private List<Node> getLeftChildren(Node node) {
    return getLeftChildren(node, nullable);
  }

  /** Returns, for each node, the indexes of its left children. */
  public int[][] computeLeftEdges() {
    return nodes.stream().map(node -> toIndexes(getLeftChildren(node))).toArray(int[][]::new);
  }

  /** Returns whether {@code node} may continue with a node outside the graph before it consumes. */
  public boolean hasOpaqueStart(Node node) {
    return hasOpaqueStart(node, nullable);
  }

  /**
   * Returns the indexes of the nullable nodes, assuming that the nodes in {@code consuming} are not
   * nullable.
   */
  public BitSet findNullable(BitSet consuming) {
    return findNullable(consuming, false);
  }

  private BitSet findNullable(BitSet consuming, boolean hasFallbacks) {
    int[][] operands = new int[nodes.size()][];
    int[] requiredCounts = new int[nodes.size()];
    List<Node.Handle> abortable = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      operands[i] = toIndexes(getRequiredOperands(node));
      requiredCounts[i] =
          consuming.get(i)
              ? Nullability.NEVER
              : countRequiredNullableOperands(node, operands[i].length);
      if (hasFallbacks && node instanceof Node.Recover) {
        // One nullable successor suffices, as for the body alone.
        operands[i] = toIndexes(getSuccessors(node));
      }
      if (node instanceof Node.Handle handle
          && handle.getEffect().mayAbort()
          && !consuming.get(i)) {
        abortable.add(handle);
      }
    }
    Nullability nullability = new Nullability(operands, requiredCounts);
    BitSet empty = nullability.getNullable();
    // A handler that can abort before it consumes is nullable. That may put an operation at the
    // start of another handler, so this iterates to a fixed point.
    boolean hasChanged = true;
    while (hasChanged) {
      hasChanged = false;
      for (Node.Handle handle : abortable) {
        if (!empty.get(indexOf(handle)) && (hasFallbacks || mayAbortAtStart(handle, empty))) {
          nullability.assumeNullable(indexOf(handle));
          hasChanged = true;
        }
      }
    }
    return empty;
  }

  private void addNode(Node node) {
    if (indexes.putIfAbsent(node, nodes.size()) == null) {
      nodes.add(node);
    }
  }

  private int[] toIndexes(List<Node> targets) {
    int[] targetIndexes = new int[targets.size()];
    for (int i = 0; i < targetIndexes.length; i++) {
      targetIndexes[i] = indexOf(targets.get(i));
    }
    return targetIndexes;
  }

  private List<Node> getRequiredOperands(Node node) {
    List<Node> operands = getOperands(node);
    return node instanceof Node.Repeat repeat
        ? operands.subList(0, Math.min(repeat.getMin(), 2))
        : operands;
  }

  private static int countRequiredNullableOperands(Node node, int required) {
    return switch (NodeForm.of(node)) {
      case SYMBOL, NONEMPTY -> Nullability.NEVER;
      case CHOICE -> 1;
      case LOOKAHEAD -> 0;
      case SEQUENCE, REPEAT, OPAQUE_BIND -> required;
    };
  }

  private List<Node> getLeftChildren(Node node, BitSet empty) {
    List<Node> operands = getOperands(node);
    if (operands.size() < 2) {
      return operands;
    }
    return switch (NodeForm.of(node)) {
      case SYMBOL, CHOICE, NONEMPTY, LOOKAHEAD, OPAQUE_BIND -> operands;
      case SEQUENCE -> takeThroughFirstConsuming(operands, empty);
      case REPEAT ->
          getRequiredOperands(node).isEmpty()
              ? operands.subList(0, 1)
              : takeThroughFirstConsuming(operands, empty);
    };
  }

  private List<Node> takeThroughFirstConsuming(List<Node> operands, BitSet empty) {
    int last = 0;
    while (last < operands.size() - 1 && empty.get(indexOf(operands.get(last)))) {
      last++;
    }
    return operands.subList(0, last + 1);
  }

  private boolean hasOpaqueStart(Node node, BitSet empty) {
    return isUnexpanded(node)
        || (NodeForm.of(node) == NodeForm.OPAQUE_BIND
            && empty.get(indexOf(node.getChildren().get(0))));
  }

  private boolean mayAbortAtStart(Node.Handle handle, BitSet empty) {
    Set<Node> visited = new HashSet<>(List.of(handle.getBody()));
    Deque<Node> pending = new ArrayDeque<>(List.of(handle.getBody()));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (hasOpaqueStart(node, empty)
          || (node instanceof Node.Perform perform
              && perform.getEffect().equals(handle.getEffect())
              && empty.get(indexOf(perform.getBody())))) {
        return true;
      }
      if (NodeForm.of(node) != NodeForm.LOOKAHEAD
          && !UnhandledEffects.isHandlerOf(node, handle.getEffect())) {
        getLeftChildren(node, empty).stream().filter(visited::add).forEach(pending::push);
      }
    }
    return false;
  }

  private void rejectSelfNegation() {
    if (nodes.stream().noneMatch(NodeGraph::negatesRule)) {
      return;
    }
    int[] component = StronglyConnectedComponents.computeComponents(computeLeftEdges());
    for (Node node : nodes) {
      int ownComponent = component[indexOf(node)];
      if (negatesRule(node) && component[indexOf(node.getChildren().get(0))] == ownComponent) {
        String rules =
            nodes.stream()
                .filter(
                    other ->
                        other instanceof Node.Nonterminal
                            && component[indexOf(other)] == ownComponent)
                .map(Node::toString)
                .collect(Collectors.joining(", "));
        throw new GrammarException(
            "rule "
                + rules
                + " depends on its own negation: before it reads anything, it asks whether it"
                + " fails. "
                + (node instanceof Node.Ordered
                    ? "Use symmetric choice for the left-recursive alternative."
                    : "Read a symbol before the lookahead, or look ahead for another rule."));
      }
    }
  }

  private static boolean negatesRule(Node node) {
    return MatchCondition.of(node) == MatchCondition.FAILURE
        && !(node.getChildren().get(0) instanceof Node.Terminal);
  }
}
