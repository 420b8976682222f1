package dev.petrol.cli.html;

import dev.petrol.parsing.report.LeftCall;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Lays out a connected call graph in columns, by Sugiyama's method: edges point right, except back
 * edges, which close a cycle. Long edges to one rule share dummy vertices, which keeps a rule with
 * many callers legible.
 */
final class LayeredLayout {
  private static final int RULE_PITCH = DiagramLabel.HEIGHT + 6;
  private static final int DUMMY_PITCH = 10;
  private static final int SWEEP_COUNT = 12;

  /** A vertex of the layout: a rule's box, or a dummy vertex that long edges pass through. */
  static final class Vertex {
    final @Nullable String rule;

    /** Whether this vertex is a proxy for a rule that is drawn elsewhere. */
    boolean isProxy;

    int column;
    double y;
    private final List<Vertex> left = new ArrayList<>();
    private final List<Vertex> right = new ArrayList<>();
    private final List<Vertex> callees = new ArrayList<>();
    private int callerCount;

    /** The depth-first finish time: -1 before the vertex is visited, 0 while it is on the stack. */
    private int finishTime = -1;

    private Vertex(@Nullable String rule) {
      this.rule = rule;
    }

    private int getPitch() {
      return rule == null ? DUMMY_PITCH : RULE_PITCH;
    }
  }

  /** The vertices of a call from left to right. For a back edge, the first is the callee. */
  record Edge(LeftCall call, List<Vertex> vertices, boolean isBackEdge) {}

  private record DummyKey(String callee, int column, boolean onCycle, boolean isBackEdge) {}

  final List<List<Vertex>> columns = new ArrayList<>();
  final List<Edge> edges = new ArrayList<>();
  private final Map<String, Vertex> verticesByRule = new LinkedHashMap<>();
  private final Map<DummyKey, Vertex> dummyVertices = new HashMap<>();

  /**
   * Lays out {@code calls}. A call that satisfies {@code usesProxy} ends at a proxy of its callee.
   */
  LayeredLayout(List<LeftCall> calls, Predicate<LeftCall> usesProxy) {
    for (LeftCall call : calls) {
      Vertex caller = getVertex(call.caller());
      if (!usesProxy.test(call) && !call.caller().equals(call.callee())) {
        caller.callees.add(getVertex(call.callee()));
        getVertex(call.callee()).callerCount++;
      }
    }
    List<Vertex> preorder = searchDepthFirst();
    assignColumns(preorder);
    preorder.forEach(this::addVertex);
    calls.forEach(call -> edges.add(usesProxy.test(call) ? routeToProxy(call) : routeEdge(call)));
    for (int sweep = 0; sweep < SWEEP_COUNT; sweep++) {
      for (int i = 0; i < columns.size(); i++) {
        boolean rightwards = sweep % 2 == 0;
        moveToBarycenters(
            columns.get(rightwards ? i : columns.size() - 1 - i),
            rightwards,
            sweep >= SWEEP_COUNT / 2);
      }
    }
  }

  private Vertex getVertex(String rule) {
    return verticesByRule.computeIfAbsent(rule, Vertex::new);
  }

  /** Searches depth first from the rules without callers, and returns the vertices in preorder. */
  private List<Vertex> searchDepthFirst() {
    record Frame(Vertex vertex, Iterator<Vertex> callees) {}
    List<Vertex> roots =
        verticesByRule.values().stream()
            .sorted(Comparator.comparing(it -> it.callerCount > 0))
            .toList();
    List<Vertex> preorder = new ArrayList<>();
    Deque<Frame> path = new ArrayDeque<>(List.of(new Frame(new Vertex(null), roots.iterator())));
    int clock = 0;
    while (!path.isEmpty()) {
      Iterator<Vertex> callees = path.getFirst().callees();
      if (!callees.hasNext()) {
        path.pop().vertex().finishTime = ++clock;
        continue;
      }
      Vertex next = callees.next();
      if (next.finishTime < 0) {
        next.finishTime = 0;
        preorder.add(next);
        path.push(new Frame(next, next.callees.iterator()));
      }
    }
    return preorder;
  }

