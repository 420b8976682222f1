package dev.petrol.cfg;

import dev.petrol.cfg.grammar.Mark;
import dev.petrol.cfg.unicode.XmlChars;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Serializes a tree by the rules of Invisible XML, and detects its dynamic errors.
 *
 * @param <X> the exception type of the sink
 */
final class XmlSerializer<X extends Exception> {
  private final Tree root;
  private final XmlSink<X> sink;
  private final RepairCursor repairs;
  private final TreeWalker elementWalker;
  private final TreeWalker attributeWalker;
  private final TreeWalker valueWalker;

  /** Maps each attribute name to the ordinal of the last element that had it. */
  private final Map<String, int[]> lastElementByAttribute = new HashMap<>();

  private final StringBuilder valueBuffer = new StringBuilder();
  private int elementCount;

  XmlSerializer(Tree root, RepairMap repairs, XmlSink<X> sink) {
    this.repairs = repairs.createCursor(root);
    this.root = root;
    this.sink = sink;
    elementWalker = new TreeWalker(root);
    attributeWalker = new TreeWalker(root);
    valueWalker = new TreeWalker(root);
  }

  /** Writes the document. The state attribute is omitted if {@code state} is empty. */
  void writeDocument(String state) throws X {
    Tree documentElement = findDocumentElement();
    TreeWalker walker = elementWalker;
    walker.restart(documentElement);
    while (walker.advance()) {
      Tree node = walker.node;
      if (repairs.hasNext() && elementCount > 0) {
        writePendingRepairs(walker, documentElement);
      }
      if (walker.event == TreeWalker.Event.TEXT) {
        sink.writeText(walker.source, walker.from, walker.to, validateText(walker));
      } else if (walker.event == TreeWalker.Event.EXIT) {
        sink.endElement(node.label.name);
      } else if (node.label.mark == Mark.ATTRIBUTE) {
        walker.skipSubtree();
      } else {
        sink.startElement(validateName(node));
        if (elementCount++ == 0 && !state.isEmpty()) {
          sink.writeState(state);
        }
        if (node.label.mayHaveAttributes) {
          writeAttributes(node);
        }
        if (node.label.kind != null) {
          writeAttributeIfNotEmpty("label", walker.getElementLabel());
          writeAttributeIfNotEmpty("alternative", node.alternative().orElse(""));
        }
      }
    }
  }

  /** Returns whether the serialized tree contains a {@link TreeWalker#EMPTY_ITERATION}. */
  boolean sawEmptyIteration() {
    return elementWalker.sawEmptyIteration
        || attributeWalker.sawEmptyIteration
        || valueWalker.sawEmptyIteration;
  }

  /**
   * Writes the repairs at the current event of {@code walker}. For a text event it also writes the
   * text before the last repair; the caller writes the remainder.
   */
  // The document element is compared by identity; equals would compare whole trees.
  @SuppressWarnings("ReferenceEquality")
  private void writePendingRepairs(TreeWalker walker, Tree documentElement) throws X {
    Tree node = walker.node;
    switch (walker.event) {
      case TEXT -> {
        boolean plain = validateText(walker);
        for (AppliedEdit repair : repairs.takeInText(root, walker.source, walker.to)) {
          if (walker.from < repair.getMarkerOffset()) {
            sink.writeText(walker.source, walker.from, repair.getMarkerOffset(), plain);
            walker.from = repair.getMarkerOffset();
          }
          writeRepairElements(List.of(repair), "");
        }
      }
      case ENTER -> {
        writeRepairElements(repairs.takeBefore(node), "");
        if (node.label.mark == Mark.ATTRIBUTE) {
          writeRepairElements(repairs.takeWithin(node), node.label.name);
        }
      }
      case EXIT ->
          writeRepairElements(
              node == documentElement ? repairs.takeRemaining() : repairs.takeWithin(node), "");
    }
  }

