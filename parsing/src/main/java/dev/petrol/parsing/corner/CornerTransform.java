package dev.petrol.parsing.corner;

import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.NodeCopier;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.skeleton.MemoizedRecursion;
import dev.petrol.parsing.skeleton.Skeleton;
import dev.petrol.parsing.skeleton.Vertex;
import dev.petrol.parsing.skeleton.VertexComponents;
import dev.petrol.parsing.skeleton.VertexLengths;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The left-corner transform: rewrites each left-recursive rule to parse its left corner first, and
 * then to ascend from there to the rule. All other rules keep their structure.
 *
 * <p>A non-empty match has a spine: the path from the rule that always enters the first part that
 * consumes input. Its corner is the first vertex on the spine that cannot reach the rule without
 * consuming input. The new rule parses a corner and then, for each step back up the spine, the
 * right sibling of that step. The left sibling of a step is empty, so it can be matched afterwards.
 * Vertices that derive each other are merged, so no ascent can cycle without consuming input.
 */
public final class CornerTransform {
  /**
   * The limit on the size of the result. That size is quadratic: each rule repeats the steps of its
   * whole component.
   */
  private static final int MAX_STEPS = 1_000_000;

  private final Skeleton skeleton;
  final VertexLengths lengths;
  final VertexComponents leftCycles;
  final VertexComponents derivationCycles;
  private final Predicate<Vertex> isAffected;
  private final Predicate<Vertex> mayAbort;
  final FreshNames freshNames;
  final EmptyTrees emptyTrees;
  private final MemoizedRecursion<Vertex, Node> copies =
      new MemoizedRecursion<>(this::getChildrenToCopy, this::copyNode);
  private final Queue<Node.Nonterminal> undefinedRules = new ArrayDeque<>();
  private int stepCount;

  public CornerTransform(Skeleton skeleton) {
    this.skeleton = skeleton;
    lengths = new VertexLengths(skeleton);
    leftCycles = skeleton.computeComponents(lengths::getLeftParts);
    derivationCycles = skeleton.computeComponents(lengths::getFullSpanParts);
    freshNames = new FreshNames().reserveNames(skeleton.getRules().keySet());
    emptyTrees = new EmptyTrees(lengths, freshNames);
    isAffected = skeleton.computeReachability(Vertex::getParts, leftCycles::isOnCycle);
    mayAbort =
        skeleton.computeReachability(
            Vertex::getParts,
            vertex -> vertex.getPerformedEffect().filter(EffectKey::mayAbort).isPresent());
  }

  /** Returns the transform of {@code node}, one of the skeleton's nodes. A rule keeps its name. */
  public Node apply(Node node) {
    Node result = copies.get(skeleton.getVertex(node));
    while (!undefinedRules.isEmpty()) {
      Node unused = undefinedRules.remove().getBody();
    }
    return result;
  }

  static void requireTransformable(Vertex vertex) {
    if (!vertex.isExact() || vertex.getEffect().isPresent()) {
      throw createUntransformableError(vertex);
    }
  }

  /**
   * Checks that {@code vertex}, which leads to no match, can be omitted. It cannot if it may abort
   * a handler.
   */
  void requireDroppable(Vertex vertex) {
    if (mayAbort.test(vertex)) {
      throw createUntransformableError(vertex);
    }
  }

  private static GrammarException createUntransformableError(Vertex vertex) {
    return new GrammarException(
        "the left-corner transform cannot move the bind, filter, lookahead, effect or ordered choice in"
            + " rule "
            + vertex.getRuleName()
            + ", on which a left recursion depends. Parse with the tabled handler.");
  }

  /**
   * Declares a rule whose {@code body} {@link #apply} builds later, from a queue, to avoid
   * recursion.
   */
  Node declareRule(String name, Supplier<Node> body) {
    Node.Nonterminal rule = new Node.Nonterminal(name, false, body);
    undefinedRules.add(rule);
    return rule;
  }

  Node copyOf(Vertex vertex) {
    return copies.get(vertex);
  }

  /** Adds {@code count} to the size of the result, and throws if it exceeds {@link #MAX_STEPS}. */
  void addStepCount(Vertex goal, int count) {
    stepCount += count;
    if (stepCount > MAX_STEPS) {
      throw new GrammarException(
          "the left-corner transform would have more than "
              + MAX_STEPS
              + " parts, as the left recursion of rule "
              + goal.getRuleName()
              + " passes too many rules or parts that can be empty");
    }
  }

  private List<Vertex> getChildrenToCopy(Vertex vertex) {
    return vertex.isRule() || !isAffected.test(vertex)
        ? List.of()
        : vertex.getNode().getChildren().stream().map(skeleton::getVertex).toList();
  }

  private Node copyNode(Vertex vertex, List<Node> children) {
    if (!isAffected.test(vertex)) {
      return vertex.getNode();
    }
    if (vertex.getNode() instanceof Node.Nonterminal rule) {
      return declareRule(
          rule.getName(),
          () ->
              leftCycles.isOnCycle(vertex)
                  ? new GoalRuleBuilder(this, vertex).buildBody()
                  : copies.get(vertex.getPart(0)));
    }
    // Outlines and fallbacks are not transformed, nor is the parser that a bind selects.
    Map<Node, Node> copied = new HashMap<>();
    for (int i = 0; i < children.size(); i++) {
      copied.put(vertex.getNode().getChildren().get(i), children.get(i));
    }
    return NodeCopier.copyNode(vertex.getNode(), part -> copied.getOrDefault(part, part));
  }
}
