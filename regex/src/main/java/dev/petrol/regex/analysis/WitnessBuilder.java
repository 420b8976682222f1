package dev.petrol.regex.analysis;

import dev.petrol.parsing.support.Budget;
import dev.petrol.regex.analysis.BacktrackingModel.Stage;
import dev.petrol.regex.analysis.NfaAmbiguity.Pump;
import dev.petrol.regex.automaton.RegexAlphabet;
import dev.petrol.regex.automaton.TupleTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Builds a witness from a chain of pumps, with a single pump if one gives the same degree. */
record WitnessBuilder(BacktrackingModel model, RegexAlphabet alphabet, Budget budget) {
  Optional<Witness> buildWitness(List<Pump> chain) {
    List<Stage> stages = new ArrayList<>();
    int[] from = model.getRoots();
    for (Pump pump : chain) {
      stages.add(new Stage(model.getGraph().findShortestWord(from, pump.from()), pump.word()));
      from = new int[] {pump.to()};
    }
    int lastNode = from[0];
    return findSingleStageWitness(stages).or(() -> createWitness(stages, lastNode));
  }

  private Optional<Witness> findSingleStageWitness(List<Stage> stages) {
    if (stages.size() == 1) {
      return Optional.empty();
    }
    Set<List<Integer>> candidates = new LinkedHashSet<>();
    List<Integer> concatenatedStages = new ArrayList<>();
    for (Stage stage : stages) {
      concatenatedStages.addAll(candidates.isEmpty() ? List.of() : stage.prefix());
      concatenatedStages.addAll(stage.pump());
      candidates.add(stage.pump());
    }
    candidates.add(concatenatedStages);
    for (List<Integer> pump : candidates) {
      Stage stage = new Stage(stages.get(0).prefix(), pump);
      OptionalInt lastNode = findLastCycleNode(stage, stages.size() + 1);
      Optional<Witness> witness =
          lastNode.isPresent()
              ? createWitness(List.of(stage), lastNode.getAsInt())
              : Optional.empty();
      if (witness.isPresent()) {
        return witness;
      }
    }
    return Optional.empty();
  }

  /**
   * Finds a path of whole pumps through {@code requiredCycleCount} nodes on which the pump is a
   * cycle, and returns its last node.
   */
  private OptionalInt findLastCycleNode(Stage stage, int requiredCycleCount) {
    TupleTable search = new TupleTable(budget);
    for (int node : model.getGraph().followWord(model.getRoots(), stage.prefix())) {
      search.internRoot(node, 0);
    }
    for (int id = 0; id < search.size(); id++) {
      int node = search.getTuple(id)[0];
      int[] targets = model.getGraph().followWord(new int[] {node}, stage.pump());
      int cycleCount = search.getTuple(id)[1] + (Arrays.binarySearch(targets, node) >= 0 ? 1 : 0);
      if (model.isShared(node)) {
        cycleCount = Math.min(cycleCount, 1);
      }
      if (cycleCount == requiredCycleCount) {
        return OptionalInt.of(node);
      }
      for (int target : targets) {
        if (target != node) { // No path returns to node, since there is no double cycle.
          search.internRoot(target, cycleCount);
        }
      }
    }
    return OptionalInt.empty();
  }

  private Optional<Witness> createWitness(List<Stage> stages, int lastNode) {
    return model
        .findSuffix(stages, lastNode)
        .map(
            suffix -> {
              List<String> fixed = new ArrayList<>();
              stages.forEach(stage -> fixed.add(alphabet.toExampleString(stage.prefix())));
              fixed.add(alphabet.toExampleString(suffix));
              return new Witness(
                  fixed,
                  stages.stream().map(stage -> alphabet.toExampleString(stage.pump())).toList());
            });
  }
}
