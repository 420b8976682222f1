package dev.petrol.regex.engine;

/**
 * Finds the dense matches of a {@link SingleSet}, as when text is split at {@code \s+}. The end of
 * each short run would be a mispredicted branch, so blocks of 64 characters are converted to bit
 * masks, from which the runs are read.
 */
final class RunFinder {
  private final CharMatcher chars;
  private final boolean repeated;
  private final byte[] ascii;
  private final String text;
  private final int limit;

  // Bit i says whether the character at blockStart + i is a member.
  private long members;
  private int blockStart;
  private int blockEnd;

  /** The start index of the last match, or the index at which the search gave up. */
  int start;

  RunFinder(SingleSet set, String text, int limit) {
    this.chars = set.chars;
    this.repeated = set.repeated;
    this.ascii = chars.getAsciiTable();
    this.text = text;
    this.limit = limit;
  }

  /** Returns the end of the first match at or after {@code from}. Gives up after one block. */
  int findMatch(int from) {
    long remainingBits =
        from >= blockStart && from < blockEnd ? members >>> (from - blockStart) : 0;
    if (remainingBits == 0) {
      remainingBits = loadBlock(from);
      if (remainingBits == 0) {
        start = blockEnd;
        return blockEnd == limit ? MatchStatus.NO_MATCH : MatchStatus.GAVE_UP;
      }
    }
    int gap = Long.numberOfTrailingZeros(remainingBits);
    start = from + gap;
    if (!repeated) {
      return start + 1;
    }
    int end = start + Long.numberOfTrailingZeros(~(remainingBits >>> gap));
    return end < blockEnd ? end : chars.findRunEnd(text, end, limit);
  }

  /** Loads the block that starts at {@code from}. A surrogate truncates it. */
  private long loadBlock(int from) {
    int length = Math.min(Long.SIZE, limit - from);
    long bits = 0;
    int combinedChars = 0;
    for (int position = from + length - 1; position >= from; position--) {
      char c = text.charAt(position);
      combinedChars |= c;
      bits = 2 * bits + ascii[c & (ascii.length - 1)];
    }
    if (combinedChars >= CharMatcher.ASCII_SIZE) {
      bits = 0;
      for (int i = 0; i < length; i++) {
        char c = text.charAt(from + i);
        if (Character.isSurrogate(c)) {
          length = i;
        } else if (chars.contains(c)) {
          bits |= 1L << i;
        }
      }
    }
    blockStart = from;
    blockEnd = from + length;
    members = bits;
    return bits;
  }
}
