package dev.petrol.effects.standard;

import dev.petrol.effects.standard.Tabling.Weights;
import io.vavr.collection.List;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The weights that a branch of a tabled search has emitted and the answers that it has consumed,
 * with their running totals.
 *
 * @param previous the derivation before {@code last}, or null if this one is empty
 * @param premises the ids of the consumed answers
 * @param height the maximum height of their derivations
 */
record Derivation<W>(
    @Nullable Derivation<W> previous, Item<W> last, W weight, List<Integer> premises, int height) {
  private static final int NO_ANSWER = -1;

  /** A consumed answer, or an emitted weight if {@code answerId} is negative. */
  record Item<W>(int answerId, W weight, int height) {
    static <W> Item<W> ofWeight(W weight) {
      return new Item<>(NO_ANSWER, weight, 0);
    }
  }

  static <W> Derivation<W> createEmpty(Weights<W> weights) {
    return new Derivation<>(null, Item.ofWeight(weights.unit()), weights.unit(), List.empty(), 0);
  }

  Derivation<W> append(Item<W> item, Weights<W> weights) {
    return new Derivation<>(
        this,
        item,
        weights.combine().apply(weight, item.weight),
        item.answerId == NO_ANSWER ? premises : premises.prepend(item.answerId),
        Math.max(height, item.height));
  }

  /** Returns this derivation without its latest use of the answer {@code answerId}. */
  Derivation<W> remove(int answerId, Weights<W> weights) {
    Deque<Item<W>> laterItems = new ArrayDeque<>();
    Derivation<W> prefix = this;
    while (prefix.previous != null) {
      Item<W> item = prefix.last;
      prefix = prefix.previous;
      if (item.answerId == answerId) {
        break;
      }
      laterItems.push(item);
    }
    for (Item<W> item : laterItems) {
      prefix = prefix.append(item, weights);
    }
    return prefix;
  }
}
