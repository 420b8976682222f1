package dev.petrol.cfg.document;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of a text.
 *
 * @param start the offset of its first character
 * @param end the offset of the next line
 * @param indent the width of its leading whitespace
 * @param content the line without leading and trailing whitespace
 * @param startsRule whether it starts with a name and "=", or is a name before a line with "="
 */
public record DocumentLine(int start, int end, int indent, String content, boolean startsRule) {
  private static final int TAB_WIDTH = 8;
  private static final Pattern RULE_START =
      Pattern.compile("[A-Za-z][\\w-]*+(?:[ \\t]*+=|(?:\\s++|;.*+)++=(?!=))");

  public static List<DocumentLine> splitLines(String text) {
    List<DocumentLine> lines = new ArrayList<>();
    Matcher ruleStart = RULE_START.matcher(text);
    for (int start = 0, end; start < text.length(); start = end) {
      end = start;
      while (end < text.length() && " \t".indexOf(text.charAt(end)) >= 0) {
        end++;
      }
      int indent = measureIndent(text, start, end);
      boolean startsRule = ruleStart.region(end, text.length()).lookingAt();
      while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
        end++;
      }
      String content = text.substring(start, end).strip();
      end = Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
      lines.add(new DocumentLine(start, end, indent, content, startsRule));
    }
    return lines;
  }

  /**
   * Returns the width in columns of the spaces and tabs in {@code [from, to)}, where {@code from}
   * is the start of a line.
   */
  public static int measureIndent(String text, int from, int to) {
    int width = 0;
    for (int index = from; index < to; index++) {
      char c = text.charAt(index);
      width += c == '\t' ? TAB_WIDTH - width % TAB_WIDTH : c == ' ' ? 1 : 0;
    }
    return width;
  }

  public boolean isBlank() {
    return content.isEmpty();
  }

  public boolean isComment() {
    return content.startsWith(";");
  }
}
