package dev.petrol.parsing.input;

import java.util.Locale;
import java.util.Objects;

/**
 * A contiguous range of a text.
 *
 * @param source the text
 * @param start the offset of the first {@code char}
 * @param end the offset after the last
 */
public record Span(Source source, int start, int end) {
  private static final int EXCERPT_RADIUS = 60;

  /** Checks that {@code start} and {@code end} are a valid range of the text. */
  public Span {
    Objects.checkFromToIndex(start, end, source.text().length());
  }

  /** Returns the text of the span. */
  public String text() {
    return source.text().substring(start, end);
  }

  /** Returns the line on which the span starts. */
  public int line() {
    return source.line(start);
  }

  /** Returns the column at which the span starts. */
  public int column() {
    return source.column(start);
  }

  /**
   * Returns the line on which the span starts, and under it a caret at the start. A long line is
   * truncated, and control characters are escaped, so the result is safe to print on a terminal.
   */
  public String excerpt() {
    String text = source.text();
    int lineStart = source.findLineStart(start);
    int from = Math.max(lineStart, start - EXCERPT_RADIUS);
    if (from > lineStart && Character.isLowSurrogate(text.charAt(from))) {
      from--;
    }
    StringBuilder line = new StringBuilder(from > lineStart ? "..." : "");
    text.substring(from, start).codePoints().forEach(codePoint -> appendEscaped(codePoint, line));
    String caret = " ".repeat(line.codePointCount(0, line.length())) + "^";
    for (int index = start; index < text.length() && !isLineEnd(text.charAt(index)); ) {
      if (index >= start + EXCERPT_RADIUS) {
        line.append("...");
        break;
      }
      appendEscaped(text.codePointAt(index), line);
      index = text.offsetByCodePoints(index, 1);
    }
    return line + "\n" + caret;
  }

  private static boolean isLineEnd(char c) {
    return c == '\n' || c == '\r';
  }

  private static void appendEscaped(int codePoint, StringBuilder line) {
    if (codePoint == '\t') {
      line.append(' ');
    } else if (Character.isISOControl(codePoint)
        || Character.getType(codePoint) == Character.FORMAT
        || Character.getType(codePoint) == Character.SURROGATE) {
      line.append(String.format(Locale.ROOT, "<U+%04X>", codePoint));
    } else {
      line.appendCodePoint(codePoint);
    }
  }

  /** Returns {@code line:column}. */
  @Override
  public String toString() {
    return line() + ":" + column();
  }
}
