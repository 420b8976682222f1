package dev.petrol.parsing;

import static dev.petrol.parsing.ir.Nodes.uncheckedCast;

import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.support.InterningCache;
import dev.petrol.parsing.text.Quoting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The data-dependent combinators, in which a parsed value selects the next parser. Each is a {@link
 * Node.Bind} with an outline, so it is not opaque to lookahead or the termination analysis.
 */
final class DependentNodes {
  private static final int MAX_COUNT = Node.Repeat.UNBOUNDED - 1;
  private static final Node INVALID_COUNT =
      CompositeNodes.buildFailure("a count from 0 to " + MAX_COUNT);

  /** The outline of a continuation that calls no rule and may consume any input. */
  private static final Node ANY_INPUT = CompositeNodes.buildSkip(Node.ANY, 0);

  /** Limits on the number and the length of the closing delimiters that one parser caches. */
  private static final int MAX_CACHED_DELIMITERS = 64;

  private static final int MAX_CACHED_DELIMITER_LENGTH = 64;

  /** The opening delimiter, which must recur at the end, and the value of the content. */
  private record OpenElement(String text, @Nullable Object inside) {}

  private DependentNodes() {}

  static Node buildTake(Node count) {
    return bindCount(count, CompositeNodes::buildTake, ANY_INPUT);
  }

  static Node buildRepeat(Node count, Node item) {
    return bindCount(
        count,
        n -> CompositeNodes.buildRepeat(item, item, n, n, Nodes.TO_LIST),
        CompositeNodes.buildRepeat(item, item, 0, Node.Repeat.UNBOUNDED, Nodes.TO_LIST));
  }

  private static Node bindCount(Node count, IntFunction<Node> continuation, Node outline) {
    return new Node.Bind(
        count,
        value -> {
          // A double holds every valid count exactly, and a larger number cannot overflow into one.
          double n = Nodes.<Number>uncheckedCast(value).doubleValue();
          return n >= 0 && n <= MAX_COUNT && n == (int) n
              ? continuation.apply((int) n)
              : INVALID_COUNT;
        },
        outline);
  }

  /**
   * {@code inside} is part of the bind's left operand, so it is compiled once, with the rest of the
   * grammar.
   */
  static Node buildSameTextAround(
      Node text, Node inside, BiFunction<String, @Nullable Object, @Nullable Object> combine) {
    return new Node.Bind(
        new Node.Sequence(List.of(text, inside), v -> new OpenElement(uncheckedCast(v[0]), v[1])),
        value -> {
          OpenElement element = uncheckedCast(value);
          return new Node.Mapped(
              new Node.Literal(element.text), same -> combine.apply(element.text, element.inside));
        },
        ANY_INPUT);
  }

  static Node buildEnclosed(
      Node openDelimiter, Function<@Nullable Object, String> toCloseDelimiter) {
    // Caching the node of each delimiter lets the engine compile it. Most inputs use few
    // delimiters.
    InterningCache<String, Node> cache = new InterningCache<>(MAX_CACHED_DELIMITERS);
    return new Node.Bind(
        openDelimiter,
        value -> {
          String closeDelimiter = toCloseDelimiter.apply(value);
          return closeDelimiter.length() > MAX_CACHED_DELIMITER_LENGTH
              ? CompositeNodes.buildUpTo(closeDelimiter)
              : cache.getOrCreate(closeDelimiter, CompositeNodes::buildUpTo);
        },
        ANY_INPUT);
  }

  /** If {@code otherwise} is null, a key that is not in {@code cases} is rejected. */
  static Node buildSelect(
      Node key, Map<?, ? extends Parser<?, ?>> cases, @Nullable Node otherwise) {
    // Sorted, since a map's iteration order may vary between runs and a certificate depends on the
    // order of the outline.
    List<Object> keys = new ArrayList<>(cases.keySet());
    keys.sort(Comparator.comparing(String::valueOf));
    Map<@Nullable Object, Node> nodes = new HashMap<>();
    cases.forEach((value, parser) -> nodes.put(value, parser.getNode()));
    Node fallback = otherwise != null ? otherwise : CompositeNodes.buildFailure(describeKeys(keys));
    List<Node> outline = new ArrayList<>();
    keys.forEach(value -> outline.add(nodes.getOrDefault(value, fallback)));
    if (otherwise != null) {
      outline.add(otherwise);
    }
    return new Node.Bind(
        key, value -> nodes.getOrDefault(value, fallback), new Node.Choice(List.copyOf(outline)));
  }

  private static String describeKeys(List<Object> keys) {
    return keys.stream()
        .map(key -> key instanceof String text ? Quoting.quoteLiteral(text) : String.valueOf(key))
        .collect(Collectors.joining(", ", "a key among [", "]"));
  }
}
