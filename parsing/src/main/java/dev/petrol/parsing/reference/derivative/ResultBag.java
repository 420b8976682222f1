package dev.petrol.parsing.reference.derivative;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.reference.derivative.ForestMatch.PackedNode;
import dev.petrol.parsing.reference.derivative.ForestMatch.ValuedMatch;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.run.Divergence;
import dev.petrol.parsing.run.ParseResults;
import dev.petrol.parsing.support.Budget;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The trees that are packed in a match: the preferred one, their count, and their enumeration.
 * Danielsson calls a parser's results a bag.
 */
final class ResultBag {
  /** The state of a match in the traversal of {@link ResultBag#orderPackedNodes}. */
  enum VisitState {
    UNVISITED,
    IN_PROGRESS,
    /** Visited, and with one result. */
    UNAMBIGUOUS,
    /** Visited, and with several results. */
    AMBIGUOUS
  }

  private static final int BYTES_PER_COUNT = 96;

  private final ForestMatch root;
  private final Input<?> input;
  private final Budget budget;

  /** The memory limit for a tree or the counts. Either can be far larger than the matches. */
  private final long maxBytes;

  ResultBag(ForestMatch root, Input<?> input, Budget budget, long maxBytes) {
    this.root = root;
    this.input = input;
    this.budget = budget;
    this.maxBytes = maxBytes;
    List<ForestMatch> path = new ArrayList<>();
    try {
      orderPackedNodes(path);
    } finally {
      // If a limit stopped the traversal, reset its marks: a feed may be queried again.
      path.forEach(pathMatch -> pathMatch.visitState = VisitState.UNVISITED);
    }
  }

  boolean isAmbiguous() {
    return root.visitState == VisitState.AMBIGUOUS;
  }

