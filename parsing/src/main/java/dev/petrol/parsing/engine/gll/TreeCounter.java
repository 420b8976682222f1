package dev.petrol.parsing.engine.gll;

import dev.petrol.parsing.engine.chart.BottomUp;
import dev.petrol.parsing.engine.chart.Chart;
import dev.petrol.parsing.engine.chart.TreeCounts;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.vm.RunContext;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.support.IntList;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * A run that counts trees. It counts the trees of the items at each offset and then drops their
 * links, whose number may be cubic. The run is deterministic between GLL invocations, so their
 * counts multiply.
 */
public final class TreeCounter extends ParseRun {
  private final Chart chart = getGllParser().chart;
  private final BottomUp bottomUp = new BottomUp(chart, budget);
  private final TreeCounts counts = new TreeCounts(chart, budget);

  /**
   * The counts of the GLL invocations, as a stack of partial products. Those of similar size are
   * multiplied first, which keeps the time nearly linear.
   */
  private final Deque<BigInteger> factors = new ArrayDeque<>();

  private boolean isInfinite;

  /** Creates a run that counts the trees of {@code program}. */
  public TreeCounter(RunContext run, Program program) {
    super(run, program);
  }

  /** Returns the number of trees of the accepted input. */
  public Count getCount() {
    return isInfinite
        ? Count.INFINITE
        : Count.of(factors.stream().reduce(BigInteger.ONE, BigInteger::multiply));
  }

  @Override
  boolean needsAllLinks() {
    return true;
  }

  @Override
  void onOffsetLinked(int firstItem) {
    counts.add(bottomUp.listItemsFrom(firstItem));
    if (machine.isDependent()) {
      for (int item = firstItem; item < chart.getItemCount(); item++) {
        chart.promoteLink(chart.getOldestLink(item));
      }
      chart.keepFirstLinks(firstItem);
    } else {
      chart.discardLinks();
    }
  }

  @Override
  void onGllExit(IntList endItems) {
    for (int i = 0; i < endItems.size(); i++) {
      counts.of(endItems.get(i)).finite().ifPresentOrElse(this::addFactor, () -> isInfinite = true);
    }
    counts.clear();
  }

  private void addFactor(BigInteger factor) {
    BigInteger product = factor;
    while (!factors.isEmpty() && factors.element().bitLength() <= product.bitLength()) {
      product = product.multiply(factors.pop());
    }
    factors.push(product);
  }
}
