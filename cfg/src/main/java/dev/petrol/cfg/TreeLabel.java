package dev.petrol.cfg;

import dev.petrol.cfg.grammar.Mark;
import dev.petrol.cfg.support.NodeKind;
import dev.petrol.cfg.unicode.XmlChars;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Node;
import org.jspecify.annotations.Nullable;

/**
 * The static data of a tree node: its rule, name and mark. All nodes of one rule reference share
 * it, and it is also the semantic action that builds them.
 */
final class TreeLabel implements Node.SpanFunction {
  /**
   * Marks a span of retained text inside a node that drops its other text. {@link TreeWalker} does
   * not report it as a node.
   */
  static final TreeLabel KEPT_TEXT = new TreeLabel("", "", Mark.HIDDEN, true, false);

  final String rule;
  final String name;
  final Mark mark;

  /** Whether the input between a node's children is part of its text. */
  final boolean keepsText;

  final boolean mayHaveAttributes;
  final boolean isXmlName;

  /** The node kind if the input is a token stream, otherwise null. */
  final @Nullable NodeKind kind;

  TreeLabel(String rule, String name, Mark mark, boolean keepsText, boolean mayHaveAttributes) {
    this(rule, name, mark, keepsText, mayHaveAttributes, null);
  }

  /** The token of a literal gets a valid XML name that cannot collide with a rule name. */
  TreeLabel(NodeKind kind) {
    this(
        kind.name(),
        kind.name().startsWith("'") ? "_literal" : kind.name(),
        Mark.ELEMENT,
        kind.role() != NodeKind.Role.TOKEN,
        false,
        kind);
  }

  private TreeLabel(
      String rule,
      String name,
      Mark mark,
      boolean keepsText,
      boolean mayHaveAttributes,
      @Nullable NodeKind kind) {
    this.kind = kind;
    this.rule = rule;
    this.name = name;
    this.mark = mark;
    this.keepsText = keepsText;
    this.mayHaveAttributes = mayHaveAttributes;
    this.isXmlName = XmlChars.isName(name);
  }

  /**
   * Returns this label for a pruned copy, whose text is stored explicitly in its content and which
   * may have gained attributes.
   */
  TreeLabel withExplicitText() {
    return new TreeLabel(rule, name, mark, false, true, kind);
  }

  boolean hasRole(NodeKind.Role role) {
    return kind != null && kind.role() == role;
  }

  /** Returns whether a {@link TreeWalker} reports the node itself, and not only its content. */
  boolean isVisible() {
    return this != KEPT_TEXT && !hasRole(NodeKind.Role.ELEMENT);
  }

  @Override
  public Tree apply(@Nullable Object content, Input<?> input, int start, int end) {
    boolean shouldPack =
        end - start >= PackedContent.MIN_SPAN_LENGTH && PackedContent.isLarge(input);
    return new Tree(
        this, input, start, end, shouldPack ? PackedContent.packIfLarge(content) : content);
  }
}
