package dev.petrol.parsing.skeleton;

import dev.petrol.parsing.facts.FirstSets;
import dev.petrol.parsing.facts.MatchCondition;
import dev.petrol.parsing.facts.NodeForm;
import dev.petrol.parsing.facts.NodeGraph;
import dev.petrol.parsing.facts.UnhandledEffects;
import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.ir.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A parser in the normal form that the analyses use: a graph of {@link Vertex vertices}, in which a
 * sequence has at most two parts and there is no repetition. It has the parser's matches, each with
 * the same number of derivations. It has more only where a vertex is not {@linkplain Vertex#isExact
 * exact}.
 */
public final class Skeleton {
  private final NodeGraph graph;
  private final List<Vertex> vertices = new ArrayList<>();
  private final IdentityHashMap<Node, Vertex> byNode = new IdentityHashMap<>();
  private final IdentityHashMap<Node, RepeatSplitter> splitters = new IdentityHashMap<>();
  private final Map<String, Vertex> rules = new LinkedHashMap<>();
  private final Map<String, Integer> duplicateNameCounts = new HashMap<>();
  private final List<List<Vertex>> parents = new ArrayList<>();
  private final int reachableCount;
  private final Map<EffectKey, AbortedMatches> abortedMatchesByEffect = new HashMap<>();

  /** The suppliers of the parts of each vertex from index {@link #expandedCount} on. */
  private final Queue<Supplier<List<Vertex>>> pending = new ArrayDeque<>();

  private int expandedCount;

  /**
   * Builds the skeleton of {@code start} and of {@code otherRoots}, which need not be reachable
   * from it. Operations without a handler are not rejected here.
   *
   * @throws dev.petrol.parsing.result.GrammarException as {@link NodeGraph} does
   */
  public Skeleton(Node start, List<Node> otherRoots) {
    List<Node> roots = new ArrayList<>(List.of(start));
    roots.addAll(otherRoots);
    graph = new NodeGraph(new Node.Choice(roots), NodeGraph.MAX_FAMILY_MEMBERS);
    addReachableVertices(start);
    reachableCount = vertices.size();
    otherRoots.forEach(this::addReachableVertices);
    for (Vertex vertex : vertices) {
      for (Vertex part : vertex.getParts()) {
        parents.get(part.getId()).add(vertex);
      }
    }
  }

  public Vertex getStart() {
    return vertices.get(0);
  }

  public List<Vertex> getVertices() {
    return vertices;
  }

  /** Returns the vertices that the start reaches in the graph, whether or not any input does. */
  public List<Vertex> getReachableVertices() {
    return vertices.subList(0, reachableCount);
  }

  public boolean isReachable(Vertex vertex) {
    return vertex.getId() < reachableCount;
  }

  /** Returns whether every reachable vertex is {@linkplain Vertex#isExact exact}. */
  public boolean isExact() {
    return getReachableVertices().stream().allMatch(Vertex::isExact);
  }

  /** Returns whether the matches of any reachable vertex depend on values. */
  public boolean readsValues() {
    return getReachableVertices().stream().anyMatch(Vertex::readsValues);
  }

  /** Throws a {@code GrammarException} if an operation with no handler is reachable. */
  public void rejectUnhandledEffects() {
    UnhandledEffects.rejectUnhandled(graph, getStart().getNode());
  }

  public int size() {
    return vertices.size();
  }

  public Vertex getVertex(Node node) {
    return Objects.requireNonNull(byNode.get(node));
  }

  /** Returns the rules by their names, which are made distinct, in the order of discovery. */
  public Map<String, Vertex> getRules() {
    return Collections.unmodifiableMap(rules);
  }

  /** Returns the vertices that contain {@code part}, once for each occurrence. */
  public List<Vertex> getParents(Vertex part) {
    return parents.get(part.getId());
  }

  private void addReachableVertices(Node root) {
    getOrCreateVertex(root, "");
    while (!pending.isEmpty()) {
      vertices.get(expandedCount++).parts = pending.remove().get();
    }
  }

  private Vertex getOrCreateVertex(Node node, String owner) {
    Vertex vertex = byNode.get(node);
    if (vertex == null) {
      String name =
          node instanceof Node.Nonterminal rule ? generateUniqueName(rule.getName()) : owner;
      VertexKind kind = classifyNode(node);
      vertex =
          addVertex(
              node,
              name,
              kind,
              kind == VertexKind.OPAQUE ? List::of : () -> expandNode(node, name));
      byNode.put(node, vertex);
      if (vertex.isRule()) {
        rules.put(vertex.getRuleName(), vertex);
      }
    }
    return vertex;
  }

