package dev.petrol.regex.tree;

/** The disambiguation policy: which tree to select where a pattern has several matches. */
public enum Policy {
  /**
   * The tree that {@code java.util.regex} finds: the earlier alternative, and more iterations or
   * fewer as the quantifier is greedy or lazy.
   */
  JAVA,
  /**
   * The longest match, in which each sub-expression from left to right is as long as it can be.
   * Laziness is ignored. A group reports only what it matched within the reported match of the
   * group around it.
   */
  POSIX,
  /**
   * Every tree of the longest match, earlier alternatives first. Iterations that the count does not
   * require are never empty. Two trees that differ only outside groups look the same, and both are
   * given.
   */
  ALL
}
