package dev.petrol.parsing.engine.value;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.support.Budget;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Interprets a small node directly on the input, if at most one alternative of each choice matches.
 * Most nodes that binds select are of this kind: a closing tag, or a counted run of symbols. Such a
 * node has at most one result, so it needs neither compilation nor a call.
 */
public final class DirectMatcher {
  /** The result of {@link #matchNode} for a node that must be compiled to a program. */
  public static final int NEEDS_PROGRAM = Integer.MIN_VALUE;

  /** The maximum number of nodes that one match visits. This also bounds the recursion depth. */
  private static final int MAX_NODES = 64;

  /** Pushes the value of {@code node}, which matches from {@code start} to {@code end}. */
  public record PushValue(DirectMatcher matcher, Node node, int start, int end)
      implements ValueAction {
    @Override
    public void run(ValueStack stack, int offset) {
      stack.push(matcher.computeValue(node, start, end));
    }
  }

  private final InputView input;
  private final Budget budget;
  private int remainingNodeCount;
  private int end;
  private int furthestOffset;

  public DirectMatcher(InputView input, Budget budget) {
    this.input = input;
    this.budget = budget;
  }

  /**
   * Returns {@code node} without its enclosing labels if that is a terminal, and otherwise null.
   */
  public static Node.@Nullable Terminal findTerminal(Node node) {
    Node inner = node;
    while (inner instanceof Node.Label label) {
      inner = label.getBody();
    }
    return inner instanceof Node.Terminal terminal ? terminal : null;
  }

  /**
   * Returns the item of {@code repeat} if it is a terminal and the count is fixed, and otherwise
   * null.
   */
  public static Node.@Nullable Terminal findCountedTerminal(Node.Repeat repeat) {
    return repeat.getMin() == repeat.getMax() && repeat.getFirst().equals(repeat.getNext())
        ? findTerminal(repeat.getFirst())
        : null;
  }

  /**
   * Returns the end offset of {@code node}, the bitwise complement of its failure offset, or {@link
   * #NEEDS_PROGRAM}.
   */
  public int matchNode(Node node, int start) {
    remainingNodeCount = MAX_NODES;
    furthestOffset = start;
    int result = skipNode(node, start);
    furthestOffset = Math.max(furthestOffset, result < 0 ? ~result : result);
    return result;
  }

  /**
   * Returns the furthest offset that the latest match reached in any alternative, unless it
   * returned {@link #NEEDS_PROGRAM}.
   */
  public int getFurthestOffset() {
    return furthestOffset;
  }

  /** Returns the value of {@code node}, which matches from {@code start} to {@code matchEnd}. */
  public @Nullable Object computeValue(Node node, int start, int matchEnd) {
    if (node instanceof Node.Slice) {
      return input.slice(start, matchEnd);
    }
    end = start;
    return evaluateNode(node);
  }

  private int skipNode(Node node, int start) {
    if (--remainingNodeCount < 0) {
      return NEEDS_PROGRAM;
    }
    if (node instanceof Node.Literal literal && !input.isTokens()) {
      return skipText(literal.getText(), start);
    }
    if (node instanceof Node.Transparent wrapper) {
      return node instanceof Node.Nonterminal || node instanceof Node.Recover
          ? NEEDS_PROGRAM
          : skipNode(wrapper.getBody(), start);
    }
    if (node instanceof Node.Pick || node instanceof Node.Sequence) {
      List<Node> parts = node.getChildren();
      int offset = start;
      for (int i = 0; i < parts.size() && offset >= 0; i++) {
        offset = skipNode(parts.get(i), offset);
      }
      return offset;
    }
    if (node instanceof Node.Choice) {
      return skipChoice(node.getChildren(), start);
    }
    if (node instanceof Node.Repeat repeat) {
      Node.Terminal terminal = findCountedTerminal(repeat);
      return terminal == null ? NEEDS_PROGRAM : skipSymbols(terminal, repeat.getMin(), start);
    }
    if (node instanceof Node.Terminal terminal) {
      return input.matchTerminal(terminal, start);
    }
    if (node instanceof Node.Not not && not.getBody() instanceof Node.Terminal terminal) {
      return input.matchesAt(terminal, start) ? ~start : start;
    }
    return node instanceof Node.Succeed ? start : NEEDS_PROGRAM;
  }

