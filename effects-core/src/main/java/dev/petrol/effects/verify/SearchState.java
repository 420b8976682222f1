package dev.petrol.effects.verify;

import dev.petrol.effects.Step;
import dev.petrol.effects.standard.Nondet;
import io.vavr.collection.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The immutable state of the depth-first search that {@link FormulaBuilder} simulates.
 *
 * @param index the row index of the search's effect, or -1 if no search is active
 * @param isDemonic whether every branch must hold, rather than one
 * @param stack the part that a cut restores
 * @param branchEnds the finished branches, latest first
 * @param localParts the parts of the state that effects before {@code index} have changed
 * @param sharedParts the parts of the state that effects after {@code index} have changed
 */
record SearchState<
    E, S extends @Nullable Object, A extends @Nullable Object, O extends @Nullable Object>(
    int index,
    boolean isDemonic,
    ChoicePointStack<E, S, A> stack,
    List<BranchEnd<S, O>> branchEnds,
    List<StatePart<S>> localParts,
    List<StatePart<S>> sharedParts) {

  /**
   * A choice, made in {@code state}, whose alternatives from {@code nextAlternative} on are
   * untried.
   */
  record PendingChoice<E, S extends @Nullable Object, A extends @Nullable Object>(
      Step.Suspended<E, A> step,
      S state,
      boolean followsAssumedCall,
      int nextAlternative,
      int onceDepth) {}

  /** The pending choices, latest first, and the number of enclosing {@link Nondet#once} scopes. */
  record ChoicePointStack<E, S extends @Nullable Object, A extends @Nullable Object>(
      List<PendingChoice<E, S, A>> choices, int onceDepth) {}

  /** A branch that ended in {@code state}, and its formula as a function of its final state. */
  record BranchEnd<S extends @Nullable Object, O extends @Nullable Object>(
      S state, Function<S, WpFormula<O>> toFormula) {}

  /** Returns the initial state of a search of the effect at {@code index}. */
  static <E, S extends @Nullable Object, A extends @Nullable Object, O extends @Nullable Object>
      SearchState<E, S, A, O> start(int index) {
    return new SearchState<>(
        index,
        true,
        new ChoicePointStack<>(List.empty(), 0),
        List.empty(),
        List.empty(),
        List.empty());
  }

  boolean isActive() {
    return index >= 0;
  }

  SearchState<E, S, A, O> withStack(List<PendingChoice<E, S, A>> choices, int onceDepth) {
    return new SearchState<>(
        index,
        isDemonic,
        new ChoicePointStack<>(choices, onceDepth),
        branchEnds,
        localParts,
        sharedParts);
  }

  SearchState<E, S, A, O> withDemonic(boolean demonic) {
    return new SearchState<>(index, demonic, stack, branchEnds, localParts, sharedParts);
  }

  SearchState<E, S, A, O> addBranchEnd(BranchEnd<S, O> branchEnd) {
    return new SearchState<>(
        index, isDemonic, stack, branchEnds.prepend(branchEnd), localParts, sharedParts);
  }

  /** Records that the effect at {@code effectIndex} has changed {@code part}. */
  SearchState<E, S, A, O> addWrite(int effectIndex, StatePart<S> part) {
    boolean isShared = effectIndex > index;
    List<StatePart<S>> parts = isShared ? sharedParts : localParts;
    if (parts.exists(known -> known.getters().equals(part.getters()))) {
      return this;
    }
    return isShared
        ? new SearchState<>(index, isDemonic, stack, branchEnds, localParts, parts.prepend(part))
        : new SearchState<>(index, isDemonic, stack, branchEnds, parts.prepend(part), sharedParts);
  }

  /** Returns whether one part of the state has been changed both as local and as shared. */
  boolean hasOverlappingParts() {
    return localParts.exists(local -> sharedParts.exists(local::overlaps));
  }

  /** Returns {@code earlier} with the shared parts of {@code current}. */
  S mergeSharedParts(S earlier, S current) {
    return sharedParts.foldLeft(earlier, (merged, part) -> part.copier().apply(current, merged));
  }
}
