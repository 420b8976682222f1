package dev.petrol.parsing.engine.gll;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.engine.chart.Chart;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.predict.TableEntry;
import dev.petrol.parsing.engine.value.ArrayStack;
import dev.petrol.parsing.engine.vm.RunContext;
import dev.petrol.parsing.result.Tracer;
import dev.petrol.parsing.support.IntList;
import org.jspecify.annotations.Nullable;

/**
 * A run that keeps the chart of the whole input, with a frame for each rule call. Forests are read
 * from it, and it reports to the tracer, if there is one.
 */
public final class ForestBuilder extends ParseRun {
  private final Chart chart = getGllParser().chart;
  private final @Nullable Tracer tracer;
  private int root = NONE;

  /** Creates a run of {@code program} that reports to the tracer in the options of {@code run}. */
  public ForestBuilder(RunContext run, Program program) {
    super(run, program);
    this.tracer = run.options.tracer().orElse(null);
    if (tracer != null) {
      // Limits lookahead to one symbol, so that a trace shows each rule that the next symbol
      // allows.
      setHorizon(0);
    }
  }

  @Override
  public boolean accepts() {
    boolean accepted = super.accepts();
    for (int frame = 0; tracer != null && frame < chart.getFrameCount(); frame++) {
      String rule = chart.getRuleName(frame);
      if (rule != null && getGllParser().stack.getLatestReturn(frame) == NONE) {
        tracer.failed(rule, chart.getStart(frame));
      }
    }
    return accepted;
  }

  public Chart getChart() {
    return chart;
  }

  /** Returns the item in which the trees of the accepted input end. */
  public int getRoot() {
    return root;
  }

  /** Returns the value of a tree, given its links in order. */
  public synchronized @Nullable Object computeValue(int[] links) {
    RunContext valueContext = run.copySettings();
    ArrayStack stack = new ArrayStack(valueContext.input, valueContext.budget);
    new ActionReplay(getGllParser(), valueContext, stack).runTree(links);
    return stack.getResult();
  }

  @Override
  boolean needsAllLinks() {
    return true;
  }

  @Override
  boolean requiresFullChart() {
    return true;
  }

  @Override
  void onGllExit(IntList ends) {
    root = ends.getLast();
  }

  @Override
  void onCall(int item, int frame, boolean isNew) {
    String rule = chart.getRuleName(frame);
    if (tracer != null && isNew && rule != null) {
      tracer.entered(rule, chart.getStart(frame));
    }
  }

  @Override
  void onReturn(int item) {
    int frame = chart.getFrame(item);
    String rule = chart.getRuleName(frame);
    if (tracer != null
        && rule != null
        && !TableEntry.hasKind(TableEntry.ABORT, chart.getEntry(item))) {
      tracer.matched(rule, chart.getStart(frame), chart.getOffset(item));
    }
  }
}
