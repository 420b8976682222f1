package dev.petrol.parsing.support;

/** The limit that all readers of grammar files share. */
public final class GrammarErrorLimit {
  /** The maximum number of errors that a reader reports before it stops. */
  public static final int MAX_ERRORS = 100;

  private GrammarErrorLimit() {}
}
