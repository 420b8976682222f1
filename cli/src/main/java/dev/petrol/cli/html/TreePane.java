package dev.petrol.cli.html;

import dev.petrol.cfg.Tree;
import dev.petrol.cli.html.AmbiguousSpans.RuleSpan;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.text.Quoting;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;

/**
 * Renders a tree as nested {@code details} elements; of a large tree, only the upper levels.
 * Browsers limit nesting depth, so a deep subtree continues below the tree, with a link to it.
 */
final class TreePane {
  private static final int MAX_CHILDREN = 1000;
  private static final int MAX_EXPANDED_ROWS = 60;
  private static final int MAX_DEPTH = 24;
  private static final int MAX_NODES_PER_ROW = 4;
  private static final int PREVIEW_LENGTH = 40;

  /** One line of the pane: a node, and a chain of only children that cover the same text. */
  private static final class Row {
    final List<Tree> nodes = new ArrayList<>();
    final List<String> labels = new ArrayList<>();
    final List<Row> children = new ArrayList<>();
    final ChildPreview childNodes;
    boolean expanded;

    Row(Tree top, String label) {
      labels.add(label);
      nodes.add(top);
      ChildPreview next = ChildPreview.of(top, MAX_CHILDREN);
      while (next.count() == 1
          && nodes.size() < MAX_NODES_PER_ROW
          && next.first().get(0).span().equals(top.span())) {
        nodes.add(next.first().get(0));
        labels.add(next.labels().get(0));
        next = ChildPreview.of(next.first().get(0), MAX_CHILDREN);
      }
      childNodes = next;
    }

    Span getSpan() {
      return nodes.get(0).span();
    }

    int getLength() {
      return getSpan().end() - getSpan().start();
    }

    /**
     * Returns whether to expand this row: false if its children are all empty, or one per
     * character.
     */
    boolean isExpandable() {
      int maxChildLength = children.stream().mapToInt(Row::getLength).max().orElse(0);
      return maxChildLength > 1 || (maxChildLength == 1 && childNodes.count() < getLength());
    }
  }

  private final Markup html;
  private final String id;
  private final Set<RuleSpan> ambiguousSpans;
  private final RepairMarks repairs;
  private final List<Row> deferredRows = new ArrayList<>();

  private TreePane(Markup html, String id, Set<RuleSpan> ambiguousSpans, RepairMarks repairs) {
    this.repairs = repairs;
    this.html = html;
    this.id = id;
    this.ambiguousSpans = ambiguousSpans;
  }

  /** Writes at most {@code budget} rows, and returns how many it wrote. */
  static int writeTree(
      Markup html,
      String id,
      Tree tree,
      Set<RuleSpan> ambiguousSpans,
      RepairMarks repairs,
      int budget) {
    Row root = new Row(tree, "");
    int rowCount = buildRows(root, budget);
    expandRows(root);
    TreePane pane = new TreePane(html, id, ambiguousSpans, repairs);
    pane.writeSubtree(root);
    for (int i = 0; i < pane.deferredRows.size(); i++) {
      html.openElement("div", "class", "continued", "id", id + "-" + i);
      pane.writeSubtree(pane.deferredRows.get(i));
      html.closeElement();
    }
    return rowCount;
  }

  private static int buildRows(Row root, int budget) {
    int rowCount = 1;
    Deque<Row> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Row row = pending.remove();
      int displayedCount = Math.max(0, Math.min(row.childNodes.first().size(), budget - rowCount));
      for (int i = 0; i < displayedCount; i++) {
        row.children.add(new Row(row.childNodes.first().get(i), row.childNodes.labels().get(i)));
      }
      pending.addAll(row.children);
      rowCount += displayedCount;
    }
    return rowCount;
  }

  /**
   * Expands rows in descending order of length, up to {@link #MAX_EXPANDED_ROWS} visible rows. A
   * row that covers over half of the input is expanded regardless of its child count, since it
   * would otherwise hide nearly the whole tree.
   */
  private static void expandRows(Row root) {
    Queue<Row> collapsedRows =
        new PriorityQueue<>(
            Comparator.comparingInt((Row row) -> -row.getLength())
                .thenComparingInt(row -> row.getSpan().start()));
    collapsedRows.addAll(root.children);
    int visibleCount = 1 + root.children.size();
    while (!collapsedRows.isEmpty()) {
      Row row = collapsedRows.remove();
      boolean fits = visibleCount + row.children.size() <= MAX_EXPANDED_ROWS;
      boolean dominates =
          row.getLength() > root.getLength() / 2 && visibleCount <= MAX_EXPANDED_ROWS;
      row.expanded = (fits || dominates) && row.isExpandable();
      if (row.expanded) {
        visibleCount += row.children.size();
        collapsedRows.addAll(row.children);
      }
    }
  }

  private void writeSubtree(Row top) {
    record Frame(Row row, Iterator<Row> children) {}
    top.expanded = true;
    Deque<Frame> path = new ArrayDeque<>();
    if (openRow(top, false)) {
      path.push(new Frame(top, top.children.iterator()));
    }
    while (!path.isEmpty()) {
      if (path.getFirst().children().hasNext()) {
        Row row = path.getFirst().children().next();
        if (openRow(row, path.size() == MAX_DEPTH)) {
          path.push(new Frame(row, row.children.iterator()));
        }
      } else {
        closeRow(path.pop().row());
      }
    }
  }

  /** Writes the line of {@code row}, and returns whether its children must be written next. */
  private boolean openRow(Row row, boolean tooDeep) {
    boolean writesChildren = row.childNodes.count() > 0 && !tooDeep;
    if (writesChildren) {
      html.openDetails(row.expanded);
    }
    Span span = row.getSpan();
    Span original = repairs.getOriginalSpan(row.nodes.get(0));
    html.openElement(
        writesChildren ? "summary" : "div",
        "class",
        "row",
        "data-start",
        original.start(),
        "data-end",
        original.end());
    if (tooDeep && row.childNodes.count() > 0) {
      html.writeElement("a", "continued below", "href", "#" + id + "-" + deferredRows.size())
          .writeText(" ");
      deferredRows.add(row);
    }
    for (int i = 0; i < row.nodes.size(); i++) {
      Tree node = row.nodes.get(i);
      html.writeText(i == 0 ? "" : " › ");
      html.writeText(row.labels.get(i).isEmpty() ? "" : row.labels.get(i) + "=");
      if (ambiguousSpans.contains(new RuleSpan(node.rule(), span.start(), span.end()))) {
        html.writeElement("mark", node.name(), "title", "matches this text in several ways");
      } else {
        html.writeElement("b", node.name());
      }
      node.alternative().ifPresent(label -> html.writeText(" #" + label));
    }
    html.writeText(" ").writeElement("span", formatPreview(span));
    row.nodes.forEach(node -> repairs.writeNodeRepairs(html, node));
    html.closeElement();
    return writesChildren;
  }

  private void closeRow(Row row) {
    int omittedCount = row.childNodes.count() - row.children.size();
    if (omittedCount > 0) {
      html.writeElement(
          "div", PageFormatting.formatCount(omittedCount, "node") + " not shown", "class", "aside");
    }
    html.closeElement();
  }

  /** Returns a quoted prefix of the text of {@code span}. */
  static String formatPreview(Span span) {
    int end = Math.min(span.end(), span.start() + 2 * PREVIEW_LENGTH + 2);
    return Quoting.quoteInput(
        PageFormatting.truncateText(
            span.source().text().substring(span.start(), end), PREVIEW_LENGTH));
  }
}
