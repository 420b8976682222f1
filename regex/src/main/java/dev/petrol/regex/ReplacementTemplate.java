package dev.petrol.regex;

/** Expands a replacement, in which {@code $1} and <code>${name}</code> denote groups. */
final class ReplacementTemplate {
  private final String template;
  private final boolean isLiteral;
  private int position;

  ReplacementTemplate(String template) {
    this.template = template;
    this.isLiteral = isLiteral(template);
  }

  static boolean isLiteral(String template) {
    return template.indexOf('$') < 0 && template.indexOf('\\') < 0;
  }

  static String quote(String text) {
    return text.replace("\\", "\\\\").replace("$", "\\$");
  }

  /** Appends to {@code out} the expansion for the current {@code match} in {@code text}. */
  void appendTo(StringBuilder out, Matcher match, CharSequence text) {
    if (!isLiteral) {
      expandTemplate(out, match, text);
    } else if (template.length() == 1) {
      out.append(template.charAt(0));
    } else {
      out.append(template);
    }
  }

  private void expandTemplate(StringBuilder out, Matcher match, CharSequence text) {
    for (position = 0; position < template.length(); ) {
      char c = template.charAt(position++);
      if (c == '$') {
        int group =
            peek() == '{'
                ? match.getGroupNumber(parseGroupName())
                : parseGroupNumber(match.groupCount());
        int start = match.start(group);
        if (start >= 0) {
          out.append(text, start, match.end(group));
        }
      } else if (c != '\\') {
        out.append(c);
      } else if (position < template.length()) {
        out.append(template.charAt(position++));
      } else {
        throw createError("Expected a character after the backslash");
      }
    }
  }

  /**
   * Consumes the first digit, and further digits while the number is at most {@code groupCount}.
   */
  private int parseGroupNumber(int groupCount) {
    if (!isDigit(peek())) {
      throw createError("Expected a group after $; write \\$ for a dollar sign");
    }
    int number = template.charAt(position++) - '0';
    while (isDigit(peek()) && number * 10 + peek() - '0' <= groupCount) {
      number = number * 10 + template.charAt(position++) - '0';
    }
    return number;
  }

  private String parseGroupName() {
    int closeIndex = template.indexOf('}', position);
    if (closeIndex < 0) {
      throw createError("The group's name has no closing }");
    }
    String name = template.substring(position + 1, closeIndex);
    position = closeIndex + 1;
    return name;
  }

  private char peek() {
    return position < template.length() ? template.charAt(position) : '\0';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private IllegalArgumentException createError(String message) {
    return new IllegalArgumentException(
        message + ", at index " + position + " of the replacement " + template);
  }
}
