package dev.petrol.regex.analysis;

import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.support.Budget;
import dev.petrol.regex.nfa.RegexNfa;
import dev.petrol.regex.nfa.RegexNfaState;
import dev.petrol.regex.nfa.RegexNfaState.Kind;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Locates the sub-expression that causes superlinear growth. States are those of {@link
 * RegexNfa#of}.
 */
record FaultLocator(RegexNfa nfa, Budget budget) {
  /** The minimum count at which a repetition that doubles the work per iteration is reported. */
  private static final int MIN_LARGE_COUNT = 10;

  /** Returns the innermost loop that contains {@code state} and is exponential in isolation. */
  Span locateDoubleCycle(int state) {
    List<RegexNfaState> loops = findEnclosingLoops(state);
    int index = loops.size() - 1;
    while (index > 0 && !isExponentialAsStar((RegexExpr.Repeat) loops.get(index).getSource())) {
      index--;
    }
    return toSourceSpan(loops.get(index).getSource(), loops.get(index).getSource());
  }

  /**
   * Returns the smallest sub-expression, or range of sequence items, that contains the loops of the
   * states {@code first} and {@code last}.
   */
  Span locateChain(int first, int last) {
    RegexNfaState firstLoop = findEnclosingLoops(first).get(0);
    RegexNfaState lastLoop = findEnclosingLoops(last).get(0);
    List<RegexNfaState> enclosing =
        findEnclosingOpenStates(firstLoop.getOrigin(), lastLoop.getOther().getId());
    RegexExpr common = enclosing.get(enclosing.size() - 1).getSource();
    if (common instanceof RegexExpr.Sequence sequence) {
      RegexExpr from = findEnclosingOpenStates(first, first).get(enclosing.size()).getSource();
      RegexExpr to = findEnclosingOpenStates(last, last).get(enclosing.size()).getSource();
      Span itemsSpan = toSourceSpan(from, to);
      if (!splitsParentheses(itemsSpan, sequence)) {
        return itemsSpan;
      }
    }
    return toSourceSpan(common, common);
  }

  /** The span of an item excludes the parentheses of a non-capturing group. */
  private boolean splitsParentheses(Span itemsSpan, RegexExpr.Sequence sequence) {
    boolean opensBefore =
        nfa.getPattern().startsWith(":", itemsSpan.start() - 1)
            && itemsSpan.start() > sequence.span().start()
            && sequence.items().stream().noneMatch(item -> item.span().end() == itemsSpan.start());
    return opensBefore
        || (nfa.getPattern().startsWith(")", itemsSpan.end())
            && itemsSpan.end() < sequence.span().end());
  }

  /** Returns a repetition with a large maximum count that would be exponential if unbounded. */
  Optional<Span> findExplosiveRepeat() {
    Set<RegexExpr> visited = Collections.newSetFromMap(new IdentityHashMap<>());
    for (RegexNfaState open : nfa.getStates(Kind.OPEN)) {
      if (open.getSource() instanceof RegexExpr.Repeat repeat
          && visited.add(repeat)
          && isExplosiveRepeat(repeat)) {
        return Optional.of(toSourceSpan(repeat, repeat));
      }
    }
    return Optional.empty();
  }

  static boolean hasLargeCount(RegexExpr.Repeat repeat) {
    return repeat.max() >= MIN_LARGE_COUNT && repeat.max() != RegexExpr.Repeat.UNBOUNDED;
  }

  boolean isExplosiveRepeat(RegexExpr.Repeat repeat) {
    return hasLargeCount(repeat)
        && !(repeat.body() instanceof RegexExpr.Chars)
        && isExponentialAsStar(repeat);
  }

  private boolean isExponentialAsStar(RegexExpr.Repeat repeat) {
    RegexExpr star =
        new RegexExpr.Repeat(repeat.body(), 0, RegexExpr.Repeat.UNBOUNDED, true, repeat.span());
    PathGraph starPaths = new PathGraph(new AnalysisInput(nfa.getPattern(), star, false), budget);
    budget.consumeSteps(32L * starPaths.nfa.size());
    return new NfaAmbiguity(new AllPathsModel(starPaths), budget).findDoubleCycle().isPresent();
  }

  /** Returns the OPEN states that enclose {@code first} and {@code last}, outermost first. */
  private List<RegexNfaState> findEnclosingOpenStates(int first, int last) {
    return nfa.getStates(Kind.OPEN).stream()
        .filter(open -> open.getOrigin() <= first && last <= open.getOther().getId())
        .toList();
  }

  private List<RegexNfaState> findEnclosingLoops(int state) {
    return findEnclosingOpenStates(state, state).stream()
        .filter(
            open ->
                open.getSource() instanceof RegexExpr.Repeat repeat
                    && repeat.max() == RegexExpr.Repeat.UNBOUNDED)
        .toList();
  }

  Span toSourceSpan(RegexExpr from, RegexExpr to) {
    return Source.of(nfa.getPattern()).span(from.span().start(), to.span().end());
  }
}
