package dev.petrol.antlr.lexer;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.support.Budget;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** Finds a short string of a given token type, by breadth-first search of the lexer's DFA. */
final class ShortestTokenSearch {
  private static final int MAX_STATES = 2000;

  /** Several members of a set are tried, since the first may form a keyword. */
  private static final int CANDIDATES_PER_SET = 3;

  private static final String PREFERRED_CHARS = "xyzXYZ10aA_ ";

  private record Prefix(String text, LexerDfaState state) {}

  private ShortestTokenSearch() {}

  /**
   * Returns a string that lexes to {@code type} in its rule's mode, assuming that all predicates
   * are true.
   */
  static Optional<String> findText(int type, LexerDfa dfa) {
    Budget budget = new Budget(Options.DEFAULT);
    Deque<Prefix> pending = new ArrayDeque<>();
    for (int mode = 0; mode < dfa.nfa.rulesByMode.size(); mode++) {
      pending.add(new Prefix("", dfa.getStartState(mode, any -> true, budget)));
    }
    Set<LexerDfaState> visited = new HashSet<>();
    while (!pending.isEmpty() && visited.size() < MAX_STATES) {
      Prefix prefix = pending.remove();
      for (int symbol : getCandidateSymbols(prefix.state, type, dfa.nfa)) {
        LexerDfaState next = dfa.getNextState(prefix.state, symbol, any -> true, budget);
        String text = prefix.text + Character.toString(symbol);
        if (next.tokenType == type) {
          return Optional.of(text);
        } else if (visited.add(next)) {
          pending.add(new Prefix(text, next));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Returns a few code points on which the rule of {@code type} has a transition from {@code
   * state}.
   */
  private static Set<Integer> getCandidateSymbols(LexerDfaState state, int type, LexerNfa nfa) {
    Set<Integer> symbols = new LinkedHashSet<>();
    for (LexerConfig config : state.configs) {
      CharSet set = nfa.states.get(config.state()).set;
      if (nfa.tokenTypes[config.rule()] == type && !set.isEmpty()) {
        PREFERRED_CHARS
            .chars()
            .filter(set::contains)
            .limit(CANDIDATES_PER_SET)
            .forEach(symbols::add);
        symbols.add(set.first(0));
      }
    }
    return symbols;
  }
}
