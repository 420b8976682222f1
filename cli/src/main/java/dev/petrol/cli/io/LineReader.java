package dev.petrol.cli.io;

import dev.petrol.cfg.encoding.ByteOrderMarks;
import dev.petrol.cfg.encoding.FileEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Splits a stream into lines, decoded as by {@link Decoding}. It buffers one line, and emits it
 * before it reads from the stream again.
 */
final class LineReader {
  private static final int BUFFER_SIZE = 1 << 16;

  /** A line without its terminator, and the error that makes it unusable, if any. */
  record Line(InputDocument document, Optional<LineError> error) {}

  record LineError(ExitCode exit, int offset, String message) {}

  private final String name;
  private final InputStream in;
  private final int maxLineLength;
  private final Runnable beforeRead;
  private final Consumer<Line> lineConsumer;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).limit(0);
  private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE);
  private StringBuilder line = new StringBuilder();
  private @Nullable LineError error;
  private long lineCount;
  private long bufferOffset;
  private boolean afterCarriageReturn;
  private boolean endOfInput;

  /**
   * Creates a reader.
   *
   * @param maxLineLength the maximum number of characters in a line
   * @param beforeRead runs before each read, which may block
   */
  LineReader(
      String name,
      InputStream in,
      int maxLineLength,
      Runnable beforeRead,
      Consumer<Line> lineConsumer) {
    this.name = name;
    this.in = in;
    this.maxLineLength = maxLineLength;
    this.beforeRead = beforeRead;
    this.lineConsumer = lineConsumer;
  }

  /**
   * Reads to the end of the stream. If {@code encoding} is null, each byte is one character and no
   * byte-order mark is recognised.
   */
  void readAll(@Nullable Charset encoding) throws IOException {
    while (encoding != null && !endOfInput && !isPrefixComplete()) {
      fillBuffer();
    }
    FileEncoding fileEncoding =
        FileEncoding.ofInput(
            peekPrefix(), encoding == null ? StandardCharsets.ISO_8859_1 : encoding);
    bytes.position(fileEncoding.contentOffset());
    CharsetDecoder decoder = fileEncoding.charset().newDecoder();
    while (true) {
      CoderResult result = decoder.decode(bytes, chars, endOfInput);
      splitLines();
      if (result.isError()) {
        skipMalformedUnit(fileEncoding, result.length());
      } else if (result.isUnderflow()) {
        if (endOfInput) {
          break;
        }
        fillBuffer();
      }
    }
    decoder.flush(chars);
    splitLines();
    if (!line.isEmpty() || error != null) {
      emitLine();
    }
  }

  /**
   * Returns whether the buffer has the whole byte-order mark, if there is one. No mark contains a
   * line terminator, so a short first line is not delayed, as it would be by a BOMInputStream.
   */
  private boolean isPrefixComplete() {
    String prefix = new String(peekPrefix(), StandardCharsets.ISO_8859_1);
    return prefix.length() == ByteOrderMarks.MAX_LENGTH
        || prefix.contains("\n")
        || prefix.contains("\r");
  }

  private byte[] peekPrefix() {
    return Arrays.copyOf(bytes.array(), Math.min(ByteOrderMarks.MAX_LENGTH, bytes.limit()));
  }

  private void fillBuffer() throws IOException {
    bufferOffset += bytes.position();
    bytes.compact();
    beforeRead.run();
    int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
    endOfInput = count < 0;
    bytes.position(bytes.position() + Math.max(0, count)).flip();
  }

  /**
   * Skips one code unit, since the decoder's malformed sequence may include the line terminator.
   */
  private void skipMalformedUnit(FileEncoding encoding, int malformedLength) {
    if (error == null) {
      int index = bytes.position();
      String message =
          encoding.formatMalformedByte(bytes.get(index), bufferOffset + index, EncodingOption.NAME);
      error = new LineError(ExitCode.ERROR, line.length(), message);
    }
    String charsetName = encoding.charset().name();
    int unitSize = charsetName.contains("UTF-16") ? 2 : charsetName.contains("UTF-32") ? 4 : 1;
    bytes.position(bytes.position() + Math.min(unitSize, malformedLength));
    chars.put('\uFFFD');
    splitLines();
  }

  private void splitLines() {
    char[] decoded = chars.array();
    int end = chars.position();
    chars.clear();
    int from = 0;
    for (int index = 0; index < end; index++) {
      char c = decoded[index];
      if (c == '\r' || c == '\n') {
        if (c == '\r' || !afterCarriageReturn) {
          appendToLine(decoded, from, index);
          emitLine();
        }
        from = index + 1;
      }
      afterCarriageReturn = c == '\r';
    }
    appendToLine(decoded, from, end);
  }

  private void appendToLine(char[] decoded, int from, int to) {
    int remainingCapacity = maxLineLength - line.length();
    line.append(decoded, from, Math.min(remainingCapacity, to - from));
    if (to - from > remainingCapacity && error == null) {
      String message =
          "the line is longer than " + maxLineLength + " characters; " + Failure.HEAP_SIZE_HINT;
      error = new LineError(ExitCode.LIMIT, 0, message);
    }
  }

  private void emitLine() {
    Line completedLine =
        new Line(new InputDocument(name, line.toString(), ++lineCount), Optional.ofNullable(error));
    error = null;
    line = new StringBuilder();
    lineConsumer.accept(completedLine);
  }
}
