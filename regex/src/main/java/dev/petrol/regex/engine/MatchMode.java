package dev.petrol.regex.engine;

/** The anchoring of a search. */
public enum MatchMode {
  /** The leftmost match, and of those the preferred one. */
  ANYWHERE,
  /** The preferred match that starts where the search does. */
  PREFIX,
  /** The preferred match that runs from where the search starts to its limit. */
  WHOLE
}
