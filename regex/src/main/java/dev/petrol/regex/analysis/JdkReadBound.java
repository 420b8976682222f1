package dev.petrol.regex.analysis;

import static dev.petrol.regex.analysis.JdkVerdict.SteepCount.MAX_TEXT_LENGTH;
import static dev.petrol.regex.analysis.JdkVerdict.SteepCount.MIN_READ_COUNT;

import dev.petrol.parsing.support.Budget;
import dev.petrol.regex.automaton.EpsilonFreeNfa;
import dev.petrol.regex.automaton.RegexAlphabet;
import dev.petrol.regex.nfa.EmptyIteration;
import dev.petrol.regex.nfa.RegexNfa;
import dev.petrol.regex.syntax.WordCharacters;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Proves that the JDK's work is linear, and below 1,000,000 character tests on every text of 1,000
 * characters. The other analyses search for a slow text, so their silence proves nothing.
 *
 * <p>An <em>attempt</em> is a path of the automaton of the {@linkplain JdkUpperBound upper bound},
 * and a <em>frontier</em> counts the attempts in each state after a prefix of the text. This is an
 * abstract interpretation: frontiers are joined by the maximum of each count, up to a fixed point,
 * which exists only if the work at each position is bounded. It first joins all frontiers, which is
 * cheap, and then only those that have the same states in the same priority order.
 *
 * <p>A state is <em>universal</em> if it accepts every suffix. The first attempt to reach one
 * succeeds, so no attempt of lower priority runs.
 */
final class JdkReadBound {
  /** The maximum number of transitions that one fixed point computation follows. */
  private static final int MAX_TRANSITION_COUNT = 2_000_000;

  /** The maximum number of edges among frontiers for which the costliest text is computed. */
  private static final int MAX_EDGE_COUNT = 100_000;

  private static final int START = 0;

  private final EpsilonFreeNfa automaton;
  private final int symbolCount;
  private final BitSet universalStates;
  private int transitionCount;

  /** A node of the abstract automaton. Its counts are in priority order, and only increase. */
  private static final class Frontier {
    final int id;
    final Map<Integer, Double> attemptCounts = new LinkedHashMap<>();
    final int[] successors;
    boolean isPending;

    Frontier(int id, int symbolCount) {
      this.id = id;
      successors = new int[symbolCount];
    }

    /** Joins {@code counts} into this frontier, and returns whether that has changed it. */
    boolean joinCounts(Map<Integer, Double> counts) {
      boolean hasChanged = false;
      for (var entry : counts.entrySet()) {
        if (entry.getValue() > attemptCounts.getOrDefault(entry.getKey(), 0.0)) {
          attemptCounts.put(entry.getKey(), entry.getValue());
          hasChanged = true;
        }
      }
      return hasChanged;
    }
  }

  private JdkReadBound(AnalysisInput upperBound, Budget budget) {
    RegexNfa nfa = RegexNfa.of(upperBound.pattern(), upperBound.asWholeMatch());
    automaton =
        EpsilonFreeNfa.createWithPathCounts(
            nfa.withEmptyIterationRule(EmptyIteration.ENDS_THE_LOOP),
            RegexAlphabet.SCALAR_VALUES,
            budget);
    symbolCount = automaton.getAlphabet().size();
    universalStates = findUniversalStates(budget);
  }

  /** Returns why the bound could not be proved for {@code input}; empty if it holds. */
  static Optional<String> findUncertainty(AnalysisInput input, Budget budget) {
    JdkReadBound bound = new JdkReadBound(JdkUpperBound.rewritePattern(input), budget);
    if (bound.computeFrontiers(true).filter(all -> bound.isBelowLimit(all, true)).isPresent()) {
      return Optional.empty();
    }
    Optional<List<Frontier>> frontiers =
        bound.computeFrontiers(false).filter(all -> bound.isBelowLimit(all, false));
    if (frontiers.isEmpty()) {
      return Optional.of("no bound below a million reads on 1,000 characters was found");
    }
    return bound.isBelowLimit(frontiers.get(), true)
        ? Optional.empty()
        : Optional.of("\\b or \\B may reread a run of combining marks from each position in it");
  }

  /** Computes the greatest set of accepting states that have a successor in it on each symbol. */
  private BitSet findUniversalStates(Budget budget) {
    BitSet states = new BitSet();
    for (int state = 0; state < automaton.size(); state++) {
      states.set(state, automaton.isAccepting(state));
    }
    for (int previousCount = -1; states.cardinality() != previousCount; ) {
      previousCount = states.cardinality();
      budget.consumeSteps((long) previousCount * symbolCount);
      for (int state = states.length(); (state = states.previousSetBit(state - 1)) >= 0; ) {
        for (int symbol = 0; symbol < symbolCount && states.get(state); symbol++) {
          states.set(
              state, IntStream.of(automaton.getTransitions(state, symbol)).anyMatch(states::get));
        }
      }
    }
    return states;
  }

