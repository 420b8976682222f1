package dev.petrol.parsing.engine.compile;

import dev.petrol.parsing.support.StronglyConnectedComponents;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The call graph of the routines that a root reaches. It indexes them in postorder, so callees come
 * before their callers, except within a cycle.
 */
final class RoutineGraph {
  private record DfsFrame(Routine routine, Iterator<Routine> callees) {}

  private final List<Routine> routines = new ArrayList<>();
  private final int[] useCounts;
  private final int[] leftComponents;
  private final boolean[] leftRecursive;

  RoutineGraph(Routine root) {
    List<Routine> allCalls = new ArrayList<>();
    Set<Routine> visited = new HashSet<>(List.of(root));
    Deque<DfsFrame> path = new ArrayDeque<>(List.of(createFrame(root)));
    while (!path.isEmpty()) {
      if (path.element().callees().hasNext()) {
        Routine callee = path.element().callees().next();
        allCalls.add(callee);
        if (visited.add(callee)) {
          path.push(createFrame(callee));
        }
      } else {
        Routine finished = path.pop().routine();
        finished.index = routines.size();
        routines.add(finished);
      }
    }
    useCounts = new int[routines.size()];
    for (Routine callee : allCalls) {
      useCounts[callee.index]++;
    }
    int[][] leftEdges = buildEdges(true);
    leftComponents = StronglyConnectedComponents.computeComponents(leftEdges);
    leftRecursive = StronglyConnectedComponents.findCyclicVertices(leftEdges, leftComponents);
  }

  /** Returns the routines, the root last. */
  List<Routine> getRoutines() {
    return routines;
  }

  int getUseCount(Routine routine) {
    return useCounts[routine.index];
  }

  boolean isLeftRecursive(Routine routine) {
    return leftRecursive[routine.index];
  }

  /**
   * Returns, for each routine index, whether the routine may call itself, directly or indirectly.
   */
  boolean[] findRecursiveRoutines() {
    return StronglyConnectedComponents.findCyclicVertices(buildEdges(false));
  }

  /**
   * Returns the groups of routines of one mode that call each other before they consume input. In
   * eager code only rules count. Rewriting another routine could leave a cycle that passes through
   * no rule, and GLL would not terminate, since it may never share a call of that cycle.
   */
  List<List<Routine>> findLeftRecursiveGroups() {
    Map<List<Object>, List<Routine>> groups = new LinkedHashMap<>();
    for (Routine routine : routines) {
      boolean mayRewrite = routine.getRuleName() != null || !routine.getMode().isEager();
      if (isLeftRecursive(routine) && !routine.mustConsume() && mayRewrite) {
        List<Object> key = List.of(leftComponents[routine.index], routine.getMode());
        groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(routine);
      }
    }
    return List.copyOf(groups.values());
  }

  static List<Routine> findCallees(Code code) {
    List<Routine> callees = new ArrayList<>();
    collectCallees(code, false, callees);
    return callees;
  }

  private static DfsFrame createFrame(Routine routine) {
    return new DfsFrame(routine, findCallees(routine.body).iterator());
  }

  private int[][] buildEdges(boolean leftOnly) {
    int[][] edges = new int[routines.size()][];
    List<Routine> callees = new ArrayList<>();
    for (Routine routine : routines) {
      callees.clear();
      collectCallees(routine.body, leftOnly, callees);
      edges[routine.index] = new int[callees.size()];
      for (int i = 0; i < callees.size(); i++) {
        edges[routine.index][i] = callees.get(i).index;
      }
    }
    return edges;
  }

  private static void collectCallees(Code code, boolean leftOnly, List<Routine> callees) {
    if (code instanceof Code.Call call) {
      callees.add(call.callee());
    } else if (code instanceof Code.Abortable scope) {
      callees.add(scope.body());
    } else if (code instanceof Code.Lookahead lookahead && !leftOnly) {
      callees.add(lookahead.query());
    } else if (code instanceof Code.Instruction instruction
        && instruction.outline() != null
        && !leftOnly) {
      callees.add(instruction.outline());
    }
    for (Code part : leftOnly ? code.getLeftParts() : code.parts()) {
      collectCallees(part, leftOnly, callees);
    }
  }
}
