package dev.petrol.parsing.engine.compile;

/**
 * The outputs that a caller needs from a node, such as its value or only its end offset. A node is
 * compiled once for each mode in which it is used.
 */
public final class Mode {
  private static final int VALUED = 1;
  private static final int EAGER = 2;
  private static final int WRITES = 4;
  private static final int RECOVERS = 8;
  private static final int PREFIX = 16;

  private static final Mode[] ALL = new Mode[2 * PREFIX];

  static {
    for (int bits = 0; bits < ALL.length; bits++) {
      ALL[bits] = new Mode(bits);
    }
  }

  /** The caller needs only the end offset. */
  public static final Mode RECOGNITION = ALL[0];

  /**
   * The caller needs the value. A fallback may replace a recovery point at the offsets where a run
   * allows it.
   */
  public static final Mode VALUE = ALL[VALUED | RECOVERS];

  /** The caller, such as a negation, needs only whether the node matches. */
  static final Mode LOOKAHEAD = ALL[PREFIX];

  private final int bits;

  private Mode(int bits) {
    this.bits = bits;
  }

  /** Returns whether the code leaves a value on the stack. */
  public boolean isValued() {
    return hasAnyFlag(VALUED);
  }

  /**
   * Returns whether a bind, a filter or an operation needs the value. Its actions must then run
   * during the parse, and once for each tree, so threads never merge in this code.
   */
  public boolean isEager() {
    return hasAnyFlag(EAGER);
  }

  /** Returns whether the code's actions produce anything: a value, or writes. */
  public boolean hasOutput() {
    return hasAnyFlag(VALUED | WRITES);
  }

  /** Returns whether the operations of write-only effects must be kept for an enclosing handler. */
  boolean keepsWrites() {
    return hasAnyFlag(WRITES);
  }

  /** Returns whether the code has fallbacks. The code of a lookahead predicate has none. */
  boolean hasFallbacks() {
    return hasAnyFlag(RECOVERS);
  }

  /** Returns whether the caller needs only the existence of a match, and not its end offset. */
  boolean isPrefix() {
    return hasAnyFlag(PREFIX);
  }

  /** Returns the mode of a child whose end offset is needed. */
  Mode withoutPrefix() {
    return ALL[bits & ~PREFIX];
  }

  /**
   * Returns the mode of a child whose value is discarded. Its writes may still distinguish trees.
   */
  Mode withoutValue() {
    return ALL[bits & ~(keepsWrites() ? VALUED : VALUED | EAGER)];
  }

  /** Returns the mode of a child of which only the end offset is needed. */
  Mode toRecognition() {
    return ALL[bits & RECOVERS];
  }

  Mode withValue() {
    return ALL[withoutPrefix().bits | VALUED];
  }

  Mode toEager() {
    return ALL[withValue().bits | EAGER];
  }

  Mode withWrites() {
    return ALL[bits | WRITES];
  }

  private boolean hasAnyFlag(int mask) {
    return (bits & mask) != 0;
  }
}
