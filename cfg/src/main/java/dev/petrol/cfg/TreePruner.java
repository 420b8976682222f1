package dev.petrol.cfg;

import dev.petrol.cfg.grammar.Mark;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Copies a tree with fewer nodes and the same text, for {@link Tree#keeping} and {@link
 * Tree#collapsing}. A copied node stores its text explicitly in its content, instead of implicitly
 * as the gaps between its children.
 */
final class TreePruner {
  /** A node of the copy that is under construction. */
  private static final class OpenNode {
    final Tree original;
    final int depth;
    final boolean isCollapsed;
    final IterationCollector.ContentBuffer content = new IterationCollector.ContentBuffer();

    /** The input range that is pending for {@code content}; adjacent text extends it. */
    int textStart;

    int textEnd;

    OpenNode(Tree original, int depth, boolean isCollapsed) {
      this.original = original;
      this.depth = depth;
      this.isCollapsed = isCollapsed;
    }
  }

  private final Tree root;
  private final Predicate<Tree> shouldKeep;
  private final Predicate<Tree> shouldCollapse;
  private final Map<TreeLabel, TreeLabel> labels = new HashMap<>();
  private final Deque<OpenNode> openNodes = new ArrayDeque<>();
  private int depth;

  TreePruner(Tree root, Predicate<Tree> shouldKeep, Predicate<Tree> shouldCollapse) {
    this.root = root;
    this.shouldKeep = shouldKeep;
    this.shouldCollapse = shouldCollapse;
  }

  Tree pruneTree() {
    if (root.isToken()) {
      return root;
    }
    TreeWalker walker = new TreeWalker(root);
    while (walker.advance()) {
      if (walker.event == TreeWalker.Event.ENTER) {
        enterNode(walker);
      } else if (walker.event == TreeWalker.Event.TEXT) {
        appendText(walker);
      } else if (openNodes.element().depth == depth-- && depth > 0) {
        Tree node = buildNode(openNodes.pop());
        appendItem(openNodes.element(), node);
      }
    }
    if (walker.sawEmptyIteration) {
      appendItem(openNodes.element(), TreeWalker.EMPTY_ITERATION);
    }
    return buildNode(openNodes.pop());
  }

  private void enterNode(TreeWalker walker) {
    Tree node = walker.node;
    if (node.isToken()) {
      appendItem(openNodes.element(), node);
      walker.skipSubtree();
      return;
    }
    // The children of a hidden root are kept too, since XML needs a document element.
    boolean outermost = ++depth <= (root.mark() == Mark.HIDDEN ? 2 : 1);
    if (depth == 1 || (!openNodes.element().isCollapsed && (outermost || shouldKeep.test(node)))) {
      openNodes.push(new OpenNode(node, depth, shouldCollapse.test(node)));
    }
  }

  // Only reference identity distinguishes the input from an insertion.
  @SuppressWarnings("ReferenceEquality")
  private void appendText(TreeWalker walker) {
    OpenNode node = openNodes.element();
    if (walker.source != walker.input) {
      appendItem(node, walker.source);
      return;
    }
    if (node.textEnd != walker.from) {
      flushText(node);
      node.textStart = walker.from;
    }
    node.textEnd = walker.to;
  }

  private void appendItem(OpenNode node, Object item) {
    flushText(node);
    node.content.add(item);
  }

  private void flushText(OpenNode node) {
    if (node.textStart < node.textEnd) {
      node.content.add(
          new Tree(TreeLabel.KEPT_TEXT, root.input, node.textStart, node.textEnd, null));
      node.textStart = node.textEnd;
    }
  }

  private Tree buildNode(OpenNode node) {
    flushText(node);
    Tree original = node.original;
    // A collapsed node over tokens takes its whole text, with the skipped text between them.
    boolean overTokens = node.isCollapsed && original.label.kind != null;
    return labels
        .computeIfAbsent(original.label, TreeLabel::withExplicitText)
        .apply(
            overTokens ? original.text() : node.content.getContent(),
            original.input,
            original.start,
            original.end);
  }
}
