package dev.petrol.regex.syntax;

import java.util.Map;

/**
 * A parsed pattern.
 *
 * @param flags the flags in effect at the end of the pattern, which is what the JDK reports
 * @param groupNames the index of each named group
 * @param stepsByCodePoint whether the JDK's search skips a surrogate pair in one step, which it
 *     does only if it determines that a class or a character of the pattern may match a surrogate
 */
public record ParsedPattern(
    String pattern,
    int flags,
    RegexExpr root,
    int groupCount,
    Map<String, Integer> groupNames,
    boolean stepsByCodePoint) {
  /** The maximum nesting of groups and classes. Each group adds at most 7 levels to the tree. */
  public static final int MAX_NESTING = 200;

  /** The maximum number of elements that unrolling counted repetitions may add to a pattern. */
  static final int MAX_SIZE = 200_000;

  /** The maximum length of a pattern, in {@code char}s. */
  static final int MAX_LENGTH = 1_000_000;

  /** The maximum total number of ranges in a pattern's classes. {@code \p{L}} has about 700. */
  static final int MAX_RANGES = 2_000_000;

  /**
   * Parses {@code pattern} in the subset of {@code java.util.regex} syntax that a finite automaton
   * can run directly. Lookaround, atomic groups, possessive quantifiers and back-references are
   * rejected.
   *
   * @throws PatternSyntaxException if it is malformed, is not regular, or exceeds a limit
   */
  public static ParsedPattern parse(String pattern, int flags) {
    return new PatternParser(new PatternCursor(pattern, flags), false).parsePattern();
  }

  /**
   * Like {@link #parse}, but accepts the extended constructs; back-references need {@link
   * Flags#BACK_REFERENCES}.
   *
   * @throws PatternSyntaxException if {@code pattern} is malformed, is unsupported or exceeds a
   *     limit
   */
  public static ParsedPattern parseExtended(String pattern, int flags) {
    return new PatternParser(new PatternCursor(pattern, flags), true).parsePattern();
  }
}
