package dev.petrol.cfg;

import dev.petrol.cfg.unicode.XmlChars;

/**
 * Receives the events of a well-formed document.
 *
 * @param <X> the exception type that its methods may throw
 */
interface XmlSink<X extends Exception> {
  String IXML_NAMESPACE = "http://invisiblexml.org/NS";

  /**
   * The element that marks a repair. It occurs only after {@link #writeState}, which declares its
   * prefix.
   */
  String REPAIR_ELEMENT = "ixml:repair";

  /** Returns {@code text} with U+FFFD for each character that XML does not allow. */
  static String replaceIllegalChars(String text) {
    int[] codePoints = text.codePoints().map(c -> XmlChars.isCharacter(c) ? c : 0xFFFD).toArray();
    return new String(codePoints, 0, codePoints.length);
  }

  /** Opens an element. Its state and attributes, if any, come next. */
  void startElement(String name) throws X;

  /** Writes the attribute {@code ixml:state} on the open element. */
  void writeState(String value) throws X;

  void writeAttribute(String name, String value) throws X;

  /** Writes {@code source.substring(from, to)}. {@code plain} means that it needs no escaping. */
  void writeText(String source, int from, int to, boolean plain) throws X;

  void endElement(String name) throws X;
}
