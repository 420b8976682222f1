package dev.petrol.regex.analysis;

import dev.petrol.parsing.support.Budget;
import dev.petrol.regex.automaton.EpsilonFreeNfa;
import dev.petrol.regex.automaton.RegexAlphabet;
import dev.petrol.regex.nfa.EmptyIteration;
import dev.petrol.regex.nfa.RegexNfa;
import java.util.List;
import java.util.Optional;

/**
 * A graph with one path for each parse of a text that a backtracking matcher can try. Its nodes are
 * the states of an automaton, and a node's edges on one symbol are in priority order.
 */
final class PathGraph {
  static final int START = 0;

  final AnalysisInput input;
  final LoopMarks marks;
  final Budget budget;
  final RegexNfa nfa;
  final EpsilonFreeNfa automaton;
  final LabelledGraph graph;

  PathGraph(AnalysisInput input, Budget budget) {
    this(input, new LoopMarks(), budget);
  }

  PathGraph(AnalysisInput input, LoopMarks marks, Budget budget) {
    this.input = input;
    this.marks = marks;
    this.budget = budget;
    nfa = RegexNfa.of(input.pattern(), input.asWholeMatch());
    automaton =
        new EpsilonFreeNfa(
            List.of(nfa.withEmptyIterationRule(EmptyIteration.ENDS_THE_LOOP)),
            RegexAlphabet.SCALAR_VALUES,
            marks,
            budget);
    graph = new LabelledGraph(budget);
    for (int state = 0; state < automaton.size(); state++) {
      for (int symbol = 0; symbol < automaton.getAlphabet().size(); symbol++) {
        int[] targets = automaton.getTransitions(state, symbol);
        for (int transition = 0; transition < targets.length; transition++) {
          graph.addEdge(symbol, targets[transition], automaton.getMark(state, symbol, transition));
        }
      }
      graph.endNode();
    }
  }

  FaultLocator createFaultLocator() {
    return new FaultLocator(nfa, budget);
  }

  /** Returns whether a search that reaches {@code state} has already matched. */
  @SuppressWarnings("ReferenceEquality") // A pattern may hold an expression equal to REST.
  boolean isAfterMatch(int state) {
    return nfa.getState(automaton.getOrigin(state)).getSource() == AnalysisInput.REST
        && !automaton.isAfterLastLineAssertion(state);
  }

  /** Returns the length of a shortest text that is accepted, or 0 if none is. */
  int computeMinMatchLength() {
    ShortestWordSearch accepted = new ShortestWordSearch(automaton, budget);
    accepted.addStart(new int[] {START}, new int[0]);
    return accepted.findWord().map(List::size).orElse(0);
  }

  /** Returns a shortest word that all of {@code states}, in ascending order, reject. */
  Optional<List<Integer>> findRejectedWord(int[] states) {
    ShortestWordSearch rejected = new ShortestWordSearch(automaton, budget);
    rejected.addStart(new int[0], states);
    return rejected.findWord();
  }
}
