package dev.petrol.parsing.engine.compile;

/**
 * Selects the rewrites that the compiler applies. The less a run must report, the more rewrites
 * apply.
 */
public enum CompilationProfile {
  /**
   * Applies every rewrite. Used to recognise, count, find errors and compute the value of a unique
   * tree.
   */
  FAST,

  /**
   * Preserves the order of trees, for ambiguous input. Left recursion is not eliminated, since a
   * loop would reorder the trees; more of the other calls are inlined, so that more threads merge.
   */
  ORDERED,

  /**
   * Compiles each rule, label and recovery point to a call, and each rule reports which alternative
   * matched. Used for forests, traces, diagnoses, and runs that may exhaust their fuel.
   */
  LITERAL;

  public boolean keepsRules() {
    return this == LITERAL;
  }

  boolean mayReorderTrees() {
    return this == FAST;
  }

  boolean inlinesAggressively() {
    return this == ORDERED;
  }
}
