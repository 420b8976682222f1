package dev.petrol.regex.automaton;

import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;
import dev.petrol.regex.nfa.RegexNfa;
import dev.petrol.regex.nfa.RegexNfaState;
import dev.petrol.regex.syntax.Assertion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The ε-closure of a state, in priority order. The ε-transitions must be acyclic. */
final class EpsilonClosure {
  /**
   * A consuming or accepting state of the closure.
   *
   * @param onLastLine whether the path to it passed an assertion that requires the text to end
   *     after the next line terminator
   * @param mark the mark that the {@link TransitionMarker} computed for that path
   */
  record Entry(RegexNfaState state, boolean onLastLine, int mark) {}

  /**
   * The entries of a closure, and the work of a backtracking matcher that follows each path to
   * them.
   *
   * @param testCount the number of characters that it tests, or {@link Integer#MAX_VALUE} if some
   *     paths were not followed
   * @param wordBoundaryCount the number of times that it evaluates {@code \b} or {@code \B}, unless
   *     they are Unicode-aware
   */
  record Paths(List<Entry> entries, int testCount, int wordBoundaryCount) {}

  private final RegexNfa nfa;
  private final int maxPathCount;
  private final Budget budget;
  private final TransitionMarker marker;

  /** For each mark, the visit count of each state, at index 2 * id, plus 1 if on the last line. */
  private final Map<Integer, byte[]> visitCountsByMark = new HashMap<>();

  EpsilonClosure(RegexNfa nfa, TransitionMarker marker, int maxPathCount, Budget budget) {
    this.maxPathCount = maxPathCount;
    this.nfa = nfa;
    this.marker = marker;
    this.budget = budget;
  }

  /**
   * Returns the closure of {@code start} in priority order. An entry is listed once for each path
   * that leads to it with the same mark, up to {@code maxPathCount} times.
   */
  Paths computeClosure(int start, Set<Assertion> satisfiedAssertions) {
    List<Entry> entries = new ArrayList<>();
    int assertionCount = 0;
    int wordBoundaryCount = 0;
    boolean isTruncated = false;
    IntList visited = new IntList();
    IntList stack = new IntList().add(2 * start).add(TransitionMarker.NONE);
    while (!stack.isEmpty()) {
      int mark = stack.pop();
      int visitKey = stack.pop();
      byte[] counts = getVisitCounts(mark);
      if (counts[visitKey] == maxPathCount) {
        isTruncated = true;
        continue;
      }
      counts[visitKey]++;
      visited.add(visitKey).add(mark);
      RegexNfaState state = nfa.getState(visitKey / 2);
      int onLastLine = visitKey % 2;
      int next = 2 * state.getNext().getId() + onLastLine;
      switch (state.getKind()) {
        case CHARS, ACCEPT -> entries.add(new Entry(state, onLastLine == 1, mark));
        case SPLIT ->
            stack.add(2 * state.getOther().getId() + onLastLine).add(mark).add(next).add(mark);
        case ASSERTION -> {
          assertionCount++;
          if (state.getAssertion() == Assertion.WORD_BOUNDARY
              || state.getAssertion() == Assertion.NOT_WORD_BOUNDARY) {
            wordBoundaryCount++;
          }
          if (satisfiedAssertions.contains(state.getAssertion())) {
            stack
                .add(EpsilonFreeNfa.isLastLineAssertion(state.getAssertion()) ? next | 1 : next)
                .add(mark);
          }
        }
        case OPEN -> stack.add(next).add(marker.updateMark(mark, state.getSource()));
        case FAIL -> {}
        default -> stack.add(next).add(mark);
      }
    }
    budget.consumeSteps(visited.size());
    while (!visited.isEmpty()) {
      getVisitCounts(visited.pop())[visited.pop()] = 0;
    }
    // An assertion tests the characters on both sides of its position.
    int testCount = isTruncated ? Integer.MAX_VALUE : entries.size() + 2 * assertionCount;
    return new Paths(entries, testCount, wordBoundaryCount);
  }

  private byte[] getVisitCounts(int mark) {
    return visitCountsByMark.computeIfAbsent(
        mark,
        unused -> {
          budget.consumeSteps(nfa.size());
          return new byte[2 * nfa.size()];
        });
  }
}
