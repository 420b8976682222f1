package dev.petrol.regex.automaton;

import dev.petrol.regex.syntax.RegexExpr;

/** Marks each transition of an {@link EpsilonFreeNfa} by the groups that its ε-path enters. */
public interface TransitionMarker {
  /** The initial mark of every transition. Other marks count from 0. */
  int NONE = -1;

  /** Returns the mark of a transition with {@code mark} after it enters {@code group}. */
  int updateMark(int mark, RegexExpr group);
}
