package dev.petrol.cfg;

import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;

/** Emits a document as the events of a namespace-aware SAX parser. */
final class SaxSink implements XmlSink<SAXException> {
  private final ContentHandler handler;
  private final AttributesImpl attributes = new AttributesImpl();
  private @Nullable String pendingElement;
  private char[] buffer = new char[256];
  private boolean hasState;
  private int depth;

  SaxSink(ContentHandler handler) {
    this.handler = handler;
  }

  @Override
  public void startElement(String name) throws SAXException {
    flushStartElement();
    pendingElement = name;
    depth++;
  }

  @Override
  public void writeState(String value) throws SAXException {
    handler.startPrefixMapping("ixml", IXML_NAMESPACE);
    attributes.addAttribute(IXML_NAMESPACE, "state", "ixml:state", "CDATA", value);
    hasState = true;
  }

  @Override
  public void writeAttribute(String name, String value) {
    attributes.addAttribute("", name, name, "CDATA", value);
  }

  @Override
  public void writeText(String source, int from, int to, boolean plain) throws SAXException {
    flushStartElement();
    if (buffer.length < to - from) {
      buffer = new char[to - from];
    }
    source.getChars(from, to, buffer, 0);
    handler.characters(buffer, 0, to - from);
  }

  @Override
  public void endElement(String name) throws SAXException {
    flushStartElement();
    handler.endElement(getNamespace(name), getLocalName(name), name);
    if (--depth == 0 && hasState) {
      handler.endPrefixMapping("ixml");
    }
  }

  private static String getNamespace(String name) {
    return name.equals(REPAIR_ELEMENT) ? IXML_NAMESPACE : "";
  }

  private static String getLocalName(String name) {
    return name.equals(REPAIR_ELEMENT) ? "repair" : name;
  }

  private void flushStartElement() throws SAXException {
    if (pendingElement != null) {
      handler.startElement(
          getNamespace(pendingElement), getLocalName(pendingElement), pendingElement, attributes);
      pendingElement = null;
      attributes.clear();
    }
  }
}
