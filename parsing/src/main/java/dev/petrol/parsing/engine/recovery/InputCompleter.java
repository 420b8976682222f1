package dev.petrol.parsing.engine.recovery;

import dev.petrol.parsing.engine.compile.ProgramState;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Finds a short text that completes an input which ends too early, by a best-first search. */
final class InputCompleter {
  /**
   * How many insertions that lead to the same state are expanded. States that look equal may differ
   * in a counter, as in {@code 4DIGIT}.
   */
  private static final int MAX_VISITS = 8;

  /** An insertion at the end of the input, and the calls that are active after it. */
  private record Candidate(
      Change change, int tokenCount, List<ProgramState> callStack, int sequenceNumber) {}

  private record SearchState(List<ProgramState> callStack, List<String> continuations) {}

  private InputCompleter() {}

  /** Returns the insertion after which the input of {@code site} is accepted, if one is found. */
  static @Nullable Change findCompletion(ErrorSite site) {
    int end = site.input.length();
    PriorityQueue<Candidate> queue =
        new PriorityQueue<>(
            Comparator.<Candidate>comparingInt(candidate -> candidate.callStack().size())
                .thenComparingInt(Candidate::tokenCount)
                .thenComparingInt(Candidate::sequenceNumber));
    queue.add(new Candidate(Change.createDeletion(end, end), 0, List.of(), 0));
    Map<SearchState, Integer> visitCounts = new HashMap<>();
    for (int sequenceNumber = 1; !queue.isEmpty() && !site.isExhausted(); ) {
      Candidate candidate = queue.remove();
      List<Change> insertions = site.createSiteAfter(candidate.change()).changes.createInsertions();
      List<String> texts = insertions.stream().map(next -> next.getInsertedText().strip()).toList();
      if (visitCounts.merge(new SearchState(candidate.callStack(), texts), 1, Integer::sum)
          > MAX_VISITS) {
        continue;
      }
      for (Change next : insertions) {
        Change longer = candidate.change().appendInsertion(next);
        ErrorSite.TrialResult result = site.runTrial(longer, end);
        if (result.isViable()) {
          return longer;
        } else if (result.passesChange()) {
          queue.add(
              new Candidate(
                  longer, candidate.tokenCount() + 1, result.callStack(), sequenceNumber++));
        }
      }
    }
    return null;
  }
}
