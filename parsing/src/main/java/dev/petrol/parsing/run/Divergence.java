package dev.petrol.parsing.run;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.support.Budget;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The nesting limit by which handlers detect a non-terminating run, and its error messages. */
public final class Divergence {
  /**
   * The maximum nesting of binds, members of rule families and calls in a new handler state without
   * consuming input. Each can be a new instance, so checking for a repeated call would not detect
   * them.
   */
  private static final int DEFAULT_MAX_NESTING = 10_000;

  private static final int MAX_RULES_SHOWN = 12;

  private Divergence() {}

  /**
   * Returns the maximum nesting of binds at one offset: the fuel in {@code options}, if it is set.
   */
  public static long getMaxNesting(Options options) {
    return options.fuel() == Options.UNLIMITED ? DEFAULT_MAX_NESTING : options.fuel();
  }

  /** Returns the exception for a run that exceeded {@link #getMaxNesting} at {@code offset}. */
  public static StoppedException createNestingException(
      Options options, Input<?> input, int offset, @Nullable ActiveNode activeNode) {
    List<String> rules = ActiveNode.listRuleNames(activeNode);
    return Budget.createStopException(
        Reason.OUT_OF_FUEL,
        "out of fuel at "
            + input.span(offset, offset)
            + (rules.isEmpty() ? "" : " in rule " + rules.get(rules.size() - 1))
            + ": binds, members of a rule family or calls in a new state nest more than "
            + getMaxNesting(options)
            + " deep without reading anything. If they do end, give the run more fuel.");
  }

  /** Formats a cycle; {@code rules} lists each of its rules once. */
  public static String formatCycle(List<String> rules) {
    List<String> shown = new ArrayList<>(rules.subList(0, Math.min(rules.size(), MAX_RULES_SHOWN)));
    if (shown.size() < rules.size()) {
      shown.add("(" + (rules.size() - shown.size()) + " more)");
    }
    shown.addAll(rules.subList(0, Math.min(rules.size(), 1)));
    return String.join(" -> ", shown);
  }
}
