package dev.petrol.antlr.parser;

import dev.petrol.antlr.parser.Operator.Occurrence;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Operator-precedence parsing: builds the tree of a flat sequence of operands and operators. */
final class PrecedenceReducer {
  /** An operator whose right operand is incomplete, and the start offset of its node. */
  private record PendingOperator(
      Occurrence occurrence,
      @Nullable Object left,
      int start,
      @Nullable PendingOperator previous) {}

  private final SuffixOperators suffixes;
  private final Input<?> input;
  private @Nullable PendingOperator operatorStack;

  // The most recent operand.
  private @Nullable Object tree;
  private int start;
  private int end;

  private PrecedenceReducer(SuffixOperators suffixes, Input<?> input) {
    this.suffixes = suffixes;
    this.input = input;
  }

  /**
   * Returns the tree of {@code occurrences}, which holds {@link Occurrence}s in input order in
   * nested arrays.
   */
  static @Nullable Object reduce(
      @Nullable Object occurrences, SuffixOperators suffixes, Input<?> input) {
    if (occurrences instanceof Object[] pair
        && pair[0] instanceof Occurrence single
        && pair[1] == null) {
      return single
          .operator()
          .nodeBuilder()
          .apply(single.content(), input, single.start(), single.end());
    }
    PrecedenceReducer reducer = new PrecedenceReducer(suffixes, input);
    Deque<Object> pending = new ArrayDeque<>();
    for (Object next = occurrences; next != null; next = pending.poll()) {
      if (next instanceof Object[] items) {
        for (int i = items.length - 1; i >= 0; i--) {
          if (items[i] != null) {
            pending.push(items[i]);
          }
        }
      } else {
        reducer.shiftOccurrence((Occurrence) next);
      }
    }
    reducer.reduceAbove(0);
    return reducer.tree;
  }

  private void shiftOccurrence(Occurrence occurrence) {
    Operator operator = occurrence.operator();
    Object left = null;
    if (operator.fixity().hasLeft) {
      int minReducedPrecedence = reduceAbove(operator.precedence());
      if (operator.fixity().hasRight
          && input instanceof PreferredTreeParser.FlaggedTokens flagged
          && suffixes.canStartAt(minReducedPrecedence, input, occurrence.start())) {
        flagged.mayDiffer = true;
      }
      left = applyLabel(operator.leftLabel());
    } else {
      start = occurrence.start();
    }
    end = occurrence.end();
    if (operator.fixity().hasRight) {
      operatorStack = new PendingOperator(occurrence, left, start, operatorStack);
    } else {
      Object content =
          left == null ? occurrence.content() : new @Nullable Object[] {left, occurrence.content()};
      tree = operator.nodeBuilder().apply(content, input, start, end);
    }
  }

  /**
   * Reduces, innermost first, the pending operators whose right operand cannot contain an operator
   * of {@code precedence}, and returns their minimum {@code rightPrecedence}.
   */
  private int reduceAbove(int precedence) {
    int minPrecedence = Integer.MAX_VALUE;
    PendingOperator top = operatorStack;
    for (;
        top != null && top.occurrence.operator().rightPrecedence() > precedence;
        top = top.previous) {
      Operator operator = top.occurrence.operator();
      @Nullable Object[] content = {
        top.left, top.occurrence.content(), applyLabel(operator.rightLabel())
      };
      minPrecedence = Math.min(minPrecedence, operator.rightPrecedence());
      start = top.start;
      tree = operator.nodeBuilder().apply(content, input, start, end);
    }
    operatorStack = top;
    return minPrecedence;
  }

  private @Nullable Object applyLabel(Node.@Nullable SpanFunction label) {
    return label == null ? tree : label.apply(tree, input, start, end);
  }
}
