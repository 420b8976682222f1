package dev.petrol.parsing.reference.descent;

import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.run.ActiveNode;
import dev.petrol.parsing.run.HandlerStack;
import io.vavr.collection.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The argument of the {@code Rec} effect: a node to parse from an offset. The node is a rule, the
 * root of a search, or the continuation of a bind, so every recursion passes through a call.
 */
public final class NodeCall implements ActiveNode {
  private final Node node;
  final int start;
  final DescentContext context;
  final int depth;

  /** The number of active calls that started at the same offset. */
  final int leftDepth;

  /**
   * How many of those calls, including this one, are of a parser created at run time or of a rule
   * in a new handler state. {@link dev.petrol.parsing.run.Divergence#getMaxNesting} bounds it.
   */
  final int dynamicDepth;

  /** Whether this call's rule is already active at this offset, in the same handler state. */
  final boolean isLeftRecursive;

  /** The handlers with which each rule that is active at this offset was last called. */
  private final HashMap<Node, HandlerStack> leftRules;

  NodeCall(Node node, int start, DescentContext context, boolean isDynamic) {
    NodeCall caller = context.call();
    NodeCall leftCaller = caller != null && caller.start == start ? caller : null;
    HashMap<Node, HandlerStack> rules = leftCaller == null ? HashMap.empty() : leftCaller.leftRules;
    HandlerStack previousHandlers = rules.get(node).getOrNull();
    this.node = node;
    this.start = start;
    this.context = context;
    this.depth = caller == null ? 1 : caller.depth + 1;
    this.leftDepth = leftCaller == null ? 0 : leftCaller.leftDepth + 1;
    this.dynamicDepth =
        (leftCaller == null ? 0 : leftCaller.dynamicDepth)
            + (isDynamic || previousHandlers != null ? 1 : 0);
    this.isLeftRecursive =
        previousHandlers != null
            && previousHandlers.getVisibleStack().equals(context.handlers().getVisibleStack());
    this.leftRules = node instanceof Node.Nonterminal ? rules.put(node, context.handlers()) : rules;
  }

  /** Returns the top-level call of {@code node} at offset {@code start}. */
  public static NodeCall createRoot(Node node, int start) {
    return createAnonymous(node, start, DescentContext.ROOT, false);
  }

  /** Returns the top-level call that parses the whole input with {@code node}. */
  static NodeCall createWholeInputCall(Node node) {
    return createRoot(new Node.Pick(List.of(node, Node.END), 0), 0);
  }

  /** Returns a call of {@code node} that is not listed among the active rules. */
  static NodeCall createAnonymous(Node node, int start, DescentContext context, boolean isDynamic) {
    return new NodeCall(new Node.Choice(List.of(node)), start, context, isDynamic);
  }

  @Override
  public Node getNode() {
    return node;
  }

  /** Returns the offset at which this call starts. */
  public int getStart() {
    return start;
  }

  /** Returns the effect handlers that enclose this call, with their states on entry. */
  public HandlerStack getHandlers() {
    return context.handlers();
  }

  @Override
  public @Nullable NodeCall getCaller() {
    return context.call();
  }

  @Override
  public String toString() {
    return (node instanceof Node.Nonterminal rule ? rule.getName() : "a parser") + " at " + start;
  }
}
