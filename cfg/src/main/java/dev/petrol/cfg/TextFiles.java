package dev.petrol.cfg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.petrol.cfg.encoding.FileEncoding;
import dev.petrol.parsing.input.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.UnsupportedCharsetException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Decodes grammars and inputs as the command line does. A byte-order mark selects the encoding and
 * is removed. Without one, a grammar's XML declaration selects it, and otherwise the caller does.
 * Malformed bytes are never replaced.
 */
public final class TextFiles {
  private static final int CHUNK_LENGTH = 8192;

  private TextFiles() {}

  /**
   * Reads a grammar or a specification, by default as UTF-8.
   *
   * @throws EncodingException if {@code file} is not text in its encoding
   */
  public static Source readGrammar(Path file) throws IOException {
    return readGrammar(file, UTF_8);
  }

  /**
   * Reads a grammar or a specification, by default as {@code charset}.
   *
   * @throws EncodingException if {@code file} is not text in its encoding
   */
  public static Source readGrammar(Path file, Charset charset) throws IOException {
    return decodeGrammar(Files.readAllBytes(file), charset);
  }

  /**
   * Decodes a grammar or a specification, by default as {@code charset}.
   *
   * @throws EncodingException if {@code bytes} are not text in their encoding
   */
  public static Source decodeGrammar(byte[] bytes, Charset charset) {
    Source source;
    try {
      source = Source.of(decodeStrictly(bytes, FileEncoding.ofGrammar(bytes, charset)));
    } catch (UnsupportedCharsetException e) {
      throw new EncodingException(
          Source.of(new String(bytes, ISO_8859_1)).span(0, 0),
          setting -> "the XML declaration names the unknown encoding " + e.getCharsetName());
    }
    // UTF-16 and UTF-32 of ASCII text are valid UTF-8, but no grammar starts with their zero bytes.
    int nulIndex = source.text().lastIndexOf('\0', 1);
    if (nulIndex >= 0) {
      throw new EncodingException(
          source.span(nulIndex, nulIndex),
          setting ->
              "found U+0000; name the file's encoding, such as UTF-16LE or UTF-16BE, with "
                  + setting);
    }
    return source;
  }

  /**
   * Decodes an input, by default as {@code charset}.
   *
   * @throws EncodingException if {@code bytes} are not text in their encoding
   */
  public static String decodeInput(byte[] bytes, Charset charset) {
    return decodeStrictly(bytes, FileEncoding.ofInput(bytes, charset));
  }

  private static String decodeStrictly(byte[] bytes, FileEncoding encoding) {
    int start = encoding.contentOffset();
    // Decoding with replacement is much faster and needs less memory; it is exact if none was made.
    String text = new String(bytes, start, bytes.length - start, encoding.charset());
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    CharsetDecoder decoder = encoding.charset().newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, start, bytes.length - start);
    CharBuffer chunk = CharBuffer.allocate(CHUNK_LENGTH);
    int decodedCount = 0;
    CoderResult result;
    do {
      result = decoder.decode(in, chunk.clear(), true);
      decodedCount += chunk.position();
    } while (result.isOverflow());
    if (result.isError()) {
      int offset = in.position();
      byte value = bytes[offset];
      throw new EncodingException(
          Source.of(text).span(decodedCount, decodedCount),
          setting -> encoding.formatMalformedByte(value, offset, setting));
    }
    return text;
  }
}
