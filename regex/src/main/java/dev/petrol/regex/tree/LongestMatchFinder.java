package dev.petrol.regex.tree;

import dev.petrol.parsing.support.IntList;
import dev.petrol.regex.nfa.Interrupts;
import dev.petrol.regex.nfa.Liveness;
import dev.petrol.regex.nfa.Liveness.InputText;
import dev.petrol.regex.nfa.RegexNfa;
import dev.petrol.regex.nfa.RegexNfaState;
import dev.petrol.regex.nfa.RegexNfaState.Kind;

/**
 * Finds the longest match of a sub-automaton. It follows only live states, each of which leads to
 * the sub-automaton's exit, so it never reads past the end of that match.
 */
final class LongestMatchFinder {
  private final RegexNfa nfa;
  private final InputText text;
  private final long[] visitedGeneration;
  private long generation;

  private final IntList currentStates = new IntList();
  private final IntList nextStates = new IntList();

  LongestMatchFinder(RegexNfa nfa, InputText text) {
    this.nfa = nfa;
    this.text = text;
    this.visitedGeneration = new long[nfa.size()];
  }

  /**
   * Returns the last index at which a path from the live state {@code entry} meets {@code exit}.
   */
  int findLongestEnd(Liveness liveness, int entry, int exit, int start) {
    currentStates.add(entry);
    for (int position = start; ; position = text.getNextIndex(position)) {
      Interrupts.checkInterruptFrequently(position);
      generation++;
      while (!currentStates.isEmpty()) {
        int id = currentStates.pop();
        if (id != exit && visitedGeneration[id] != generation && liveness.isLive(id, position)) {
          visitedGeneration[id] = generation;
          RegexNfaState state = nfa.getState(id);
          (state.getKind() == Kind.CHARS ? nextStates : currentStates).add(state.getNext().getId());
          if (state.getKind() == Kind.SPLIT) {
            currentStates.add(state.getOther().getId());
          }
        }
      }
      if (nextStates.isEmpty()) {
        return position;
      }
      while (!nextStates.isEmpty()) {
        currentStates.add(nextStates.pop());
      }
    }
  }
}
