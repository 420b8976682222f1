package dev.petrol.cli.html;

import java.util.Optional;

/**
 * A box with one line of text in a diagram.
 *
 * @param text the label's text; a long text is truncated, and a tooltip shows a longer prefix
 * @param style its CSS classes
 * @param link the hyperlink target, if any
 */
record DiagramLabel(String text, String style, Optional<String> link) {
  static final int HEIGHT = 24;

  private static final int MAX_LENGTH = 56;
  private static final int MAX_TOOLTIP_LENGTH = 1000;
  private static final int PADDING = 9;

  /** The advance of the style sheet's 12px monospace font. */
  private static final double CHARACTER_WIDTH = 7.25;

  /** Code points from this value upwards may be two cells wide. */
  private static final int MIN_WIDE_CODE_POINT = 0x1100;

  int getWidth() {
    int cellCount =
        getDisplayText()
            .codePoints()
            .map(codePoint -> codePoint < MIN_WIDE_CODE_POINT ? 1 : 2)
            .sum();
    return (int) Math.ceil(cellCount * CHARACTER_WIDTH) + 2 * PADDING;
  }

  private String getDisplayText() {
    return PageFormatting.truncateText(text, MAX_LENGTH);
  }

  /** Draws the box with the midpoint of its left edge at ({@code x}, {@code y}). */
  void drawBox(Markup svg, int x, int y, boolean rounded) {
    link.ifPresent(target -> svg.openElement("a", "href", target));
    svg.openElement("g", "class", "box " + style, "transform", "translate(" + x + " " + y + ")");
    if (!getDisplayText().equals(text)) {
      svg.writeElement("title", PageFormatting.truncateText(text, MAX_TOOLTIP_LENGTH));
    }
    int radius = rounded ? HEIGHT / 2 : 3;
    svg.openElement("rect", "y", -HEIGHT / 2, "width", getWidth(), "height", HEIGHT, "rx", radius)
        .closeElement();
    svg.writeElement("text", getDisplayText(), "x", getWidth() / 2, "y", 4).closeElement();
    link.ifPresent(target -> svg.closeElement());
  }
}
