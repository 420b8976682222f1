package dev.petrol.parsing;

import static dev.petrol.parsing.ir.Nodes.uncheckedCast;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.ir.CharClasses;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.result.GrammarException;
import java.util.List;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Builders for the combinators that consist of several nodes. Each has the form that the default
 * handler runs fastest.
 */
final class CompositeNodes {
  private static final Collector<?, ?, ?> DISCARD_VALUES = Collectors.counting();
  private static final Node EPSILON = new Node.Succeed(null);

  private CompositeNodes() {}

  static <A extends @Nullable Object> Collector<A, ?, List<A>> toList() {
    return uncheckedCast(Nodes.TO_LIST);
  }

  static Node buildFailure(String expected) {
    return new Node.Satisfy(symbol -> false, expected);
  }

  /** Returns {@code node} followed by an optional {@code next}, with the value of {@code node}. */
  static Node buildOptionalSuffix(Node node, Node next) {
    return new Node.Pick(List.of(node, new Node.Choice(List.of(next, EPSILON))), 0);
  }

  static Node buildTake(int count) {
    return new Node.Slice(buildRepeat(Node.ANY, Node.ANY, count, count, DISCARD_VALUES));
  }

  /**
   * Returns a node that consumes through the first {@code delimiter} and yields the text before it.
   */
  static Node buildUpTo(String delimiter) {
    if (delimiter.isEmpty()) {
      return new Node.Literal("");
    }
    CharSet first = CharSet.of(delimiter.codePointAt(0));
    String rest = delimiter.substring(delimiter.offsetByCodePoints(0, 1));
    Node content = new Node.Chars(first.complement());
    if (!rest.isEmpty()) {
      Node partialMatch =
          new Node.Pick(List.of(new Node.Chars(first), buildNegation(new Node.Literal(rest))), 0);
      content = new Node.Choice(List.of(content, partialMatch));
    }
    Node before = new Node.Slice(buildSkip(new Node.Label(content, ""), 0));
    return new Node.Pick(List.of(before, new Node.Literal(delimiter)), 0);
  }

  static Node buildRepeat(Node first, Node next, int min, int max, Collector<?, ?, ?> collector) {
    if (min < 0 || min > max) {
      throw new GrammarException(
          "cannot repeat from " + min + " to " + max + " times. Give 0 <= min <= max.");
    }
    return new Node.Repeat(first, next, min, max, uncheckedCast(collector));
  }

  /** Returns at least {@code min} iterations of {@code item}, whose values are discarded. */
  static Node buildSkip(Node item, int min) {
    return buildRepeat(item, item, min, Node.Repeat.UNBOUNDED, DISCARD_VALUES);
  }

  /** Returns a possessive repetition of {@code item}: no further iteration may match after it. */
  static Node buildLongestRun(Node item, int min) {
    Node symbol = CharClasses.asTerminal(item);
    Node nextIteration = symbol instanceof Node.Terminal ? symbol : new Node.NonEmpty(item);
    return new Node.Slice(
        new Node.Pick(List.of(buildSkip(item, min), new Node.Not(nextIteration)), 0));
  }

  static Node buildNegation(Node body) {
    // The negation of a terminal is a single test, while any other may need a nested parse.
    return new Node.Not(CharClasses.asTerminal(body));
  }
}
