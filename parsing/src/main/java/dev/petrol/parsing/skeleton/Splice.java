package dev.petrol.parsing.skeleton;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.NodeValues;
import dev.petrol.parsing.ir.Nodes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The value of a fragment into which a skeleton has split a sequence or a repetition: a list of
 * items to be spliced into the values of the original node.
 */
public final class Splice {
  @SuppressWarnings("UnnecessaryLambda") // Fragments are recognised by this instance.
  private static final Function<@Nullable Object[], @Nullable Object> COMBINE =
      items -> new Splice(Arrays.asList(items));

  private static final Collector<Object, Object, Object> COLLECT =
      Nodes.uncheckedCast(Collectors.collectingAndThen(Collectors.toList(), Splice::new));

  private final List<? extends @Nullable Object> items;

  /** Wraps items, which may be splices themselves. */
  public Splice(List<? extends @Nullable Object> items) {
    this.items = items;
  }

  static Node createSequenceFragment(List<Node> items) {
    return new Node.Sequence(items, COMBINE);
  }

  static Node.Repeat createRepeatFragment(Node body, int min, int max) {
    return new Node.Repeat(body, body, min, max, COLLECT);
  }

  /**
   * Returns whether {@code node} is a fragment that a skeleton created, whose value is a splice.
   */
  public static boolean isFragment(Node node) {
    return (node instanceof Node.Sequence sequence && sequence.getCombiner().equals(COMBINE))
        || (node instanceof Node.Repeat repeat && repeat.getCollector().equals(COLLECT));
  }

  /** Returns the value of a match of a node, from those of its vertex's parts. */
  public static Splice valueOf(
      Node node, List<? extends @Nullable Object> parts, Input<?> input, int start, int end) {
    Splice partValues = new Splice(parts);
    if (isFragment(node)) {
      return partValues;
    }
    NodeValues.ChildValues values = NodeValues.ChildValues.EMPTY;
    for (Object item : partValues.flatten()) {
      values = values.add(item);
    }
    Object value = NodeValues.forceValue(NodeValues.createValue(node, values, start, end), input);
    return new Splice(Collections.singletonList(value));
  }

  /** Returns the items in order, with each nested splice replaced by its items. */
  public List<@Nullable Object> flatten() {
    List<@Nullable Object> flattened = new ArrayList<>();
    Deque<Iterator<? extends @Nullable Object>> iteratorStack = new ArrayDeque<>();
    iteratorStack.push(items.iterator());
    while (!iteratorStack.isEmpty()) {
      Iterator<? extends @Nullable Object> iterator = iteratorStack.pop();
      if (iterator.hasNext()) {
        iteratorStack.push(iterator);
        Object item = iterator.next();
        if (item instanceof Splice inner) {
          iteratorStack.push(inner.items.iterator());
        } else {
          flattened.add(item);
        }
      }
    }
    return flattened;
  }
}
