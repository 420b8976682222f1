package dev.petrol.cli.html;

import dev.petrol.cli.html.LayeredLayout.Edge;
import dev.petrol.cli.html.LayeredLayout.Vertex;
import dev.petrol.parsing.report.LeftCall;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Draws one connected component of the left-call graph. */
final class CallGraphDiagram {
  private static final int COLUMN_GAP = 36;
  private static final int MARGIN = 2;

  /** The height reserved above the first box for a self-loop. */
  private static final int SELF_LOOP_HEIGHT = 16;

  /** The vertical offset of a back edge's endpoints below those of the forward edges. */
  private static final int BACK_EDGE_OFFSET = 7;

  /** A wider diagram would be illegible when scaled to the page width, so it scrolls instead. */
  private static final int MAX_SCALED_WIDTH = 1700;

  private final Markup svg;
  private final CheckedGrammar checked;
  private final LayeredLayout layout;
  private final int[] columnStarts;
  private final DoubleSummaryStatistics yStatistics;

  private CallGraphDiagram(Markup svg, CheckedGrammar checked, LayeredLayout layout) {
    this.svg = svg;
    this.checked = checked;
    this.layout = layout;
    columnStarts = new int[layout.columns.size() + 1];
    columnStarts[0] = MARGIN;
    for (int i = 0; i < layout.columns.size(); i++) {
      int maxWidth = layout.columns.get(i).stream().mapToInt(this::getWidth).max().orElse(0);
      columnStarts[i + 1] = columnStarts[i] + maxWidth + COLUMN_GAP;
    }
    yStatistics =
        layout.columns.stream().flatMap(List::stream).mapToDouble(it -> it.y).summaryStatistics();
  }

  static void drawGraph(Markup html, CheckedGrammar checked, LayeredLayout layout) {
    new CallGraphDiagram(html, checked, layout).drawGraph();
  }

  private void drawGraph() {
    int width = getColumnEnd(layout.columns.size() - 1) + MARGIN;
    int height =
        (int) (yStatistics.getMax() - yStatistics.getMin())
            + DiagramLabel.HEIGHT
            + SELF_LOOP_HEIGHT
            + 2 * MARGIN;
    svg.openElement(
        "svg",
        "class",
        width <= MAX_SCALED_WIDTH ? "graph shrinks" : "graph",
        "width",
        width,
        "height",
        height,
        "viewBox",
        "0 0 " + width + " " + height,
        "role",
        "group",
        "aria-label",
        "Left calls");
    layout.edges.stream()
        .sorted(Comparator.comparing(edge -> edge.call().onCycle()))
        .forEach(this::drawEdge);
    for (List<Vertex> column : layout.columns) {
      for (Vertex vertex : column) {
        if (vertex.rule != null) {
          svg.openElement("g", "data-rule", vertex.rule);
          createLabel(vertex.rule, vertex.isProxy)
              .drawBox(svg, columnStarts[vertex.column], getY(vertex), false);
          svg.closeElement();
        }
      }
    }
    svg.closeElement();
  }

  private void drawEdge(Edge edge) {
    LeftCall call = edge.call();
    String style =
        "call" + (call.onCycle() ? " cycle" : "") + (call.hiddenBy().isEmpty() ? "" : " hidden");
    svg.openElement(
        "g", "class", style, "data-caller", call.caller(), "data-callee", call.callee());
    svg.writeElement("title", call.toString());
    Vertex first = edge.vertices().get(0);
    Vertex last = edge.vertices().get(edge.vertices().size() - 1);
    String edgePath;
    String arrowHead;
    if (edge.vertices().size() == 1) {
      int x = columnStarts[first.column] + getWidth(first) / 2;
      int top = getY(first) - DiagramLabel.HEIGHT / 2;
      edgePath = "M" + (x + 9) + " " + top + "c0 -16 -18 -16 -18 -5";
      arrowHead = "M" + (x - 9) + " " + top + "l-3.5 -6h7z";
    } else if (edge.isBackEdge()) {
      edgePath = buildEdgePath(edge.vertices(), BACK_EDGE_OFFSET);
      arrowHead = "M" + getRightX(first) + " " + (getY(first) + BACK_EDGE_OFFSET) + "l7 -3.5v7z";
    } else {
      edgePath = buildEdgePath(edge.vertices(), 0);
      arrowHead = "M" + columnStarts[last.column] + " " + getY(last) + "l-7 -3.5v7z";
    }
    svg.openElement("path", "d", edgePath)
        .closeElement()
        .openElement("path", "class", "head", "d", arrowHead)
        .closeElement()
        .closeElement();
  }

  /**
   * Returns an SVG path through {@code vertices}. It is horizontal in each column and curves only
   * in the gaps, so it crosses no box.
   */
  private String buildEdgePath(List<Vertex> vertices, int offset) {
    StringBuilder path = new StringBuilder();
    int y = getY(vertices.get(0)) + offset;
    path.append("M" + getRightX(vertices.get(0)) + " " + y);
    for (Vertex vertex : vertices.subList(1, vertices.size())) {
      int from = getColumnEnd(vertex.column - 1);
      int to = columnStarts[vertex.column] - 6;
      int middle = (from + to) / 2;
      int next = getY(vertex) + (vertex.rule == null ? 0 : offset);
      path.append("H" + from + "C" + middle + " " + y + " " + middle + " " + next);
      path.append(" " + to + " " + next);
      y = next;
    }
    return path.append("h6").toString();
  }

  private DiagramLabel createLabel(String rule, boolean isProxy) {
    String style = isProxy ? "stand-in" : checked.isOnCycle(rule) ? "use cycle" : "use";
    return new DiagramLabel(rule, style, checked.findLink(rule));
  }

  private int getWidth(Vertex vertex) {
    return vertex.rule == null ? 0 : createLabel(vertex.rule, vertex.isProxy).getWidth();
  }

  private int getRightX(Vertex vertex) {
    return columnStarts[vertex.column] + getWidth(vertex);
  }

  private int getColumnEnd(int column) {
    return columnStarts[column + 1] - COLUMN_GAP;
  }

  private int getY(Vertex vertex) {
    return (int) Math.round(vertex.y - yStatistics.getMin())
        + SELF_LOOP_HEIGHT
        + DiagramLabel.HEIGHT / 2;
  }
}
