package dev.petrol.parsing.engine.forest;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.engine.chart.BottomUp;
import dev.petrol.parsing.engine.chart.Chart;
import dev.petrol.parsing.engine.chart.Folding;
import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.gll.AmbiguityLocator;
import dev.petrol.parsing.engine.gll.AmbiguityLocator.ProgramPoint;
import dev.petrol.parsing.result.Ambiguity;
import dev.petrol.parsing.result.Branch;
import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Describes the first ambiguity in a chart: the earliest item with several links, the rule that
 * contains it, and that rule's readings.
 */
final class AmbiguityDescriber {
  private static final int MAX_READINGS = 10;

  /**
   * An item with several links.
   *
   * @param owner an item of the enclosing rule, or {@code NONE} if that rule was called before the
   *     chart was started
   */
  private record Merge(int item, int owner) {}

  private final Chart chart;
  private final Budget budget;
  private final boolean isFromStart;
  private final IntFunction<ProgramPoint> enclosingRuleFinder;
  private final IntList pending;
  private final BitSet visitedItems = new BitSet();

  private AmbiguityDescriber(
      Chart chart,
      Budget budget,
      boolean isFromStart,
      IntFunction<ProgramPoint> enclosingRuleFinder) {
    this.chart = chart;
    this.budget = budget;
    this.isFromStart = isFromStart;
    this.enclosingRuleFinder = enclosingRuleFinder;
    this.pending = new IntList(budget);
  }

  /** Searches the chart of a whole input. This reorders its links. */
  static Optional<Ambiguity> describeInWholeChart(Chart chart, int root, Budget budget) {
    ProgramPoint outermost =
        new ProgramPoint(chart.getProgram(chart.getFrame(root)), chart.getState(root));
    return new AmbiguityDescriber(chart, budget, true, item -> outermost).describeFirst(root);
  }

  /** Searches the partial chart that {@code run} has kept around the first ambiguity. */
  static Optional<Ambiguity> describeInPartialChart(AmbiguityLocator run, Budget budget) {
    return new AmbiguityDescriber(run.getChart(), budget, run.isFromStart(), run::findEnclosingRule)
        .describeFirst(run.getCertainItems());
  }

  private Optional<Ambiguity> describeFirst(int... ends) {
    int[] items = new BottomUp(chart, budget).listItemsBelow(ends);
    int offset =
        Arrays.stream(items).filter(chart::hasSeveralLinks).map(chart::getOffset).min().orElse(-1);
    if (offset < 0) {
      return Optional.empty();
    }
    IntStream shortestFirst =
        Arrays.stream(items)
            .filter(
                item ->
                    isRuleReturn(item)
                        && getStart(item) <= offset
                        && offset <= chart.getOffset(item))
            .boxed()
            .sorted(Comparator.comparingInt(this::getLength).thenComparingInt(this::getStart))
            .mapToInt(Integer::intValue);
    // Later ends come first, as the chart has more of their rules' matches.
    IntStream lastFirst = IntStream.range(0, ends.length).map(i -> ends[ends.length - 1 - i]);
    for (int end : IntStream.concat(shortestFirst, lastFirst).toArray()) {
      Merge merge = findOwnMerge(end, offset);
      if (merge != null) {
        return Optional.of(describeMerge(end, merge));
      }
    }
    throw new AssertionError("no rule match or end item contains the merge at offset " + offset);
  }

  /**
   * Returns a merge at {@code offset} in the trees of {@code end}, outside the rules that they
   * call, or null.
   */
  private @Nullable Merge findOwnMerge(int end, int offset) {
    pushItem(end, NONE);
    while (!pending.isEmpty()) {
      int outerOwner = pending.pop();
      int item = pending.pop();
      int owner = chart.getRuleName(chart.getFrame(item)) == null ? outerOwner : item;
      if (chart.getOffset(item) == offset && chart.hasSeveralLinks(item)) {
        return new Merge(item, owner);
      }
      int link = chart.getOffset(item) < offset ? NONE : chart.getFirstLink(item);
      for (; link != NONE; link = chart.getNextLink(link)) {
        pushItem(isRuleReturn(chart.getSource(link)) ? NONE : chart.getSource(link), owner);
        pushItem(isRuleReturn(chart.getChild(link)) ? NONE : chart.getChild(link), owner);
      }
    }
    return null;
  }

