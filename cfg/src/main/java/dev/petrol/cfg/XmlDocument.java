package dev.petrol.cfg;

import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/**
 * The outcome of a parse as Invisible XML defines it: the tree, or a {@code failure} element. The
 * attribute {@code ixml:state} says {@code ambiguous}, {@code failed} or {@code version-mismatch}
 * where one applies. A document is well-formed, and the input's text is only ever text in it.
 *
 * <p>The state of a repaired input is {@code recovered}. Its document is that of the repaired text,
 * with an empty element {@code ixml:repair} for each edit.
 */
public final class XmlDocument {
  private final Result<Tree> result;
  private final RepairMap repairs;
  private final String state;

  private XmlDocument(Result<Tree> result, boolean versionMismatch) {
    this.result = result;
    boolean ambiguous = result instanceof Result.Accepted<Tree> accepted && accepted.ambiguous();
    this.repairs =
        result instanceof Result.Recovered ? RepairMap.of(result.errors()) : RepairMap.NONE;
    String outcome =
        isRepaired()
            ? "recovered"
            : !result.errors().isEmpty() ? "failed" : ambiguous ? "ambiguous" : "";
    this.state = versionMismatch ? outcome.concat(" version-mismatch").strip() : outcome;
  }

  /**
   * Returns the document for a parse {@code result} of any grammar.
   *
   * @throws XmlException if the tree cannot be serialized as well-formed XML
   * @throws dev.petrol.parsing.result.StoppedException if {@code result} is that of a stopped run
   */
  public static XmlDocument of(Result<Tree> result) {
    return createValidated(result, false);
  }

  /**
   * Returns a document that serializes without errors. Its errors and its state must be known
   * before the first tag is written, so this runs a validation pass that discards its output.
   */
  static XmlDocument createValidated(Result<Tree> result, boolean versionMismatch) {
    XmlDocument document = new XmlDocument(result, versionMismatch);
    return document.writeToSink(new DiscardingSink())
        ? asAmbiguous(result, versionMismatch)
        : document;
  }

  /**
   * Returns the text of the {@link #createValidated} document. It takes one pass, or two if the
   * first detects ambiguity.
   */
  static String serializeToString(Result<Tree> result, boolean versionMismatch) {
    List<String> chunks = new ArrayList<>();
    return new XmlDocument(result, versionMismatch).writeText(chunks::add)
        ? asAmbiguous(result, versionMismatch).toString()
        : joinChunks(chunks);
  }

  private static XmlDocument asAmbiguous(Result<Tree> result, boolean versionMismatch) {
    return new XmlDocument(new Result.Accepted<>(result.orThrow(), true), versionMismatch);
  }

  /** Streams the text of {@link #toString} to {@code out}. */
  public void writeTo(Appendable out) throws IOException {
    Appendables.appendOutput(out, this::writeText);
  }

  /** Sends the document as SAX events, from {@code startDocument} to {@code endDocument}. */
  public void writeTo(ContentHandler handler) throws SAXException {
    handler.startDocument();
    writeToSink(new SaxSink(handler));
    handler.endDocument();
  }

  /** Returns the document, without an XML declaration and with no white space added. */
  @Override
  public String toString() {
    List<String> chunks = new ArrayList<>();
    writeText(chunks::add);
    return joinChunks(chunks);
  }

  private static String joinChunks(List<String> chunks) {
    return chunks.size() == 1 ? chunks.get(0) : String.join("", chunks);
  }

  private boolean writeText(Consumer<String> chunks) {
    TextSink sink = new TextSink(chunks);
    boolean alsoAmbiguous = writeToSink(sink);
    sink.flush();
    return alsoAmbiguous;
  }

  /**
   * A recovery point's fallback is not a repair, since the tree does not record the skipped input.
   */
  private boolean isRepaired() {
    return !repairs.getEdits().isEmpty();
  }

  /**
   * Writes the document to {@code sink}, and returns whether a {@link TreeWalker#EMPTY_ITERATION}
   * revealed it to be ambiguous. In that case the written state lacks {@code ambiguous}.
   */
  private <X extends Exception> boolean writeToSink(XmlSink<X> sink) throws X {
    if (!result.errors().isEmpty() && !isRepaired()) {
      writeFailure(result.errors().get(0), sink, state);
      return false;
    }
    Tree tree =
        result instanceof Result.Recovered<Tree> recovered ? recovered.value() : result.orThrow();
    XmlSerializer<X> serializer = new XmlSerializer<>(tree, repairs, sink);
    try {
      serializer.writeDocument(state);
    } catch (XmlException e) {
      throw isRepaired() ? e.withSpan(repairs.toOriginalSpan(e.place())) : e;
    }
    return serializer.sawEmptyIteration()
        && result instanceof Result.Accepted<Tree> accepted
        && !accepted.ambiguous();
  }

  private static <X extends Exception> void writeFailure(
      ParseError error, XmlSink<X> sink, String state) throws X {
    sink.startElement("failure");
    sink.writeState(state);
    writePosition(error.place(), sink);
    writeElement("found", error.found(), sink);
    for (String expected : error.expected()) {
      writeElement("expected", expected, sink);
    }
    writeElement("message", error.message(), sink);
    for (ParseError.Note note : error.notes()) {
      sink.startElement("note");
      writePosition(note.place(), sink);
      writeText(note.message(), sink);
      sink.endElement("note");
    }
    sink.endElement("failure");
  }

  private static <X extends Exception> void writePosition(Span span, XmlSink<X> sink) throws X {
    sink.writeAttribute("line", String.valueOf(span.line()));
    sink.writeAttribute("column", String.valueOf(span.column()));
  }

  private static <X extends Exception> void writeElement(String name, String text, XmlSink<X> sink)
      throws X {
    sink.startElement(name);
    writeText(text, sink);
    sink.endElement(name);
  }

  private static <X extends Exception> void writeText(String text, XmlSink<X> sink) throws X {
    String sanitized = XmlSink.replaceIllegalChars(text);
    sink.writeText(sanitized, 0, sanitized.length(), false);
  }
}
