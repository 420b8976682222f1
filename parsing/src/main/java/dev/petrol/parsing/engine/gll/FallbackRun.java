package dev.petrol.parsing.engine.gll;

import static dev.petrol.parsing.engine.chart.Chart.NONE;

import dev.petrol.parsing.engine.chart.Preference;
import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.vm.RunContext;
import dev.petrol.parsing.engine.vm.SearchLimits;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.run.HandlerStack;
import dev.petrol.parsing.support.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * A second run over a rejected input, which finds the parse with the minimum number of fallbacks.
 */
public final class FallbackRun extends PreferredTreeRun {
  /** A fallback that replaced the body of a recovery point. */
  public record Fallback(Node body, int start, HandlerStack handlers) {}

  private final List<Fallback> fallbacks = new ArrayList<>();

  /** Creates a run; {@code run} specifies the offsets at which fallbacks may start. */
  public FallbackRun(RunContext run, Program program) {
    super(run, program, SearchLimits.NONE);
    machine.setFallbackListener(this::addFallback);
  }

  /** Returns the fallbacks of the accepted input, in order. */
  public List<Fallback> getFallbacks() {
    return fallbacks;
  }

  @Override
  boolean acceptsAnyTree() {
    return true;
  }

  @Override
  Preference.Cost getCostFunction() {
    return link -> {
      int from = getGllParser().chart.getSource(link);
      return from != NONE && getGllParser().chart.getOp(from) == ProgramState.Op.FALLBACK ? 1 : 0;
    };
  }

  @Override
  void onGllExit(IntList ends) {
    super.onGllExit(ends);
    if (run.allowsFallbackBetween(getGllParser().chart.getOffset(0), getGllParser().getOffset())) {
      getGllParser().stackTransfer.reportFallbacks(ends, this::addFallback);
    }
  }

  private void addFallback(ProgramState state, int offset, HandlerStack handlers) {
    fallbacks.add(new Fallback(((Node.Recover) state.getNode()).getBody(), offset, handlers));
  }
}
