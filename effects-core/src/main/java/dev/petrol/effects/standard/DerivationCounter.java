package dev.petrol.effects.standard;

import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;

/**
 * Counts the derivations of numbered answers, in topological order. An answer that depends on a
 * cycle is never completed, and has infinitely many derivations.
 */
final class DerivationCounter {
  /**
   * One inference of {@code conclusion}: a branch of a body, whose calls returned the answers
   * {@code premises}.
   */
  record Inference(int conclusion, List<Integer> premises) {}

  private static final class PendingInference {
    final Inference inference;
    int uncountedPremises;

    PendingInference(Inference inference) {
      this.inference = inference;
      this.uncountedPremises = inference.premises().size();
    }
  }

  private final BigInteger[] counts;

  /** For each answer, the number of its inferences that are not yet included in its count. */
  private final int[] pendingInferenceCounts;

  DerivationCounter(int answers, List<Inference> inferences) {
    counts = new BigInteger[answers];
    pendingInferenceCounts = new int[answers];
    Arrays.fill(counts, BigInteger.ZERO);
    java.util.List<java.util.List<PendingInference>> dependents = new ArrayList<>();
    for (int answer = 0; answer < answers; answer++) {
      dependents.add(new ArrayList<>());
    }
    Deque<Inference> ready = new ArrayDeque<>();
    for (Inference inference : inferences) {
      pendingInferenceCounts[inference.conclusion()]++;
      PendingInference pending = new PendingInference(inference);
      inference.premises().forEach(premise -> dependents.get(premise).add(pending));
      if (pending.uncountedPremises == 0) {
        ready.add(inference);
      }
    }
    while (!ready.isEmpty()) {
      Inference inference = ready.remove();
      int answer = inference.conclusion();
      counts[answer] = counts[answer].add(multiplyCounts(inference.premises()));
      if (--pendingInferenceCounts[answer] == 0) {
        for (PendingInference dependent : dependents.get(answer)) {
          if (--dependent.uncountedPremises == 0) {
            ready.add(dependent.inference);
          }
        }
      }
    }
  }

  /** Returns the number of joint derivations of {@code answers}, or none if it is infinite. */
  Option<BigInteger> countDerivations(List<Integer> answers) {
    return answers.exists(answer -> pendingInferenceCounts[answer] > 0)
        ? Option.none()
        : Option.some(multiplyCounts(answers));
  }

  private BigInteger multiplyCounts(List<Integer> answers) {
    return answers.foldLeft(BigInteger.ONE, (product, answer) -> product.multiply(counts[answer]));
  }
}
