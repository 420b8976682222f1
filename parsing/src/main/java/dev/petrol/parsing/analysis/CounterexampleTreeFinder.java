package dev.petrol.parsing.analysis;

import dev.petrol.effects.Operation;
import dev.petrol.effects.verify.Event;
import dev.petrol.parsing.result.Branch;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.text.Quoting;
import io.vavr.control.Option;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rules of a tree whose value violates {@code postcondition}. A forest yields values
 * without their trees, so this filters out branches, by bisection, while a violating value remains.
 *
 * @param valueCount the number of a forest's first values among which one is violating
 */
record CounterexampleTreeFinder<A extends @Nullable Object>(
    Predicate<? super A> postcondition, int valueCount) {
  private static final int MAX_TRIALS = 2_000;
  private static final int MAX_EXCERPT_LENGTH = 40;

  /** A rule and the text that it matches, as a step of a counterexample. */
  private record RuleMatch(Branch branch, String excerpt) implements Operation<RuleMatch, Void> {
    @Override
    public String toString() {
      return branch.rule()
          + " reads "
          + excerpt
          + " at "
          + branch.start()
          + ", by alternative "
          + (branch.alternative() + 1);
    }
  }

  /** Returns the tree's rules in pre-order; an empty list if finding them exceeds a limit. */
  List<Event> findRuleEvents(Forest<A> forest, Object input) {
    try {
      return isolateTree(forest).stream()
          .map(
              branch ->
                  new Event(new RuleMatch(branch, formatExcerpt(input, branch)), Option.none()))
          .toList();
    } catch (StoppedException limitExceeded) {
      return List.of();
    }
  }

  private List<Branch> isolateTree(Forest<A> forest) {
    Deque<List<Branch>> pendingBatches = new ArrayDeque<>();
    pendingBatches.push(collectBranches(forest));
    Forest<A> smallestForest = forest;
    Set<Branch> excludedBranches = Set.of();
    for (int trial = 0;
        !pendingBatches.isEmpty() && !smallestForest.count().equals(Count.of(1));
        trial++) {
      if (trial == MAX_TRIALS) {
        return List.of();
      }
      List<Branch> batch = pendingBatches.pop();
      Set<Branch> candidateExclusions = new HashSet<>(excludedBranches);
      candidateExclusions.addAll(batch);
      Forest<A> filteredForest = forest.filter(branch -> !candidateExclusions.contains(branch));
      if (!filteredForest.stream().limit(valueCount).allMatch(postcondition)) {
        smallestForest = filteredForest;
        excludedBranches = candidateExclusions;
      } else if (batch.size() > 1) {
        pendingBatches.push(batch.subList(0, batch.size() / 2));
        pendingBatches.push(batch.subList(batch.size() / 2, batch.size()));
      }
    }
    return collectBranches(smallestForest);
  }

  private List<Branch> collectBranches(Forest<A> forest) {
    Set<Branch> postOrder = new LinkedHashSet<>();
    forest.fold(
        new Forest.Folder<Boolean>() {
          @Override
          public Boolean empty() {
            return true;
          }

          @Override
          public Boolean sequence(Boolean left, Boolean right) {
            return true;
          }

          @Override
          public Boolean choice(Boolean one, Boolean other) {
            return true;
          }

          @Override
          public Boolean rule(Branch branch, Boolean inside) {
            return postOrder.add(branch);
          }
        });
    List<Branch> branches = new ArrayList<>(postOrder);
    Collections.reverse(branches);
    branches.sort(Comparator.comparingInt(Branch::start).thenComparingInt(branch -> -branch.end()));
    return branches;
  }

  private static String formatExcerpt(Object input, Branch branch) {
    int end = Math.min(branch.end(), branch.start() + MAX_EXCERPT_LENGTH);
    if (input instanceof ByteBuffer bytes) {
      return formatExcerpt(StandardCharsets.ISO_8859_1.decode(bytes.duplicate()), branch);
    }
    String excerpt =
        input instanceof List<?> tokens
            ? tokens.subList(branch.start(), end).toString()
            : Quoting.quoteInput(
                ((CharSequence) input).subSequence(branch.start(), end).toString());
    return end < branch.end() ? excerpt + "..." : excerpt;
  }
}
