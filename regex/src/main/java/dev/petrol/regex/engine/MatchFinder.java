package dev.petrol.regex.engine;

import static dev.petrol.regex.engine.MatchStatus.GAVE_UP;
import static dev.petrol.regex.engine.MatchStatus.NO_MATCH;
import static dev.petrol.regex.engine.MatcherSelector.ATTEMPT_COST;

import dev.petrol.regex.nfa.Interrupts;
import dev.petrol.regex.syntax.PredefinedClasses;
import org.jspecify.annotations.Nullable;

/**
 * Finds the leftmost match in one text, by the cheapest strategy that is still linear.
 *
 * <p>It makes an anchored <em>attempt</em> at each candidate position from the prefilter, which is
 * fastest when attempts succeed or fail early. Failures consume a budget. When that is exhausted it
 * runs an unanchored search: the DFA tries all starts at once and finds the match's end, and the
 * reverse DFA finds its start.
 *
 * <p>Each strategy returns the end of a match or {@link MatchStatus#NO_MATCH}, or else gives up and
 * leaves the rest of the text, from {@link #resumePosition}, to the next strategy.
 */
final class MatchFinder {
  /** The minimum text length that amortises a prefilter, and a new pattern's DFA. */
  static final int LONG_TEXT_LENGTH = 4096;

  /** The minimum skip distance that amortises a call of the prefilter. */
  private static final int MIN_SKIP_LENGTH = 12;

  /** A cold search that gives up counts as this multiple of {@link EngineConfig#coldWork}. */
  private static final int GIVE_UP_PENALTY = 32;

  /** The maximum distance that the DFA scans past a candidate before the next prefilter call. */
  private static final int MAX_PREFILTER_BACKOFF = 4096;

  private final RegexEngine engine;
  private final SearchInput input;
  private final MatcherSelector matchers;
  private @Nullable RunFinder runFinder;
  private @Nullable PrefilterScan prefilter;

  /** How many more characters failed attempts may read before the unanchored search is used. */
  private int attemptBudget;

  /** No match starts before this index. */
  private int resumePosition;

  /** Whether the next match is expected nearby, usually because the last one was. */
  private boolean matchesAreDense;

  MatchFinder(RegexEngine engine, SearchInput input, MatcherSelector matchers) {
    this.engine = engine;
    this.input = input;
    this.matchers = matchers;
    attemptBudget = engine.config.attemptBudget();
    matchesAreDense = engine.hasMatchedAtStart || engine.getFastPaths().isCommonSet();
  }

  /**
   * Returns the end of the first match at or after {@code from}, or {@link MatchStatus#NO_MATCH}.
   */
  int findMatch(int from) {
    resumePosition = from;
    int end = matchesAreDense ? findNearbyMatch() : GAVE_UP;
    if (end == GAVE_UP) {
      end = findDistantMatch();
    }
    return engine.startsInsidePairs
            && hasSurrogatePair(from, end >= 0 ? matchers.slots[0] : input.end)
        ? matchers.runPikeVm(MatchMode.ANYWHERE, from)
        : end;
  }

  private int findDistantMatch() {
    matchesAreDense = false;
    if (input.end - resumePosition < engine.lengths.min()) {
      return NO_MATCH;
    }
    int end = engine.isCold() ? attemptCold() : GAVE_UP;
    if (end == GAVE_UP) {
      end = attemptWithinBudget();
    }
    return end == GAVE_UP ? searchUnanchored() : end;
  }

  private int findNearbyMatch() {
    if (runFinder == null) {
      SingleSet set = engine.getSingleSet();
      if (set == null || !(input.text instanceof String text)) {
        return engine.isCold() ? GAVE_UP : attemptNearby();
      }
      runFinder = new RunFinder(set, text, input.end);
    }
    int end = runFinder.findMatch(resumePosition);
    resumePosition = matchers.slots[0] = runFinder.start;
    return end;
  }

  /** Tries one nearby start, without the overhead of the prefilter or the attempt budget. */
  private int attemptNearby() {
    int limit = resumePosition + Math.min(input.end - resumePosition, MIN_SKIP_LENGTH);
    int start = engine.getFastPaths().firstChars().findCandidate(input.text, resumePosition, limit);
    int end = start < limit ? matchers.attemptMatch(MatchMode.PREFIX, start) : GAVE_UP;
    if (end == NO_MATCH) {
      resumePosition = findNextStart(start);
      return GAVE_UP;
    }
    return end;
  }

