package dev.petrol.regex.syntax;

import dev.petrol.parsing.input.CharSet;
import java.util.List;

/**
 * A sub-expression of a pattern. Flags, escapes and case folding are already resolved, and a
 * non-capturing group has no node.
 *
 * <p>The lists are never modified. A traversal may recurse: {@link ParsedPattern#MAX_NESTING}
 * bounds the depth of a tree. The last four node types come only from {@link
 * ParsedPattern#parseExtended}.
 */
public sealed interface RegexExpr {
  /** Returns the span of the expression in the pattern. */
  PatternSpan span();

  /** The empty string. */
  record EmptyString(PatternSpan span) implements RegexExpr {}

  /** One code point of a set, which may be empty. */
  record Chars(CharSet set, PatternSpan span) implements RegexExpr {}

  /** The empty string, where an assertion holds. */
  record Look(Assertion assertion, PatternSpan span) implements RegexExpr {}

  /** Two or more items, one after another. */
  record Sequence(List<RegexExpr> items, PatternSpan span) implements RegexExpr {}

  /** Two or more alternatives, the preferred one first. */
  record Choice(List<RegexExpr> alternatives, PatternSpan span) implements RegexExpr {}

  /** A capturing group. Groups count from 1, in the order of their opening parentheses. */
  record Group(int index, RegexExpr body, PatternSpan span) implements RegexExpr {}

  /** From {@code min} to {@code max} iterations; more are preferred if it is greedy. */
  record Repeat(RegexExpr body, int min, int max, boolean greedy, PatternSpan span)
      implements RegexExpr {
    /** The {@code max} of a repetition that has none. */
    public static final int UNBOUNDED = Integer.MAX_VALUE;
  }

  /** The preferred match of a body, and no other. A possessive quantifier is written with these. */
  record Atomic(RegexExpr body, PatternSpan span) implements RegexExpr {}

  /** The empty string, where a match of the body starts, or if negated where none does. */
  record Lookahead(RegexExpr body, boolean negated, PatternSpan span) implements RegexExpr {}

  /**
   * The empty string, where a match of the body ends, or if negated where none does.
   *
   * @param distance how far back that match may start; the nearest start is preferred
   * @param inCodePoints whether a surrogate pair counts as one in that distance
   */
  record Lookbehind(
      RegexExpr body,
      boolean negated,
      LengthBounds distance,
      boolean inCodePoints,
      PatternSpan span)
      implements RegexExpr {
    /** Returns whether the starts are too many to try, so that the body must be read backwards. */
    public boolean isUnbounded() {
      return distance.max() == LengthBounds.UNBOUNDED;
    }
  }

  /** The text that a group last captured, compared under the flags {@code i} and {@code u}. */
  record BackReference(int group, int flags, PatternSpan span) implements RegexExpr {}
}
