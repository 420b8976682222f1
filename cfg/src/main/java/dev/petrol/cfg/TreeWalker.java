package dev.petrol.cfg;

import dev.petrol.cfg.support.NodeKind;
import dev.petrol.parsing.input.Span;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A cursor that traverses a tree depth-first, from left to right.
 *
 * <p>A node's content is null, a {@link Tree}, a {@code String} to insert, {@link
 * #EMPTY_ITERATION}, or an array of such contents, possibly as {@link PackedContent}. Parsing
 * allocates nothing for text: a node's text is the input between its children, if its label retains
 * text. If the input is a token stream, the walker creates a leaf for each token.
 */
final class TreeWalker {
  /**
   * Marks a repetition that could have matched one more, empty iteration. The engine does not count
   * such a tree, but Invisible XML defines the input as ambiguous.
   */
  static final Object EMPTY_ITERATION = new Object();

  enum Event {
    ENTER,
    TEXT,
    EXIT
  }

  Event event = Event.ENTER;

  /** The node of the current {@code ENTER} or {@code EXIT} event. */
  Tree node;

  /** The text of a {@code TEXT} event is {@code source.substring(from, to)}. */
  String source = "";

  int from;
  int to;
  boolean sawEmptyIteration;

  /** The parsed text, or the empty string for token input. */
  final String input;

  private final boolean isTokenInput;

  /**
   * The stack of open arrays and trees. The parallel array {@link #states} holds an array's next
   * index, and for a tree 1 if its parent retains text.
   */
  private Object[] stack = new Object[16];

  private int[] states = new int[16];
  private int depth;
  private @Nullable Object pending;
  private int position;
  private boolean keepsText;

  TreeWalker(Tree root) {
    isTokenInput = root.label.kind != null;
    input = isTokenInput ? "" : root.span().source().text();
    node = root;
    pending = root;
  }

  /** Restarts the traversal at {@code root}, which must be a tree of the same input. */
  void restart(Tree root) {
    pending = root;
    depth = 0;
    keepsText = false;
  }

  /** Moves to the next event, and returns whether there is one. */
  boolean advance() {
    Object item = pending;
    pending = null;
    while (true) {
      if (item instanceof Tree tree) {
        if (keepsText && position < tree.start) {
          if (!isTokenInput) {
            pending = tree;
            return emitInputUpTo(tree.start);
          }
          pushFrame(new Object[] {tree}, 0);
          tree = createTokenLeaf(position);
        }
        pushFrame(tree, keepsText ? 1 : 0);
        keepsText = tree.label.keepsText;
        position = tree.start;
        item = tree.content;
        if (tree.label.isVisible()) {
          pending = item;
          node = tree;
          event = Event.ENTER;
          return true;
        }
      } else if (item instanceof Object[] items) {
        pushFrame(items, 0);
        item = null;
      } else if (item instanceof String insertion) {
        return emitText(insertion, 0, insertion.length());
      } else if (item instanceof PackedContent packed) {
        item = packed.unpack();
      } else if (item != null) {
        sawEmptyIteration = true;
        item = null;
      } else if (depth == 0) {
        return false;
      } else if (stack[depth - 1] instanceof Tree tree) {
        if (keepsText && position < tree.end) {
          if (!isTokenInput) {
            return emitInputUpTo(tree.end);
          }
          item = createTokenLeaf(position);
          continue;
        }
        popNode(tree);
        if (tree.label.isVisible()) {
          node = tree;
          event = Event.EXIT;
          return true;
        }
      } else {
        item = takeNextItem((Object[]) stack[depth - 1]);
      }
    }
  }

  /** Advances to the next {@code ENTER} event, and returns whether there is one. */
  boolean advanceToNode() {
    while (advance()) {
      if (event == Event.ENTER) {
        return true;
      }
    }
    return false;
  }

  /** Skips the node that was just entered, with no events for its content or its exit. */
  void skipSubtree() {
    pending = null;
    popNode(node);
  }

  /** Returns whether the node just entered has {@code label} in its parent (ANTLR's {@code x=}). */
  boolean isLabelled(String label) {
    for (int level = depth - 2; level >= 0; level--) {
      if (stack[level] instanceof Tree tree
          && (tree.label.isVisible() || tree.rule().equals(label))) {
        return !tree.label.isVisible();
      }
    }
    return false;
  }

  /** Returns the label of the node just entered in its parent, or the empty string. */
  String getElementLabel() {
    for (int level = depth - 2; isTokenInput && level >= 0; level--) {
      if (stack[level] instanceof Tree tree) {
        return tree.label.isVisible() ? "" : tree.rule();
      }
    }
    return "";
  }

  /**
   * Returns the span of the {@code char} at {@code index} of {@link #source}; for an insertion, the
   * span of its node.
   */
  Span getSpanAt(int index) {
    int level = depth - 1;
    while (!(stack[level] instanceof Tree)) {
      level--;
    }
    Tree innermost = (Tree) stack[level];
    return innermost.label.keepsText ? innermost.input.span(index, index + 1) : innermost.span();
  }

  private Tree createTokenLeaf(int offset) {
    Lexeme token = (Lexeme) node.input.symbolAt(offset);
    TreeLabel label = new TreeLabel(new NodeKind(NodeKind.Role.TOKEN, token.type(), null));
    return new Tree(label, node.input, offset, offset + 1, token.text());
  }

  private @Nullable Object takeNextItem(Object[] items) {
    for (int i = states[depth - 1]; i < items.length; i++) {
      if (items[i] != null) {
        states[depth - 1] = i + 1;
        // Pop an array at its last item, so a right-recursive list needs no deep stack.
        depth -= i + 1 == items.length ? 1 : 0;
        return items[i];
      }
    }
    depth--;
    return null;
  }

  private void pushFrame(Object item, int state) {
    if (depth == stack.length) {
      stack = Arrays.copyOf(stack, depth * 2);
      states = Arrays.copyOf(states, depth * 2);
    }
    stack[depth] = item;
    states[depth++] = state;
  }

  private void popNode(Tree tree) {
    keepsText = states[--depth] == 1;
    position = tree.end;
  }

  private boolean emitInputUpTo(int end) {
    int start = position;
    position = end;
    return emitText(input, start, end);
  }

  private boolean emitText(String source, int from, int to) {
    this.source = source;
    this.from = from;
    this.to = to;
    event = Event.TEXT;
    return true;
  }
}
