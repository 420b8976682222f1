package dev.petrol.regex.tree;

import dev.petrol.regex.nfa.EmptyIteration;
import dev.petrol.regex.nfa.RegexNfa;
import dev.petrol.regex.syntax.ParsedPattern;
import io.vavr.Lazy;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * A pattern whose matches are whole trees, chosen by a {@link Policy}. It is immutable, and threads
 * may share it.
 *
 * <p>The first tree of every match is found in time linear in the text, and each further tree of
 * {@link Policy#ALL} in time linear in its match. Where the last iteration of each group under
 * Java's policy is enough, {@code Regex} is much faster.
 *
 * <p>A backward pass finds the states that can still match, and a forward traversal enters only
 * those. For a text of length n and a pattern of size m, that takes O(nm) time (for each level of
 * nesting under {@link Policy#POSIX}), O(m&radic;n) bits and 16 bytes for each capture.
 */
public final class TreeRegex {
  private final ParsedPattern syntax;
  private final RegexNfa posixNfa;
  private final Lazy<RegexNfa> javaNfa;
  private final Lazy<RegexNfa> allTreesNfa;
  private final Lazy<int[]> nextGroups;

  private TreeRegex(ParsedPattern syntax) {
    RegexNfa nfa = RegexNfa.of(syntax.pattern(), syntax.root());
    this.syntax = syntax;
    this.posixNfa = nfa;
    this.javaNfa = Lazy.of(() -> nfa.withEmptyIterationRule(EmptyIteration.ENDS_THE_LOOP));
    this.allTreesNfa = Lazy.of(() -> nfa.withEmptyIterationRule(EmptyIteration.ONLY_IF_REQUIRED));
    this.nextGroups = Lazy.of(() -> PosixTreeBuilder.computeNextGroups(nfa));
  }

  /**
   * Compiles a pattern in Java's syntax.
   *
   * @throws java.util.regex.PatternSyntaxException if it is malformed, not regular or too large
   */
  public static TreeRegex compile(String pattern) {
    return compile(pattern, 0);
  }

  /** Compiles a pattern with the flags of {@link java.util.regex.Pattern}. */
  public static TreeRegex compile(String pattern, int flags) {
    return new TreeRegex(ParsedPattern.parse(pattern, flags));
  }

  /**
   * Returns, lazily, the trees in which the pattern matches the whole text. Only {@link Policy#ALL}
   * gives more than one.
   *
   * @throws java.util.regex.PatternSyntaxException if the pattern is too large under this policy,
   *     whatever the text
   */
  public Stream<MatchTree> matchWhole(CharSequence text, Policy policy) {
    return StreamSupport.stream(
        new MatchTreeSpliterator(this, policy, text.toString(), true), false);
  }

  /**
   * Returns, lazily, the trees of successive matches that do not overlap, each the leftmost that is
   * left. The whole text is read before the first is given.
   *
   * @throws java.util.regex.PatternSyntaxException as {@link #matchWhole} does
   */
  public Stream<MatchTree> findAll(CharSequence text, Policy policy) {
    return StreamSupport.stream(
        new MatchTreeSpliterator(this, policy, text.toString(), false), false);
  }

  ParsedPattern getParsedPattern() {
    return syntax;
  }

  /** Returns the automaton whose paths are the trees that a policy chooses from. */
  RegexNfa getNfa(Policy policy) {
    return switch (policy) {
      case JAVA -> javaNfa.get();
      case POSIX -> posixNfa;
      case ALL -> allTreesNfa.get();
    };
  }

  int[] getNextGroups() {
    return nextGroups.get();
  }

  /** Returns the pattern. */
  @Override
  public String toString() {
    return syntax.pattern();
  }
}
