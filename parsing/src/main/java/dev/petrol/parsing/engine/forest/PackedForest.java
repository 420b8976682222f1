package dev.petrol.parsing.engine.forest;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.engine.chart.BottomUp;
import dev.petrol.parsing.engine.chart.Chart;
import dev.petrol.parsing.engine.chart.ChartPruner;
import dev.petrol.parsing.engine.chart.CycleBreaker;
import dev.petrol.parsing.engine.chart.Folding;
import dev.petrol.parsing.engine.chart.LinkWalker;
import dev.petrol.parsing.engine.chart.Preference;
import dev.petrol.parsing.engine.chart.TreeCounts;
import dev.petrol.parsing.engine.gll.ForestBuilder;
import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.result.Ambiguity;
import dev.petrol.parsing.result.Branch;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.support.Budget;
import io.vavr.Lazy;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The trees of an accepted input, read from a chart that is built lazily. */
public final class PackedForest implements Forest<Object> {
  /**
   * The charts of a forest. In both, the first links are those of the preferred tree.
   *
   * @param run the run that built the chart; it has the root item and computes values
   * @param complete the chart with every tree
   * @param acyclic that chart without its cycles
   */
  private record Charts(ForestBuilder run, Chart complete, Chart acyclic) {
    boolean isEmpty() {
      return complete.getFirstLink(run.getRoot()) == NONE;
    }
  }

  /**
   * A rule's call and its end offset. Alternatives with different values may end there in different
   * items.
   */
  private record CallSpan(int frame, int end) {
    static CallSpan of(Chart chart, int link) {
      return new CallSpan(
          chart.getFrame(chart.getTarget(link)), chart.getOffset(chart.getTarget(link)));
    }
  }

  private final Options options;
  private final Charts charts;
  private final Lazy<Count> count;

  /** Creates the forest of the chart that {@code run} has built. */
  public PackedForest(ForestBuilder run, Options options) {
    this(createCharts(run, options), options);
  }

  private PackedForest(Charts charts, Options options) {
    this.options = options;
    this.charts = charts;
    this.count = Lazy.of(this::countTrees);
  }

  @Override
  public Count count() {
    return count.get();
  }

  @Override
  public Stream<Object> stream() {
    Charts forest = charts;
    if (forest.isEmpty()) {
      return Stream.empty();
    }
    TreeEnumerator trees =
        new TreeEnumerator(forest.complete(), forest.run().getRoot(), true, new Budget(options));
    return Stream.iterate(trees.nextTree(), Objects::nonNull, tree -> trees.nextTree())
        .map(tree -> Nodes.uncheckedCast(forest.run().computeValue(tree)));
  }

  @Override
  public Optional<Ambiguity> ambiguity() {
    Budget budget = new Budget(options);

    Charts forest = charts;
    return forest.isEmpty()
        ? Optional.empty()
        : AmbiguityDescriber.describeInWholeChart(
            new Chart(forest.complete(), budget), forest.run().getRoot(), budget);
  }

  @Override
  public Forest<Object> filter(Predicate<? super Branch> test) {
    return retainLinks(
        chart ->
            link -> {
              Branch branch = Folding.findBranch(chart, link);
              return branch == null || test.test(branch);
            });
  }

  @Override
  public Forest<Object> prefer(Comparator<? super Branch> order) {
    return retainLinks(
        chart -> {
          Map<CallSpan, Branch> best = new HashMap<>();
          for (int item = 0; item < chart.getItemCount(); item++) {
            for (int link = chart.getFirstLink(item);
                link != NONE;
                link = chart.getNextLink(link)) {
              Branch branch = Folding.findBranch(chart, link);
              if (branch != null) {
                best.merge(CallSpan.of(chart, link), branch, BinaryOperator.minBy(order));
              }
            }
          }
          return link -> {
            Branch branch = Folding.findBranch(chart, link);
            return branch == null || order.compare(branch, best.get(CallSpan.of(chart, link))) <= 0;
          };
        });
  }