  /** Adds a vertex, whose {@code parts} supplier is called after those of all earlier vertices. */
  Vertex addVertex(Node node, String owner, VertexKind kind, Supplier<List<Vertex>> parts) {
    Vertex vertex = new Vertex(vertices.size(), node, owner, kind);
    pending.add(parts);
    vertices.add(vertex);
    parents.add(new ArrayList<>(1));
    return vertex;
  }

  private String generateUniqueName(String name) {
    String uniqueName = name;
    while (rules.containsKey(uniqueName)) {
      uniqueName = name + "#" + (duplicateNameCounts.merge(name, 1, Integer::sum) + 1);
    }
    return uniqueName;
  }

  private List<Vertex> expandNode(Node node, String owner) {
    List<Vertex> parts = new ArrayList<>(2);
    for (Node part : computeParts(node)) {
      parts.add(getOrCreateVertex(part, owner));
    }
    if (NodeForm.of(node) == NodeForm.OPAQUE_BIND) {
      parts.add(addVertex(node, owner, VertexKind.OPAQUE, List::of));
    } else if (node instanceof Node.Handle handle && handle.getEffect().mayAbort()) {
      parts.add(
          abortedMatchesByEffect
              .computeIfAbsent(handle.getEffect(), effect -> new AbortedMatches(this, effect))
              .getAbortedVertex(parts.get(0)));
    } else if (node instanceof Node.Recover recover) {
      getOrCreateVertex(recover.getFallback(), owner);
    }
    return parts;
  }

  private VertexKind classifyNode(Node node) {
    if (node instanceof Node.Nonterminal && graph.isUnexpanded(node)) {
      return VertexKind.OPAQUE;
    }
    return switch (NodeForm.of(node)) {
      case SYMBOL -> VertexKind.SYMBOL;
      case SEQUENCE ->
          MatchCondition.of(node) == MatchCondition.ABORT ? VertexKind.ANY : VertexKind.ALL;
      case OPAQUE_BIND -> VertexKind.ALL;
      case CHOICE -> VertexKind.ANY;
      case REPEAT -> RepeatSplitter.isChoice((Node.Repeat) node) ? VertexKind.ANY : VertexKind.ALL;
      case NONEMPTY -> VertexKind.NONEMPTY;
      case LOOKAHEAD -> VertexKind.LOOK;
    };
  }

  private List<Node> computeParts(Node node) {
    if (node instanceof Node.Repeat repeat) {
      RepeatSplitter splitter = splitters.get(repeat);
      return (splitter == null ? new RepeatSplitter(repeat.getNext(), splitters) : splitter)
          .splitRepeat(repeat);
    }
    List<Node> children = NodeForm.getOperands(node);
    return children.size() <= 2 || NodeForm.of(node) == NodeForm.CHOICE
        ? children
        : List.of(
            children.get(0), Splice.createSequenceFragment(children.subList(1, children.size())));
  }

  /** Returns the strongly connected components of a graph on these vertices. */
  public VertexComponents computeComponents(Function<Vertex, List<Vertex>> edges) {
    return new VertexComponents(this, edges);
  }

  /** Returns the graph of {@code successors} as adjacency lists of vertex ids. */
  public int[][] buildAdjacencyLists(Function<Vertex, List<Vertex>> successors) {
    int[][] edges = new int[size()][];
    for (Vertex vertex : vertices) {
      List<Vertex> targets = successors.apply(vertex);
      edges[vertex.getId()] = new int[targets.size()];
      for (int i = 0; i < targets.size(); i++) {
        edges[vertex.getId()][i] = targets.get(i).getId();
      }
    }
    return edges;
  }

  /**
   * Returns a predicate that holds if a vertex satisfies {@code test}, or reaches one that does
   * through {@code successors}.
   */
  public Predicate<Vertex> computeReachability(
      Function<Vertex, List<Vertex>> successors, Predicate<Vertex> test) {
    if (vertices.stream().noneMatch(test)) {
      return vertex -> false;
    }
    List<Boolean> reachesMatch =
        FirstSets.computeReachesMatch(
            buildAdjacencyLists(successors), id -> test.test(vertices.get(id)));
    return vertex -> reachesMatch.get(vertex.getId());
  }
}
