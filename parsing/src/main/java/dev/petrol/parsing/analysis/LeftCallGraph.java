package dev.petrol.parsing.analysis;

import dev.petrol.parsing.report.LeftCall;
import dev.petrol.parsing.skeleton.Vertex;
import dev.petrol.parsing.skeleton.VertexComponents;
import dev.petrol.parsing.skeleton.VertexKind;
import dev.petrol.parsing.support.ShortestPath;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The left-call graph of the rules, and its cycles. */
final class LeftCallGraph {
  /** A component can have exponentially many cycles, and each costs a search of the component. */
  private static final int MAX_CYCLES_PER_COMPONENT = 10;

  private static final int MAX_PREFIX_ITEMS = 8;

  /** A left call, and the nullable items that precede it. */
  record CallEdge(Vertex caller, Vertex callee, List<String> nullablePrefix) {}

  private final AnalysedParser<?> analysedParser;
  private final VertexComponents cycles;
  private final Map<Vertex, List<CallEdge>> callsByRule = new HashMap<>();

  LeftCallGraph(AnalysedParser<?> analysedParser, VertexComponents cycles) {
    this.analysedParser = analysedParser;
    this.cycles = cycles;
  }

  List<LeftCall> toLeftCalls(List<CallEdge> edges) {
    return edges.stream()
        .map(
            call ->
                new LeftCall(
                    call.caller().getRuleName(),
                    call.callee().getRuleName(),
                    call.nullablePrefix(),
                    cycles.areInSameComponent(call.caller(), call.callee()),
                    analysedParser.findRuleSpan(call.caller().getRuleName())))
        .toList();
  }

  /** Returns one edge for each rule that {@code rule} may left-call. */
  List<CallEdge> getCallsFrom(Vertex rule) {
    return callsByRule.computeIfAbsent(rule, this::findCalls);
  }

  private record PrefixedVertex(Vertex vertex, List<String> nullablePrefix) {}

  private List<CallEdge> findCalls(Vertex rule) {
    List<CallEdge> edges = new ArrayList<>();
    Set<Vertex> visited = new HashSet<>();
    Deque<PrefixedVertex> pending = new ArrayDeque<>();
    pushParts(new PrefixedVertex(rule, List.of()), pending);
    while (!pending.isEmpty()) {
      PrefixedVertex visit = pending.pop();
      if (visit.vertex().isAborted() || !visited.add(visit.vertex())) {
        continue;
      }
      if (visit.vertex().isRule()) {
        edges.add(new CallEdge(rule, visit.vertex(), visit.nullablePrefix()));
      } else {
        pushParts(visit, pending);
      }
    }
    return edges;
  }

  private void pushParts(PrefixedVertex visit, Deque<PrefixedVertex> pending) {
    Vertex vertex = visit.vertex();
    List<Vertex> parts = cycles.getSuccessors(vertex);
    for (int i = parts.size() - 1; i >= 0; i--) {
      Vertex part = parts.get(i);
      boolean hasNullablePrefix =
          vertex.getKind() == VertexKind.ALL && !part.equals(vertex.getPart(0));
      pending.push(
          new PrefixedVertex(
              part,
              hasNullablePrefix
                  ? extendPrefix(visit.nullablePrefix(), vertex.getPart(0))
                  : visit.nullablePrefix()));
    }
  }

  private static List<String> extendPrefix(List<String> prefix, Vertex item) {
    if (prefix.size() > MAX_PREFIX_ITEMS) {
      return prefix;
    }
    String itemText =
        prefix.size() == MAX_PREFIX_ITEMS ? "..." : FindingFormatter.formatNode(item.getNode());
    List<String> extendedPrefix = new ArrayList<>(prefix);
    extendedPrefix.add(itemText);
    return itemText.equals(FindingFormatter.EMPTY) ? prefix : extendedPrefix;
  }

  /** Returns the strongly connected components of rules that contain a cycle. */
  List<List<Vertex>> findRecursiveComponents() {
    Map<Vertex, List<Vertex>> components = new LinkedHashMap<>();
    for (Vertex rule : analysedParser.getRules()) {
      if (cycles.isOnCycle(rule)) {
        components
            .computeIfAbsent(cycles.getRepresentative(rule), representative -> new ArrayList<>())
            .add(rule);
      }
    }
    return List.copyOf(components.values());
  }

  /**
   * Returns up to {@link #MAX_CYCLES_PER_COMPONENT} cycles of {@code component}: a shortest one
   * through each call that no earlier cycle covers.
   */
  List<List<CallEdge>> findCycles(List<Vertex> component) {
    List<List<CallEdge>> callCycles = new ArrayList<>();
    Set<CallEdge> covered = new HashSet<>();
    for (Vertex rule : component) {
      for (CallEdge call : getCallsFrom(rule)) {
        if (callCycles.size() < MAX_CYCLES_PER_COMPONENT
            && cycles.areInSameComponent(rule, call.callee())
            && !covered.contains(call)) {
          List<CallEdge> cycle = findShortestCycle(call);
          covered.addAll(cycle);
          callCycles.add(cycle);
        }
      }
    }
    return callCycles;
  }

  private List<CallEdge> findShortestCycle(CallEdge first) {
    Vertex startRule = first.caller();
    List<CallEdge> cycle = new ArrayList<>(List.of(first));
    if (!first.callee().equals(startRule)) {
      cycle.addAll(
          ShortestPath.findPath(
              first.callee(), startRule, this::getCallsWithinComponent, CallEdge::callee));
    }
    return cycle;
  }

  private List<CallEdge> getCallsWithinComponent(Vertex rule) {
    return getCallsFrom(rule).stream()
        .filter(call -> cycles.areInSameComponent(rule, call.callee()))
        .toList();
  }
}
