package dev.petrol.parsing.engine.gll;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.engine.chart.Chart;
import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.vm.RunContext;
import dev.petrol.parsing.support.IntList;
import java.util.BitSet;

/**
 * A run over an accepted input that stops shortly after its first ambiguity, and keeps the chart of
 * that GLL invocation.
 *
 * <p>A merge of two threads does not prove an ambiguity, since the merged thread may still fail.
 * But when only one thread remains, every tree contains its item, and the items of its callers as
 * long as each is the only caller. A merge in the derivation of those items is an ambiguity.
 */
public final class AmbiguityLocator extends ParseRun {
  /**
   * The number of symbols that the chart covers on each side of the ambiguity, so that it contains
   * a rule's match.
   */
  public static final int MARGIN = 256;

  /** Above this total number of links an item keeps only two, since the total may be cubic. */
  private static final int MAX_LINKS = 1 << 20;

  private static final int NO_OFFSET = Integer.MAX_VALUE;

  /** An instruction of a program. */
  public record ProgramPoint(Program program, ProgramState state) {}

  private final Program program;
  private final int chartStartOffset;
  private final Chart chart = getGllParser().chart;
  private final IntList certainItems = new IntList(budget);
  private final IntList pendingItems = new IntList(budget);
  private final BitSet visitedItems = new BitSet();
  private int mergeOffset = NO_OFFSET;

  /** Creates a run of {@code program}, in which each rule must be compiled to a call. */
  public AmbiguityLocator(RunContext run, Program program) {
    this(run, program, NO_OFFSET);
  }

  private AmbiguityLocator(RunContext run, Program program, int chartStartOffset) {
    super(run, program);
    run.stopOffset = chartStartOffset;
    this.chartStartOffset = chartStartOffset;
    this.program = program;
    chart.limitLinks(MAX_LINKS);
  }

  /** Runs, and returns the run that has the chart: this one, or one whose chart starts earlier. */
  public AmbiguityLocator locateAmbiguity() {
    accepts();
    if (!hasAmbiguity()) {
      throw new IllegalStateException(
          "an input had several trees and then one: a semantic action or test is not pure");
    }
    int startOffset = Math.max(0, mergeOffset - MARGIN);
    // A long chart is not rebuilt only to extend its start by a few symbols.
    if (isFromStart()
        || chart.getOffset(0) < startOffset
        || getFurthestOffset() - startOffset > 8 * MARGIN) {
      return this;
    }
    AmbiguityLocator widerRun = new AmbiguityLocator(run.copySettings(), program, startOffset);
    widerRun.accepts();
    return widerRun;
  }

  /** Returns whether the run has found an ambiguity. */
  public boolean hasAmbiguity() {
    return mergeOffset != NO_OFFSET;
  }

  public Chart getChart() {
    return chart;
  }

  /** Returns items that every tree contains. The derivation of one of them contains a merge. */
  public int[] getCertainItems() {
    return certainItems.toArray();
  }

  /** Returns whether the chart covers the input from offset 0. */
  public boolean isFromStart() {
    return chart.getOffset(0) == 0 && getGllParser().stack.isOutermost(0);
  }

  /**
   * Returns the call site of the innermost rule that encloses {@code item}, or else a state of the
   * root parser.
   */
  public ProgramPoint findEnclosingRule(int item) {
    GraphStructuredStack frames = getGllParser().stack;
    int frame = chart.getFrame(item);
    ProgramState state = chart.getState(item);
    while (chart.getRuleName(frame) == null && !frames.isOutermost(frame)) {
      boolean isMachineFrame = chart.isMachineFrame(frame);
      state =
          isMachineFrame
              ? frames.getMachineCall(frame)
              : chart.getState(chart.getFirstCaller(frame));
      frame =
          isMachineFrame
              ? frames.getCallerFrame(frame)
              : chart.getFrame(chart.getFirstCaller(frame));
    }
    return new ProgramPoint(chart.getProgram(frame), state);
  }

  @Override
  boolean needsAllLinks() {
    return true;
  }

  @Override
  boolean requiresFullChart() {
    return super.requiresFullChart()
        || mergeOffset != NO_OFFSET
        || Math.max(machine.getOffset(), getFurthestOffset()) >= chartStartOffset;
  }

  @Override
  void onOffsetLinked(int firstItem) {
    // The stop offset was only needed to start GLL. It must remain set if actions will replay
    // links, since the replay must use the same columns.
    if (getFurthestOffset() >= chartStartOffset && !machine.isDependent()) {
      run.stopOffset = NO_OFFSET;
    }
  }

  @Override
  boolean shouldStopAt(int item) {
    searchCallerChain(item);
    return chart.getOffset(item) - mergeOffset > MARGIN;
  }

  @Override
  void onGllExit(IntList ends) {
    searchCallerChain(ends.get(0));
    if (mergeOffset == NO_OFFSET) {
      visitedItems.clear();
    } else {
      stopRun();
    }
  }

  private void searchCallerChain(int lastItem) {
    if (!chart.mayBeAmbiguous()) {
      return;
    }
    int previousSize = certainItems.size();
    // lastItem may still gain links, so it is not marked as visited.
    searchForMerge(lastItem);
    GraphStructuredStack frames = getGllParser().stack;
    for (int frame = chart.getFrame(lastItem); !chart.isMachineFrame(frame); ) {
      int caller = frames.getLatestCaller(frame);
      if (frames.getPreviousPeer(caller) != NONE || visitedItems.get(caller)) {
        break;
      }
      visitedItems.set(caller);
      searchForMerge(caller);
      frame = chart.getFrame(caller);
    }
    if (mergeOffset == NO_OFFSET) {
      certainItems.truncate(previousSize);
    }
  }

  private void searchForMerge(int end) {
    certainItems.add(end);
    pendingItems.add(end);
    while (!pendingItems.isEmpty()) {
      int item = pendingItems.pop();
      if (chart.hasSeveralLinks(item)) {
        mergeOffset = Math.min(mergeOffset, chart.getOffset(item));
      }
      for (int link = chart.getFirstLink(item); link != NONE; link = chart.getNextLink(link)) {
        budget.consumeSteps(1);
        enqueueItem(chart.getSource(link));
        enqueueItem(chart.getChild(link));
      }
    }
  }

  private void enqueueItem(int item) {
    if (item != NONE && !visitedItems.get(item)) {
      visitedItems.set(item);
      pendingItems.add(item);
    }
  }
}
