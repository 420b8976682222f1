package dev.petrol.parsing.engine.gll;

import dev.petrol.parsing.engine.chart.Chart;
import dev.petrol.parsing.engine.chart.Preference;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.vm.RunContext;
import dev.petrol.parsing.engine.vm.SearchLimits;
import dev.petrol.parsing.support.IntList;
import org.jspecify.annotations.Nullable;

/** A run that builds the value of the preferred tree, and detects whether there are other trees. */
public class PreferredTreeRun extends ParseRun {
  /**
   * Once links outnumber items by this much, the preferred ones are chosen and the rest dropped.
   */
  private static final int MAX_EXTRA_LINKS = 1 << 14;

  private @Nullable Preference preference;
  private int firstUnresolvedItem;
  private boolean isAmbiguous;
  private boolean isCyclic;

  /** Creates a run. It is abandoned if its programs cannot determine the preferred tree. */
  public PreferredTreeRun(RunContext run, Program program, SearchLimits searchLimits) {
    super(run, program, true, searchLimits);
  }

  @Override
  public final boolean mayBeAmbiguousInChart() {
    return isAmbiguous;
  }

  /** Returns whether a GLL invocation has found that the accepted input has several trees. */
  public final boolean isAmbiguous() {
    return isAmbiguous;
  }

  /**
   * Returns whether the run found a cyclic derivation. Inlining changes cycles, so the preferred
   * tree then needs a chart that keeps every rule.
   */
  public final boolean isCyclic() {
    return isCyclic;
  }

  /** Returns the value of the accepted input. */
  public final @Nullable Object getValue() {
    return machine.getValues().getResult();
  }

  @Override
  final boolean needsAllLinks() {
    return true;
  }

  @Override
  final void onOffsetLinked(int firstItem) {
    Chart chart = getGllParser().chart;
    if (run.reordersTrees() && !acceptsAnyTree()) {
      // An ambiguity abandons this run, and two links to an item suffice to detect it.
      chart.limitLinks(0);
    }
    int extraLinkCount = chart.getLinkCount() - chart.getItemCount();
    if (extraLinkCount > Math.max(MAX_EXTRA_LINKS, chart.getItemCount() - firstUnresolvedItem)) {
      getPreference().selectLinksFrom(firstUnresolvedItem);
      chart.keepFirstLinks(firstUnresolvedItem);
      firstUnresolvedItem = chart.getItemCount();
    }
  }

  @Override
  void onGllExit(IntList endItems) {
    if (!getGllParser().chart.mayBeAmbiguous()) {
      return;
    }
    boolean hasSeveralTrees = false;
    for (int i = 0; i < endItems.size(); i++) {
      getPreference().selectLinks(endItems.get(i), firstUnresolvedItem);
      hasSeveralTrees |= getPreference().isAmbiguous(endItems.get(i));
      isCyclic |= getPreference().isCyclic(endItems.get(i));
    }
    getPreference().clear();
    firstUnresolvedItem = 0;
    isAmbiguous |= hasSeveralTrees;
    if (hasSeveralTrees && !acceptsAnyTree() && (isCyclic || run.reordersTrees())) {
      abandonRun();
    }
  }

  /** Returns whether the run continues when it cannot determine the preferred tree. */
  boolean acceptsAnyTree() {
    return false;
  }

  /**
   * Returns the cost function that takes precedence over the order of trees, or null if there is
   * none.
   */
  Preference.@Nullable Cost getCostFunction() {
    return null;
  }

  private Preference getPreference() {
    if (preference == null) {
      preference = new Preference(getGllParser().chart, getCostFunction(), budget);
    }
    return preference;
  }
}
