package dev.petrol.regex.token;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.support.Budget;
import dev.petrol.regex.automaton.EpsilonFreeNfa;
import dev.petrol.regex.automaton.TupleTable;
import dev.petrol.regex.nfa.RegexNfa;
import dev.petrol.regex.syntax.PatternLimitException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A DFA whose last match is the one that Java prefers. Each of its states is a list of NFA states
 * in priority order, truncated at the first that matches.
 */
final class TokenDfa {
  private static final int MAX_STATES = 10_000;

  /**
   * The transitions and the accepting conditions of one state.
   *
   * @param targets for each successor state, the code points that lead to it
   * @param matchesBefore the code points before which a match ends in this state
   * @param matchesAtEnd whether a match ends in this state at the end of the input
   */
  record Transitions(Map<Integer, CharSet> targets, CharSet matchesBefore, boolean matchesAtEnd) {
    boolean alwaysMatches() {
      return matchesAtEnd && matchesBefore.equals(CharSet.ALL);
    }
  }

  private final Budget budget = Budget.forAnalysis(EpsilonFreeNfa.DEFAULT_STEPS);
  private final TupleTable states = new TupleTable(budget);
  private final EpsilonFreeNfa automaton;
  private final List<CharSet> symbolSets;

  private TokenDfa(RegexNfa nfa) {
    automaton = new EpsilonFreeNfa(List.of(nfa), CharSet.ALL, budget);
    symbolSets = automaton.getAlphabet().computeSymbolSets();
    states.internRoot(0);
  }

  /** Returns the rows of the DFA of {@code nfa}. Row 0 is the start state. */
  static List<Transitions> buildRows(RegexNfa nfa) {
    try {
      TokenDfa dfa = new TokenDfa(nfa);
      List<Transitions> rows = new ArrayList<>();
      while (rows.size() < dfa.states.size()) {
        if (rows.size() == MAX_STATES) {
          throw createLimitError(nfa, MAX_STATES + " states");
        }
        rows.add(dfa.computeRow(rows.size()));
      }
      return rows;
    } catch (StoppedException stopped) {
      throw stopped.reason() == Reason.STEP_LIMIT
          ? createLimitError(nfa, EpsilonFreeNfa.DEFAULT_STEPS + " steps to build")
          : stopped;
    }
  }

  private static PatternLimitException createLimitError(RegexNfa nfa, String limit) {
    return new PatternLimitException(
        "The token's deterministic automaton is past the limit of " + limit, nfa.getPattern(), 0);
  }

  private Transitions computeRow(int state) {
    Map<Integer, List<CharSet>> transitions = new LinkedHashMap<>();
    List<CharSet> matchesBefore = new ArrayList<>();
    for (int symbol = 0; symbol < automaton.getAlphabet().size(); symbol++) {
      CharSet members = symbolSets.get(symbol);
      Set<Integer> next = new LinkedHashSet<>();
      if (collectTransitions(states.getTuple(state), symbol, next)) {
        matchesBefore.add(members);
      }
      if (!next.isEmpty()) {
        int target = states.internRoot(next.stream().mapToInt(Integer::intValue).toArray());
        transitions.computeIfAbsent(target, unused -> new ArrayList<>()).add(members);
      }
      budget.consumeSteps(4L * members.rangeCount());
    }
    Map<Integer, CharSet> merged = new LinkedHashMap<>();
    transitions.forEach((target, sets) -> merged.put(target, CharSet.union(sets)));
    boolean matchesAtEnd = false;
    for (int member : states.getTuple(state)) {
      matchesAtEnd |= automaton.isAccepting(member);
    }
    return new Transitions(merged, CharSet.union(matchesBefore), matchesAtEnd);
  }

  /**
   * Collects the transitions that are preferred to any match, and returns whether there is a match.
   */
  private boolean collectTransitions(int[] members, int symbol, Set<Integer> next) {
    for (int member : members) {
      int[] transitions = automaton.getTransitions(member, symbol);
      int preferredCount = automaton.countTransitionsBeforeMatch(member, symbol);
      boolean matches = preferredCount != EpsilonFreeNfa.NO_MATCH;
      budget.consumeSteps(1 + 4L * transitions.length);
      for (int i = 0; i < (matches ? preferredCount : transitions.length); i++) {
        next.add(transitions[i]);
      }
      if (matches) {
        return true;
      }
    }
    return false;
  }
}
