package dev.petrol.regex.nfa;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Groups alternatives by their first literal, so that a long list of words becomes a trie. Only
 * alternatives that cannot both match are reordered, so the preferred match is preserved.
 */
final class CommonPrefixes {
  /** The maximum number of case variants of a literal character. */
  private static final int MAX_CASES = 4;

  private CommonPrefixes() {}

  /** The suffix of an alternative, from {@code index} in {@code items}. */
  record Tail(List<RegexExpr> items, int index) {
    static Tail of(RegexExpr alternative) {
      return new Tail(
          alternative instanceof RegexExpr.Sequence sequence
              ? sequence.items()
              : List.of(alternative),
          0);
    }

    Tail dropFirst() {
      return new Tail(items, index + 1);
    }

    List<RegexExpr> getRemainingItems() {
      return items.subList(index, items.size());
    }

    private CharSet getFirstSet() {
      return index < items.size() && items.get(index) instanceof RegexExpr.Chars chars
          ? chars.set()
          : CharSet.ALL;
    }
  }

  /** Groups {@code tails} into branches. The tails of one branch start with the same literal. */
  static List<List<Tail>> groupByFirstLiteral(List<Tail> tails) {
    List<List<Tail>> branches = new ArrayList<>();
    Map<Integer, List<Tail>> openBranches = new HashMap<>();
    for (Tail tail : tails) {
      List<Integer> cases = getCaseVariants(tail.getFirstSet());
      List<Tail> branch = cases.isEmpty() ? null : openBranches.get(cases.get(0));
      if (branch == null || !branch.get(0).getFirstSet().equals(tail.getFirstSet())) {
        // No later tail may move ahead of one that could match the same text.
        if (!openBranches.isEmpty()
            && (cases.isEmpty() || cases.stream().anyMatch(openBranches::containsKey))) {
          openBranches = new HashMap<>();
        }
        branch = new ArrayList<>();
        branches.add(branch);
        for (int codePoint : cases) {
          openBranches.put(codePoint, branch);
        }
      }
      branch.add(tail);
    }
    return branches;
  }

  /** Returns the members of {@code set}, or none if it has more than {@link #MAX_CASES}. */
  private static List<Integer> getCaseVariants(CharSet set) {
    List<Integer> members = new ArrayList<>(2);
    for (int range = 0; range < set.rangeCount(); range++) {
      for (int codePoint = set.first(range); codePoint <= set.last(range); codePoint++) {
        if (members.size() == MAX_CASES) {
          return List.of();
        }
        members.add(codePoint);
      }
    }
    return members;
  }
}
