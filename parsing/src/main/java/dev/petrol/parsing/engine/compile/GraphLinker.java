package dev.petrol.parsing.engine.compile;

import dev.petrol.parsing.engine.compile.ProgramState.Op;
import dev.petrol.parsing.facts.NodeGraph;
import dev.petrol.parsing.ir.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The linker for a whole grammar. Each composite node gets a routine for each mode in which it is
 * used, and calls those of its children. {@link Inliner} merges them afterwards.
 */
final class GraphLinker extends NodeLinker {
  private record NodeInMode(Node node, Mode mode) {}

  private final NodeGraph graph;
  private final Map<Mode, @Nullable Routine[]> routines = new HashMap<>();
  private final Map<List<Node>, Routine> queryCache = new HashMap<>();
  private final Deque<NodeInMode> pending = new ArrayDeque<>();
  private boolean hasAvoidNode;

  GraphLinker(NodeGraph graph, CompilationProfile profile) {
    super(profile);
    this.graph = graph;
  }

  /**
   * Returns a routine that matches the graph's root, and then the end of the input if {@code
   * matchesToEnd}.
   */
  Routine linkRoot(Mode mode, boolean matchesToEnd) {
    Node root = graph.getNodes().get(0);
    Code end = matchesToEnd ? new Code.Peek((Node.Terminal) Node.ANY, false) : Code.Seq.EMPTY;
    Code body = Code.seq(linkNode(root, mode), end);
    while (!pending.isEmpty()) {
      NodeInMode next = pending.pop();
      hasAvoidNode |= next.node() instanceof Node.Avoid;
      getOrCreateRoutine(next.node(), next.mode()).body = lowerNode(next.node(), next.mode());
    }
    // FAIL only marks the root as a whole node: it is not a fragment, a rule or a label.
    return new Routine(Node.FAIL, mode, body.mayBeEmpty()).defineBody(body);
  }

  /** Returns whether the graph has an alternative that is marked {@link Node.Avoid}. */
  boolean hasAvoidNode() {
    return hasAvoidNode;
  }

  @Override
  Code linkNode(Node node, Mode mode) {
    if (node instanceof Node.Terminal || node instanceof Node.Succeed) {
      return lowerNode(node, mode);
    }
    return graph.isUnexpanded(node)
        ? new Code.Instruction(Op.INVOKE, node, mode)
        : new Code.Call(getOrCreateRoutine(node, mode));
  }

  @Override
  Code linkCopyable(Node node, Mode mode) {
    return linkNode(node, mode);
  }

  @Override
  Routine linkQuery(List<Node> alternatives) {
    Routine query = queryCache.get(alternatives);
    if (query == null) {
      query = createQuery(alternatives);
      queryCache.put(alternatives, query);
    }
    return query;
  }

  @Override
  @Nullable Routine linkOutline(Node.Bind bind, Mode mode) {
    Node outline = bind.getOutline();
    Mode recognitionMode = mode.toRecognition();
    return outline == null ? null : Routine.of(linkNode(outline, recognitionMode), recognitionMode);
  }

  @Override
  boolean usesScan() {
    return false;
  }

  @Override
  boolean canUnwrap(Node.Transparent wrapper) {
    return !graph.isUnexpanded(wrapper);
  }

  private Routine getOrCreateRoutine(Node node, Mode mode) {
    @Nullable Routine[] routinesByNode = routines.get(mode);
    if (routinesByNode == null) {
      routinesByNode = new Routine[graph.getNodes().size()];
      routines.put(mode, routinesByNode);
    }
    int index = graph.indexOf(node);
    Routine routine = routinesByNode[index];
    if (routine == null) {
      boolean mayBeEmpty =
          mode.hasFallbacks() ? graph.mayBeEmptyWithFallbacks(node) : graph.mayBeEmpty(node);
      routine = new Routine(node, mode, mayBeEmpty);
      routinesByNode[index] = routine;
      pending.push(new NodeInMode(node, mode));
    }
    return routine;
  }
}
