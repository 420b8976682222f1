package dev.petrol.regex.engine;

/** The negative status codes that a matcher returns instead of the end index of a match. */
final class MatchStatus {
  static final int NO_MATCH = -1;

  /** The matcher cannot process this text efficiently; the caller must use another. */
  static final int GAVE_UP = -2;

  /** No match starts before the position where the scan stopped, and none is in progress. */
  static final int IDLE = -3;

  private MatchStatus() {}
}