  /** Returns the frontiers at the fixed point, the initial one first; empty at a limit. */
  private Optional<List<Frontier>> computeFrontiers(boolean joinsAll) {
    Frontier initial = new Frontier(0, symbolCount);
    initial.joinCounts(Map.of(START, 1.0));
    List<Frontier> frontiers = new ArrayList<>(List.of(initial));
    Map<List<Integer>, Frontier> frontiersByStates = new HashMap<>(Map.of(List.of(START), initial));
    Deque<Frontier> pending = new ArrayDeque<>(frontiers);
    double maxTestCount = joinsAll ? MIN_READ_COUNT / (double) MAX_TEXT_LENGTH : MIN_READ_COUNT;
    transitionCount = 0;
    while (!pending.isEmpty()) {
      Frontier frontier = pending.remove();
      frontier.isPending = false;
      if (transitionCount > MAX_TRANSITION_COUNT || countTests(frontier) >= maxTestCount) {
        return Optional.empty();
      }
      for (int symbol = 0; symbol < symbolCount; symbol++) {
        Map<Integer, Double> counts = followSymbol(frontier, symbol, !joinsAll);
        Frontier successor =
            joinsAll
                ? initial
                : frontiersByStates.computeIfAbsent(
                    List.copyOf(counts.keySet()),
                    states -> new Frontier(frontiers.size(), symbolCount));
        boolean isNew = successor.id == frontiers.size();
        if (isNew) {
          frontiers.add(successor);
        }
        frontier.successors[symbol] = successor.id;
        if ((successor.joinCounts(counts) || isNew) && !successor.isPending) {
          successor.isPending = true;
          pending.add(successor);
        }
      }
    }
    return Optional.of(frontiers);
  }

  /**
   * Returns the attempt counts after {@code symbol}, ordered by the first attempt in each state.
   */
  private Map<Integer, Double> followSymbol(Frontier frontier, int symbol, boolean isOrdered) {
    Map<Integer, Double> counts = new LinkedHashMap<>();
    transitionCount += 1 + frontier.attemptCounts.size();
    for (var attempts : frontier.attemptCounts.entrySet()) {
      for (int target : automaton.getTransitions(attempts.getKey(), symbol)) {
        transitionCount++;
        if (!universalStates.get(target)) {
          counts.merge(target, attempts.getValue(), Double::sum);
          continue;
        }
        counts.put(target, 1.0);
        if (isOrdered) {
          return counts;
        }
      }
    }
    return counts;
  }

  private double countTests(Frontier frontier) {
    return sumOverAttempts(frontier, automaton::getTestCount);
  }

  private static double sumOverAttempts(Frontier frontier, IntUnaryOperator stateCost) {
    double sum = 0;
    for (var attempts : frontier.attemptCounts.entrySet()) {
      sum += attempts.getValue() * stateCost.applyAsInt(attempts.getKey());
    }
    return sum;
  }

  /**
   * Returns whether every text of the maximum length costs less than the limit. If {@code
   * includesMarks}, a word boundary scans back to the start of a run of combining marks: twice from
   * inside the run, and once from its end. The latter scans cover the text at most once.
   */
  private boolean isBelowLimit(List<Frontier> frontiers, boolean includesMarks) {
    double[] testCounts = frontiers.stream().mapToDouble(this::countTests).toArray();
    double[] scanCosts =
        frontiers.stream()
            .mapToDouble(frontier -> sumOverAttempts(frontier, automaton::getWordBoundaryCount))
            .map(boundaryCount -> includesMarks ? boundaryCount * MAX_TEXT_LENGTH : 0)
            .toArray();
    double maxScanCost = Arrays.stream(scanCosts).max().orElseThrow();
    double limit = MIN_READ_COUNT - maxScanCost;
    double maxCost = Arrays.stream(testCounts).max().orElseThrow() + 2 * maxScanCost;
    if (maxCost * (MAX_TEXT_LENGTH + 1) < limit) {
      return true;
    }
    return (long) frontiers.size() * symbolCount <= MAX_EDGE_COUNT
        && computeMaxCost(frontiers, testCounts, scanCosts) < limit;
  }

  /** Returns the cost of the costliest text, by dynamic programming over the remaining length. */
  private double computeMaxCost(List<Frontier> frontiers, double[] testCounts, double[] scanCosts) {
    int[] scanCounts = new int[symbolCount];
    Arrays.setAll(
        scanCounts,
        symbol -> WordCharacters.isMark(automaton.getAlphabet().getExample(symbol)) ? 2 : 0);
    double[] suffixCosts = testCounts;
    for (int length = 1; length <= MAX_TEXT_LENGTH; length++) {
      double[] costs = new double[frontiers.size()];
      for (Frontier frontier : frontiers) {
        double maxCost = 0;
        for (int symbol = 0; symbol < symbolCount; symbol++) {
          double scanCost = scanCounts[symbol] * scanCosts[frontier.id];
          maxCost = Math.max(maxCost, scanCost + suffixCosts[frontier.successors[symbol]]);
        }
        costs[frontier.id] = testCounts[frontier.id] + maxCost;
      }
      suffixCosts = costs;
    }
    return suffixCosts[0];
  }
}
