package dev.petrol.regex.engine;

/**
 * The parameters by which a search selects its matchers. None changes a result; tests vary them to
 * cover every code path on short texts.
 *
 * @param coldWork how much work is done by backtracking before a DFA and a prefilter are built
 * @param attemptBudget how much work failed anchored attempts may do; negative disables them
 * @param maxRereadFactor how many times the backtracker may reread a text; 0 disables it
 * @param cacheBytes the size of each DFA's cache; 0 disables the DFA
 * @param prefilter whether to skip text in which no match can start
 * @param onePass whether a deterministic pattern uses {@link OnePass} or {@link SingleSet}
 */
public record EngineConfig(
    int coldWork,
    int attemptBudget,
    int maxRereadFactor,
    int cacheBytes,
    boolean prefilter,
    boolean onePass) {
  /** The configuration of {@code Regex.compile}. */
  public static final EngineConfig DEFAULT = new EngineConfig(4_000, 96, 32, 2 << 20, true, true);
}
