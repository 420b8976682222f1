package dev.petrol.cli.html;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cli.html.LayeredLayout.Edge;
import dev.petrol.cli.html.LayeredLayout.Vertex;
import dev.petrol.parsing.report.LeftCall;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LayeredLayoutTest {
  private static List<LeftCall> generateGraph(long seed, boolean acyclic) {
    Random random = new Random(seed);
    return Stream.generate(() -> List.of(random.nextInt(12), random.nextInt(12)))
        .filter(endpoints -> !acyclic || endpoints.get(0) < endpoints.get(1))
        .limit(1 + random.nextInt(30))
        .distinct()
        .map(
            endpoints ->
                new LeftCall(
                    "r" + endpoints.get(0),
                    "r" + endpoints.get(1),
                    List.of(),
                    false,
                    Optional.empty()))
        .toList();
  }

  private static LayeredLayout createLayout(List<LeftCall> calls) {
    return new LayeredLayout(calls, call -> call.callee().equals("r7"));
  }

  @Property(seed = "81", tries = 200)
  void edgesSpanAdjacentColumnsAndBackEdgesRequireCycle(
      @ForAll long seed, @ForAll boolean acyclic) {
    List<LeftCall> calls = generateGraph(seed, acyclic);
    List<Edge> edges = createLayout(calls).edges;
    assertEquals(calls, edges.stream().map(Edge::call).toList());
    for (Edge edge : edges) {
      List<Vertex> vertices = edge.vertices();
      assertTrue(!acyclic || !edge.isBackEdge());
      assertEquals(
          edge.call().callee(), vertices.get(edge.isBackEdge() ? 0 : vertices.size() - 1).rule);
      assertEquals(
          edge.call().caller(), vertices.get(edge.isBackEdge() ? vertices.size() - 1 : 0).rule);
      for (int i = 1; i < vertices.size(); i++) {
        assertEquals(vertices.get(i - 1).column + 1, vertices.get(i).column);
      }
    }
  }

  @Property(seed = "82", tries = 200)
  void verticesInColumnDoNotOverlap(@ForAll long seed, @ForAll boolean acyclic) {
    for (List<Vertex> column : createLayout(generateGraph(seed, acyclic)).columns) {
      for (int i = 1; i < column.size(); i++) {
        Vertex above = column.get(i - 1);
        Vertex below = column.get(i);
        assertTrue(below.y - getHalfHeight(below) > above.y + getHalfHeight(above));
      }
    }
  }

  private static int getHalfHeight(Vertex vertex) {
    return vertex.rule == null ? 1 : DiagramLabel.HEIGHT / 2;
  }
}