  /** Visits the matches in post-order, and moves the preferred packed node of each to the front. */
  private void orderPackedNodes(List<ForestMatch> path) {
    Deque<ForestMatch> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      ForestMatch match = pending.element();
      if (match.visitState == VisitState.UNVISITED) {
        match.visitState = VisitState.IN_PROGRESS;
        path.add(match);
        for (ForestMatch part : collectParts(match)) {
          if (part.visitState == VisitState.IN_PROGRESS) {
            throw createCycleError(path, part);
          }
          pending.push(part);
        }
      } else {
        pending.pop();
        if (match.visitState == VisitState.IN_PROGRESS) {
          TreeOrder.movePreferredToFront(match, budget);
          path.remove(path.size() - 1);
          PackedNode packedNode = match.getFirstPackedNode();
          boolean ambiguous =
              packedNode.next != null
                  || isAmbiguous(packedNode.prefixMatch)
                  || isAmbiguous(packedNode.child);
          match.visitState = ambiguous ? VisitState.AMBIGUOUS : VisitState.UNAMBIGUOUS;
        }
      }
    }
  }

  private StoppedException createCycleError(List<ForestMatch> path, ForestMatch repeated) {
    List<String> cycle =
        path.subList(path.indexOf(repeated), path.size()).stream()
            .filter(match -> match.node instanceof Node.Nonterminal)
            .map(match -> match.node.toString())
            .toList();
    return Budget.createStopException(
        Reason.OUT_OF_FUEL,
        "the results at "
            + input.span(repeated.start, repeated.end)
            + " are endless: "
            + (cycle.isEmpty()
                ? "a parser comes back to itself"
                : Divergence.formatCycle(cycle) + " goes round")
            + " through a bind, a filter or an abort, and nothing else need be read");
  }

  BigInteger countTrees() {
    Map<ForestMatch, BigInteger> counts = new HashMap<>();
    long bytes = 0;
    Deque<ForestMatch> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      ForestMatch match = pending.element();
      if (!isAmbiguous(match) || counts.containsKey(match)) {
        pending.pop();
        continue;
      }
      int pendingCount = pending.size();
      collectParts(match).stream()
          .filter(part -> isAmbiguous(part) && !counts.containsKey(part))
          .forEach(pending::push);
      if (pending.size() == pendingCount) {
        BigInteger sum = BigInteger.ZERO;
        for (PackedNode packedNode = match.packedNodes;
            packedNode != null;
            packedNode = packedNode.next) {
          BigInteger left = counts.getOrDefault(packedNode.prefixMatch, BigInteger.ONE);
          sum = sum.add(left.multiply(counts.getOrDefault(packedNode.child, BigInteger.ONE)));
        }
        counts.put(match, sum);
        bytes += BYTES_PER_COUNT + sum.bitLength() / Byte.SIZE;
        checkMemoryLimit(bytes);
      }
    }
    return counts.getOrDefault(root, BigInteger.ONE);
  }

  Stream<@Nullable Object> streamValues() {
    return ParseResults.<@Nullable Object>toStream(new TreeIterator());
  }

  private void checkMemoryLimit(long bytes) {
    if (bytes > maxBytes) {
      throw budget.createMemoryException();
    }
  }

  private List<ForestMatch> collectParts(ForestMatch match) {
    List<ForestMatch> parts = new ArrayList<>(2);
    for (PackedNode packedNode = match.packedNodes;
        packedNode != null;
        packedNode = packedNode.next) {
      budget.consumeSteps(1);
      if (packedNode.prefixMatch != null) {
        parts.add(packedNode.prefixMatch);
      }
      if (packedNode.child != null) {
        parts.add(packedNode.child);
      }
    }
    return parts;
  }

  private static boolean isAmbiguous(@Nullable ForestMatch match) {
    return match != null && match.visitState == VisitState.AMBIGUOUS;
  }

  /** Lists the trees by enumerating the combinations of packed nodes at the ambiguous matches. */
  private final class TreeIterator implements Iterator<@Nullable Object> {
    private final List<PackedNode> selectedNodes = new ArrayList<>();
    private boolean hasNext = true;

    /**
     * The task of combining the values of a packed node's two children, which are on top of the
     * stack.
     */
    private record CombineTask(ForestMatch match, PackedNode packedNode) {}

    @Override
    public boolean hasNext() {
      return hasNext;
    }

    @Override
    public @Nullable Object next() {
      if (!hasNext) {
        throw new NoSuchElementException();
      }
      Object value = buildTreeValue();
      while (!selectedNodes.isEmpty() && selectedNodes.get(selectedNodes.size() - 1).next == null) {
        selectedNodes.remove(selectedNodes.size() - 1);
      }
      hasNext = !selectedNodes.isEmpty();
      if (hasNext) {
        selectedNodes.add(
            Objects.requireNonNull(selectedNodes.remove(selectedNodes.size() - 1).next));
      }
      return PackedNodeValues.forceValue(value, input);
    }

    private @Nullable Object buildTreeValue() {
      List<@Nullable Object> values = new ArrayList<>();
      Deque<Object> pending = new ArrayDeque<>(List.of(root));
      int choiceIndex = 0;
      long bytes = 0;
      while (!pending.isEmpty()) {
        budget.consumeSteps(1);
        Object task = pending.pop();
        if (task instanceof ValuedMatch valued) {
          values.add(valued.value);
        } else if (task instanceof ForestMatch match) {
          PackedNode packedNode = match.getFirstPackedNode();
          if (packedNode.next != null) {
            if (choiceIndex == selectedNodes.size()) {
              selectedNodes.add(packedNode);
            }
            packedNode = selectedNodes.get(choiceIndex++);
          }
          pending.push(new CombineTask(match, packedNode));
          if (packedNode.child != null) {
            pending.push(packedNode.child);
          }
          if (packedNode.prefixMatch != null) {
            pending.push(packedNode.prefixMatch);
          }
        } else if (task instanceof CombineTask combineTask) {
          Object child =
              combineTask.packedNode().child == null ? null : values.remove(values.size() - 1);
          Object prefixValue =
              combineTask.packedNode().prefixMatch == null
                  ? null
                  : values.remove(values.size() - 1);
          Object value =
              PackedNodeValues.computeValue(
                  combineTask.match(), combineTask.packedNode(), prefixValue, child);
          values.add(value);
          bytes +=
              PackedNodeValues.bytes(value)
                  - PackedNodeValues.bytes(prefixValue)
                  - PackedNodeValues.bytes(child);
          checkMemoryLimit(bytes + (long) selectedNodes.size() * Integer.BYTES);
        }
      }
      return values.get(0);
    }
  }
}
