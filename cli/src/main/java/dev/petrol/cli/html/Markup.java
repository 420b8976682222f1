package dev.petrol.cli.html;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;

/**
 * Writes HTML and SVG. Text and attribute values are always escaped, so a grammar or an input
 * cannot inject markup. Attributes are passed as alternating names and values.
 */
final class Markup {
  /** The placeholder for each {@code char} of an invisible character. */
  private static final char ZERO_WIDTH_SPACE = 0x200B;

  private final StringBuilder out = new StringBuilder();
  private final Deque<String> openTags = new ArrayDeque<>();

  Markup openElement(String tag, Object... attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      out.append(' ').append(attributes[i]).append("=\"");
      writeText(attributes[i + 1].toString());
      out.append('"');
    }
    out.append('>');
    openTags.push(tag);
    return this;
  }

  Markup closeElement() {
    out.append("</").append(openTags.pop()).append('>');
    return this;
  }

  Markup writeElement(String tag, String text, Object... attributes) {
    return openElement(tag, attributes).writeText(text).closeElement();
  }

  /** Opens a {@code details} element, which the reader can expand and collapse. */
  Markup openDetails(boolean expanded) {
    return expanded ? openElement("details", "open", "") : openElement("details");
  }

  /** Writes {@code text}, with each invisible character as {@code <U+XXXX>}. */
  Markup writeText(String text) {
    text.codePoints()
        .forEach(
            codePoint -> {
              if (isInvisible(codePoint)) {
                out.append("&lt;").append(formatCodePoint(codePoint)).append("&gt;");
              } else {
                writeEscaped(codePoint);
              }
            });
    return this;
  }

  /**
   * Writes the range [{@code from}, {@code to}) of {@code text}, preserving its offsets in the
   * page's text content.
   */
  Markup writeVerbatim(String text, int from, int to) {
    for (int offset = from; offset < to; ) {
      int codePoint = text.codePointAt(offset);
      int length = Character.charCount(codePoint);
      if (codePoint == '\r' && text.startsWith("\n", offset + 1)) {
        out.append(ZERO_WIDTH_SPACE);
      } else if (isInvisible(codePoint)) {
        openElement("span", "class", "invisible", "data-code", formatCodePoint(codePoint));
        out.append(String.valueOf(ZERO_WIDTH_SPACE).repeat(length));
        closeElement();
      } else {
        writeEscaped(codePoint);
      }
      offset += length;
    }
    return this;
  }

  private void writeEscaped(int codePoint) {
    switch (codePoint) {
      case '&' -> out.append("&amp;");
      case '<' -> out.append("&lt;");
      case '>' -> out.append("&gt;");
      case '"' -> out.append("&quot;");
      default -> out.appendCodePoint(codePoint);
    }
  }

  private static boolean isInvisible(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL -> codePoint != '\n' && codePoint != '\t';
      case Character.FORMAT, Character.SURROGATE -> true;
      default -> false;
    };
  }

  private static String formatCodePoint(int codePoint) {
    return String.format(Locale.ROOT, "U+%04X", codePoint);
  }

  @Override
  public String toString() {
    if (!openTags.isEmpty()) {
      throw new IllegalStateException("elements are still open: " + openTags);
    }
    return out.toString();
  }
}
