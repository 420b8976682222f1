package dev.petrol.cfg.support;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Traverses a syntax tree of any depth, with its stack on the heap. */
public final class Traversal {
  private Traversal() {}

  /** Returns {@code root} and all its descendants, in preorder. */
  public static <T> List<T> listPreorder(T root, Function<T, List<? extends T>> children) {
    List<T> nodes = new ArrayList<>();
    Deque<T> pending = new ArrayDeque<>();
    pending.push(root);
    while (!pending.isEmpty()) {
      T node = pending.pop();
      nodes.add(node);
      List<? extends T> childNodes = children.apply(node);
      for (int i = childNodes.size() - 1; i >= 0; i--) {
        pending.push(childNodes.get(i));
      }
    }
    return Collections.unmodifiableList(nodes);
  }

  /** Folds bottom-up: {@code step} receives a node and the results for its children. */
  public static <T, R> R foldBottomUp(
      T root,
      Function<T, List<? extends T>> children,
      BiFunction<? super T, List<R>, ? extends R> step) {
    List<T> nodes = listPreorder(root, children);
    Deque<R> results = new ArrayDeque<>();
    for (int i = nodes.size() - 1; i >= 0; i--) {
      T node = nodes.get(i);
      int childCount = children.apply(node).size();
      List<R> childResults = new ArrayList<>(childCount);
      while (childResults.size() < childCount) {
        childResults.add(results.pop());
      }
      results.push(step.apply(node, childResults));
    }
    return results.pop();
  }
}
