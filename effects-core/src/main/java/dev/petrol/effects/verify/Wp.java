package dev.petrol.effects.verify;

import dev.petrol.effects.Free;
import dev.petrol.effects.Unit;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The weakest precondition of a program or a specification, as a function of a postcondition on its
 * outcomes. Checks are stack-safe, short-circuit as soon as the verdict is known, and stay within a
 * {@linkplain Semantics#withSteps budget}.
 */
public final class Wp<A extends @Nullable Object> {
  private final WpFormula<A> formula;

  /**
   * The formula used as the coarser side of a refinement. There, missing candidates only make the
   * check stricter, so it need not be undecided when no candidate matches.
   */
  private final WpFormula<A> coarserFormula;

  private final long budget;

  private Wp(WpFormula<A> formula, long budget) {
    this(formula, formula, budget);
  }

  private Wp(WpFormula<A> formula, WpFormula<A> coarserFormula, long budget) {
    this.formula = formula;
    this.coarserFormula = coarserFormula;
    this.budget = budget;
  }

  /** Returns the weakest precondition of {@code program} under stateless {@code semantics}. */
  public static <E, A extends @Nullable Object> Wp<A> of(
      Semantics<E, Unit> semantics, Free<E, A> program) {
    return new Wp<>(
        buildFormula(semantics, program, Unit.UNIT, (result, none) -> result),
        semantics.getBudget());
  }

  /**
   * Returns the weakest precondition of {@code program} from the state {@code initial}. An outcome
   * is a result and the final state. A part of the state that the branches of a search share has
   * the value that it has when the search ends.
   */
  public static <E, S extends @Nullable Object, A extends @Nullable Object> Wp<Tuple2<A, S>> of(
      Semantics<E, S> semantics, Free<E, A> program, S initial) {
    return new Wp<>(buildFormula(semantics, program, initial, Tuple::of), semantics.getBudget());
  }

  /**
   * Returns the weakest precondition of {@code spec}, whose outcomes are among {@code candidates}:
   * wpSpec. If {@code spec} allows none of them, every check of a postcondition is unknown.
   */
  public static <A extends @Nullable Object> Wp<A> of(Spec<A> spec, Iterable<A> candidates) {
    if (!spec.pre()) {
      return new Wp<>(
          new WpFormula.Refuted<>("the precondition is false"), Semantics.DEFAULT_STEPS);
    }
    return new Wp<>(
        new WpFormula.Junction<>(true, () -> iterateCandidateFormulas(spec, candidates, true)),
        new WpFormula.Junction<>(true, () -> iterateCandidateFormulas(spec, candidates, false)),
        Semantics.DEFAULT_STEPS);
  }

  /**
   * Yields a formula for each of {@code candidates}, even one that violates {@code spec}, so that
   * the budget bounds an infinite list.
   */
  private static <A extends @Nullable Object> Iterator<WpFormula<A>> iterateCandidateFormulas(
      Spec<A> spec, Iterable<A> candidates, boolean requiresMatch) {
    Iterator<A> rest = candidates.iterator();
    return new Iterator<>() {
      private boolean isDecided = !requiresMatch;

      @Override
      public boolean hasNext() {
        return rest.hasNext() || !isDecided;
      }

      @Override
      public WpFormula<A> next() {
        if (!rest.hasNext()) {
          isDecided = true;
          return new WpFormula.Undecided<>("no candidate fits the specification");
        }
        A candidate = rest.next();
        if (!spec.post().test(candidate)) {
          return new WpFormula.Junction<>(true, List.empty());
        }
        isDecided = true;
        return new WpFormula.Outcome<>(candidate);
      }
    };
  }

  private static <
          E, S extends @Nullable Object, A extends @Nullable Object, O extends @Nullable Object>
      WpFormula<O> buildFormula(
          Semantics<E, S> semantics, Free<E, A> program, S state, BiFunction<A, S, O> outcome) {
    return new FormulaBuilder<E, S, A, O>(semantics) {
      @Override
      WpFormula<O> buildOutcome(A result, S finalState) {
        return new WpFormula.Outcome<>(outcome.apply(result, finalState));
      }
    }.buildFormula(program, state);
  }

  /** Checks whether the postcondition {@code post} is established. */
  public Verdict check(Predicate<? super A> post) {
    return new FormulaChecker(budget).checkPostcondition(formula, post);
  }

  /**
   * Checks whether this satisfies {@code spec}. By monotonicity it suffices to establish the
   * postcondition of {@code spec}, so its outcomes need not be enumerated.
   */
  public Verdict refines(Spec<A> spec) {
    return spec.pre() ? check(spec.post()) : new Verdict.Holds(new Verdict.Bound(1, 0));
  }

  /**
   * Checks whether this establishes every postcondition that {@code coarser} establishes. Outcomes
   * are compared by {@code equals}, and {@code coarser} must have finitely many. The larger budget
   * applies.
   */
  public Verdict refines(Wp<A> coarser) {
    return new RefinementChecker<>(
            coarser.coarserFormula, formula, Math.max(budget, coarser.budget))
        .checkRefinement();
  }

  /** Returns whether some branch reaches an outcome, or might if it were explored further. */
  boolean mayHaveOutcome() {
    FormulaChecker checker = new FormulaChecker(budget);
    java.util.List<A> outcomes = new ArrayList<>();
    checker.forEachOutcome(formula, List.empty(), (outcome, path) -> outcomes.add(outcome));
    return !outcomes.isEmpty() || checker.getIncompleteReason().isDefined();
  }
}
