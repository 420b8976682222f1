package dev.petrol.parsing.text;

import dev.petrol.parsing.input.CharSet;
import java.util.Locale;

/** Quotes and escapes input for messages. */
public final class Quoting {
  private static final int MAX_CODE_POINTS_SHOWN = 200;

  private Quoting() {}

  /**
   * Returns {@code input} as a JSON string that is safe on a terminal. A long input is truncated.
   */
  public static String quoteInput(String input) {
    StringBuilder out = new StringBuilder("\"");
    input
        .codePoints()
        .limit(MAX_CODE_POINTS_SHOWN)
        .forEach(codePoint -> out.append(escapeCodePoint(codePoint)));
    int length = input.codePointCount(0, input.length());
    return out + (length > MAX_CODE_POINTS_SHOWN ? "\"... (" + length + " symbols)" : "\"");
  }

  /** Returns {@code text} quoted for an error message. */
  public static String quoteLiteral(String text) {
    if (text.codePointCount(0, text.length()) == 1) {
      return CharSet.describe(text.codePointAt(0));
    }
    char quoteChar = text.indexOf('"') < 0 ? '"' : '\'';
    StringBuilder quoted = new StringBuilder().append(quoteChar);
    for (int index = 0; index < text.length(); index++) {
      char c = text.charAt(index);
      switch (c) {
        case '\n' -> quoted.append("\\n");
        case '\r' -> quoted.append("\\r");
        case '\t' -> quoted.append("\\t");
        default -> quoted.append(Character.isISOControl(c) ? "<" + CharSet.describe(c) + ">" : c);
      }
    }
    return quoted.append(quoteChar).toString();
  }

  /** Returns the name of the token kind {@code kind} for an error message. */
  public static String describeKind(Object kind) {
    return kind instanceof Enum<?>
        ? kind.toString().toLowerCase(Locale.ROOT).replace('_', ' ')
        : kind.toString();
  }

  private static String escapeCodePoint(int codePoint) {
    String plain = Character.toString(codePoint);
    int escapeIndex = "\"\\\n\r\t".indexOf(codePoint);
    if (escapeIndex >= 0) {
      return "\\" + "\"\\nrt".charAt(escapeIndex);
    }
    if (!CharSet.describe(codePoint).startsWith("U+")) {
      return plain;
    }
    StringBuilder units = new StringBuilder();
    plain.chars().forEach(unit -> units.append(String.format(Locale.ROOT, "\\u%04x", unit)));
    return units.toString();
  }
}
