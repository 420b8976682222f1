package dev.petrol.antlr.parser;

import dev.petrol.cfg.support.ContentSequenceBuilder;
import dev.petrol.parsing.ir.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * The node of an element, and whether it has <i>content</i>: a value that the tree requires. Tokens
 * are not content, since a tree recovers them from the gaps between its children.
 */
record TranslatedElement(Node node, boolean hasContent) {

  static final TranslatedElement EMPTY = new TranslatedElement(ContentSequenceBuilder.EMPTY, false);

  /** Returns a node whose value is the content, or null. */
  Node toContentNode() {
    return hasContent || node.equals(ContentSequenceBuilder.EMPTY)
        ? node
        : ContentSequenceBuilder.discardContent(node);
  }

  /**
   * Returns the element whose content is {@code function} applied to this one's content and token
   * range.
   */
  TranslatedElement mapWithSpan(Node.SpanFunction function) {
    return new TranslatedElement(new Node.Spanned(toContentNode(), function), true);
  }

  static TranslatedElement choice(List<TranslatedElement> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    boolean hasContent = parts.stream().anyMatch(TranslatedElement::hasContent);
    List<Node> nodes = new ArrayList<>();
    for (TranslatedElement part : parts) {
      nodes.add(
          ContentSequenceBuilder.asAlternative(hasContent ? part.toContentNode() : part.node));
    }
    return new TranslatedElement(new Node.Choice(List.copyOf(nodes)), hasContent);
  }

  static TranslatedElement sequence(List<TranslatedElement> parts) {
    ContentSequenceBuilder series = new ContentSequenceBuilder();
    for (TranslatedElement part : parts) {
      if (!part.equals(EMPTY)) {
        series.add(part.node, part.hasContent);
      }
    }
    return new TranslatedElement(series.build(), series.hasContent());
  }
}
