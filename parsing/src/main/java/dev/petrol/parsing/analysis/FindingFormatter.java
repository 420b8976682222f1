package dev.petrol.parsing.analysis;

import dev.petrol.parsing.facts.NodeForm;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.text.Quoting;
import java.util.ArrayList;
import java.util.List;

/** Formats the parts of a grammar for the messages of findings. */
final class FindingFormatter {
  static final String EMPTY = "\"\"";

  private static final int MAX_ITEMS = 6;
  private static final int MAX_DEPTH = 6;
  private static final int MAX_WIDTH = 60;

  private FindingFormatter() {}

  /** Formats the rule {@code name} for a finding. The empty name denotes the whole parser. */
  static String formatRuleName(String name) {
    return name.isEmpty() ? "the parser" : "rule " + name;
  }

  static String formatCount(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Joins the first {@link #MAX_ITEMS} of {@code items} with {@code separator}. */
  static String joinTruncated(List<String> items, String separator) {
    return items.size() <= MAX_ITEMS
        ? String.join(separator, items)
        : String.join(separator, items.subList(0, MAX_ITEMS)) + separator + "...";
  }

  /** Formats {@code node} in abbreviated ABNF-like notation. */
  static String formatNode(Node node) {
    return formatNode(node, MAX_DEPTH, false);
  }

  private static String formatNode(Node node, int depth, boolean needsParentheses) {
    if (node instanceof Node.Nonterminal rule) {
      return rule.getName();
    }
    if (node instanceof Node.Label labelNode
        && labelNode.getLiteral() == null
        && depth < MAX_DEPTH) {
      String label = labelNode.getLabel();
      if (!label.isEmpty()) {
        return label.startsWith("\"") ? label : "<" + label + ">";
      }
    }
    String literal = extractLiteral(node, depth);
    if (!literal.isEmpty()) {
      return Quoting.quoteInput(literal);
    }
    if (depth == 0 && !(node instanceof Node.Terminal)) {
      return "...";
    }
    return switch (NodeForm.of(node)) {
      case SYMBOL ->
          ((Node.Terminal) node)
              .fold(FindingFormatter::formatRanges, test -> "<" + test.getExpected() + ">");
      case REPEAT -> formatRepetition((Node.Repeat) node, depth - 1);
      case LOOKAHEAD -> "!" + formatNode(node.getChildren().get(0), depth - 1, true);
      case CHOICE -> formatGroup(node.getChildren(), true, depth - 1, needsParentheses);
      case SEQUENCE, NONEMPTY, OPAQUE_BIND ->
          formatGroup(getVisibleItems(node), false, depth - 1, needsParentheses);
    };
  }

  /** Returns the items of {@code sequence}, without its white space unless it has no other item. */
  private static List<Node> getVisibleItems(Node sequence) {
    List<Node> items = getConsumingOperands(sequence);
    List<Node> visible = items.stream().filter(item -> !isSpacing(item)).toList();
    return visible.isEmpty() ? items : visible;
  }

  /** A {@code Spacing} is a repetition of a node with an empty label, followed by a lookahead. */
  private static boolean isSpacing(Node node) {
    List<Node> items =
        NodeForm.of(node) == NodeForm.SEQUENCE ? getConsumingOperands(node) : List.of();
    return items.size() == 2
        && items.get(0) instanceof Node.Repeat repeat
        && repeat.getFirst() instanceof Node.Label hidden
        && hidden.getLabel().isEmpty()
        && NodeForm.of(items.get(1)) == NodeForm.LOOKAHEAD;
  }

  private static String formatRanges(Node.Chars chars) {
    List<String> ranges = chars.getCharSet().describeRanges();
    return ranges.size() == 1 ? ranges.get(0) : "(" + joinTruncated(ranges, " / ") + ")";
  }

  private static String formatRepetition(Node.Repeat repeat, int depth) {
    if (repeat.getMin() == 0 && repeat.getMax() == 1) {
      return "[" + formatNode(repeat.getFirst(), depth, false) + "]";
    }
    String from = repeat.getMin() == 0 ? "" : String.valueOf(repeat.getMin());
    String to = repeat.getMax() == Node.Repeat.UNBOUNDED ? "" : String.valueOf(repeat.getMax());
    return (repeat.getMin() == repeat.getMax() ? to : from + "*" + to)
        + formatNode(repeat.getFirst(), depth, true);
  }

  private static String formatGroup(
      List<Node> visibleItems, boolean isChoice, int depth, boolean needsParentheses) {
    if (visibleItems.size() <= 1) {
      return visibleItems.isEmpty()
          ? (isChoice ? "<nothing>" : EMPTY)
          : formatNode(visibleItems.get(0), depth, needsParentheses);
    }
    List<String> items = new ArrayList<>();
    int width = 0;
    for (int i = 0; i < visibleItems.size() && width <= MAX_WIDTH; i++) {
      items.add(formatNode(visibleItems.get(i), depth, false));
      width += items.get(i).length() + 1;
    }
    if (items.size() < visibleItems.size()) {
      items.add("...");
    }
    String text = String.join(isChoice ? " / " : " ", items);
    return needsParentheses || isChoice ? "(" + text + ")" : text;
  }

  private static List<Node> getConsumingOperands(Node node) {
    return NodeForm.getOperands(node).stream()
        .filter(child -> !(child instanceof Node.Succeed))
        .limit(MAX_WIDTH)
        .toList();
  }

  /**
   * Returns the literal text that {@code node} matches, ignoring case; empty if it is not a
   * literal.
   */
  private static String extractLiteral(Node node, int depth) {
    if (node instanceof Node.Literal literal && depth > 0) {
      return literal.getText();
    }
    if (node instanceof Node.Chars chars && !chars.getCharSet().isEmpty()) {
      CharSet set = chars.getCharSet();
      int last = set.last(set.rangeCount() - 1);
      CharSet cases = CharSet.of(last).union(CharSet.of(Character.toUpperCase(last)));
      return set.first(0) == last || set.equals(cases) ? Character.toString(last) : "";
    }
    if (depth == 0 || !(node instanceof Node.Pick || node instanceof Node.Sequence)) {
      return "";
    }
    StringBuilder text = new StringBuilder();
    for (Node child : getConsumingOperands(node)) {
      String part = extractLiteral(child, 0);
      if (part.isEmpty()) {
        return "";
      }
      text.append(part);
    }
    return text.toString();
  }
}
