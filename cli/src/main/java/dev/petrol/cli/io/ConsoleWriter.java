package dev.petrol.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.HexFormat;

/**
 * A buffered UTF-8 writer with LF line endings. A failed write throws {@link WriteException}, so
 * that processing stops when the reader closes the stream.
 */
public final class ConsoleWriter extends Writer {
  /** Thrown when a write to the underlying stream fails. */
  public static final class WriteException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private WriteException(IOException cause) {
      super(cause.getMessage(), cause, false, false);
    }
  }

  private final Writer sink;
  private final boolean escapesControls;
  private final char[] buffer = new char[8192];
  private int size;

  ConsoleWriter(OutputStream stream, boolean escapesControls) {
    this.sink = new OutputStreamWriter(stream, UTF_8);
    this.escapesControls = escapesControls;
  }

  public void printLine(CharSequence text) {
    append(text).append('\n');
  }

  @Override
  public ConsoleWriter append(char c) {
    if (escapesControls && isTerminalControl(c)) {
      return append("<U+" + HexFormat.of().withUpperCase().toHexDigits(c) + ">");
    }
    if (size == buffer.length) {
      flush();
    }
    buffer[size++] = c;
    return this;
  }

  @Override
  public ConsoleWriter append(CharSequence text) {
    return append(text, 0, text.length());
  }

  @Override
  public ConsoleWriter append(CharSequence text, int start, int end) {
    for (int i = start; i < end; i++) {
      append(text.charAt(i));
    }
    return this;
  }

  @Override
  public void write(char[] chars, int start, int length) {
    for (int i = start; i < start + length; i++) {
      append(chars[i]);
    }
  }

  static boolean isTerminalControl(char c) {
    boolean isBidiControl = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    return isBidiControl || (Character.isISOControl(c) && c != '\n' && c != '\t');
  }

  @Override
  public void flush() {
    int pending = size;
    size = 0;
    try {
      sink.write(buffer, 0, pending);
      sink.flush();
    } catch (IOException e) {
      throw new WriteException(e);
    }
  }

  /** Only flushes, because the process owns the underlying stream. */
  @Override
  public void close() {
    flush();
  }
}
