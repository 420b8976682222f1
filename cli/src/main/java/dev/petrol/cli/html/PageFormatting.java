package dev.petrol.cli.html;

import java.util.Locale;

/** Formats counts and labels for the HTML pages. */
final class PageFormatting {
  private PageFormatting() {}

  static String formatCount(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /**
   * Returns {@code text}, truncated with an ellipsis if it exceeds {@code maxLength} code points.
   */
  static String truncateText(String text, int maxLength) {
    return text.codePoints().limit(maxLength + 1L).count() <= maxLength
        ? text
        : text.substring(0, text.offsetByCodePoints(0, maxLength)) + "…";
  }
}
