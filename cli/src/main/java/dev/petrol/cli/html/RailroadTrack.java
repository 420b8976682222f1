package dev.petrol.cli.html;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A laid-out element of a railroad diagram. Its baseline runs from (0, 0) to (width, 0), and it
 * extends {@code ascent} above the baseline and {@code descent} below.
 */
final class RailroadTrack {
  /** The radius of a corner arc. */
  private static final int ARC_RADIUS = 8;

  private static final int GAP = 12;
  private static final int LINE_GAP = 8;
  private static final int CAPTION_HEIGHT = 16;
  private static final int CAPTION_CHARACTER_WIDTH = 7;

  /** A sequence wider than this wraps to another row. */
  private static final int MAX_ROW_WIDTH = 760;

  /** A child track at an offset in its parent. If {@code reversed}, it runs from right to left. */
  private record PositionedTrack(RailroadTrack track, int x, int y, boolean reversed) {}

  private final List<PositionedTrack> children = new ArrayList<>();
  private final StringBuilder pathData = new StringBuilder();
  private @Nullable DiagramLabel label;
  private boolean rounded;
  private String caption = "";
  private int width;
  private int ascent;
  private int descent;

  private RailroadTrack() {}

  static RailroadTrack createBox(DiagramLabel label, boolean rounded) {
    RailroadTrack track = new RailroadTrack();
    track.label = label;
    track.rounded = rounded;
    track.width = label.getWidth();
    track.ascent = DiagramLabel.HEIGHT / 2;
    track.descent = DiagramLabel.HEIGHT / 2;
    return track;
  }

  static RailroadTrack createSequence(List<RailroadTrack> items) {
    List<RailroadTrack> rows = new ArrayList<>(List.of(new RailroadTrack()));
    for (RailroadTrack item : items) {
      RailroadTrack row = rows.get(rows.size() - 1);
      if (row.width > 0 && row.width + item.width > MAX_ROW_WIDTH) {
        row = new RailroadTrack();
        rows.add(row);
      }
      row.appendTrack(item);
    }
    return rows.size() == 1 ? rows.get(0) : stackRows(rows);
  }

  private void appendTrack(RailroadTrack item) {
    if (width > 0) {
      moveTo(width, 0).addHorizontalLine(GAP);
      width += GAP;
    }
    addChild(item, width, 0, false);
    width += item.width;
  }

  /** Stacks {@code rows} vertically, connecting the end of each to the start of the next. */
  private static RailroadTrack stackRows(List<RailroadTrack> rows) {
    RailroadTrack track = new RailroadTrack();
    int innerWidth = getMaxWidth(rows);
    track.width = innerWidth + 5 * ARC_RADIUS;
    track.moveTo(0, 0).addHorizontalLine(2 * ARC_RADIUS);
    int y = 0;
    for (int i = 0; i < rows.size(); i++) {
      RailroadTrack row = rows.get(i);
      track.addChild(row, 2 * ARC_RADIUS, y, false);
      track.moveTo(2 * ARC_RADIUS + row.width, y);
      if (i + 1 < rows.size()) {
        int below = Math.max(row.descent + LINE_GAP, 2 * ARC_RADIUS);
        int above = Math.max(rows.get(i + 1).ascent + LINE_GAP, 2 * ARC_RADIUS);
        track.addUTurn(1, below).addHorizontalLine(-row.width).addUTurn(-1, above);
        y += below + above;
      } else {
        track.addHorizontalLine(innerWidth - row.width + ARC_RADIUS).addVerticalShift(-y);
      }
    }
    return track;
  }

  /** Lays out the first of {@code alternatives} on the baseline, and the others below it. */
  static RailroadTrack createChoice(List<RailroadTrack> alternatives) {
    RailroadTrack track = new RailroadTrack();
    int innerWidth = getMaxWidth(alternatives);
    track.width = innerWidth + 4 * ARC_RADIUS;
    for (RailroadTrack alternative : alternatives) {
      int y =
          track.children.isEmpty()
              ? 0
              : Math.max(track.descent + LINE_GAP + alternative.ascent, 2 * ARC_RADIUS);
      track
          .moveTo(0, 0)
          .addVerticalShift(y)
          .addCenteredChild(alternative, 2 * ARC_RADIUS, y, innerWidth, false)
          .addVerticalShift(-y);
    }
    return track;
  }

  /** Lays out {@code body} with a bypass line above it. */
  static RailroadTrack createOptional(RailroadTrack body) {
    RailroadTrack track = new RailroadTrack();
    track.width = body.width + 4 * ARC_RADIUS;
    track.ascent = Math.max(body.ascent + LINE_GAP, 2 * ARC_RADIUS);
    track
        .moveTo(0, 0)
        .addVerticalShift(-track.ascent)
        .addHorizontalLine(body.width)
        .addVerticalShift(track.ascent);
    track
        .moveTo(0, 0)
        .addVerticalShift(0)
        .addCenteredChild(body, 2 * ARC_RADIUS, 0, body.width, false)
        .addVerticalShift(0);
    return track;
  }

