package dev.petrol.effects.verify;

import io.vavr.collection.HashSet;
import io.vavr.collection.Set;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether {@code finer} establishes every postcondition that {@code coarser} establishes.
 *
 * <p>A run of {@code coarser} that allows every outcome not yet rejected yields one set that
 * satisfies it. If {@code finer} establishes that set, it establishes every superset by
 * monotonicity, so only the postconditions that reject one of its members remain. Without angelic
 * choice none of those satisfies {@code coarser}, and one run of each side decides.
 */
final class RefinementChecker<A extends @Nullable Object> {
  private final WpFormula<A> coarser;
  private final WpFormula<A> finer;
  private final FormulaChecker checker;

  RefinementChecker(WpFormula<A> coarser, WpFormula<A> finer, long budget) {
    this.coarser = coarser;
    this.finer = finer;
    this.checker = new FormulaChecker(budget);
  }

  /** The postconditions that contain {@code allowed} and exclude {@code rejected}. */
  private record Case<A extends @Nullable Object>(Set<A> allowed, Set<A> rejected) {}

  Verdict checkRefinement() {
    Deque<Case<A>> cases = new ArrayDeque<>();
    cases.push(new Case<>(HashSet.empty(), HashSet.empty()));
    while (!cases.isEmpty()) {
      Case<A> current = cases.pop();
      LinkedHashSet<A> assumed = new LinkedHashSet<>();
      Verdict weakest =
          checker.checkPostcondition(
              coarser, outcome -> tryAssumeOutcome(current, assumed, outcome));
      if (weakest instanceof Verdict.Unknown) {
        return weakest;
      }
      if (weakest.fails()) {
        continue;
      }
      boolean angelic = checker.hasAngelicChoice();
      Set<A> post = current.allowed().addAll(assumed);
      Verdict verdict = checker.checkPostcondition(finer, post::contains);
      if (verdict instanceof Verdict.Fails fails) {
        return addAllowedOutcomes(fails, post);
      }
      if (!verdict.holds()) {
        return verdict;
      }
      if (angelic) {
        splitCases(current, assumed, cases);
      }
    }
    return new Verdict.Holds(checker.getBound());
  }

  private boolean tryAssumeOutcome(Case<A> current, Collection<A> assumed, A outcome) {
    if (current.rejected().contains(outcome)) {
      return false;
    }
    if (!current.allowed().contains(outcome)) {
      assumed.add(outcome);
    }
    return true;
  }

  /** Adds a case for each outcome that could be the first rejected member of {@code assumed}. */
  private void splitCases(Case<A> current, Iterable<A> assumed, Deque<Case<A>> cases) {
    Set<A> allowed = current.allowed();
    for (A outcome : assumed) {
      cases.push(new Case<>(allowed, current.rejected().add(outcome)));
      allowed = allowed.add(outcome);
    }
  }

  private Verdict addAllowedOutcomes(Verdict.Fails fails, Set<A> post) {
    String formatted =
        post.size() <= 10
            ? post.iterator().map(WitnessFormatter::formatBriefly).mkString("{", ", ", "}")
            : post.size() + " outcomes";
    String reason = fails.reason() + "; what it should refine stays within " + formatted;
    return new Verdict.Fails(reason, fails.input(), fails.path(), fails.outcome(), fails.bound());
  }
}
