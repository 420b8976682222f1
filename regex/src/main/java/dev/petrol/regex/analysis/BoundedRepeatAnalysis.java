package dev.petrol.regex.analysis;

import dev.petrol.regex.analysis.JdkLoopRewriter.Marking;
import dev.petrol.regex.analysis.JdkVerdict.SteepCount;
import dev.petrol.regex.syntax.LineBreaks;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Searches for a short text on which the JDK backtracks excessively although the growth is linear.
 * Candidates are the witnesses of the pattern with its large repetitions made unbounded. The reads
 * on each candidate are then counted with the original pattern.
 */
record BoundedRepeatAnalysis(AnalysisInput input, PathGraph paths) {
  Optional<SteepCount> findSteepCount() {
    List<RegexExpr> repeats =
        Exprs.listSubexpressions(input.root()).stream()
            .filter(BoundedRepeatAnalysis::isLargeRepeat)
            .toList();
    if (repeats.isEmpty()) {
      return Optional.empty();
    }
    // With all bounds removed, the witness may belong to a harmless repetition, so each repetition
    // is also tried alone.
    Stream<List<RegexExpr>> singleRepeats =
        repeats.stream()
            .filter(
                candidate ->
                    repeats.size() > 1
                        && paths
                            .createFaultLocator()
                            .isExplosiveRepeat((RegexExpr.Repeat) candidate))
            .map(List::of);
    return Stream.concat(Stream.of(repeats), singleRepeats)
        .flatMap(
            unbounded -> computeUnboundedGrowth(unbounded).flatMap(this::findSlowText).stream())
        .findFirst();
  }

  private static boolean isLargeRepeat(RegexExpr expr) {
    return expr instanceof RegexExpr.Repeat repeat
        && FaultLocator.hasLargeCount(repeat)
        && LineBreaks.hasOtherChoice(repeat);
  }

  private Optional<Growth.Superlinear> computeUnboundedGrowth(List<RegexExpr> repeats) {
    AnalysisInput unbounded = input.withRoot(removeBounds(input.root(), repeats));
    return new GrowthAnalysis(
            JdkLoopRewriter.buildPathGraph(unbounded, Marking.MEMOISED_ONLY, paths.budget))
        .findSuperlinearGrowth();
  }

  /**
   * Makes {@code repeats} unbounded, and wraps each in {@code {1}} so that it stays unmemoised, as
   * a counted loop is.
   */
  private static RegexExpr removeBounds(RegexExpr expr, List<RegexExpr> repeats) {
    RegexExpr rewritten = Exprs.mapChildren(expr, child -> removeBounds(child, repeats));
    return rewritten instanceof RegexExpr.Repeat loop && repeats.contains(expr)
        ? Exprs.createRepeat(
            loop,
            Exprs.createRepeat(loop, loop.body(), loop.min(), RegexExpr.Repeat.UNBOUNDED),
            1,
            1)
        : rewritten;
  }

  private Optional<SteepCount> findSlowText(Growth.Superlinear growth) {
    Witness witness = growth.witness();
    // The JDK starts no attempt of a search where too little text is left for a match.
    int minLength = input.isSearch() ? 2 * paths.computeMinMatchLength() : 0;
    for (int times = 1;
        witness.text(times).length() <= SteepCount.MAX_TEXT_LENGTH;
        times += 1 + times / 4) {
      String text = witness.text(times);
      if (text.length() >= Math.min(minLength, SteepCount.MAX_TEXT_LENGTH / 2)
          && countReads(text) >= SteepCount.MIN_READ_COUNT) {
        return Optional.of(new SteepCount(growth.culprit(), witness, times));
      }
    }
    return Optional.empty();
  }

  /** Counts the code points that the attempts on {@code text} read, without running them. */
  private double countReads(String text) {
    int[] word = text.codePoints().map(paths.automaton.getAlphabet()::getSymbol).toArray();
    BitSet[] liveSets = computeLiveSets(word);
    Map<Integer, Double> attempts = Map.of(PathGraph.START, 1.0);
    double readCount = 0;
    for (int position = 0; position < word.length; position++) {
      Map<Integer, Double> next = new HashMap<>();
      Set<Integer> memoised = new HashSet<>();
      for (var attempt : attempts.entrySet()) {
        for (int edge : paths.graph.getEdges(attempt.getKey(), word[position])) {
          int target = paths.graph.getTarget(edge);
          double pathCount =
              paths.marks.isMemoised(paths.graph.getMark(edge)) ? 1 : attempt.getValue();
          if (!paths.marks.isMemoised(paths.graph.getMark(edge)) || memoised.add(target)) {
            next.merge(target, pathCount, Double::sum);
            readCount += pathCount;
          }
          if (liveSets[position + 1].get(target)) {
            break;
          }
        }
      }
      attempts = next;
    }
    return readCount;
  }

  /** Returns, for each index of {@code word}, the reachable states that accept the rest. */
  private BitSet[] computeLiveSets(int[] word) {
    List<int[]> reached = new ArrayList<>(List.of(new int[] {PathGraph.START}));
    for (int position = 0; position < word.length; position++) {
      reached.add(paths.graph.followWord(reached.get(position), List.of(word[position])));
    }
    BitSet[] liveSets = new BitSet[word.length + 1];
    for (int position = word.length; position >= 0; position--) {
      liveSets[position] = new BitSet();
      for (int state : reached.get(position)) {
        if (position == word.length) {
          liveSets[position].set(state, paths.automaton.isAccepting(state));
        } else {
          IntStream edges = IntStream.of(paths.graph.getEdges(state, word[position]));
          liveSets[position].set(
              state, edges.map(paths.graph::getTarget).anyMatch(liveSets[position + 1]::get));
        }
      }
    }
    return liveSets;
  }
}
