package dev.petrol.regex.engine;

import static dev.petrol.regex.engine.MatchStatus.GAVE_UP;
import static dev.petrol.regex.engine.MatchStatus.NO_MATCH;

import org.jspecify.annotations.Nullable;

/**
 * Finds matches for one matcher. A short string is often decided by a fast path: a required
 * literal, or cached DFA transitions. Only otherwise does it create the {@link MatcherSelector}
 * that tries a start, and the {@link MatchFinder} that selects the starts.
 */
public final class RegexSearch {
  /** Above this text length, the faster loop of a {@link DfaScan} amortises its set-up. */
  private static final int MAX_SHORT_SCAN_LENGTH = 256;

  private final RegexEngine engine;
  private final SearchInput input;
  private final int[] slots;
  private @Nullable MatcherSelector matchers;
  private @Nullable MatchFinder finder;

  /** Replaces {@link #matchers} and {@link #finder} for a pattern that no DFA can run. */
  private final @Nullable ExtendedSearch extended;

  /** Creates a search of {@code input}, which the caller may modify between searches. */
  public RegexSearch(RegexEngine engine, SearchInput input) {
    this.engine = engine;
    this.input = input;
    this.slots = new int[engine.slotCount];
    this.extended = engine.isExtended ? new ExtendedSearch(engine, input) : null;
  }

  /** Sets the input to the region of {@code text} from {@code start} to {@code end}. */
  public void setRegion(CharSequence text, int start, int end) {
    input.setRegion(text, start, end);
    finder = null;
    if (matchers != null) {
      matchers.resetThrashingScans();
    }
  }

  /** Searches from the index {@code from}. Returns the end of the match, or -1 if there is none. */
  public int findMatch(MatchMode mode, int from) {
    if (input.refreshText()) {
      finder = null;
    }
    int end;
    if (extended != null) {
      end = extended.runSearch(mode, from, slots);
    } else if (input.end - from < engine.lengths.min()) {
      end = NO_MATCH;
    } else if (mode == MatchMode.WHOLE) {
      end = matchWhole(from);
    } else if (mode == MatchMode.PREFIX) {
      end = getMatchers().matchAt(MatchMode.PREFIX, from);
    } else if (engine.anchored) {
      end = from == 0 && lacksLiteral() ? NO_MATCH : getMatchers().matchAt(MatchMode.PREFIX, from);
    } else {
      end = findUnanchored(from);
    }
    slots[1] = end;
    if (end >= 0 && input.text instanceof TrackedText) {
      findGroups(); // The text may change before the groups are read.
    }
    return end;
  }

  private int matchWhole(int from) {
    if (from == 0 && input.text instanceof String text && text.length() == input.end) {
      if (engine.startsWithWildcardRun() && lacksLiteral()) {
        return NO_MATCH;
      }
      int end =
          text.length() <= MAX_SHORT_SCAN_LENGTH ? engine.matchByCachedTransitions(text) : GAVE_UP;
      if (end != GAVE_UP) {
        slots[0] = 0;
        if (matchers != null) {
          matchers.hasGroups = false;
        }
        return end;
      }
    }
    return getMatchers().matchAt(MatchMode.WHOLE, from);
  }

  private boolean lacksLiteral() {
    return input.text instanceof String text
        && text.length() < MatchFinder.LONG_TEXT_LENGTH
        && engine.getRequiredLiteral().findIn(text, 0) < 0;
  }

  private int findUnanchored(int from) {
    int earliest = from;
    RequiredLiteral literal = engine.getRequiredLiteral();
    if (!literal.text().isEmpty()
        && input.text instanceof String text
        && text.length() - from < MatchFinder.LONG_TEXT_LENGTH) {
      int start = literal.findIn(text, from);
      int end = start + literal.text().length();
      if (start < 0 || end > input.end) {
        return NO_MATCH;
      } else if (literal.isWholePattern()) {
        slots[0] = start;
        return end;
      } else if (literal.isPrefix()) {
        earliest = start;
      }
    }
    if (finder == null) {
      finder = new MatchFinder(engine, input, getMatchers());
    }
    return finder.findMatch(earliest);
  }

  private MatcherSelector getMatchers() {
    if (matchers == null) {
      matchers = new MatcherSelector(engine, input, slots);
    }
    return matchers;
  }

  /** Returns the start index of the last match. */
  public int getMatchStart() {
    return slots[0];
  }

  public int getGroupCount() {
    return (slots.length >> 1) - 1;
  }

  /** Returns the slot {@code index} of the last match, or -1. Group g has slots 2g and 2g + 1. */
  public int getSlot(int index) {
    if (index >= 2 && (matchers == null || !matchers.hasGroups)) {
      findGroups();
    }
    return Slots.decodePosition(slots[index]);
  }

  /** Computes the groups of the last match now, before the text or its bounds change. */
  public void findGroups() {
    if (slots.length > 2 && extended == null && !getMatchers().hasGroups) {
      engine.recordGroupAccess();
      getMatchers().findGroups();
    }
  }

  /** How the result of a search depended on the end of the input. */
  public record EndFlags(boolean hitEnd, boolean requireEnd) {}

  /**
   * Repeats the last search to compute its end flags, which the fast matchers do not record. If the
   * text has changed so that it cannot be repeated, the flags may be false positives.
   */
  public EndFlags computeEndFlags(MatchMode mode, int from) {
    if (input.text instanceof TrackedText tracked) {
      boolean found = slots[1] >= 0;
      if (found && slots[1] < input.end && !tracked.wasLastCharRead()) {
        return new EndFlags(false, false);
      } else if (tracked.hasLengthChanged()) {
        return new EndFlags(
            true, found && (engine.isExtended || engine.getNfa().getAssertionMask() != 0));
      }
    }
    if (extended != null) {
      return extended.computeEndFlags(mode, from);
    }
    PikeVm pikeVm = getMatchers().getPikeVm();
    pikeVm.findMatch(
        mode == MatchMode.ANYWHERE && engine.anchored ? MatchMode.PREFIX : mode, from, new int[2]);
    return new EndFlags(pikeVm.hitEnd, pikeVm.requireEnd);
  }
}
