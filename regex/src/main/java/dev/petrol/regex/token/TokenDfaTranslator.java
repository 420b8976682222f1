package dev.petrol.regex.token;

import static dev.petrol.parsing.Parsers.not;
import static dev.petrol.parsing.Parsers.oneOf;

import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Parsers;
import dev.petrol.parsing.Rule;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.support.StronglyConnectedComponents;
import dev.petrol.regex.token.TokenDfa.Transitions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Translates a {@link TokenDfa} into an unambiguous parser. In each state it continues, or it stops
 * if a match ends there and none ends later. Usually the next code point decides that; otherwise a
 * second parser looks ahead, as far as the next match.
 */
final class TokenDfaTranslator {
  private final List<Transitions> rows;
  private final String name;

  /** For each state, a parser that succeeds if a match ends there or later. */
  private final Map<Integer, Parser<String, ?>> nextMatchParsers = new HashMap<>();

  /** For each state, a parser that reads up to the last match. */
  private final Map<Integer, Parser<String, ?>> lastMatchParsers = new HashMap<>();

  TokenDfaTranslator(List<Transitions> rows, String name) {
    this.rows = rows;
    this.name = name;
  }

  Parser<String, ?> buildTokenParser() {
    int[][] successors =
        rows.stream()
            .map(row -> row.targets().keySet().stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    int[] components = StronglyConnectedComponents.computeComponents(successors);
    List<Integer> reverseTopologicalOrder =
        IntStream.of(StronglyConnectedComponents.sortByComponent(components)).boxed().toList();
    List<Integer> recursiveStates =
        reverseTopologicalOrder.stream().filter(state -> needsRule(state, components)).toList();
    defineParsers(
        nextMatchParsers, reverseTopologicalOrder, recursiveStates, this::buildNextMatchParser);
    defineParsers(
        lastMatchParsers, reverseTopologicalOrder, recursiveStates, this::buildLastMatchParser);
    return getParser(lastMatchParsers, 0);
  }

  private boolean needsRule(int state, int[] components) {
    return rows.get(state).targets().keySet().stream()
        .anyMatch(next -> next == state ? !isRun(state) : components[next] == components[state]);
  }

  /** Returns whether a state has a transition to itself before which the token never stops. */
  private boolean isRun(int state) {
    Transitions row = rows.get(state);
    CharSet loop = row.targets().get(state);
    return loop != null && (row.alwaysMatches() || loop.intersect(row.matchesBefore()).isEmpty());
  }

  private void defineParsers(
      Map<Integer, Parser<String, ?>> parsers,
      List<Integer> reverseTopologicalOrder,
      List<Integer> recursiveStates,
      IntFunction<Parser<String, ?>> body) {
    Map<Integer, Rule<String, Object>> rules = new HashMap<>();
    for (int state : recursiveStates) {
      rules.put(state, Parsers.rule(name));
    }
    parsers.putAll(rules);
    for (int state : reverseTopologicalOrder) {
      Rule<String, Object> rule = rules.get(state);
      if (rule == null) {
        parsers.put(state, body.apply(state));
      } else {
        rule.define(body.apply(state).as(name));
      }
    }
  }

  private static Parser<String, ?> getParser(Map<Integer, Parser<String, ?>> parsers, int state) {
    return Objects.requireNonNull(parsers.get(state));
  }

  private Parser<String, ?> buildNextMatchParser(int state) {
    Transitions row = rows.get(state);
    if (row.alwaysMatches()) {
      return Parsers.succeed(name);
    }
    List<Parser<String, ?>> alternatives =
        buildTransitionParsers(state, row.matchesBefore(), nextMatchParsers);
    if (row.matchesAtEnd() || !row.matchesBefore().isEmpty()) {
      alternatives.add(buildLookahead(row.matchesBefore(), row.matchesAtEnd()));
    }
    return prependRun(state, alternatives);
  }

  private Parser<String, ?> buildLastMatchParser(int state) {
    Transitions row = rows.get(state);
    List<Parser<String, ?>> alternatives =
        buildTransitionParsers(state, CharSet.NONE, lastMatchParsers);
    CharSet stopsBefore = row.matchesBefore();
    List<Parser<String, ?>> laterMatches = new ArrayList<>();
    for (Map.Entry<Integer, CharSet> transition : row.targets().entrySet()) {
      if (rows.get(transition.getKey()).alwaysMatches()) {
        stopsBefore = stopsBefore.minus(transition.getValue());
      } else if (!transition.getValue().intersect(row.matchesBefore()).isEmpty()) {
        laterMatches.add(
            oneOf(transition.getValue()).then(getParser(nextMatchParsers, transition.getKey())));
      }
    }
    if (row.matchesAtEnd() || !stopsBefore.isEmpty()) {
      Parser<String, ?> stop = buildLookahead(stopsBefore, row.matchesAtEnd());
      alternatives.add(
          laterMatches.isEmpty() ? stop : stop.notFollowedBy(buildChoice(laterMatches)));
    }
    return prependRun(state, alternatives);
  }

  /**
   * Returns a parser for each transition except a run's, on the code points not {@code excluded}.
   */
  private List<Parser<String, ?>> buildTransitionParsers(
      int state, CharSet excluded, Map<Integer, Parser<String, ?>> parsers) {
    List<Parser<String, ?>> transitionParsers = new ArrayList<>();
    for (Map.Entry<Integer, CharSet> transition : rows.get(state).targets().entrySet()) {
      CharSet set = transition.getValue().minus(excluded);
      if (!set.isEmpty() && !(transition.getKey() == state && isRun(state))) {
        transitionParsers.add(oneOf(set).then(getParser(parsers, transition.getKey())));
      }
    }
    return transitionParsers;
  }

  private Parser<String, ?> prependRun(int state, List<Parser<String, ?>> alternatives) {
    CharSet loop = rows.get(state).targets().get(state);
    return loop != null && isRun(state)
        ? oneOf(loop).longestRunOrEmpty().then(buildChoice(alternatives))
        : buildChoice(alternatives);
  }

  /** Matches the empty string before a member of {@code set}, and at the end if {@code orAtEnd}. */
  private Parser<String, ?> buildLookahead(CharSet set, boolean orAtEnd) {
    if (!orAtEnd) {
      return Parsers.lookahead(oneOf(set));
    }
    return set.equals(CharSet.ALL) ? Parsers.succeed(name) : not(oneOf(set.complement()));
  }

  private static Parser<String, ?> buildChoice(List<Parser<String, ?>> alternatives) {
    return Parsers.<String, @Nullable Object>choice(alternatives);
  }
}
