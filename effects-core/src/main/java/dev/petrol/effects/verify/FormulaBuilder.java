package dev.petrol.effects.verify;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Row;
import dev.petrol.effects.Step;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.verify.SearchState.BranchEnd;
import dev.petrol.effects.verify.SearchState.ChoicePointStack;
import dev.petrol.effects.verify.SearchState.PendingChoice;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds the lazy {@link WpFormula} of a program under a {@link Semantics}.
 *
 * <p>Where the branches of a choice are independent, each is one operand of a junction: the fold of
 * Baanen and Swierstra. They are not independent inside {@link Nondet#once}, nor if an effect after
 * {@link Nondet} in the row has a state or aborts. There the builder simulates the depth-first
 * handler. It keeps a stack of pending choices, restores only the local parts of the state when it
 * backtracks, and withholds the outcomes until the search ends, since a later branch may discard
 * them. The answers of any other effect are alternative runs, so each gets a copy of the search.
 *
 * @param <O> the outcome type of the formula
 */
abstract class FormulaBuilder<
    E, S extends @Nullable Object, A extends @Nullable Object, O extends @Nullable Object> {
  /** Resuming an operation copies the scopes around it, and this many cost one step. */
  private static final int SCOPES_PER_STEP = 32;

  private final Semantics<?, S> semantics;
  private final int choiceIndex;
  private final SearchState<E, S, A, O> noSearch = SearchState.start(-1);
  private boolean hasSearched;
  private boolean hasSearchedAngelically;
  private long backtrackCount;

  FormulaBuilder(Semantics<?, S> semantics) {
    this.semantics = semantics;
    this.choiceIndex = semantics.findChoiceIndex();
  }

  /**
   * Returns the evidence for an effect after the last one of the row {@code R}, which has {@code
   * effectCount} effects. No program of that row can handle it, so a check uses it to observe a run
   * through {@link #observeStep}.
   */
  @SuppressWarnings("unchecked") // Only the check itself performs and answers these operations.
  static <R, F> Member<R, F> createObserverMember(int effectCount) {
    Member<?, F> member = Member.<Row<F, Object>, F>first();
    for (int index = 0; index < effectCount; index++) {
      member = ((Member<Object, F>) member).<Row<Object, Object>>later();
    }
    return (Member<R, F>) member;
  }

  /** Returns the formula of a branch that returned {@code result}. */
  abstract WpFormula<O> buildOutcome(A result, S finalState);

  /** Returns whether {@code result} decides a demonic search, whatever later branches do. */
  boolean isDecisive(A result) {
    return false;
  }

  /**
   * Returns the formula of {@code step}, which performs an operation of {@link
   * #createObserverMember}. {@code resume} continues the branch with a program.
   */
  WpFormula<O> observeStep(
      Step.Suspended<E, A> step, S state, Function<Free<E, A>, WpFormula<O>> resume) {
    throw new IllegalArgumentException("the semantics have no transformer for " + step.operation());
  }

  /** Returns whether any branch so far has depended on another. */
  final boolean hasSearched() {
    return hasSearched;
  }

  /** Returns whether a simulated search has made an angelic choice. */
  final boolean hasSearchedAngelically() {
    return hasSearchedAngelically;
  }

  /** Returns how often a simulated search has resumed a pending choice. */
  final long getBacktrackCount() {
    return backtrackCount;
  }

  final WpFormula<O> buildFormula(Free<E, A> program, S state) {
    return new Branch(state, false, noSearch).runProgram(program);
  }

  private static <O extends @Nullable Object> WpFormula<O> deferFormula(
      Supplier<WpFormula<O>> formula) {
    return new WpFormula.Deferred<>(maxTransitions -> Option.some(formula.get()));
  }

  /** The immutable configuration of one branch. */
  private final class Branch {
    private final S state;

    /** Whether the branch follows a call whose callee could choose, but was not run. */
    private final boolean followsAssumedCall;

    private final SearchState<E, S, A, O> search;

    Branch(S state, boolean followsAssumedCall, SearchState<E, S, A, O> search) {
      this.state = state;
      this.followsAssumedCall = followsAssumedCall;
      this.search = search;
    }

    private Branch withSearch(SearchState<E, S, A, O> next) {
      return new Branch(state, followsAssumedCall, next);
    }

    WpFormula<O> runProgram(Free<E, A> program) {
      return WpFormula.fromProgram(
          program,
          this::returnResult,
          step ->
              step.getScopeCount() < SCOPES_PER_STEP
                  ? performOperation(step)
                  : new WpFormula.Charged<>(
                      step.getScopeCount() / SCOPES_PER_STEP, performOperation(step)));
    }

    private WpFormula<O> returnResult(A result) {
      return !search.isActive() || (search.isDemonic() && isDecisive(result))
          ? buildOutcome(result, state)
          : endBranch(finalState -> buildOutcome(result, finalState));
    }

    private WpFormula<O> performOperation(Step.Suspended<E, A> step) {
      int index = step.index();
      Command<?> command = step.operation();
      if (index >= semantics.getEffectCount()) {
        return observeStep(step, state, this::runProgram);
      }
      if (command instanceof Nondet.Cut cut) {
        return cutSearch(step, cut);
      }
      boolean needsSearch =
          command instanceof Nondet.Once
              || (command instanceof Nondet.Choice
                  && (index == search.index() || semantics.hasSharedEffectAfter(index)));
      if (!needsSearch) {
        return applyGoal(step, semantics.computeGoal(index, command, state));
      }
      if (search.isActive() && index != search.index()) {
        return new WpFormula.Undecided<>(
            "the row has two Nondet effects whose branches depend on each other");
      }
      hasSearched = true;
      SearchState<E, S, A, O> active = search.isActive() ? search : SearchState.start(index);
      if (command instanceof Nondet.Once once) {
        ChoicePointStack<E, S, A> mark = active.stack();
        return withSearch(active.withStack(mark.choices(), mark.onceDepth() + 1))
            .runProgram(step.resume(once, new Nondet.Mark(FormulaBuilder.this, mark)));
      }
      return withSearch(active).chooseAlternative(step, 0);
    }

    private WpFormula<O> cutSearch(Step.Suspended<E, A> step, Nondet.Cut cut) {
      @SuppressWarnings("unchecked") // The mark is this builder's answer to Once.
      var mark = (ChoicePointStack<E, S, A>) cut.mark().choicePoints();
      boolean isIndependent =
          mark.choices().isEmpty()
              && mark.onceDepth() == 0
              && !semantics.hasSharedEffectAfter(step.index());
      return withSearch(
              isIndependent ? noSearch : search.withStack(mark.choices(), mark.onceDepth()))
          .runProgram(step.resume(cut, Unit.UNIT));
    }

    /**
     * Takes the alternative of {@code step} at {@code position}, and leaves the later ones pending.
     */
    private WpFormula<O> chooseAlternative(Step.Suspended<E, A> step, int position) {
      Goal<S> goal = semantics.computeGoal(step.index(), step.operation(), state);
      if (!(goal instanceof Goal.Connective<S> connective) || connective.isEmpty()) {
        return applyGoal(step, goal);
      }
      ChoicePointStack<E, S, A> stack = search.stack();
      if (connective.isConjunction != search.isDemonic()
          && !(stack.choices().isEmpty() && search.branchEnds().isEmpty())) {
        return new WpFormula.Undecided<>("one search has both demonic and angelic choices");
      }
      hasSearchedAngelically |= !connective.isConjunction;
      List<Goal<S>> untried = List.ofAll(connective.parts).drop(position);
      List<PendingChoice<E, S, A>> choices =
          untried.size() == 1
              ? stack.choices()
              : stack
                  .choices()
                  .prepend(
                      new PendingChoice<>(
                          step, state, followsAssumedCall, position + 1, stack.onceDepth()));
      return withSearch(
              search.withDemonic(connective.isConjunction).withStack(choices, stack.onceDepth()))
          .applyGoal(step, untried.head());
    }

    private WpFormula<O> applyGoal(Step.Suspended<E, A> step, Goal<S> goal) {
      if (goal instanceof Goal.Resumption<S, ?> resumption) {
        return new WpFormula.WithEvent<>(resumption.toEvent(), resumeBranch(step, resumption));
      }
      if (goal instanceof Goal.Undetermined<S> undetermined) {
        return new WpFormula.Undecided<>(undetermined.reason);
      }
      if (goal instanceof Goal.Connective<S> connective && !connective.isEmpty()) {
        return new WpFormula.Junction<>(
            connective.isConjunction,
            WpFormula.mapLazily(connective.parts, part -> applyGoal(step, part)));
      }
      WpFormula<O> leaf =
          goal.isVacuous()
              ? new WpFormula.Junction<>(true, List.empty())
              : WpFormula.refuteOperation(
                  step.operation(),
                  goal instanceof Goal.Failure<S> failure
                      ? failure.reason
                      : "the operation has no answer");
      // An operation that is not resumed discards everything inside its handler.
      if (step.index() > search.index()) {
        return leaf;
      }
      if (goal instanceof Goal.Connective<S> empty && empty.isConjunction == search.isDemonic()) {
        return new WpFormula.WithEvent<>(
            new Event(step.operation(), Option.none()), deferFormula(this::backtrack));
      }
      return endBranch(finalState -> leaf);
    }

    @SuppressWarnings("ReferenceEquality") // A transformer that only reads returns the same state.
    private WpFormula<O> resumeBranch(Step.Suspended<E, A> step, Goal.Resumption<S, ?> resumption) {
      int index = step.index();
      boolean isAssumedCall = step.operation() instanceof Rec.Call && index < choiceIndex;
      SearchState<E, S, A, O> next = search;
      if (resumption.state != state) {
        if (isAssumedCall && semantics.hasStateAfter(choiceIndex)) {
          return new WpFormula.Undecided<>(
              "ptRecStateful cannot describe a call in a row that has a state after Nondet");
        }
        if (followsAssumedCall && index > choiceIndex) {
          return new WpFormula.Undecided<>(
              "a state after Nondet changes once for each result of a call, and ptRec does not give their number");
        }
        next = search.isActive() ? search.addWrite(index, resumption.part) : search;
        if (next.hasOverlappingParts()) {
          return new WpFormula.Undecided<>(
              "effects before and after Nondet change the same state; give each its own with onPart");
        }
      }
      return new Branch(resumption.state, followsAssumedCall || isAssumedCall, next)
          .runProgram(resumption.resumeStep(step));
    }

    /** Ends this branch with the formula that {@code toFormula} returns for its final state. */
    private WpFormula<O> endBranch(Function<S, WpFormula<O>> toFormula) {
      if (semantics.hasSharedEffectAfter(search.index())) {
        return deferFormula(
            withSearch(search.addBranchEnd(new BranchEnd<>(state, toFormula)))::backtrack);
      }
      return new WpFormula.Junction<>(
          search.isDemonic(), List.of(toFormula.apply(state), deferFormula(this::backtrack)));
    }

    private WpFormula<O> backtrack() {
      List<PendingChoice<E, S, A>> choices = search.stack().choices();
      if (choices.isEmpty()) {
        return new WpFormula.Junction<>(
            search.isDemonic(),
            WpFormula.mapLazily(
                search.branchEnds().reverse(),
                end -> end.toFormula().apply(search.mergeSharedParts(end.state(), state))));
      }
      backtrackCount++;
      PendingChoice<E, S, A> choice = choices.head();
      return new Branch(
              search.mergeSharedParts(choice.state(), state),
              choice.followsAssumedCall(),
              search.withStack(choices.tail(), choice.onceDepth()))
          .chooseAlternative(choice.step(), choice.nextAlternative());
    }
  }
}
