package dev.petrol.regex.analysis;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.regex.syntax.Flags;
import dev.petrol.regex.syntax.ParsedPattern;
import dev.petrol.regex.syntax.PatternSpan;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.ArrayList;
import java.util.List;

/**
 * The input of a growth analysis: a pattern, and whether it is used in a whole match or a search.
 *
 * @param root the pattern's syntax tree, which an analysis may have rewritten
 * @param isSearch true for one call of {@code find}, false for a whole match
 */
record AnalysisInput(String pattern, RegexExpr root, boolean isSearch) {
  private static final PatternSpan EMPTY_SPAN = new PatternSpan(0, 0);
  private static final RegexExpr ANY_CHAR = new RegexExpr.Chars(CharSet.ALL, EMPTY_SPAN);
  private static final RegexExpr SKIPPED_PREFIX =
      new RegexExpr.Repeat(ANY_CHAR, 0, RegexExpr.Repeat.UNBOUNDED, false, EMPTY_SPAN);

  /** Matches the text after the match of a search. An attempt that reaches it has succeeded. */
  static final RegexExpr REST =
      new RegexExpr.Repeat(ANY_CHAR, 0, RegexExpr.Repeat.UNBOUNDED, true, EMPTY_SPAN);

  static AnalysisInput parse(String pattern, int flags, boolean isSearch) {
    // Back-references are parsed only to be rejected later, regardless of the flags.
    ParsedPattern syntax = ParsedPattern.parseExtended(pattern, flags | Flags.BACK_REFERENCES);
    return new AnalysisInput(pattern, syntax.root(), isSearch);
  }

  AnalysisInput withRoot(RegexExpr rewritten) {
    return new AnalysisInput(pattern, rewritten, isSearch);
  }

  /** Returns an expression whose whole match makes the same attempts as this input. */
  RegexExpr asWholeMatch() {
    if (!isSearch) {
      return root;
    }
    List<RegexExpr> items = new ArrayList<>(List.of(SKIPPED_PREFIX));
    items.addAll(root instanceof RegexExpr.Sequence sequence ? sequence.items() : List.of(root));
    items.add(REST);
    return new RegexExpr.Sequence(items, new PatternSpan(0, pattern.length()));
  }
}
