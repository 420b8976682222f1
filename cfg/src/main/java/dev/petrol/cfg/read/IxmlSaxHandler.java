package dev.petrol.cfg.read;

import dev.petrol.cfg.read.IxmlTerms.ParsedGrammar;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.GrammarException;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;

/** Reads a grammar in XML form. A DOCTYPE is rejected, so no entity is expanded or fetched. */
final class IxmlSaxHandler extends DefaultHandler {
  private final Source source;
  private final int[] lineStarts;
  private final Deque<IxmlElement> openElements = new ArrayDeque<>();
  private Locator locator = new LocatorImpl();
  private @Nullable ParsedGrammar grammar;

  /** The nesting depth inside ignored elements: comments and elements in a namespace. */
  private int ignoredDepth;

  private IxmlSaxHandler(Source source, int start) {
    this.source = source;
    this.lineStarts =
        IntStream.rangeClosed(start, source.text().length())
            .filter(index -> index == start || source.line(index) > source.line(index - 1))
            .toArray();
  }

  static ParsedGrammar parseGrammar(Source source) {
    String text = source.text();
    int start = text.indexOf('<');
    IxmlSaxHandler handler = new IxmlSaxHandler(source, start);
    try {
      newParser().parse(new InputSource(new StringReader(text.substring(start))), handler);
    } catch (SAXParseException e) {
      int offset = handler.toOffset(e.getLineNumber(), e.getColumnNumber());
      String cause = String.valueOf(e.getMessage());
      throw new GrammarException(
          cause.contains("disallow-doctype-decl")
              ? "a grammar in XML form cannot have a DOCTYPE; remove it"
              : "the grammar is not well-formed XML: " + cause.replaceAll("\\p{Cc}", " "),
          source.span(offset, offset));
    } catch (SAXException | IOException e) {
      throw new GrammarException("the grammar is not well-formed XML", handler.getTagSpan());
    }
    return Objects.requireNonNull(handler.grammar);
  }

  private static SAXParser newParser() {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      SAXParser parser = factory.newSAXParser();
      parser.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
      // Newer JDKs limit the depth to 100; the reader enforces its own limits.
      parser.setProperty("jdk.xml.maxElementDepth", "0");
      return parser;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("the JDK's XML parser cannot be set up safely", e);
    }
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  @Override
  public void startElement(
      String namespace, String name, String qualifiedName, Attributes attributes) {
    IxmlElement parent = openElements.peek();
    if (parent == null && !(name.equals("ixml") && namespace.isEmpty())) {
      throw new GrammarException(
          "[S12] a grammar's element is <ixml>, in no namespace", getTagSpan());
    }
    if (ignoredDepth > 0 || !namespace.isEmpty() || name.equals("comment")) {
      ignoredDepth++;
      return;
    }
    Map<String, String> unqualified = new LinkedHashMap<>();
    for (int i = 0; i < attributes.getLength(); i++) {
      if (attributes.getURI(i).isEmpty()) {
        unqualified.put(attributes.getLocalName(i), attributes.getValue(i));
      }
    }
    IxmlElement element = new IxmlElement(name, unqualified, getTagSpan());
    if (parent != null && !parent.allowsChild(name)) {
      throw element.createError("cannot stand here in <" + parent.name + ">");
    }
    openElements.push(element);
  }

  @Override
  public void characters(char[] text, int start, int length) {
    // The standard's grammar leaves the ">" of a renaming in its output.
    String content = new String(text, start, length).strip();
    if (ignoredDepth == 0
        && !content.isEmpty()
        && !(content.equals(">") && openElements.element().hasAlias())) {
      throw openElements.element().createError("cannot hold text");
    }
  }

  @Override
  public void endElement(String namespace, String name, String qualifiedName) {
    if (ignoredDepth > 0) {
      ignoredDepth--;
      return;
    }
    Object value = openElements.pop().buildValue();
    if (value instanceof ParsedGrammar parsed) {
      grammar = parsed;
    } else {
      openElements.element().addChild(value);
    }
  }

  /** Returns the span of the tag that was just parsed. */
  private Span getTagSpan() {
    int end = toOffset(locator.getLineNumber(), locator.getColumnNumber());
    return source.span(Math.max(0, source.text().lastIndexOf('<', end - 1)), end);
  }

  private int toOffset(int line, int column) {
    int start = lineStarts[Math.max(0, Math.min(line, lineStarts.length) - 1)];
    return Math.min(start + Math.max(0, column - 1), source.text().length());
  }
}