  /**
   * Writes an empty element for each repair. {@code attribute} names the enclosing attribute, or is
   * empty.
   */
  private void writeRepairElements(List<AppliedEdit> pendingRepairs, String attribute) throws X {
    for (AppliedEdit repair : pendingRepairs) {
      Span span = repair.edit().place();
      sink.startElement(XmlSink.REPAIR_ELEMENT);
      sink.writeAttribute("line", String.valueOf(span.line()));
      sink.writeAttribute("column", String.valueOf(span.column()));
      writeAttributeIfNotEmpty("deleted", span.text());
      writeAttributeIfNotEmpty("inserted", repair.edit().inserted());
      writeAttributeIfNotEmpty("attribute", attribute);
      writeAttributeIfNotEmpty("message", repair.error().message());
      sink.endElement(XmlSink.REPAIR_ELEMENT);
    }
  }

  private void writeAttributeIfNotEmpty(String name, String text) throws X {
    if (!text.isEmpty()) {
      sink.writeAttribute(name, XmlSink.replaceIllegalChars(text));
    }
  }

  private Tree findDocumentElement() {
    if (root.mark() == Mark.ELEMENT) {
      return root;
    }
    Tree documentElement = root;
    boolean isOnlyContent = true;
    for (TreeWalker walker = attributeWalker; walker.advance(); ) {
      Tree node = walker.node;
      if (walker.event == TreeWalker.Event.TEXT) {
        isOnlyContent = false;
      } else if (node.mark() == Mark.ATTRIBUTE) {
        throw new XmlException(
            "D05", "the attribute \"" + node.name() + "\" has no element to go on", node.span());
      } else if (node.mark() == Mark.ELEMENT) {
        isOnlyContent &= documentElement.mark() == Mark.HIDDEN;
        documentElement = node;
        walker.skipSubtree();
      }
    }
    if (!isOnlyContent || documentElement.mark() == Mark.HIDDEN) {
      throw new XmlException(
          "D06",
          "the start rule \""
              + root.rule()
              + "\" is hidden, so it must give exactly one element and no text beside it",
          documentElement.span());
    }
    return documentElement;
  }

  private void writeAttributes(Tree element) throws X {
    TreeWalker walker = attributeWalker;
    walker.restart(element);
    for (walker.advance(); walker.advanceToNode(); walker.skipSubtree()) {
      Tree node = walker.node;
      if (node.label.mark == Mark.ATTRIBUTE) {
        sink.writeAttribute(validateAttributeName(node, element), getAttributeValue(node));
      }
    }
  }

  private String validateAttributeName(Tree attribute, Tree element) {
    String name = validateName(attribute);
    if (name.equals("xmlns")) {
      throw new XmlException("D07", "no attribute may be named \"xmlns\"", attribute.span());
    }
    int[] lastElement = lastElementByAttribute.computeIfAbsent(name, unused -> new int[1]);
    if (lastElement[0] == elementCount) {
      throw new XmlException(
          "D02",
          "the element \"" + element.name() + "\" has a second attribute \"" + name + '"',
          attribute.span());
    }
    lastElement[0] = elementCount;
    return name;
  }

  private String getAttributeValue(Tree attribute) {
    valueBuffer.setLength(0);
    for (valueWalker.restart(attribute); valueWalker.advance(); ) {
      if (valueWalker.event == TreeWalker.Event.TEXT) {
        validateText(valueWalker);
        valueBuffer.append(valueWalker.source, valueWalker.from, valueWalker.to);
      }
    }
    return valueBuffer.toString();
  }

  private static String validateName(Tree node) {
    if (!node.label.isXmlName) {
      throw new XmlException(
          "D03", '"' + node.name() + "\" is not an XML name; hide or rename it", node.span());
    }
    return node.label.name;
  }

  /**
   * Rejects characters that XML does not allow, and returns whether the current text needs no
   * escaping.
   */
  private static boolean validateText(TreeWalker walker) {
    String source = walker.source;
    boolean plain = true;
    for (int index = walker.from, to = walker.to; index < to; index++) {
      if (!TextSink.isPlain(source.charAt(index))) {
        plain = false;
        int c = source.codePointAt(index);
        if (!XmlChars.isCharacter(c)) {
          throw new XmlException(
              "D04",
              "XML cannot hold the character " + CharSet.describe(c),
              walker.getSpanAt(index));
        }
        index += Character.charCount(c) - 1;
      }
    }
    return plain;
  }
}
