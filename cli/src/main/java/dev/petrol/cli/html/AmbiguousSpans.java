package dev.petrol.cli.html;

import dev.petrol.parsing.result.Branch;
import dev.petrol.parsing.result.Forest;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds every span on which a rule is locally ambiguous: it matches by more than one alternative,
 * or by different splits of the text among its subexpressions. A rule that only contains an
 * ambiguous call is not reported.
 */
final class AmbiguousSpans implements Forest.Folder<AmbiguousSpans.Multiplicity> {
  /** A rule and the input span that it matches. */
  record RuleSpan(String rule, int start, int end) {
    static RuleSpan of(Branch branch) {
      return new RuleSpan(branch.rule(), branch.start(), branch.end());
    }
  }

  /**
   * The value of the fold: whether a subexpression has more than one derivation, and its branch if
   * the subexpression is a single rule call.
   */
  record Multiplicity(boolean ambiguous, @Nullable Branch call) {}

  private static final Multiplicity UNAMBIGUOUS = new Multiplicity(false, null);
  private static final Multiplicity AMBIGUOUS = new Multiplicity(true, null);

  private final Set<RuleSpan> ambiguousSpans = new HashSet<>();

  private AmbiguousSpans() {}

  static Set<RuleSpan> of(Forest<?> forest) {
    AmbiguousSpans spans = new AmbiguousSpans();
    forest.fold(spans);
    return spans.ambiguousSpans;
  }

  @Override
  public Multiplicity empty() {
    return UNAMBIGUOUS;
  }

  @Override
  public Multiplicity sequence(Multiplicity left, Multiplicity right) {
    return left.ambiguous() || right.ambiguous() ? AMBIGUOUS : UNAMBIGUOUS;
  }

  @Override
  public Multiplicity choice(Multiplicity first, Multiplicity second) {
    if (first.call() != null
        && second.call() != null
        && first.call().alternative() != second.call().alternative()
        && RuleSpan.of(first.call()).equals(RuleSpan.of(second.call()))) {
      ambiguousSpans.add(RuleSpan.of(first.call()));
      return first;
    }
    return AMBIGUOUS;
  }

  @Override
  public Multiplicity rule(Branch branch, Multiplicity body) {
    if (body.ambiguous()) {
      ambiguousSpans.add(RuleSpan.of(branch));
    }
    return new Multiplicity(false, branch);
  }
}
