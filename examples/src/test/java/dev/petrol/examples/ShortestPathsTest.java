package dev.petrol.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.examples.ShortestPaths.Edge;
import dev.petrol.examples.ShortestPaths.Path;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ShortestPathsTest {
  private static final int VERTEX_COUNT = 8;

  /** Adding a difference of vertex potentials gives negative edges but no negative cycle. */
  private static List<Edge> generateGraph(Random random) {
    int[] potential = random.ints(VERTEX_COUNT, 0, 9).toArray();
    return List.range(0, VERTEX_COUNT)
        .crossProduct()
        .filter(pair -> random.nextInt(4) == 0)
        .map(
            pair ->
                new Edge(
                    "p" + pair._1(),
                    "p" + pair._2(),
                    random.nextInt(5) + potential[pair._1()] - potential[pair._2()]))
        .toList();
  }

  @Property(seed = "81", tries = 200)
  void agreesWithBellmanFord(@ForAll long seed) {
    List<Edge> edges = generateGraph(new Random(seed));
    Map<String, Long> distance = new HashMap<>(Map.of("p0", 0L));
    for (int iteration = 0; iteration < VERTEX_COUNT; iteration++) {
      for (Edge edge : edges.filter(edge -> distance.containsKey(edge.from()))) {
        distance.merge(edge.to(), distance.get(edge.from()) + edge.length(), Math::min);
      }
    }

    List<Path> paths = new ShortestPaths(edges).findPathsFrom("p0");

    assertEquals(List.ofAll(distance.values()).sorted(), paths.map(Path::length));
    for (Path path : paths) {
      assertEquals(distance.get(path.vertices().last()), path.length());
      List<Long> edgeLengths =
          path.vertices()
              .zipWith(
                  path.vertices().tail(),
                  (from, to) ->
                      edges.find(e -> e.from().equals(from) && e.to().equals(to)).get().length());
      assertEquals(path.length(), edgeLengths.sum().longValue());
    }
  }
}
