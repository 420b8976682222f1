package dev.petrol.cfg.document;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Maps the text that an XML parser returned for an element to the element's markup, since StAX
 * reports no position for a character. Each run of literal text is found in order, and the text
 * between two runs maps to the references and tags between them. Only positions depend on this.
 */
final class XmlTextAligner {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<text>[^<&]++)|<!\\[CDATA\\[(?<cdata>.*?)]]>|(?<character>&(?:#\\w++|lt|gt|amp|quot|apos);)"
              + "|&[^;]*+;|<!--.*?-->|<\\?.*?\\?>|<(?:[^>\"']++|\"[^\"]*+\"|'[^']*+')*+>",
          Pattern.DOTALL);

  private final String text;
  private final MappedText.Builder aligned;

  private XmlTextAligner(MappedText document, String text) {
    this.text = text;
    this.aligned = new MappedText.Builder(document);
  }

  /** Returns {@code text}, mapped to the range {@code [from, to)} of {@code document}. */
  static MappedText align(String text, MappedText document, int from, int to) {
    return new XmlTextAligner(document, text).alignRange(document.getText(), from, to);
  }

  private MappedText alignRange(String markup, int from, int to) {
    int gapStart = from;
    Matcher token = TOKEN.matcher(markup).region(from, to);
    for (; token.lookingAt(); token.region(token.end(), to)) {
      String group = token.start("text") >= 0 ? "text" : "cdata";
      if (token.start(group) >= 0) {
        int index = text.indexOf(token.group(group).replace("\r", ""), aligned.getLength());
        if (index < 0) {
          break;
        }
        appendUpTo(index, gapStart, token.start());
        for (int offset = token.start(group); offset < token.end(group); offset++) {
          int start = offset;
          offset += markup.charAt(offset) == '\r' ? 1 : 0;
          appendUpTo(aligned.getLength() + 1, start, offset + 1);
        }
        gapStart = token.end();
      } else if (token.start("character") == gapStart && aligned.getLength() < text.length()) {
        appendUpTo(text.offsetByCodePoints(aligned.getLength(), 1), gapStart, token.end());
        gapStart = token.end();
      }
    }
    appendUpTo(text.length(), gapStart, to);
    return aligned.build(to);
  }

  /** Maps the remaining text before {@code endIndex} to the markup in {@code [from, to)}. */
  private void appendUpTo(int endIndex, int from, int to) {
    for (int index = aligned.getLength(); index < endIndex; index++) {
      aligned.appendChar(text.charAt(index), from, to);
    }
  }
}
