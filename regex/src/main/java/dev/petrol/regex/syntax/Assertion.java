package dev.petrol.regex.syntax;

import java.util.EnumSet;
import java.util.Set;

/**
 * A zero-width condition on a position. {@link AssertionContext#evaluateAssertion} defines each.
 */
public enum Assertion {
  /** {@code \A}, and {@code ^} without the flag {@code m}. */
  TEXT_START,
  /** {@code \z}. */
  TEXT_END,
  /** {@code \Z}, and {@code $} without the flag {@code m}: the end, or before a last terminator. */
  LAST_LINE_END,
  /** {@link #LAST_LINE_END} under the flag {@code d}, where only a line feed ends a line. */
  UNIX_LAST_LINE_END,
  /** {@code ^} under the flag {@code m}. It never holds at the end of the text. */
  LINE_START,
  /** {@link #LINE_START} under the flag {@code d}. */
  UNIX_LINE_START,
  /** {@code $} under the flag {@code m}. */
  LINE_END,
  /** {@link #LINE_END} under the flag {@code d}. */
  UNIX_LINE_END,
  /** {@code \b}. */
  WORD_BOUNDARY,
  /** {@code \B}. */
  NOT_WORD_BOUNDARY,
  /** {@code \b} under the flag {@code U}. */
  UNICODE_WORD_BOUNDARY,
  /** {@code \B} under the flag {@code U}. */
  NOT_UNICODE_WORD_BOUNDARY,
  /** {@code \G}: where the previous match ended, or where the first search starts. */
  PREVIOUS_MATCH_END,
  /** Anywhere but between a carriage return and a line feed. A repeated {@code \R} ends with it. */
  NOT_INSIDE_CRLF;

  /** Returns the bit of this assertion in an {@code int} mask. */
  @SuppressWarnings("EnumOrdinal") // These sets are never stored.
  public int toBit() {
    return 1 << ordinal();
  }

  /** Returns the assertions whose {@link #toBit} is set in {@code bits}. */
  public static Set<Assertion> fromMask(int bits) {
    Set<Assertion> members = EnumSet.allOf(Assertion.class);
    members.removeIf(assertion -> (assertion.toBit() & bits) == 0);
    return members;
  }
}
