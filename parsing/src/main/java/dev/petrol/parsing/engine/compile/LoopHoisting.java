package dev.petrol.parsing.engine.compile;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.ir.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Moves a repetition at the start of a routine, such as leading white space, into its callers.
 *
 * <p>If a caller has just matched the same repetition, the routine could start at any symbol of the
 * run, and each of those calls would parse the remainder separately. In the caller, these threads
 * merge as soon as the run ends.
 */
final class LoopHoisting {
  private static final int MAX_HEAD_SIZE = 120;
  private static final int MAX_VISIT_COUNT = 500;

  private LoopHoisting() {}

  static void hoistLoops(Routine root) {
    RoutineGraph graph = new RoutineGraph(root);
    boolean[] hoisted = new boolean[graph.getRoutines().size() + 1];
    List<Routine> tails = new ArrayList<>();
    boolean anyHoisted = false;
    for (Routine routine : graph.getRoutines()) {
      boolean isHoistable =
          graph.getUseCount(routine) > 0
              && !routine.getMode().isEager()
              && !routine.mustConsume()
              && !graph.isLeftRecursive(routine);
      if (isHoistable && startsWithOptionalLoop(routine.body)) {
        List<Routine> newTails = new ArrayList<>();
        Code head = splitHead(routine.body, routine.getMode(), newTails);
        if (head.estimateStateCount() <= MAX_HEAD_SIZE) {
          routine.body = head;
          tails.addAll(newTails);
          hoisted[routine.index] = true;
          anyHoisted = true;
        }
      }
    }
    if (!anyHoisted) {
      return;
    }
    for (Routine tail : tails) {
      tail.index = hoisted.length - 1;
    }
    // All new bodies are computed before any is stored, so that hoisted code is not hoisted again.
    List<Routine> allRoutines = new ArrayList<>(graph.getRoutines());
    allRoutines.addAll(tails);
    List<Code> bodies = new ArrayList<>();
    for (Routine routine : allRoutines) {
      bodies.add(Inliner.substituteCalls(routine, hoisted));
    }
    for (int i = 0; i < allRoutines.size(); i++) {
      allRoutines.get(i).body = bodies.get(i);
    }
  }

  private static boolean startsWithOptionalLoop(Code code) {
    if (code instanceof Code.Loop || code instanceof Code.Eager) {
      return code instanceof Code.Loop && code.mayBeEmpty();
    }
    for (Code part : code.getLeftParts()) {
      if (startsWithOptionalLoop(part)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns {@code code}, with all that follows its leading repetition extracted into new routines,
   * which are added to {@code tails}.
   */
  private static Code splitHead(Code code, Mode mode, List<Routine> tails) {
    if (!startsWithOptionalLoop(code)) {
      return extractTail(code, mode, tails);
    }
    if (code instanceof Code.Loop) {
      return code;
    }
    List<Code> allParts = code.parts();
    List<Code> leftParts = code.getLeftParts();
    if (code instanceof Code.Seq && !code.mayBeEmpty()) {
      Code firstConsuming = leftParts.get(leftParts.size() - 1);
      if (!startsWithOptionalLoop(firstConsuming)) {
        leftParts = leftParts.subList(0, leftParts.size() - 1);
        // If the tail can start with a symbol of the repetition, it would still start at many
        // offsets.
        if (!computeFirstSet(Code.seq(leftParts))
            .intersect(computeFirstSet(firstConsuming))
            .isEmpty()) {
          return code;
        }
      }
    }
    List<Code> parts = new ArrayList<>();
    for (Code part : leftParts) {
      parts.add(splitHead(part, mode, tails));
    }
    if (parts.size() < allParts.size()) {
      parts.add(
          extractTail(Code.seq(allParts.subList(parts.size(), allParts.size())), mode, tails));
    }
    return code.withParts(parts);
  }

  /**
   * Returns the FIRST set of {@code code}, or all code points if the bounded search cannot compute
   * it.
   */
  private static CharSet computeFirstSet(Code code) {
    List<CharSet> sets = new ArrayList<>();
    Deque<Code> pending = new ArrayDeque<>(List.of(code));
    for (int visitCount = 0; !pending.isEmpty(); visitCount++) {
      Code next = pending.pop();
      if (next instanceof Code.Read read && read.terminal() instanceof Node.Chars chars) {
        sets.add(chars.getCharSet());
      } else if (next instanceof Code.Read
          || next instanceof Code.Instruction
          || next instanceof Code.Abortable
          || visitCount > MAX_VISIT_COUNT) {
        return CharSet.ALL;
      } else {
        pending.addAll(
            next instanceof Code.Call call ? List.of(call.callee().body) : next.getLeftParts());
      }
    }
    return CharSet.union(sets);
  }

  private static Code extractTail(Code code, Mode mode, List<Routine> tails) {
    if (code.estimateStateCount() <= 2) {
      return code;
    }
    Code.Call call = Routine.extractCall(code, mode);
    tails.add(call.callee());
    return call;
  }
}
