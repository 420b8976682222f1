package dev.petrol.regex.engine;

import static dev.petrol.regex.engine.MatchStatus.NO_MATCH;

import dev.petrol.regex.nfa.RegexNfaState.Kind;
import dev.petrol.regex.syntax.Assertion;
import org.jspecify.annotations.Nullable;

/** Selects the start positions for a {@link MemoBacktracker}, and the lifetime of its memo. */
final class ExtendedSearch {
  /** Searches of one string may share a memo while these stay the same. */
  private record MemoKey(
      String text, int start, int end, boolean anchoring, boolean transparent, MatchMode mode) {
    @SuppressWarnings({"ReferenceEquality", "StringEquality"}) // The text may be long.
    boolean matchesSearch(SearchInput input, MatchMode requestedMode) {
      return text == input.text
          && start == input.start
          && end == input.end
          && anchoring == input.isAnchoring()
          && transparent == input.isTransparent()
          && mode == requestedMode;
    }
  }

  private final RegexEngine engine;
  private final SearchInput input;
  private final MemoBacktracker matcher;
  private @Nullable MemoKey memoKey;
  private @Nullable PrefilterScan prefilter;
  private int lastFrom;

  /** The end flags of the last search, or null if it took a fast path that does not record them. */
  private RegexSearch.@Nullable EndFlags endFlags;

  ExtendedSearch(RegexEngine engine, SearchInput input) {
    this.engine = engine;
    this.input = input;
    this.matcher = new MemoBacktracker(engine, input);
  }

  /** Returns the end of a match, or -1. Writes the match's start and groups to {@code slots}. */
  int runSearch(MatchMode mode, int from, int[] slots) {
    if (memoKey == null || from <= lastFrom || !memoKey.matchesSearch(input, mode)) {
      resetState(mode, from);
    } else if (prefilter != null && from < prefilter.lastFrom) {
      prefilter = null; // A scan cannot go back.
    }
    lastFrom = from;
    // A fuel-limited search, or a search of a mutable text, cannot be repeated later.
    boolean repeatable = memoKey != null && !engine.getNfa().hasKind(Kind.BACK_REFERENCE);
    endFlags =
        repeatable ? null : new RegexSearch.EndFlags(true, false); // Kept if the search throws.
    int end = findMatch(mode, from, slots, repeatable && !engine.capturesInBodies);
    endFlags = repeatable ? null : getRecordedEndFlags();
    return end;
  }

  private void resetState(MatchMode mode, int from) {
    matcher.resetMemo(from);
    prefilter = null;
    boolean movesAnchor =
        (engine.getNfa().getAssertionMask() & Assertion.PREVIOUS_MATCH_END.toBit()) != 0;
    memoKey =
        input.text instanceof String text && !movesAnchor
            ? new MemoKey(
                text, input.start, input.end, input.isAnchoring(), input.isTransparent(), mode)
            : null;
  }

  /** Returns the end flags of the last search, which had this {@code mode} and {@code from}. */
  RegexSearch.EndFlags computeEndFlags(MatchMode mode, int from) {
    if (endFlags == null) {
      resetState(mode, from);
      findMatch(mode, from, new int[engine.slotCount], false);
      endFlags = getRecordedEndFlags();
    }
    return endFlags;
  }

  private RegexSearch.EndFlags getRecordedEndFlags() {
    return new RegexSearch.EndFlags(matcher.hitEnd, matcher.requireEnd);
  }

  /** Returns the number of steps since the last {@link #resetState}. */
  long getStepCount() {
    return matcher.stepCount;
  }

  /** If {@code maySkip}, skips start positions that must fail however far they read. */
  private int findMatch(MatchMode mode, int from, int[] slots, boolean maySkip) {
    matcher.beginSearch(mode == MatchMode.WHOLE, input.getFuel(from));
    if (mode != MatchMode.ANYWHERE || engine.anchored) {
      slots[0] = from;
      return matcher.attemptMatch(from, slots);
    }
    if (maySkip && prefilter == null) {
      if (!engine.isCold() || input.end - from >= MatchFinder.LONG_TEXT_LENGTH) {
        prefilter = new PrefilterScan(engine.getPrefilter(), input, from);
      } else if (lacksLiteral(from)) {
        return NO_MATCH;
      }
    }
    FirstCharSet firstChars = engine.getFastPaths().firstChars();
    for (int position = from; position <= input.end; ) {
      int start = prefilter != null ? prefilter.findCandidate(position) : position;
      if (start < 0) {
        break;
      }
      start = firstChars.findCandidate(input.text, start, input.end);
      if (engine.stepsByCodePoint() && input.isInsideSurrogatePair(start, position, input.end)) {
        position = start + 1;
        continue;
      }
      int end = matcher.attemptMatch(start, slots);
      if (end >= 0) {
        slots[0] = start;
        return end;
      }
      position = findNextStart(start, maySkip);
    }
    matcher.hitEnd = true;
    return NO_MATCH;
  }

  private boolean lacksLiteral(int from) {
    return input.text instanceof String text
        && text.length() - from < MatchFinder.LONG_TEXT_LENGTH
        && engine.getRequiredLiteral().findIn(text, from) < 0;
  }

  /**
   * Returns the next start to try. If the pattern starts with {@code S+}, the rest of a run of S is
   * skipped: a match from within it would have been a match from its start too.
   */
  private int findNextStart(int start, boolean maySkip) {
    int next = engine.stepsByCodePoint() ? input.getNextIndex(start) : start + 1;
    CharMatcher leadingRun = engine.getFastPaths().leadingRun();
    return maySkip
            && !leadingRun.set.isEmpty()
            && (engine.stepsByCodePoint() || !leadingRun.hasNonAscii)
        ? Math.max(next, leadingRun.findRunEnd(input.text, start, input.end))
        : next;
  }
}
