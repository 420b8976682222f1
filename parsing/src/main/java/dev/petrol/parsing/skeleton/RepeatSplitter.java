package dev.petrol.parsing.skeleton;

import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.support.RepeatHalving;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites one repetition as sequences and choices of smaller repetitions, called fragments, with
 * the same number of trees. Large counts are halved, so the number of fragments is logarithmic in
 * the count.
 */
final class RepeatSplitter {
  private static final int MAX_UNROLLED_COUNT = 8;

  private final Node body;
  private final Node nonEmptyBody;
  private final Map<Node, RepeatSplitter> splitters;
  private final Map<List<Integer>, Node> fragments = new HashMap<>();
  private @Nullable RepeatSplitter nonEmptySplitter;

  /**
   * {@code body} is the node of a repetition's later iterations. Each fragment is registered in
   * {@code splitters}, so that this same object splits it further.
   */
  RepeatSplitter(Node body, Map<Node, RepeatSplitter> splitters) {
    this.body = body;
    this.nonEmptyBody = new Node.NonEmpty(body);
    this.splitters = splitters;
  }

  /** Returns whether the parts of a repetition are alternatives, and not a sequence. */
  static boolean isChoice(Node.Repeat repeat) {
    return repeat.getMin() == 0 && repeat.getMax() > 0;
  }

  List<Node> splitRepeat(Node.Repeat repeat) {
    int min = repeat.getMin();
    int max = repeat.getMax();
    boolean isFragment = Splice.isFragment(repeat);
    if (max == 0) {
      return List.of();
    }
    if (min == 0 && isFragment && max > MAX_UNROLLED_COUNT && max != Node.Repeat.UNBOUNDED) {
      return RepeatHalving.splitOptional(
          max,
          this::getNonEmptyFragment,
          count -> getFragment(0, count),
          (left, right) -> Splice.createSequenceFragment(List.of(left, right)));
    }
    if (min == 0) {
      Node first = isFragment ? nonEmptyBody : new Node.NonEmpty(repeat.getFirst());
      Node atLeastOne =
          max == 1
              ? first
              : Splice.createSequenceFragment(
                  List.of(first, getFragment(0, subtractFromMax(max, 1))));
      return List.of(atLeastOne, getFragment(0, 0));
    }
    if (max == 1) {
      return List.of(repeat.getFirst());
    }
    if (!isFragment) {
      return List.of(repeat.getFirst(), getFragment(min - 1, subtractFromMax(max, 1)));
    }
    if (min == max) {
      return RepeatHalving.splitRequired(min, count -> getFragment(count, count));
    }
    return List.of(getFragment(min, min), getFragment(0, subtractFromMax(max, min)));
  }

  private Node getNonEmptyFragment(int count) {
    if (nonEmptySplitter == null) {
      nonEmptySplitter = new RepeatSplitter(nonEmptyBody, splitters);
    }
    return nonEmptySplitter.getFragment(count, count);
  }

  private Node getFragment(int min, int max) {
    return fragments.computeIfAbsent(
        List.of(min, max),
        counts -> {
          Node fragment = Splice.createRepeatFragment(body, min, max);
          splitters.put(fragment, this);
          return fragment;
        });
  }

  private static int subtractFromMax(int max, int count) {
    return max == Node.Repeat.UNBOUNDED ? max : max - count;
  }
}