  @Override
  public Optional<Object> likeliest(ToDoubleFunction<? super Branch> weight) {
    Charts forest = charts;
    if (forest.isEmpty()) {
      return Optional.empty();
    }
    Budget budget = new Budget(options);
    Chart chart = new Chart(forest.acyclic(), budget);
    Preference.Cost cost = link -> computeCost(Folding.findBranch(chart, link), weight);
    new Preference(chart, cost, budget).selectLinks(forest.run().getRoot(), 0);
    return Optional.ofNullable(
        forest.run().computeValue(LinkWalker.firstTree(chart, forest.run().getRoot(), budget)));
  }

  /** Returns whether the forest has several trees, without counting them. */
  public boolean isAmbiguous() {
    Charts forest = charts;
    int[] items =
        new BottomUp(forest.complete(), new Budget(options)).listItemsBelow(forest.run().getRoot());
    return Arrays.stream(items).anyMatch(forest.complete()::hasSeveralLinks);
  }

  /** Returns the value of the preferred tree. */
  public @Nullable Object preferred() {
    return stream().iterator().next();
  }

  @Override
  public <R> Optional<R> fold(Folder<R> folder) {
    Charts forest = charts;
    return forest.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Folding.fold(forest.acyclic(), forest.run().getRoot(), folder, new Budget(options)));
  }

  @Override
  public String toString() {
    return "Forest[count=" + count() + "]";
  }

  private Count countTrees() {
    Charts forest = charts;
    if (forest.isEmpty()) {
      return Count.of(0);
    }
    Budget budget = new Budget(options);
    TreeCounts counts = new TreeCounts(forest.complete(), budget);
    counts.add(new BottomUp(forest.complete(), budget).listItemsBelow(forest.run().getRoot()));
    return counts.of(forest.run().getRoot());
  }

  private Forest<Object> retainLinks(Function<Chart, IntPredicate> linkFilter) {
    Budget budget = new Budget(options);
    Charts forest = charts;
    Chart chart = new Chart(forest.complete(), budget);
    new ChartPruner(chart, forest.run().getRoot(), budget).retain(linkFilter.apply(chart));
    Charts retained =
        new Charts(forest.run(), chart, selectPreferredTree(chart, forest.run().getRoot(), budget));
    return new PackedForest(retained, options);
  }

  /** Returns the negated logarithm of the weight, so that costs add where weights multiply. */
  private static double computeCost(
      @Nullable Branch branch, ToDoubleFunction<? super Branch> weight) {
    double branchWeight = branch == null ? 1 : weight.applyAsDouble(branch);
    if (!(branchWeight >= 0) || Double.isInfinite(branchWeight)) {
      throw new IllegalArgumentException(
          "the weight of "
              + branch
              + " is "
              + branchWeight
              + ", but must be finite and not negative");
    }
    return 0 - Math.log(branchWeight);
  }

  private static Charts createCharts(ForestBuilder run, Options options) {
    return new Charts(
        run,
        run.getChart(),
        selectPreferredTree(run.getChart(), run.getRoot(), new Budget(options)));
  }

  /**
   * Makes the links of the preferred tree of {@code root} the first in {@code complete}, and
   * returns that chart without its cycles.
   */
  static Chart selectPreferredTree(Chart complete, int root, Budget budget) {
    if (complete.getFirstLink(root) == NONE || !complete.mayBeAmbiguous()) {
      return complete;
    }
    if (!new BottomUp(complete, budget).reachesCycle(root)) {
      new Preference(complete, null, budget).selectLinks(root, 0);
      return complete;
    }
    Chart acyclic = new CycleBreaker(complete, root, budget).breakCycles();
    for (int item = 0; item < complete.getItemCount(); item++) {
      if (acyclic.getFirstLink(item) != NONE) {
        complete.promoteLink(acyclic.getFirstLink(item));
      }
    }
    return acyclic;
  }
}
