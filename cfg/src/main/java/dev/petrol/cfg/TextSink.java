package dev.petrol.cfg;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Writes XML as text, escaped so that every character round-trips through an XML parser. The text
 * is emitted in chunks that fit in the CPU cache.
 */
final class TextSink implements XmlSink<RuntimeException> {
  private static final int CHUNK_SIZE = 8192;

  private final Consumer<String> chunkConsumer;
  private char[] buffer = new char[256];
  private int size;
  private boolean inStartTag;

  TextSink(Consumer<String> chunkConsumer) {
    this.chunkConsumer = chunkConsumer;
  }

  /** Returns whether {@code c} needs no escaping in element content, which is the common case. */
  static boolean isPlain(char c) {
    return c > '>'
        ? c < 0x7F || (c >= 0xA0 && c < Character.MIN_SURROGATE)
        : c >= ' ' ? c != '<' && c != '>' && c != '&' : c == '\n' || c == '\t';
  }

  @Override
  public void startElement(String name) {
    ensureCapacity(name.length() + 2);
    endStartTag();
    buffer[size++] = '<';
    appendRange(name, 0, name.length());
    inStartTag = true;
  }

  @Override
  public void writeState(String value) {
    writeAttribute("xmlns:ixml", IXML_NAMESPACE);
    writeAttribute("ixml:state", value);
  }

  @Override
  public void writeAttribute(String name, String value) {
    ensureCapacity(name.length() + 3);
    buffer[size++] = ' ';
    appendRange(name, 0, name.length());
    buffer[size++] = '=';
    buffer[size++] = '"';
    for (int index = 0; index < value.length(); index++) {
      char c = value.charAt(index);
      writeChar(c, c >= ' ' && c != '"' && isPlain(c));
    }
    writeChar('"', true);
  }

  @Override
  public void writeText(String source, int from, int to, boolean plain) {
    ensureCapacity(to - from + 1);
    endStartTag();
    if (plain) {
      appendRange(source, from, to);
      return;
    }
    for (int index = from; index < to; index++) {
      writeChar(source.charAt(index), isPlain(source.charAt(index)));
    }
  }

  @Override
  public void endElement(String name) {
    ensureCapacity(name.length() + 3);
    if (inStartTag) {
      buffer[size++] = '/';
      inStartTag = false;
    } else {
      buffer[size++] = '<';
      buffer[size++] = '/';
      appendRange(name, 0, name.length());
    }
    buffer[size++] = '>';
  }

  private void endStartTag() {
    if (inStartTag) {
      buffer[size++] = '>';
      inStartTag = false;
    }
  }

  private void writeChar(char c, boolean plain) {
    if (plain) {
      ensureCapacity(1);
      buffer[size++] = c;
    } else {
      String escape = escapeChar(c);
      ensureCapacity(escape.length());
      appendRange(escape, 0, escape.length());
    }
  }

  private static String escapeChar(char c) {
    return switch (c) {
      case '<' -> "&lt;";
      case '>' -> "&gt;";
      case '&' -> "&amp;";
      case '"' -> "&quot;";
      default ->
          Character.isISOControl(c)
              ? "&#x" + Integer.toHexString(c).toUpperCase(Locale.ROOT) + ';'
              : String.valueOf(c);
    };
  }

  private void appendRange(String text, int from, int to) {
    text.getChars(from, to, buffer, size);
    size += to - from;
  }

  private void ensureCapacity(int charCount) {
    if (charCount > buffer.length - size) {
      flushOrGrow(charCount);
    }
  }

  private void flushOrGrow(int charCount) {
    if (buffer.length >= CHUNK_SIZE) {
      flush();
    }
    if (charCount > buffer.length - size) {
      buffer = Arrays.copyOf(buffer, Math.max(4 * buffer.length, size + charCount));
    }
  }

  /** Emits the buffered text. */
  void flush() {
    chunkConsumer.accept(new String(buffer, 0, size));
    size = 0;
  }
}
