package dev.petrol.parsing.reference.derivative;

import dev.petrol.parsing.reference.derivative.ForestMatch.PackedNode;
import dev.petrol.parsing.support.Budget;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The order in which backtracking finds trees: by the first choice that they make differently. */
final class TreeOrder {
  private TreeOrder() {}

  /**
   * Moves the preferred packed node of {@code match} to the front. Its parts must be ordered
   * already.
   */
  static void movePreferredToFront(ForestMatch match, Budget budget) {
    PackedNode first = match.getFirstPackedNode();
    PackedNode best = first;
    PackedNode beforeBest = null;
    for (PackedNode previous = first; previous.next != null; previous = previous.next) {
      if (precedes(previous.next, best, budget)) {
        best = previous.next;
        beforeBest = previous;
      }
    }
    if (beforeBest != null) {
      beforeBest.next = best.next;
      best.next = first;
      match.packedNodes = best;
    }
  }

  /**
   * Compares two packed nodes of one parser node and start offset. Shared parts are the same
   * object, so the loop descends only into the first parts that differ.
   */
  private static boolean precedes(
      PackedNode firstOperand, PackedNode secondOperand, Budget budget) {
    PackedNode left = firstOperand;
    PackedNode right = secondOperand;
    while (true) {
      budget.consumeSteps(1);
      if (left.prefixMatch != right.prefixMatch) {
        if (extendsFurther(left.prefixMatch, right.prefixMatch)) {
          left = Objects.requireNonNull(left.prefixMatch).getFirstPackedNode();
        } else {
          right = Objects.requireNonNull(right.prefixMatch).getFirstPackedNode();
        }
      } else if (left.alternativeIndex != right.alternativeIndex) {
        return left.alternativeIndex < right.alternativeIndex;
      } else {
        left = Objects.requireNonNull(left.child).getFirstPackedNode();
        right = Objects.requireNonNull(right.child).getFirstPackedNode();
      }
    }
  }

  /**
   * Returns true only if {@code firstOperand} cannot be a prefix match of {@code secondOperand}.
   */
  private static boolean extendsFurther(
      @Nullable ForestMatch firstOperand, @Nullable ForestMatch secondOperand) {
    if (firstOperand == null || secondOperand == null) {
      return firstOperand != null;
    }
    return firstOperand.end != secondOperand.end
        ? firstOperand.end > secondOperand.end
        : firstOperand.step >= secondOperand.step;
  }
}
