package dev.petrol.regex.analysis;

import dev.petrol.regex.analysis.NfaAmbiguity.Pump;
import dev.petrol.regex.automaton.EpsilonFreeNfa;
import java.util.List;
import java.util.Optional;

/** Computes the growth of the attempts on {@code paths}, if their marked loops are memoised. */
record GrowthAnalysis(PathGraph paths) {
  /** Returns the growth, unless it is linear. */
  Optional<Growth.Superlinear> findSuperlinearGrowth() {
    // The cheap upper bound is exact unless an early match ends the search on every witness.
    AmbiguitySource upperBound = findAmbiguity(new AllPathsModel(paths));
    if (upperBound.pumps().isEmpty()) {
      return Optional.empty();
    }
    return confirmWithWitness(upperBound)
        .or(() -> confirmWithWitness(findAmbiguity(new FirstMatchModel(paths))));
  }

  boolean isLinearOnEveryPath() {
    return findAmbiguity(new AllPathsModel(paths)).pumps().isEmpty();
  }

  /** A double cycle, or a longest chain of pumps. */
  private record AmbiguitySource(BacktrackingModel model, List<Pump> pumps, boolean exponential) {}

  private AmbiguitySource findAmbiguity(BacktrackingModel baseModel) {
    BacktrackingModel model =
        paths.marks.isEmpty() ? baseModel : new MemoisedModel(baseModel, paths.marks, paths.budget);
    NfaAmbiguity ambiguity = new NfaAmbiguity(model, paths.budget);
    return ambiguity
        .findDoubleCycle()
        .map(cycle -> new AmbiguitySource(model, List.of(cycle), true))
        .orElseGet(() -> new AmbiguitySource(model, ambiguity.findLongestChain(), false));
  }

  /** Returns the growth that {@code source} causes, if some text triggers its paths. */
  private Optional<Growth.Superlinear> confirmWithWitness(AmbiguitySource source) {
    List<Pump> pumps = source.pumps();
    if (pumps.isEmpty()) {
      return Optional.empty();
    }
    EpsilonFreeNfa automaton = paths.automaton;
    FaultLocator locator = paths.createFaultLocator();
    int first = automaton.getOrigin(source.model().getState(pumps.get(0).from()));
    int last = automaton.getOrigin(source.model().getState(pumps.get(pumps.size() - 1).to()));
    return new WitnessBuilder(source.model(), automaton.getAlphabet(), paths.budget)
        .buildWitness(pumps)
        .map(
            witness ->
                source.exponential()
                    ? new Growth.Exponential(locator.locateDoubleCycle(first), witness)
                    : new Growth.Polynomial(
                        pumps.size() + 1, locator.locateChain(first, last), witness));
  }
}
