package dev.petrol.cli.parse;

import dev.petrol.cli.io.Decoding;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.result.ParseError;
import java.text.Normalizer;
import java.util.List;
import java.util.function.Predicate;

/**
 * Hints for an input that is rejected only for its encoding, its line ends or its final newline.
 */
final class RejectionHints {
  /**
   * A hint parses a copy of the input, which must not turn a rejection into an OutOfMemoryError.
   */
  private static final long MAX_COPY_LENGTH = Runtime.getRuntime().maxMemory() / 32;

  private RejectionHints() {}

  /**
   * Returns a suffix for the message of {@code error} in {@code text}; usually the empty string.
   */
  static String findHint(String text, ParseError error, Predicate<String> accepts) {
    if (error.place().start() < 2 && text.indexOf('\0') >= 0 && text.indexOf('\0') < 2) {
      return "; if the file is in UTF-16, add --encoding UTF-16LE or --encoding UTF-16BE";
    }
    int newlineLength =
        text.endsWith("\r\n") ? 2 : text.endsWith("\n") || text.endsWith("\r") ? 1 : 0;
    int end = text.length() - newlineLength;
    if (error.place().start() < end || end > MAX_COPY_LENGTH) {
      return "";
    }
    if (newlineLength > 0) {
      return accepts.test(text.substring(0, end))
          ? "; the input is accepted without its final newline, so remove that or add --lines"
          : "";
    }
    for (String terminator : List.of("\n", "\r\n")) {
      if (accepts.test(text + terminator)) {
        return "; the input lacks only a final newline ("
            + (terminator.equals("\n") ? "LF)" : "CRLF)");
      }
    }
    return "";
  }

  /**
   * Returns a message suffix if {@code originalText} would be accepted as octets, with its line
   * endings preserved, or after a conversion.
   */
  static String findInputModeHint(
      String originalText, String text, ParseError error, Predicate<String> accepts) {
    if (originalText.length() > MAX_COPY_LENGTH) {
      return "";
    }
    if (originalText.indexOf('\r') >= 0
        && text.indexOf('\r') < 0
        && (error.expected().contains(CharSet.describe('\r')) || accepts.test(originalText))) {
      return "; line ends were normalised to LF, which --keep-line-ends prevents";
    }
    String conversionHint = findConversionHint(text, error.place().start(), accepts);
    if (!conversionHint.isEmpty()) {
      return conversionHint;
    }
    String bytes = Decoding.asOctets(originalText);
    return bytes.length() > originalText.length() && accepts.test(bytes)
        ? "; the input's UTF-8 bytes are accepted, so if the grammar's numbers are bytes, add --octets"
        : "";
  }

  /**
   * Returns a message suffix if {@code text} fails at a line end or a combining mark, and would be
   * accepted with other line ends or in composed form.
   */
  private static String findConversionHint(String text, int offset, Predicate<String> accepts) {
    if (offset >= text.length()) {
      return "";
    }
    if (Character.getType(text.codePointAt(offset)) == Character.NON_SPACING_MARK
        && accepts.test(Normalizer.normalize(text, Normalizer.Form.NFC))) {
      return "; the input is accepted with its combining marks composed (Unicode NFC)";
    }
    // A grammar that expects CRLF fails after a lone CR.
    if ("\r\n".indexOf(text.charAt(offset)) >= 0 || text.startsWith("\r", offset - 1)) {
      for (String terminator : List.of("\n", "\r\n")) {
        String converted = text.replaceAll("\r\n?|\n", terminator);
        if (!converted.equals(text) && accepts.test(converted)) {
          return "; the input is accepted with "
              + (terminator.equals("\n") ? "LF" : "CRLF")
              + " line ends";
        }
      }
    }
    return "";
  }
}