  /** Attempts without a DFA or prefilter, for a rarely used pattern, up to a work limit. */
  private int attemptCold() {
    if (input.text.length() - resumePosition >= LONG_TEXT_LENGTH) {
      engine.recordColdWork(Integer.MAX_VALUE);
      return GAVE_UP;
    }
    FirstCharSet firstChars = engine.getFastPaths().firstChars();
    int limit = input.end - engine.lengths.min() + 1;
    int workLimit = engine.config.coldWork();
    for (long work = 0; work < workLimit; ) {
      int start = firstChars.findCandidate(input.text, resumePosition, limit);
      work += 1 + (start - resumePosition) / 8;
      int end = start < limit ? matchers.attemptCold(MatchMode.PREFIX, start) : NO_MATCH;
      if (end >= 0 || start >= limit) {
        engine.recordColdWork((int) work + Math.max(0, end - start));
        return end;
      } else if (end == GAVE_UP) {
        break;
      }
      work += (long) ATTEMPT_COST + matchers.cost + engine.estimateChoiceCost();
      resumePosition = findNextStart(start);
    }
    engine.recordColdWork(GIVE_UP_PENALTY * workLimit);
    return resumePosition < limit ? GAVE_UP : NO_MATCH;
  }

  /** Attempts at each candidate from the prefilter, until {@link #attemptBudget} is exhausted. */
  private int attemptWithinBudget() {
    PrefilterScan scan = getPrefilterScan();
    int maxBudget = engine.config.attemptBudget();
    int from = resumePosition;
    while (attemptBudget >= 0) {
      int start = scan.findCandidate(resumePosition);
      if (start >= 0 && engine.lineAnchored) {
        start = findLineStart(start);
      }
      if (start < 0) {
        return NO_MATCH;
      }
      int end = matchers.attemptMatch(MatchMode.PREFIX, start);
      if (end >= 0) {
        attemptBudget = Math.min(attemptBudget + 2 * ATTEMPT_COST, maxBudget);
        if (start - from < MIN_SKIP_LENGTH) {
          recordNearbyMatch(from, start);
        }
        return end;
      } else if (end == GAVE_UP) {
        resumePosition = start;
        break;
      } else if (start == input.end) {
        return NO_MATCH;
      }
      int next = findNextStart(start);
      long balance = (long) attemptBudget + (next - resumePosition) - matchers.cost - ATTEMPT_COST;
      attemptBudget = (int) Math.min(balance, maxBudget);
      Interrupts.checkInterruptBetween(resumePosition, next);
      resumePosition = next;
    }
    // The budget recovers slowly, so that attempts are retried periodically.
    attemptBudget = Math.min(Math.max(attemptBudget, -maxBudget / 4) + 1, maxBudget);
    return GAVE_UP;
  }

  /** Sets {@link #matchesAreDense} if {@link #attemptNearby} would have found this match. */
  private void recordNearbyMatch(int from, int start) {
    matchesAreDense =
        engine.getFastPaths().firstChars().findCandidate(input.text, from, start) == start;
    if (start == input.start && !engine.hasMatchedAtStart && engine.getSingleSet() == null) {
      engine.hasMatchedAtStart = true;
    }
  }

  /** Runs the DFA from each candidate from the prefilter until it is idle. Never gives up. */
  private int searchUnanchored() {
    PrefilterScan scan = getPrefilterScan();
    int backoff = 0;
    int position = resumePosition;
    for (int floor = scan.findCandidate(position);
        floor >= 0;
        floor = scan.findCandidate(position)) {
      // Where the prefilter skips little, back off exponentially before calling it again.
      backoff =
          floor - position < MIN_SKIP_LENGTH ? Math.min(2 * backoff + 1, MAX_PREFILTER_BACKOFF) : 0;
      int idleThreshold = (int) Math.min((long) scan.windowStart + backoff, input.end);
      int end = matchers.searchUnanchored(floor, idleThreshold);
      if (end != MatchStatus.IDLE) {
        return end;
      }
      Interrupts.checkInterruptBetween(position, floor + matchers.cost);
      position = floor + matchers.cost;
    }
    return NO_MATCH;
  }

  /** A scan caches later positions, so a search that starts at an earlier one needs a new scan. */
  private PrefilterScan getPrefilterScan() {
    if (prefilter == null || resumePosition < prefilter.lastFrom) {
      prefilter = new PrefilterScan(engine.getPrefilter(), input, resumePosition);
    }
    return prefilter;
  }

  /**
   * Returns the next start to try. If the pattern starts with {@code S+}, the rest of a run of S is
   * skipped: a match from within it would have been a match from its start too.
   */
  private int findNextStart(int start) {
    int next = input.getNextIndex(start);
    CharMatcher leadingRun = engine.getFastPaths().leadingRun();
    return leadingRun.set.isEmpty()
        ? next
        : Math.max(next, leadingRun.findRunEnd(input.text, start, input.end));
  }

  /** Returns the first index at or after {@code from} at which a line may start, or -1. */
  private int findLineStart(int from) {
    int position = from;
    while (position > input.start
        && !PredefinedClasses.isLineTerminator(SearchInput.charAt(input.text, position - 1))) {
      if (position++ == input.end) {
        return -1;
      }
    }
    return position;
  }

  private boolean hasSurrogatePair(int from, int to) {
    for (int position = from + 1; position < to; position++) {
      if (input.isInsideSurrogatePair(position, from, to)) {
        return true;
      }
    }
    return false;
  }
}
