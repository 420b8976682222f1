package dev.petrol.examples;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.Tabling;
import dev.petrol.effects.standard.Tabling.Weights;
import dev.petrol.effects.standard.Writer;
import io.vavr.collection.List;
import io.vavr.collection.Map;

/**
 * Shortest paths in a cyclic graph, from the left-recursive definition of a path: it is empty, or a
 * path followed by an edge. Tabling makes the recursion terminate, and keeps the best path to each
 * vertex.
 */
public final class ShortestPaths {
  /** A directed edge. {@code length} may be negative, provided that no cycle is negative. */
  public record Edge(String from, String to, long length) {}

  /** The vertices of a path, and its length. */
  public record Path(List<String> vertices, long length) {}

  private interface PathRow
      extends Row<Rec<String, List<String>>, Row<Writer<Long>, Row<Nondet, Nil>>> {}

  private static final Member<PathRow, Rec<String, List<String>>> REC = Member.first();
  private static final Member<PathRow, Writer<Long>> LENGTH = Member.second();
  private static final Member<PathRow, Nondet> NONDET = Member.third();

  private final Map<String, List<Edge>> outgoingEdges;

  /** Creates a solver for the graph that consists of {@code edges}. */
  public ShortestPaths(List<Edge> edges) {
    outgoingEdges = edges.groupBy(Edge::from);
  }

  /** Returns a shortest path to each vertex reachable from {@code start}, in ascending length. */
  public List<Path> findPathsFrom(String start) {
    var best =
        Tabling.of(NONDET, this::enumeratePaths)
            .mergingBy(List::head)
            .best(LENGTH, Weights.costs(), Rec.call(REC, start));
    return Free.run(Nondet.toList(Writer.fold(0L, Long::sum, best)))
        .map(result -> new Path(result._1().reverse(), result._2()));
  }

  /** Yields every path from {@code start}, as a list of vertices in reverse order. */
  private Free<PathRow, List<String>> enumeratePaths(String start) {
    return Nondet.choice(
        NONDET, Free.pure(List.of(start)), Rec.call(REC, start).flatMap(this::extendPath));
  }

  private Free<PathRow, List<String>> extendPath(List<String> path) {
    return Nondet.oneOf(NONDET, outgoingEdges.getOrElse(path.head(), List.empty()))
        .flatMap(edge -> Writer.tell(LENGTH, edge.length()).map(unit -> path.prepend(edge.to())));
  }
}
