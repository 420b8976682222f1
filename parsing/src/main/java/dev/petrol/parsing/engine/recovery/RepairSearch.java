package dev.petrol.parsing.engine.recovery;

import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.gll.FailedExpectation;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.text.TextWords;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Searches for the change, at or just before an error, after which the parse gets furthest; among
 * equals, the cheapest. It tries the likelier kinds of change first, and stops early if one lets
 * the parse reach the end of the site's window.
 */
final class RepairSearch {
  /** The number of tokens before the error at which changes are always tried. */
  private static final int PRECEDING_TOKEN_COUNT = 3;

  private static final int MAX_DELETED_TOKENS = 3;

  /** The maximum cost of skipping any number of tokens. */
  private static final int MAX_SKIP_COST = 5;

  /** The number of candidates with different call stacks that get longer trials. */
  private static final int BEAM_WIDTH = 8;

  /** The step limit of the search: a base, and more for each symbol after the error. */
  private static final long STEPS = 20_000_000;

  private static final long STEPS_PER_SYMBOL = 16;

  /** A change, its cost in inserted and deleted tokens, and the result of its trial. */
  private record Candidate(Change change, int cost, ErrorSite.TrialResult result) {}

  private static final Comparator<Candidate> BY_COST =
      Comparator.comparingInt(Candidate::cost)
          .thenComparing(candidate -> insertsValue(candidate.change()));

  private static final Comparator<Candidate> BY_PROGRESS =
      Comparator.<Candidate, Boolean>comparing(candidate -> candidate.result().isViable())
          .thenComparingInt(candidate -> candidate.result().furthestOffset());

  private final ErrorSite site;
  private final NearbyTokens tokens;
  private final ChangeFactory changes;
  private final List<FailedExpectation> failures;
  private final Set<Change> triedChanges = new HashSet<>();
  private final List<Candidate> candidates = new ArrayList<>();

  RepairSearch(ErrorSite site, ExpectationRanker ranker) {
    this.site = site;
    this.tokens = site.tokens;
    this.changes = site.changes;
    this.failures = ranker.getFailures();
    site.setStepLimit(STEPS + STEPS_PER_SYMBOL * (site.input.length() - site.offset));
  }

  /** Returns the best change, or null if none helps. */
  @Nullable Change findRepair() {
    tryReplacements(failures, site.offset, site.offset, 1);
    if (tokens.countAfter() > 0) {
      // An extra letter is one error, however long the word that it starts.
      tryChange(changes.createReplacement(site.offset, site.input.after(site.offset), ""), 1);
    }
    tryDeletion(0, 1, 1);
    tryDeletion(-Math.min(1, tokens.countBefore()), 1, 1);
    trySwap(0);
    Candidate best = selectBest(true);
    if (best != null && best.result().isViable() && !changesNesting(best.change())) {
      return best.change();
    }
    tryLargerChanges(0, failures);
    int precedingCount = Math.min(PRECEDING_TOKEN_COUNT, tokens.countBefore());
    for (int distance = 1; distance <= precedingCount; distance++) {
      tryChangesBefore(-distance);
    }
    if (tokens.findLineStart() < -precedingCount) {
      tryChangesBefore(tokens.findLineStart());
    }
    best = selectBest(false);
    if (best == null && site.isAtEnd()) {
      return InputCompleter.findCompletion(site);
    }
    int maxDistance = Math.min(NearbyTokens.MAX_BEFORE, tokens.countBefore());
    for (int distance = precedingCount + 1; best == null && distance <= maxDistance; distance++) {
      tryChangesBefore(-distance);
      best = selectBest(false);
    }
    if (best == null) {
      tryTwoInsertions();
      // A small repair that makes progress has probably met a second error, which a skip would
      // hide.
      if (candidates.stream().allMatch(candidate -> computeGain(candidate) < MAX_DELETED_TOKENS)) {
        trySkips();
      }
      best = selectBest(false);
    }
    return best != null ? best.change() : selectPartialRepair();
  }

  /** Tries every kind of change at the token {@code index}, which is negative. */
  private void tryChangesBefore(int index) {
    int start = tokens.getStart(index);
    if (!site.isExhausted()) {
      List<FailedExpectation> expected =
          site.createSiteAfter(Change.createDeletion(start, start)).diagnosis.getFailures();
      tryReplacements(expected, start, start, 1);
      tryDeletion(index, 1, 1);
      trySwap(index);
      tryLargerChanges(index, expected);
    }
  }

  private void trySwap(int index) {
    if (index + 1 < tokens.countAfter()) {
      tryChange(changes.createSwap(index), 2);
    }
  }

  /** Tries to replace the token {@code index}, and to delete several from there. */
  private void tryLargerChanges(int index, List<FailedExpectation> expected) {
    if (index < tokens.countAfter()) {
      tryReplacements(expected, tokens.getStart(index), tokens.getEnd(index), 2);
    }
    for (int count = 2; count <= MAX_DELETED_TOKENS; count++) {
      tryDeletion(index, count, count);
    }
  }

  private void tryReplacements(List<FailedExpectation> expected, int start, int end, int cost) {
    changes.createReplacements(expected, start, end).forEach(change -> tryChange(change, cost));
  }

