package dev.petrol.parsing.engine.vm;

/**
 * The limits of the depth-first search for the preferred tree. They affect only speed: past them,
 * the general parser finds the same tree.
 *
 * @param baseSteps the steps that a search may spend on choices and abandoned paths, whatever the
 *     input
 * @param stepsPerSymbol the further steps that it may spend for each symbol that it has reached
 * @param windowSize the maximum number of actions, calls and choices on the uncommitted path
 */
public record SearchLimits(long baseSteps, int stepsPerSymbol, int windowSize) {
  public static final SearchLimits DEFAULT = new SearchLimits(1 << 16, 32, 1 << 15);

  /** No search: the general parser takes every undecided choice. */
  public static final SearchLimits NONE = new SearchLimits(0, 0, 0);
}
