package dev.petrol.cfg.encoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.nio.charset.UnsupportedCharsetException;
import java.util.HexFormat;
import java.util.regex.Matcher;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.XmlStreamReader;

/**
 * The encoding of a file.
 *
 * @param origin what selected {@code charset}
 * @param contentOffset the offset of the first byte after the byte-order mark
 */
public record FileEncoding(Charset charset, Origin origin, int contentOffset) {
  /** What selects an encoding, in descending order of precedence. */
  public enum Origin {
    BYTE_ORDER_MARK,
    XML_DECLARATION,
    CALLER
  }

  /** Returns the encoding that the byte-order mark of {@code bytes} selects, or {@code charset}. */
  public static FileEncoding ofInput(byte[] bytes, Charset charset) {
    ByteOrderMark mark = ByteOrderMarks.findMark(bytes);
    return mark == null
        ? new FileEncoding(charset, Origin.CALLER, 0)
        : new FileEncoding(
            Charset.forName(mark.getCharsetName()), Origin.BYTE_ORDER_MARK, mark.length());
  }

  /**
   * Like {@link #ofInput}, but an XML declaration takes precedence over {@code charset}.
   *
   * @throws UnsupportedCharsetException if the JDK does not have the declared encoding
   */
  public static FileEncoding ofGrammar(byte[] bytes, Charset charset) {
    // Only XML pays for loading XmlStreamReader. Its own decoder would replace malformed bytes.
    if (bytes.length > 0 && bytes[0] == '<') {
      Matcher declaration = XmlStreamReader.ENCODING_PATTERN.matcher(new String(bytes, ISO_8859_1));
      if (declaration.lookingAt()) {
        String quotedName = declaration.group(1);
        Charset declared = Charset.forName(quotedName.substring(1, quotedName.length() - 1));
        return new FileEncoding(declared, Origin.XML_DECLARATION, 0);
      }
    }
    return ofInput(bytes, charset);
  }

  /**
   * Returns the message for the malformed byte {@code value} at {@code offset}.
   *
   * @param setting the option or parameter with which the caller selects an encoding
   */
  public String formatMalformedByte(byte value, long offset, String setting) {
    return "byte 0x"
        + HexFormat.of().withUpperCase().toHexDigits(value)
        + " at offset "
        + offset
        + " is not valid "
        + charset.name()
        + switch (origin) {
          case BYTE_ORDER_MARK -> ", which the byte-order mark selects regardless of " + setting;
          case XML_DECLARATION -> ", which the XML declaration selects regardless of " + setting;
          case CALLER -> "; name the file's encoding, such as windows-1252, with " + setting;
        };
  }
}
