package dev.petrol.parsing.engine.recovery;

import dev.petrol.parsing.support.IntList;
import dev.petrol.parsing.text.TextWords;

/**
 * The tokens around an error, indexed from 0 at its offset and negatively before it. A text is
 * split into words, quoted strings and single characters.
 */
final class NearbyTokens {
  /** The maximum number of tokens from the error on. */
  static final int MAX_AFTER = 24;

  /** The maximum number of tokens before the error that a repair may change. */
  static final int MAX_BEFORE = 12;

  private static final int MAX_LINES_BEFORE = 4;
  private static final int MAX_LENGTH_BEFORE = 4096;

  private final EditedInput input;
  private final boolean isTokens;
  private final int windowEnd;
  private final IntList starts = new IntList();
  private final IntList ends = new IntList();
  private final int countBefore;

  /** Finds the tokens around {@code errorOffset} between the last change and {@code windowEnd}. */
  NearbyTokens(EditedInput input, int errorOffset, int windowEnd) {
    this.input = input;
    this.isTokens = input.original.isTokens();
    this.windowEnd = windowEnd;
    int start = Math.max(0, isTokens ? errorOffset - MAX_BEFORE : findScanStart(errorOffset));
    scanTokens(skipBlanks(start, errorOffset), errorOffset, Integer.MAX_VALUE);
    this.countBefore = starts.size();
    // White space at the error itself is a token.
    scanTokens(errorOffset, windowEnd, countBefore + MAX_AFTER);
  }

  int countBefore() {
    return countBefore;
  }

  int countAfter() {
    return starts.size() - countBefore;
  }

  /** Returns the start of a token, or the end of the scanned input if there is no such token. */
  int getStart(int index) {
    if (index < countAfter()) {
      return starts.get(countBefore + index);
    }
    return countAfter() < MAX_AFTER ? windowEnd : ends.getLast();
  }

  int getEnd(int index) {
    return ends.get(countBefore + index);
  }

  /** Returns the number of tokens from the error on that end at or before {@code offset}. */
  int countUpTo(int offset) {
    int count = 0;
    while (count < countAfter() && getEnd(count) <= offset) {
      count++;
    }
    return count;
  }

  /**
   * Returns the index of the first token that may be changed on the line of the token before the
   * error, or 0 if there is none.
   */
  int findLineStart() {
    int index = Math.max(-1, -countBefore);
    while (index > -Math.min(countBefore, MAX_BEFORE)
        && (isTokens
            || input.findLineFeed(/* start= */ getEnd(index - 1), /* end= */ getStart(index))
                < 0)) {
      index--;
    }
    return index;
  }

  /** Returns the start of an earlier line, since quotes are paired from the start of a line. */
  private int findScanStart(int errorOffset) {
    int minStart = Math.max(0, errorOffset - MAX_LENGTH_BEFORE);
    int start = errorOffset;
    for (int line = 0; line < MAX_LINES_BEFORE; line++) {
      start = Math.max(minStart, input.findLast('\n', minStart, start));
    }
    return start;
  }

  private void scanTokens(int start, int limit, int maxCount) {
    for (int offset = start; offset < limit && starts.size() < maxCount; ) {
      int end = isTokens ? offset + 1 : findTokenEnd(offset, limit);
      if (offset >= input.getEditEnd()) {
        starts.add(offset);
        ends.add(end);
      }
      offset = skipBlanks(end, limit);
    }
  }

  private int skipBlanks(int start, int limit) {
    return isTokens ? start : TextWords.skipBlanks(input, start, limit);
  }

  private int findTokenEnd(int start, int limit) {
    char first = input.charAt(start);
    if (TextWords.isQuote(first)) {
      for (int offset = start + 1; offset < limit && input.charAt(offset) != '\n'; offset++) {
        if (input.charAt(offset) == first) {
          return offset + 1;
        }
        offset += input.charAt(offset) == '\\' ? 1 : 0;
      }
    }
    return TextWords.findWordEnd(input, start, limit);
  }
}