  private int skipChoice(List<Node> alternatives, int start) {
    int uniqueEnd = ~start;
    for (int i = 0; i < alternatives.size(); i++) {
      int result = skipNode(alternatives.get(i), start);
      if (result == NEEDS_PROGRAM || (result >= 0 && uniqueEnd >= 0)) {
        return NEEDS_PROGRAM;
      }
      furthestOffset = Math.max(furthestOffset, ~result);
      uniqueEnd = result >= 0 ? result : uniqueEnd;
    }
    return uniqueEnd;
  }

  /**
   * Returns the end offset of {@code part}, a descendant of a matched node, or a negative number if
   * it fails.
   */
  private int findEnd(Node part, int start) {
    remainingNodeCount = MAX_NODES;
    return skipNode(part, start);
  }

  private int skipText(String text, int start) {
    CharSequence chars = input.getChars();
    int prefixLength = 0;
    int maxLength = Math.min(text.length(), chars.length() - start);
    while (prefixLength < maxLength
        && chars.charAt(start + prefixLength) == text.charAt(prefixLength)) {
      prefixLength++;
    }
    int offset = start + prefixLength;
    return input.splitsSurrogatePair(offset)
        ? ~(offset - 1)
        : prefixLength == text.length() ? offset : ~offset;
  }

  private int skipSymbols(Node.Terminal terminal, int count, int start) {
    int remaining = input.length() - start;
    budget.consumeSteps(Math.min(count, remaining));
    boolean matchesAnySymbol =
        terminal.equals(Node.ANY)
            || (terminal instanceof Node.Chars chars && chars.getCharSet().equals(CharSet.ALL));
    if (matchesAnySymbol && count <= remaining && hasUnitWidthSymbols(start, start + count)) {
      return start + count;
    }
    int offset = start;
    for (int i = 0; i < count; i++) {
      if (!input.matchesAt(terminal, offset)) {
        return ~offset;
      }
      offset = input.getNextOffset(offset);
    }
    return offset;
  }

  private boolean hasUnitWidthSymbols(int from, int to) {
    return input.isTokens()
        || (input.countCodePoints(from, to) == to - from && !input.splitsSurrogatePair(to));
  }

  /**
   * Computes the value of {@code node}, which matches at {@link #end}, and advances that offset
   * past it.
   */
  private @Nullable Object evaluateNode(Node node) {
    int start = end;
    if (node instanceof Node.Mapped mapped) {
      return mapped.getFunction().apply(evaluateNode(mapped.getBody()));
    }
    if (node instanceof Node.Spanned spanned) {
      return spanned
          .getFunction()
          .apply(evaluateNode(spanned.getBody()), input.getInput(), start, end);
    }
    if (node instanceof Node.Pick pick) {
      List<Node> parts = pick.getChildren();
      Object pickedValue = null;
      for (int i = 0; i < parts.size(); i++) {
        if (i == pick.getValueIndex()) {
          pickedValue = evaluateNode(parts.get(i));
        } else {
          end = findEnd(parts.get(i), end);
        }
      }
      return pickedValue;
    }
    if (node instanceof Node.Sequence sequence) {
      @Nullable Object[] values = new Object[sequence.getChildren().size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = evaluateNode(sequence.getChildren().get(i));
      }
      return sequence.getCombiner().apply(values);
    }
    if (node instanceof Node.Repeat repeat) {
      Object container = repeat.getCollector().supplier().get();
      BiConsumer<Object, @Nullable Object> accumulator = repeat.getCollector().accumulator();
      for (int i = 0; i < repeat.getMin(); i++, end = input.getNextOffset(end)) {
        accumulator.accept(container, input.symbolAt(end));
      }
      return repeat.getCollector().finisher().apply(container);
    }
    if (node instanceof Node.Choice) {
      int alternativeIndex = 0;
      while (findEnd(node.getChildren().get(alternativeIndex), start) < 0) {
        alternativeIndex++;
      }
      return evaluateNode(node.getChildren().get(alternativeIndex));
    }
    if (node instanceof Node.Slice slice) {
      end = findEnd(slice.getBody(), start);
      return input.slice(start, end);
    }
    if (node instanceof Node.Literal literal) {
      end = findEnd(literal, start);
      return literal.getText();
    }
    if (node instanceof Node.Transparent wrapper) {
      return evaluateNode(wrapper.getBody());
    }
    if (node instanceof Node.Terminal) {
      end = input.getNextOffset(start);
      return input.symbolAt(start);
    }
    return node instanceof Node.Succeed succeed ? succeed.getValue() : null;
  }
}
