package dev.petrol.regex.engine;

import dev.petrol.regex.nfa.Interrupts;
import dev.petrol.regex.syntax.LengthBounds;
import java.util.Arrays;

/** Runs a {@link Prefilter} over one matcher's text, from left to right. */
final class PrefilterScan {
  private static final int NEVER = Integer.MAX_VALUE;

  /** Caps {@link #hitBudget}: the number of close false positives that disable {@code indexOf}. */
  private static final int MAX_CLOSE_HITS = 32;

  /** The number of characters searched without {@code indexOf} after too many false positives. */
  private static final int BACKOFF_LENGTH = 1024;

  /** The minimum text length that amortises setting up several calls of {@code indexOf}. */
  private static final int MIN_TEXT_LENGTH = 256;

  /**
   * {@code indexOf} cannot stop at the region's end. It may read beyond it by at most this multiple
   * of the region's length.
   */
  private static final int MAX_OVERSHOOT_FACTOR = 64;

  private final Prefilter filter;
  private final SearchInput input;
  private final CharSequence text;
  private final int limit;

  /** The index of the next occurrence of each rare character, once it has been searched for. */
  private final int[] nextRareIndexes;

  /** The index from which rare characters are searched for. */
  private int rareFrom;

  private int hitBudget;
  private int prefixStart;

  /** The start index of the last window found. */
  int windowStart = -1;

  /** The argument of the last call of {@link #findCandidate}. */
  int lastFrom;

  PrefilterScan(Prefilter filter, SearchInput input, int from) {
    this.filter = filter;
    this.input = input;
    text = input.text;
    limit = input.end;
    nextRareIndexes = new int[filter.rareChars.length];
    Arrays.fill(nextRareIndexes, -1);
    hitBudget = filter.breakEvenGap;
    if (nextRareIndexes.length == 0
        || !(text instanceof String)
        || (text.length() - limit) / MAX_OVERSHOOT_FACTOR > limit - from) {
      rareFrom = NEVER;
    } else if (nextRareIndexes.length > 1) {
      // One of them may be absent, and a search for a nearby match should not scan the whole text
      // for it.
      long delayed = (long) from + MIN_TEXT_LENGTH + (text.length() - from) / MAX_OVERSHOOT_FACTOR;
      rareFrom = (int) Math.min(delayed, NEVER);
    }
  }

  /** Returns an index, at least {@code from}, before which no match starts; or -1 for no match. */
  int findCandidate(int from) {
    lastFrom = from;
    int start;
    if (filter.windowLength == 0) {
      start = windowStart = from;
    } else if (filter.prefixLengths.max() == 0) {
      start = windowStart = findWindow(from);
    } else {
      start = findPrefixStart(from);
    }
    return input.isInsideSurrogatePair(start, from, limit) ? start - 1 : start;
  }

  private int findPrefixStart(int from) {
    LengthBounds lengths = filter.prefixLengths;
    if (limit - from < lengths.min()) {
      return -1;
    } else if (windowStart - lengths.min() < from) {
      windowStart = findWindow(from + lengths.min());
      if (windowStart < 0) {
        return -1;
      }
      int floor = Math.max(from, windowStart - lengths.max());
      int position = windowStart;
      while (position > floor
          && filter.inPrefix[Prefilter.getBucket(SearchInput.charAt(text, position - 1))] != 0) {
        position--;
      }
      prefixStart = position;
    }
    return Math.max(from, prefixStart);
  }

  /**
   * Returns the start of the next window, or -1. Without a rare character to search for, it reads
   * each window backwards while the characters read are a factor of a window, and shifts past the
   * first mismatch. This is Navarro and Raffinot's BNDM.
   *
   * <p>Do not split this method. At this size the JIT compiles it separately from its callers;
   * inlined deep in one of them, the loops below run at a third of their speed.
   */
  private int findWindow(int from) {
    int last = filter.windowLength - 1;
    int lastStart = limit - filter.windowLength;
    for (int position = from; position <= lastStart; ) {
      if (position < rareFrom) {
        int checkpoint = Interrupts.getNextCheckpoint(position, Math.min(lastStart, rareFrom - 1));
        int readIndex =
            last == 0
                ? findMember(text, filter.offsetMasks, position, checkpoint)
                : findPair(
                    text, filter.offsetMasks, position + last - 1, checkpoint + last - 1, last);
        if (readIndex < 0) {
          Interrupts.checkInterruptPeriodically(checkpoint);
          position = checkpoint + 1;
          continue;
        } else if (last == 0) {
          return readIndex;
        }
        int start = readIndex - last + 1;
        int candidateMask = (getOffsetMask(readIndex + 1) >> 1) & getOffsetMask(readIndex);
        while (candidateMask != 0 && readIndex > start) {
          candidateMask = (candidateMask >> 1) & getOffsetMask(--readIndex);
        }
        if (candidateMask != 0) {
          return start;
        }
        Interrupts.checkInterruptBetween(position, readIndex + 1);
        position = readIndex + 1;
      } else {
        int start = findRareChar(position + filter.rareOffset) - filter.rareOffset;
        if (start > lastStart) {
          break;
        } else if (matchesWindow(start)) {
          return start;
        }
        int gap = filter.breakEvenGap;
        hitBudget =
            (int) Math.min((long) hitBudget + start - position - gap, (long) MAX_CLOSE_HITS * gap);
        Interrupts.checkInterruptBetween(position, start + 1);
        position = start + 1;
        if (hitBudget < 0) {
          hitBudget = gap;
          rareFrom = (int) Math.min((long) position + BACKOFF_LENGTH, NEVER);
        }
      }
    }
    return -1;
  }

  private int findRareChar(int from) {
    int nearest = NEVER;
    for (int i = 0; i < nextRareIndexes.length; i++) {
      if (nextRareIndexes[i] < from) {
        int found = ((String) text).indexOf(filter.rareChars[i], from);
        nextRareIndexes[i] = found < 0 ? NEVER : found;
      }
      nearest = Math.min(nearest, nextRareIndexes[i]);
    }
    return nearest;
  }

  private boolean matchesWindow(int start) {
    for (int offset = 0; offset < filter.windowLength; offset++) {
      if (((getOffsetMask(start + offset) >> offset) & 1) == 0) {
        return false;
      }
    }
    return true;
  }

  private static int findMember(CharSequence text, char[] offsetMasks, int from, int to) {
    for (int position = from; position <= to; position++) {
      if (offsetMasks[Prefilter.getBucket(SearchInput.charAt(text, position))] != 0) {
        return position;
      }
    }
    return -1;
  }

  /**
   * Returns the index of the first character pair, at {@code stride}, that can occur in a window.
   */
  private static int findPair(CharSequence text, char[] offsetMasks, int from, int to, int stride) {
    for (int position = from; position <= to; position += stride) {
      int second = offsetMasks[Prefilter.getBucket(SearchInput.charAt(text, position + 1))];
      if (((second >> 1) & offsetMasks[Prefilter.getBucket(SearchInput.charAt(text, position))])
          != 0) {
        return position;
      }
    }
    return -1;
  }

  private int getOffsetMask(int index) {
    return filter.offsetMasks[Prefilter.getBucket(SearchInput.charAt(text, index))];
  }
}
