package dev.petrol.cfg.document;

import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.DTD;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.ENTITY_REFERENCE;
import static javax.xml.stream.XMLStreamConstants.SPACE;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import dev.petrol.cfg.grammar.Note;
import dev.petrol.cfg.support.ReaderLimits;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.report.Finding.Severity;
import dev.petrol.parsing.result.GrammarException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.EntityDeclaration;
import org.jspecify.annotations.Nullable;

/** Finds the code blocks in xml2rfc XML. A file that the document includes is noted, not read. */
final class XmlBlocks {
  private static final Pattern DOCUMENT_START =
      Pattern.compile("<(?:\\?xml|(?:!DOCTYPE\\s++)?rfc)[\\s>]");

  /** Bounds the entities that are expanded to reach the root element. */
  private static final int MAX_PROLOG_EXPANSION = 100_000;

  /** The JDK's parser recurses once for each level of nested entities. */
  private static final int MAX_NESTED_ENTITIES = 1_000;

  /** A {@code sourcecode} or {@code artwork} element whose text is being collected. */
  private record CodeElement(String type, int start, int depth, StringBuilder text) {}

  private final MappedText document;
  private final XmlPullParser parser;
  private final List<CodeBlock> blocks = new ArrayList<>();
  private final List<Note> notes;
  private @Nullable CodeElement code;
  private int depth;
  private int referencesDepth;

  /** The offset after the last tag that was not inside an entity. */
  private int offset;

  /** The text that stands for the current {@code xref} element, as long as it is empty. */
  private String xrefText = "";

  XmlBlocks(MappedText content, List<Note> notes) {
    String text = content.getText();
    MappedText trimmed = content.slice(text.indexOf('<'), text.length());
    this.document = trimmed.withText(trimmed.getText().replaceAll("\r(?!\n)", "\n"));
    this.parser = new XmlPullParser(document.getText());
    this.notes = notes;
  }

  /**
   * Returns the name of the root element, or "" if the text is not XML. A malformed prolog counts
   * as that of an RFC, so that {@link #findBlocks} reports it.
   */
  String findRootName() {
    try {
      parser.open(MAX_PROLOG_EXPANSION, systemId -> {});
      while (parser.next() != START_ELEMENT) {
        checkEntityNesting();
      }
      return parser.getLocalName();
    } catch (XMLStreamException e) {
      return DOCUMENT_START.matcher(document.getText()).lookingAt() ? "rfc" : "";
    }
  }

  /** Returns the code blocks, expanding entities to at most {@code limits.maxSize()} characters. */
  List<CodeBlock> findBlocks(ReaderLimits limits) {
    try {
      parser.open(limits.maxSize(), systemId -> noteSkippedFile(systemId, getMarkupSpan("&")));
      while (parser.hasNext()) {
        switch (parser.next()) {
          case START_ELEMENT -> startElement(parser.getLocalName());
          case END_ELEMENT -> endElement(parser.getLocalName());
          case CHARACTERS, CDATA, SPACE -> appendText(parser.getText());
          case ENTITY_REFERENCE -> appendUndeclaredEntity(parser.getLocalName());
          default -> checkEntityNesting();
        }
      }
      return blocks;
    } catch (XMLStreamException e) {
      throw toGrammarException(e, limits);
    }
  }

  private void startElement(String name) {
    depth++;
    advanceOffset();
    if (name.equals("references") && referencesDepth == 0) {
      referencesDepth = depth;
    } else if (name.equals("xref")) {
      xrefText = "[" + getAttribute("target") + "]";
    } else if (name.endsWith(":include")) {
      noteSkippedFile(getAttribute("href"), getMarkupSpan("<" + name));
    } else if (code == null && (name.equals("sourcecode") || name.equals("artwork"))) {
      code =
          new CodeElement(
              getAttribute("type"), findMarkupStart("<" + name), depth, new StringBuilder());
      if (CodeBlock.isAbnfType(code.type()) && !getAttribute("src").isEmpty()) {
        noteSkippedFile(getAttribute("src"), getMarkupSpan("<" + name));
      }
    }
  }

  private void endElement(String name) {
    advanceOffset();
    appendText(xrefText);
    CodeElement element = code;
    if (element != null && element.depth() == depth) {
      int end = Math.max(element.start(), findMarkupStart("</" + name));
      MappedText content =
          XmlTextAligner.align(element.text().toString(), document, element.start(), end);
      CodeBlock.ofType(element.type(), RfcLayout.normalize(content)).ifPresent(blocks::add);
      code = null;
    }
    referencesDepth = referencesDepth == depth ? 0 : referencesDepth;
    depth--;
  }

  private void appendText(String text) {
    xrefText = "";
    if (code != null) {
      code.text().append(text);
    }
  }

  /**
   * Appends an entity of the external DTD, which is not read. That of xml2rfc declares HTML's
   * names. Any other name becomes U+FFFD, which is an error in a rule and harmless in a comment.
   */
  private void appendUndeclaredEntity(String name) {
    if (code != null) {
      appendText(MarkdownBlocks.decodeHtmlEntity(name).orElse("\uFFFD"));
    }
  }

  private void noteSkippedFile(String file, Span span) {
    if (code == null ? referencesDepth == 0 : CodeBlock.mayContainAbnf(code.type())) {
      notes.add(new Note(Severity.NOTE, "the included file \"" + file + "\" is not read", span));
    }
  }

  private void checkEntityNesting() {
    if (parser.getEventType() == DTD
        && parser.getProperty("javax.xml.stream.entities") instanceof List<?> entities
        && entities.stream().filter(XmlBlocks::hasNestedEntity).count() > MAX_NESTED_ENTITIES) {
      throw new GrammarException(
          "more than " + MAX_NESTED_ENTITIES + " entities refer to other entities",
          document.getSourceSpan(0, 0));
    }
  }

  private static boolean hasNestedEntity(Object declaration) {
    return declaration instanceof EntityDeclaration entity
        && String.valueOf(entity.getReplacementText()).contains("&");
  }

  private String getAttribute(String name) {
    return Objects.requireNonNullElse(parser.getAttributeValue(null, name), "");
  }

  private void advanceOffset() {
    offset = Math.max(offset, parser.toOffset(parser.getLocation()));
  }

  /**
   * Returns the offset of the markup that was just parsed, which starts with {@code prefix}. For
   * markup inside an entity, returns the end of the last tag outside it.
   */
  private int findMarkupStart(String prefix) {
    int end = parser.toOffset(parser.getLocation());
    int start = end < offset ? -1 : document.getText().lastIndexOf(prefix, end - 2);
    return start < 0 ? offset : start;
  }

  private Span getMarkupSpan(String prefix) {
    int start = findMarkupStart(prefix);
    return document.getSourceSpan(start, Math.max(start, parser.toOffset(parser.getLocation())));
  }

  private GrammarException toGrammarException(XMLStreamException error, ReaderLimits limits) {
    int errorOffset = Math.max(offset, parser.toOffset(error.getLocation()));
    Span span = document.getSourceSpan(errorOffset, errorOffset);
    // XMLStreamException puts the location before the cause.
    String cause =
        String.valueOf(error.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
    return cause.startsWith(XmlPullParser.LIMIT_ERROR_CODE)
        ? limits.createSizeError(", with its entities expanded", span)
        : new GrammarException(
            "the document is not well-formed XML: " + cause.replaceAll("\\p{Cc}", " "), span);
  }
}
