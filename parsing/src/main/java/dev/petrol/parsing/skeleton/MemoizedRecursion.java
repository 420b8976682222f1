package dev.petrol.parsing.skeleton;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A memoised recursive function over an acyclic graph. It keeps its stack on the heap, so the graph
 * may be of any depth.
 *
 * @param <K> the type of the argument, compared by {@code equals}
 * @param <V> the type of the result
 */
public final class MemoizedRecursion<K, V> {
  private final Function<K, List<K>> dependencyFunction;
  private final BiFunction<K, List<V>, V> combiner;
  private final Map<K, V> cache = new HashMap<>();

  /**
   * Defines the function: {@code dependencyFunction} returns the arguments of the recursive calls,
   * and {@code combiner} combines their results.
   */
  public MemoizedRecursion(
      Function<K, List<K>> dependencyFunction, BiFunction<K, List<V>, V> combiner) {
    this.dependencyFunction = dependencyFunction;
    this.combiner = combiner;
  }

  private record PendingCall<K, V>(K argument, List<K> dependencies, List<V> results) {}

  /** Returns the result for an argument. */
  public V get(K argument) {
    Deque<PendingCall<K, V>> calls = new ArrayDeque<>();
    K currentArgument = argument;
    while (true) {
      V result = cache.get(currentArgument);
      if (result == null) {
        calls.push(
            new PendingCall<>(
                currentArgument, dependencyFunction.apply(currentArgument), new ArrayList<>(2)));
      } else if (calls.isEmpty()) {
        return result;
      } else {
        calls.element().results().add(result);
      }
      PendingCall<K, V> call = calls.element();
      if (call.results().size() < call.dependencies().size()) {
        currentArgument = call.dependencies().get(call.results().size());
      } else {
        currentArgument = calls.pop().argument();
        cache.put(currentArgument, combiner.apply(currentArgument, call.results()));
      }
    }
  }
}
