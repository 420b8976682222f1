package dev.petrol.parsing.reference.derivative;

import dev.petrol.parsing.facts.AsciiSet;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.run.ActiveNode;
import dev.petrol.parsing.run.HandlerStack;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node that was started at an offset, with all the return points that await its results. There is
 * only one for each node, offset and handler state. That shares work, and makes left recursion
 * terminate.
 */
final class Activation implements ActiveNode {
  final Node node;
  final Combinator kind;
  final int start;
  final Retention retention;

  /** The {@linkplain HandlerStack#getVisibleStack visible} handlers on entry. */
  final HandlerState entryState;

  /** The outermost label that starts at this offset. It is null except during error diagnosis. */
  final @Nullable String label;

  /** The activation that started this one first. */
  final @Nullable Activation caller;

  /**
   * The number of activations at this offset, among this one and its callers, that are of a parser
   * created at run time or of a rule in a new state. A run in which this grows without bound is
   * stopped.
   */
  final int dynamicDepth;

  /**
   * The return points that await its results. None is added once the run is past {@link #start}.
   */
  @Nullable ReturnPoint returnPoints;

  /** The FOLLOW set, which is computed once the run is past {@link #start}. */
  AsciiSet followSet = AsciiSet.NONE;

  /** The number of the last {@link MemoryEstimate} that visited this. */
  int visitMark;

  boolean hasMatched;

  private List<ForestMatch> initialBag = List.of();

  Activation(
      Node node,
      int start,
      Retention retention,
      HandlerState entryState,
      @Nullable String label,
      @Nullable Activation caller,
      boolean isDynamic) {
    this.node = node;
    this.kind = Combinator.of(node);
    this.start = start;
    this.entryState = entryState;
    this.retention = retention;
    this.label = label;
    this.caller = caller;
    this.dynamicDepth =
        (caller != null && caller.start == start ? caller.dynamicDepth : 0)
            + (isDynamic || isRuleInNewState() ? 1 : 0);
  }

  private boolean isRuleInNewState() {
    if (!(node instanceof Node.Nonterminal) || entryState.equals(HandlerState.EMPTY)) {
      return false;
    }
    for (Activation outer = caller; outer != null && outer.start == start; outer = outer.caller) {
      if (outer.node instanceof Node.Nonterminal) {
        return !outer.entryState.equals(entryState);
      }
    }
    return false;
  }

  /**
   * A continuation that awaits a child's results.
   *
   * @param parent the activation whose node the child is a part of
   * @param step the number of parts matched before the child
   * @param prefixMatch the match of those parts, or null if there are none
   * @param alternativeIndex the child's index among the alternatives
   * @param entryState the handler state on entry to the child
   * @param next the next return point that awaits the same child
   */
  record ReturnPoint(
      Activation parent,
      int step,
      @Nullable ForestMatch prefixMatch,
      int alternativeIndex,
      HandlerState entryState,
      @Nullable ReturnPoint next) {}

  /** Returns the empty matches that have been found so far. */
  List<ForestMatch> getInitialBag() {
    return initialBag;
  }

  void addEmptyMatch(ForestMatch match) {
    if (initialBag.isEmpty()) {
      initialBag = new ArrayList<>(1);
    }
    initialBag.add(match);
  }

  @Override
  public Node getNode() {
    return node;
  }

  @Override
  public @Nullable Activation getCaller() {
    return caller;
  }
}
