package dev.petrol.regex.analysis;

import dev.petrol.regex.automaton.TransitionMarker;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Identifies the transitions of an automaton that start an iteration of a loop. Their states do not
 * identify them: in {@code (a+)+} both loops lead from the {@code a} to itself. A transition has
 * the mark of the first memoised loop that it enters, or else of the first marked one.
 */
final class LoopMarks implements TransitionMarker {
  private record Loop(RegexExpr.Repeat repeat, boolean memoised) {}

  private final List<Loop> loops = new ArrayList<>();
  private final IdentityHashMap<RegexExpr, Integer> marksByGroup = new IdentityHashMap<>();

  /** Returns {@code body}, with a new mark for {@code loop} on the transitions that enter it. */
  RegexExpr markIteration(RegexExpr body, RegexExpr.Repeat loop, boolean memoised) {
    RegexExpr group = new RegexExpr.Group(1, body, body.span());
    marksByGroup.put(group, loops.size());
    loops.add(new Loop(loop, memoised));
    return group;
  }

  @Override
  public int updateMark(int mark, RegexExpr group) {
    int entered = marksByGroup.getOrDefault(group, NONE);
    return mark == NONE || (isMemoised(entered) && !isMemoised(mark)) ? entered : mark;
  }

  boolean isEmpty() {
    return loops.isEmpty();
  }

  RegexExpr.Repeat getLoop(int mark) {
    return loops.get(mark).repeat();
  }

  boolean isMemoised(int mark) {
    return mark != NONE && loops.get(mark).memoised();
  }
}