  private void tryTwoInsertions() {
    Set<List<FailedExpectation>> visited = new HashSet<>();
    for (Change first : changes.createReplacements(failures, site.offset, site.offset)) {
      if (visited.size() < BEAM_WIDTH
          && !site.isExhausted()
          && site.runShortTrial(first).passesChange()) {
        ErrorSite next = site.createSiteAfter(first);
        if (visited.add(next.diagnosis.getFailures())) {
          for (Change second : next.changes.createInsertions()) {
            tryChange(changes.addSeparator(first.appendInsertion(second)), 2);
          }
        }
      }
    }
  }

  /**
   * Tries to skip to each later token, from the error and from the starts of the previous token and
   * its line. If only the end of the input was expected, it also tries to skip to there.
   */
  private void trySkips() {
    int count = tokens.countAfter();
    for (int first : new int[] {0, -Math.min(1, tokens.countBefore()), tokens.findLineStart()}) {
      for (int end = 1;
          end <= count - MAX_DELETED_TOKENS || (end == count && end < NearbyTokens.MAX_AFTER);
          end++) {
        tryDeletion(first, end - first, Math.min(MAX_SKIP_COST, end - first));
      }
    }
    if (failures.stream().allMatch(failure -> failure.node() instanceof Node.Not)) {
      tryChange(Change.createDeletion(site.offset, site.input.length()), MAX_SKIP_COST);
    }
  }

  private void tryDeletion(int index, int count, int cost) {
    if (index + count <= tokens.countAfter()) {
      int end = tokens.getEnd(index + count - 1);
      tryChange(changes.createReplacement(tokens.getStart(index), end, ""), cost);
    }
  }

  private void tryChange(Change change, int cost) {
    // A rejected value is the error itself. A change before it would only alter its context.
    int valueStart = site.getRejectedValueStart();
    boolean precedesValue = change.start() < valueStart && change.end() <= valueStart;
    if (!precedesValue && triedChanges.add(change) && changes.isApplicable(change)) {
      ErrorSite.TrialResult result = site.runShortTrial(change);
      if (result.passesChange() && !site.opensHereDocument(change)) {
        candidates.add(new Candidate(change, cost, result));
      }
    }
  }

  /**
   * Runs the viable candidates over ever more input until one is left, and returns it.
   *
   * @param verifiesSole whether to run even a sole candidate to the end of the window
   */
  private @Nullable Candidate selectBest(boolean verifiesSole) {
    List<Candidate> beam = selectBeam(candidates.stream().sorted(BY_COST).toList());
    Candidate best = beam.isEmpty() ? null : beam.get(0);
    long limit = site.windowEnd;
    for (int minSize = verifiesSole ? 1 : 2; beam.size() >= minSize; minSize = 2) {
      List<Candidate> extended = new ArrayList<>();
      for (Candidate candidate : beam) {
        Change change = candidate.change();
        extended.add(new Candidate(change, candidate.cost(), site.runTrial(change, limit)));
      }
      best = Collections.max(extended, BY_PROGRESS);
      beam = limit >= site.input.length() ? List.of() : selectBeam(extended);
      limit = site.offset + 8 * (limit - site.offset);
    }
    return best;
  }

  /** Returns the first viable candidate for each call stack. */
  private static List<Candidate> selectBeam(List<Candidate> sorted) {
    Set<List<ProgramState>> callStacks = new HashSet<>();
    return sorted.stream()
        .filter(next -> next.result().isViable() && callStacks.add(next.result().callStack()))
        .limit(BEAM_WIDTH)
        .toList();
  }

  /**
   * Returns the candidate that passes the most tokens for its cost, or else the deletion of one
   * token, which always makes progress.
   */
  private Change selectPartialRepair() {
    int end = tokens.countAfter() == 0 ? site.windowEnd : tokens.getEnd(0);
    return candidates.stream()
        .filter(candidate -> tokens.countUpTo(candidate.result().furthestOffset()) > 0)
        .max(Comparator.comparingInt(this::computeGain).thenComparing(BY_COST.reversed()))
        .map(Candidate::change)
        .orElseGet(() -> changes.createReplacement(site.offset, end, ""));
  }

  /**
   * Returns whether {@code change} inserts or deletes a bracket. A wrong one may fail only much
   * later, so such a change is compared with all other candidates.
   */
  private boolean changesNesting(Change change) {
    String text = change.getInsertedText() + site.input.span(change.start(), change.end()).text();
    return text.chars().anyMatch(symbol -> "()[]{}".indexOf(symbol) >= 0);
  }

  /**
   * Returns whether {@code change} inserts a word or a string. Deleting a trailing comma is a
   * better repair than inserting an item after it.
   */
  private static boolean insertsValue(Change change) {
    return change
        .getInsertedText()
        .codePoints()
        .anyMatch(symbol -> TextWords.isWordPart(symbol) || TextWords.isQuote(symbol));
  }

  private int computeGain(Candidate candidate) {
    return tokens.countUpTo(candidate.result().furthestOffset())
        - tokens.countUpTo(candidate.change().end())
        - candidate.cost();
  }
}
