package dev.petrol.parsing.engine.predict;

/**
 * An entry of the parse table: the action of a state, given the next symbol, as one {@code int}. A
 * non-negative entry means "read the symbol", and is the next state. A negative one packs a kind
 * and a state.
 */
public final class TableEntry {
  /** No path from the state matches the symbol. */
  public static final int FAIL = -1;

  /** The kind that runs actions. */
  public static final int EVENT = 1;

  /** The kind that pushes a call on the stack. */
  public static final int CALL = 2;

  /** The kind that pops a call from the stack. */
  public static final int RETURN = 3;

  /**
   * The kind that the symbol alone does not decide: an undecided fork, or a step that needs a value
   * or a handler.
   */
  public static final int GENERAL = 4;

  /** In a chart only: a thread has left eager code, and waits at the state to merge with others. */
  public static final int JOIN = 5;

  /** In a chart only: an abort ends the routine, before the state. */
  public static final int ABORT = 6;

  private static final int KIND_BITS = 3;

  private TableEntry() {}

  /** Returns the negative entry that packs {@code kind} and {@code state}. */
  public static int of(int kind, int state) {
    return ~(state << KIND_BITS | kind);
  }

  /** Returns the kind of a negative entry. */
  public static int getKind(int entry) {
    return ~entry & ((1 << KIND_BITS) - 1);
  }

  /** Returns the state of a negative entry. */
  public static int getState(int entry) {
    return ~entry >>> KIND_BITS;
  }

  /** Returns whether {@code entry}, which may have either sign, is of {@code kind}. */
  public static boolean hasKind(int kind, int entry) {
    return entry < 0 && getKind(entry) == kind;
  }
}
