package dev.petrol.regex.engine;

import dev.petrol.parsing.text.AsciiBits;
import dev.petrol.regex.nfa.RegexNfaState;

/**
 * The characters that a match can start with.
 *
 * @param low the bit mask of the characters from 0 to 63
 * @param high the bit mask of the characters from 64 to 127
 * @param hasNonAscii whether a match may start with a non-ASCII character
 * @param nullable whether a match may be empty, and so start anywhere
 */
record FirstCharSet(long low, long high, boolean hasNonAscii, boolean nullable) {
  static FirstCharSet of(RegexNfaState start) {
    return new FirstCharSet(
        start.getLowMask(), start.getHighMask(), start.mayStartWithNonAscii(), start.isNullable());
  }

  /** Returns the first index from {@code from} at which a match can start, or {@code limit}. */
  int findCandidate(CharSequence text, int from, int limit) {
    if (nullable) {
      return from;
    }
    for (int position = from; position < limit; position++) {
      char c = SearchInput.charAt(text, position);
      if (c < CharMatcher.ASCII_SIZE ? AsciiBits.contains(low, high, c) : hasNonAscii) {
        return position;
      }
    }
    return limit;
  }
}