  /**
   * Lays out {@code body} with a return line below it, which has an arrow and passes through {@code
   * separator}.
   */
  static RailroadTrack createLoop(RailroadTrack body, RailroadTrack separator, String caption) {
    RailroadTrack track = new RailroadTrack();
    int innerWidth =
        Math.max(getMaxWidth(List.of(body, separator)), caption.length() * CAPTION_CHARACTER_WIDTH);
    int y = Math.max(body.descent + LINE_GAP + separator.ascent, 2 * ARC_RADIUS);
    track.width = innerWidth + 4 * ARC_RADIUS;
    track
        .moveTo(0, 0)
        .addVerticalShift(0)
        .addCenteredChild(body, 2 * ARC_RADIUS, 0, innerWidth, false)
        .addVerticalShift(0);
    track
        .moveTo(2 * ARC_RADIUS, 0)
        .addUTurn(-1, y)
        .addCenteredChild(separator, 2 * ARC_RADIUS, y, innerWidth, true)
        .addUTurn(1, -y);
    if (separator.width == 0) {
      track.moveTo(track.width / 2 + 2, y - 3).pathData.append("l-5 3 5 3");
    } else {
      track.moveTo(ARC_RADIUS - 3, y / 2 + 2).pathData.append("l3 -5 3 5");
    }
    track.caption = caption;
    track.descent += caption.isEmpty() ? 3 : CAPTION_HEIGHT;
    return track;
  }

  private static int getMaxWidth(List<RailroadTrack> tracks) {
    return tracks.stream().mapToInt(track -> track.width).max().orElse(0);
  }

  private void addChild(RailroadTrack child, int x, int y, boolean reversed) {
    children.add(new PositionedTrack(child, x, y, reversed));
    ascent = Math.max(ascent, child.ascent - y);
    descent = Math.max(descent, child.descent + y);
  }

  private RailroadTrack moveTo(int x, int y) {
    pathData.append('M').append(x).append(' ').append(y);
    return this;
  }

  private RailroadTrack addHorizontalLine(int dx) {
    pathData.append('h').append(dx);
    return this;
  }

  /**
   * Extends the path from (x, y) by {@code availableWidth}, through {@code child} at its centre.
   */
  private RailroadTrack addCenteredChild(
      RailroadTrack child, int x, int y, int availableWidth, boolean reversed) {
    int leftPadding = (availableWidth - child.width) / 2;
    addChild(child, x + leftPadding, y, reversed);
    return addHorizontalLine(leftPadding)
        .moveTo(x + leftPadding + child.width, y)
        .addHorizontalLine(availableWidth - leftPadding - child.width);
  }

  /** Extends the path two arc radii to the right and {@code dy} vertically. */
  private RailroadTrack addVerticalShift(int dy) {
    return dy == 0 ? addHorizontalLine(2 * ARC_RADIUS) : addArcPair(1, dy, 1);
  }

  /**
   * Extends the path {@code dy} vertically in a U-turn on the right ({@code side} 1) or left (-1).
   */
  private RailroadTrack addUTurn(int side, int dy) {
    return addArcPair(side, dy, -side);
  }

  private RailroadTrack addArcPair(int first, int dy, int second) {
    int rise = Integer.signum(dy) * ARC_RADIUS;
    pathData.append("q" + first * ARC_RADIUS + " 0 " + first * ARC_RADIUS + " " + rise);
    pathData.append("v" + (dy - 2 * rise));
    pathData.append("q0 " + rise + " " + second * ARC_RADIUS + " " + rise);
    return this;
  }

  /** Draws this track as a complete diagram, with a bar at each end. */
  void drawDiagram(Markup svg, String description) {
    RailroadTrack diagram = new RailroadTrack();
    diagram.width = width + 2 * GAP;
    diagram.ascent = ARC_RADIUS;
    diagram.descent = ARC_RADIUS;
    diagram.pathData.append("M0 -7v14");
    diagram
        .moveTo(0, 0)
        .addCenteredChild(this, 0, 0, diagram.width, false)
        .pathData
        .append("m0 -7v14");
    int height = diagram.ascent + diagram.descent + 4;
    svg.openElement(
        "svg",
        "class",
        "railroad",
        "width",
        diagram.width + 4,
        "height",
        height,
        "role",
        "group",
        "aria-label",
        description);
    Deque<PositionedTrack> pending =
        new ArrayDeque<>(List.of(new PositionedTrack(diagram, 2, diagram.ascent + 2, false)));
    while (!pending.isEmpty()) {
      PositionedTrack next = pending.pop();
      next.track.drawWithoutChildren(svg, next);
      for (int i = next.track.children.size() - 1; i >= 0; i--) {
        PositionedTrack child = next.track.children.get(i);
        int x = next.reversed ? next.track.width - child.x - child.track.width : child.x;
        pending.push(
            new PositionedTrack(
                child.track, next.x + x, next.y + child.y, next.reversed != child.reversed));
      }
    }
    svg.closeElement();
  }

  private void drawWithoutChildren(Markup svg, PositionedTrack position) {
    if (label != null) {
      label.drawBox(svg, position.x, position.y, rounded);
    }
    if (!pathData.isEmpty()) {
      String transform =
          position.reversed
              ? "matrix(-1 0 0 1 " + (position.x + width) + " " + position.y + ")"
              : "translate(" + position.x + " " + position.y + ")";
      svg.openElement("path", "transform", transform, "d", pathData).closeElement();
    }
    if (!caption.isEmpty()) {
      svg.writeElement(
          "text",
          caption,
          "class",
          "caption",
          "x",
          position.x + width / 2,
          "y",
          position.y + descent - 2);
    }
  }
}
