package dev.petrol.effects;

/**
 * An {@link Operation} of the effect {@code F} as a handler receives it, before {@code instanceof}
 * has narrowed it to a specific operation and result type.
 */
public sealed interface Command<F> permits Operation {
  /**
   * Returns whether a program that is {@linkplain Reply#substitute substituted} for this operation
   * inherits the {@linkplain Member#intercept interceptions} that enclose the operation, as the
   * callee of a call does. By default the program runs at the handler, outside them.
   */
  default boolean runsAtCallSite() {
    return false;
  }
}
