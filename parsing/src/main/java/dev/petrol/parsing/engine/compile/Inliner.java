package dev.petrol.parsing.engine.compile;

import java.util.ArrayList;
import java.util.List;

/**
 * Replaces calls with the bodies of their routines, within bounds that keep the program linear in
 * size. The same pass converts tail recursion to loops.
 */
final class Inliner {
  private static final int MAX_INLINED_DEPTH = 32;
  private static final int MAX_INLINED_SIZE = 500;
  private static final int MAX_SMALL_LEAF_SIZE = 40;
  private static final int MAX_SMALL_SIZE = 4;

  /**
   * The total number of states that copies of larger routines may add to a program for ambiguous
   * input.
   */
  private static final int GROWTH_BUDGET = 4000;

  private Inliner() {}

  /**
   * Inlines the anonymous routines that {@code root} reaches, and rules too if {@code
   * inlinesRules}.
   */
  static void inlineRoutines(Routine root, CompilationProfile profile, boolean inlinesRules) {
    RoutineGraph graph = new RoutineGraph(root);
    boolean[] inlined = new boolean[graph.getRoutines().size()];

    int growthBudget = inlinesRules && profile.inlinesAggressively() ? GROWTH_BUDGET : 0;
    boolean[] recursive =
        growthBudget == 0 ? new boolean[inlined.length] : graph.findRecursiveRoutines();
    for (Routine routine : graph.getRoutines()) {
      routine.body = substituteCalls(routine, inlined);
      if (routine.mustConsume() && !profile.keepsRules()) {
        EmptyPaths.removeFromRoutine(routine);
      }
      if (routine.mustConsume()
          || (profile.keepsRules() && (routine.getLabel() != null || routine.isRecoveryPoint()))) {
        continue;
      }
      if (graph.getUseCount(routine) > 1
          && !graph.isLeftRecursive(routine)
          && !profile.keepsRules()) {
        TailCalls.convertToLoop(routine);
      }
      if ((inlinesRules || routine.getRuleName() == null) && canInline(routine, graph)) {
        // Inlining helps ambiguous input: threads merge within a frame, but not across frames that
        // start at different offsets.
        long growth =
            isSmall(routine)
                ? 0
                : routine.body.estimateStateCount() * Math.max(0L, graph.getUseCount(routine) - 1);
        inlined[routine.index] = growth <= (recursive[routine.index] ? 0 : growthBudget);
        growthBudget -= inlined[routine.index] ? (int) growth : 0;
      }
    }
  }

  /**
   * Returns the body of {@code routine}, with each call replaced by its callee's body if {@code
   * inlined} is true at the callee's index.
   */
  static Code substituteCalls(Routine routine, boolean[] inlined) {
    return substituteCalls(routine.body, routine.getMode().isEager(), inlined);
  }

  private static Code substituteCalls(Code code, boolean eager, boolean[] inlined) {
    if (code instanceof Code.Call call) {
      Routine callee = call.callee();
      // Threads never merge in eager code, so a callee with choices stays a call there.
      return inlined[callee.index]
              && !(eager && !callee.getMode().isEager() && callee.body.hasChoice())
          ? callee.body
          : code;
    }
    if (code.parts().isEmpty()) {
      return code;
    }
    List<Code> parts = new ArrayList<>(code.parts().size());
    for (Code part : code.parts()) {
      parts.add(substituteCalls(part, eager || code instanceof Code.Eager, inlined));
    }
    return code.withParts(parts);
  }

  private static boolean canInline(Routine routine, RoutineGraph graph) {
    Code body = routine.body;
    if (body.estimateStateCount() > MAX_INLINED_SIZE || body.computeDepth() > MAX_INLINED_DEPTH) {
      return false;
    }
    if (routine.getRuleName() == null) {
      return true;
    }
    // Eager threads share work only at the calls of whole nodes, so each cycle must keep such a
    // call.
    if (routine.getMode().isEager() && !RoutineGraph.findCallees(body).isEmpty()) {
      return false;
    }
    // Inlining a rule that lies on a cycle would remove that cycle from the chart.
    return !body.hasExit() && (graph.getUseCount(routine) == 1 || !graph.isLeftRecursive(routine));
  }

  private static boolean isSmall(Routine routine) {
    int size = routine.body.estimateStateCount();
    return size <= MAX_SMALL_SIZE
        || (size <= MAX_SMALL_LEAF_SIZE && RoutineGraph.findCallees(routine.body).isEmpty());
  }
}