  private Ambiguity describeMerge(int end, Merge merge) {
    boolean isWhole = isWholeMatch(end) && getLength(end) <= AmbiguityLocator.MARGIN;
    int last = isWhole ? end : merge.item();
    List<int[]> derivations = listDerivations(last);
    int[] preferred = derivations.get(0);
    int commonPrefixLength =
        isWhole
            ? 0
            : derivations.stream()
                .skip(1)
                .mapToInt(derivation -> Arrays.mismatch(preferred, derivation))
                .min()
                .orElse(0);
    ProgramPoint owner =
        merge.owner() == NONE
            ? enclosingRuleFinder.apply(end)
            : new ProgramPoint(
                chart.getProgram(chart.getFrame(merge.owner())), chart.getState(merge.owner()));
    int alternative = findAlternative(owner);
    List<Ambiguity.Reading> readings =
        derivations.stream()
            .map(derivation -> createReading(derivation, commonPrefixLength, alternative))
            .toList();

    int start =
        commonPrefixLength == 0
            ? getStart(last)
            : chart.getOffset(chart.getTarget(preferred[commonPrefixLength - 1]));
    for (Ambiguity.Reading reading : readings) {
      start = reading.parts().isEmpty() ? start : Math.min(start, reading.parts().get(0).start());
    }
    int divergenceIndex = Arrays.mismatch(preferred, derivations.get(1));
    return new Ambiguity(
        Objects.requireNonNullElse(owner.state().getRoutine().getRuleName(), ""),
        start,
        chart.getOffset(last),
        Math.min(
            chart.getPathStart(preferred[divergenceIndex]),
            chart.getPathStart(derivations.get(1)[divergenceIndex])),
        readings);
  }

  /**
   * Returns the links of up to {@link #MAX_READINGS} derivations of {@code end}, the preferred one
   * first.
   */
  private List<int[]> listDerivations(int end) {
    PackedForest.selectPreferredTree(chart, end, budget);
    TreeEnumerator trees = new TreeEnumerator(chart, end, false, budget);
    List<int[]> derivations = new ArrayList<>();
    for (int[] derivation;
        derivations.size() < MAX_READINGS && (derivation = trees.nextTree()) != null; ) {
      derivations.add(derivation);
    }
    return derivations;
  }

  /**
   * Describes the links from {@code first} on as a reading. If they do not exit the rule, its
   * alternative is {@code alternative}.
   */
  private Ambiguity.Reading createReading(int[] links, int first, int alternative) {
    List<Branch> parts = new ArrayList<>();
    Branch ownBranch = null;
    for (int i = first; i < links.length; i++) {
      int returnItem = chart.getChild(links[i]);
      if (isRuleReturn(chart.getSource(links[i]))) {
        // The preceding links are inside this call, which was made before the chart was started.
        returnItem = chart.getSource(links[i]);
        parts.clear();
        ownBranch = null;
      }
      // An aborted rule has no alternative.
      Branch part =
          isRuleReturn(returnItem)
              ? Folding.findBranch(chart, chart.getFirstLink(returnItem))
              : null;
      if (part != null) {
        parts.add(part);
      }
      Branch exitedBranch = Folding.findBranch(chart, links[i]);
      ownBranch = exitedBranch == null ? ownBranch : exitedBranch;
    }
    return new Ambiguity.Reading(ownBranch == null ? alternative : ownBranch.alternative(), parts);
  }

  /**
   * Returns the alternative that contains {@code point}: the one whose exit is reachable from it.
   */
  private static int findAlternative(ProgramPoint point) {
    BitSet visited = new BitSet();
    Deque<ProgramState> pendingStates = new ArrayDeque<>(List.of(point.state()));
    while (!pendingStates.isEmpty()) {
      ProgramState state = pendingStates.pop();
      if (state.getOp() == ProgramState.Op.EXIT) {
        return state.getOperand();
      }
      for (int next :
          state.getOp() == ProgramState.Op.FORK
              ? state.getBranches()
              : new int[] {state.getNext()}) {
        if (next >= 0 && !visited.get(next)) {
          visited.set(next);
          pendingStates.push(point.program().getState(next));
        }
      }
    }
    return 0;
  }

  /**
   * Returns whether the chart has all of a rule's match, or of the parser's, up to {@code item}.
   */
  private boolean isWholeMatch(int item) {
    return chart.isMachineFrame(chart.getFrame(item))
        ? isFromStart && chart.getOp(item) == ProgramState.Op.RETURN
        : isRuleReturn(item);
  }

  private boolean isRuleReturn(int item) {
    return item != NONE
        && chart.getOp(item) == ProgramState.Op.RETURN
        && chart.getRuleName(chart.getFrame(item)) != null;
  }

  private int getStart(int item) {
    return chart.getStart(chart.getFrame(item));
  }

  private int getLength(int item) {
    return chart.getOffset(item) - getStart(item);
  }

  private void pushItem(int item, int owner) {
    if (item != NONE && !visitedItems.get(item)) {
      visitedItems.set(item);
      pending.add(item);
      pending.add(owner);
    }
  }
}
