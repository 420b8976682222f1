package dev.petrol.cfg.document;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.xml.XMLConstants;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.util.StreamReaderDelegate;
import org.jspecify.annotations.Nullable;

/** The JDK's StAX parser, with offsets for its locations. It opens no file and no URL. */
final class XmlPullParser extends StreamReaderDelegate {
  /** The prefix of the codes in the messages for the JDK's processing limits. */
  static final String LIMIT_ERROR_CODE = "JAXP000100";

  private final String text;
  private final List<DocumentLine> lines;
  private boolean isInProlog = true;

  /**
   * Creates a parser.
   *
   * @param text a document that starts with markup, and has no CR except before LF
   */
  XmlPullParser(String text) {
    this.text = text;
    this.lines = DocumentLine.splitLines(text);
  }

  /**
   * Starts parsing. An external entity is read as empty.
   *
   * @param maxSize the maximum total length of expanded entities
   * @param onExternalEntity receives the system identifier of each external entity
   */
  void open(int maxSize, Consumer<String> onExternalEntity) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    // Drafts use prefixes that only their DTD declares.
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setXMLResolver(
        (publicId, systemId, baseUri, namespace) -> {
          if (!isInProlog) {
            onExternalEntity.accept(systemId);
          }
          return InputStream.nullInputStream();
        });
    // The defaults differ between JDKs; 0 means no limit. An expansion costs about 20 characters.
    Map.of(
            "totalEntitySizeLimit", Math.max(1, maxSize),
            "entityExpansionLimit", Math.max(1000, maxSize / 20),
            "maxGeneralEntitySizeLimit", 0,
            "maxParameterEntitySizeLimit", 0,
            "entityReplacementLimit", 0,
            "maxElementDepth", 0)
        .forEach((name, limit) -> factory.setProperty("jdk.xml." + name, limit.toString()));
    setParent(factory.createXMLStreamReader(new PrologCheckingReader()));
  }

  @Override
  public int next() throws XMLStreamException {
    int event = super.next();
    isInProlog &= event != XMLStreamReader.START_ELEMENT;
    return event;
  }

  /** Returns the offset of {@code location}. Inside an entity, it is too small. */
  int toOffset(@Nullable Location location) {
    if (location == null
        || location.getLineNumber() < 1
        || location.getLineNumber() > lines.size()) {
      return text.length();
    }
    DocumentLine line = lines.get(location.getLineNumber() - 1);
    return Math.min(line.end(), line.start() + Math.max(0, location.getColumnNumber() - 1));
  }

  /** Fails at the end of an unclosed DOCTYPE, where the JDK would print a stack trace. */
  private final class PrologCheckingReader extends StringReader {
    PrologCheckingReader() {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      if (count < 0 && isInProlog) {
        throw new IOException("it ends before the content of its root element");
      }
      return count;
    }
  }
}
