package dev.petrol.cfg.testing;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.Text;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Parses XML with the JDK's parser, and canonicalizes it so that documents can be compared. */
public final class XmlTestSupport {
  private static final ThreadLocal<DocumentBuilder> BUILDER =
      ThreadLocal.withInitial(XmlTestSupport::createBuilder);

  private XmlTestSupport() {}

  private static DocumentBuilder createBuilder() {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
    factory.setAttribute("jdk.xml.maxElementDepth", "0");
    try {
      return factory.newDocumentBuilder();
    } catch (ParserConfigurationException e) {
      throw new AssertionError(e);
    }
  }

  /** Returns the root element of {@code document}, which must be well-formed. */
  public static Element parseDocument(String document) {
    try {
      return BUILDER.get().parse(new InputSource(new StringReader(document))).getDocumentElement();
    } catch (SAXException | IOException e) {
      throw new AssertionError("not well-formed: " + document, e);
    }
  }

  /** Returns the child elements of {@code parent}. */
  public static List<Element> getChildElements(Element parent) {
    List<Element> children = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child) {
        children.add(child);
      }
    }
    return children;
  }

  /**
   * Serializes {@code element} with sorted attributes, and without comments or unused namespaces.
   */
  public static String canonicalize(Element element) {
    StringBuilder out = new StringBuilder();
    writeCanonical(element, out);
    return out.toString();
  }

  private static void writeCanonical(Element element, StringBuilder out) {
    Map<String, String> attributes = new TreeMap<>();
    for (int i = 0; i < element.getAttributes().getLength(); i++) {
      Node attribute = element.getAttributes().item(i);
      String namespace = attribute.getNamespaceURI();
      if (namespace == null) {
        attributes.put(attribute.getNodeName(), attribute.getNodeValue());
      } else if (!namespace.equals(XMLConstants.XMLNS_ATTRIBUTE_NS_URI)) {
        attributes.put("xmlns:q", namespace);
        attributes.put("q:" + attribute.getLocalName(), attribute.getNodeValue());
      }
    }
    out.append('<').append(element.getLocalName());
    attributes.forEach((name, value) -> out.append(' ' + name + "='" + escapeText(value) + "'"));
    out.append('>');
    for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child) {
        writeCanonical(child, out);
      } else if (node instanceof Text text) {
        out.append(escapeText(text.getData()));
      }
    }
    out.append("</").append(element.getLocalName()).append('>');
  }

  private static String escapeText(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("'", "&apos;");
  }
}