  /**
   * Assigns each rule the column after its last caller or, if that shortens more edges, the column
   * before its first callee.
   */
  private static void assignColumns(List<Vertex> vertices) {
    List<Vertex> topologicalOrder =
        vertices.stream().sorted(Comparator.comparing(it -> -it.finishTime)).toList();
    for (Vertex caller : topologicalOrder) {
      for (Vertex callee : getForwardCallees(caller)) {
        callee.column = Math.max(callee.column, caller.column + 1);
      }
    }
    for (int i = topologicalOrder.size() - 1; i >= 0; i--) {
      Vertex vertex = topologicalOrder.get(i);
      List<Vertex> callees = getForwardCallees(vertex);
      if (!callees.isEmpty() && callees.size() >= vertex.callerCount) {
        vertex.column = callees.stream().mapToInt(it -> it.column - 1).min().orElseThrow();
      }
    }
  }

  private static List<Vertex> getForwardCallees(Vertex caller) {
    return caller.callees.stream().filter(callee -> callee.finishTime < caller.finishTime).toList();
  }

  private Vertex addVertex(Vertex vertex) {
    while (columns.size() <= vertex.column) {
      columns.add(new ArrayList<>());
    }
    vertex.y = columns.get(vertex.column).size() * RULE_PITCH;
    columns.get(vertex.column).add(vertex);
    return vertex;
  }

  private Edge routeToProxy(LeftCall call) {
    Vertex caller = getVertex(call.caller());
    Vertex proxy = new Vertex(call.callee());
    proxy.isProxy = true;
    proxy.column = caller.column + 1;
    connectVertices(caller, addVertex(proxy));
    return new Edge(call, List.of(caller, proxy), false);
  }

  private Edge routeEdge(LeftCall call) {
    boolean isBackEdge = getVertex(call.callee()).column <= getVertex(call.caller()).column;
    Vertex first = getVertex(isBackEdge ? call.callee() : call.caller());
    Vertex last = getVertex(isBackEdge ? call.caller() : call.callee());
    List<Vertex> vertices = new ArrayList<>(List.of(first));
    for (int column = first.column + 1; column <= last.column; column++) {
      DummyKey dummyKey = new DummyKey(call.callee(), column, call.onCycle(), isBackEdge);
      Vertex next =
          column == last.column
              ? last
              : dummyVertices.computeIfAbsent(dummyKey, this::addDummyVertex);
      connectVertices(vertices.get(vertices.size() - 1), next);
      vertices.add(next);
    }
    return new Edge(call, vertices, isBackEdge);
  }

  private static void connectVertices(Vertex left, Vertex right) {
    if (!left.right.contains(right)) {
      left.right.add(right);
      right.left.add(left);
    }
  }

  private Vertex addDummyVertex(DummyKey dummyKey) {
    Vertex vertex = new Vertex(null);
    vertex.column = dummyKey.column();
    return addVertex(vertex);
  }

  /**
   * The barycentre step: moves each vertex to the mean y of its neighbours on one side, or on both
   * if {@code bothSides}.
   */
  private static void moveToBarycenters(
      List<Vertex> column, boolean rightwards, boolean bothSides) {
    for (Vertex vertex : column) {
      List<Vertex> neighbours = new ArrayList<>(rightwards ? vertex.left : vertex.right);
      if (bothSides || neighbours.isEmpty()) {
        neighbours.addAll(rightwards ? vertex.right : vertex.left);
      }
      vertex.y = neighbours.stream().mapToDouble(it -> it.y).average().orElse(vertex.y);
    }
    column.sort(Comparator.comparingDouble(it -> it.y));
    removeOverlaps(column);
  }

  /** Separates overlapping vertices with minimal displacement, by pooling adjacent violators. */
  private static void removeOverlaps(List<Vertex> column) {
    record Pool(int size, double sum) {
      double getMean() {
        return sum / size;
      }
    }
    double[] packedOffsets = new double[column.size()];
    Deque<Pool> pools = new ArrayDeque<>();
    for (int i = 0; i < packedOffsets.length; i++) {
      packedOffsets[i] =
          i == 0
              ? 0
              : packedOffsets[i - 1]
                  + (column.get(i - 1).getPitch() + column.get(i).getPitch()) / 2.0;
      Pool pool = new Pool(1, column.get(i).y - packedOffsets[i]);
      while (!pools.isEmpty() && pools.getLast().getMean() > pool.getMean()) {
        Pool above = pools.removeLast();
        pool = new Pool(above.size() + pool.size(), above.sum() + pool.sum());
      }
      pools.addLast(pool);
    }
    int next = 0;
    for (Pool pool : pools) {
      for (int end = next + pool.size(); next < end; next++) {
        column.get(next).y = pool.getMean() + packedOffsets[next];
      }
    }
  }
}
