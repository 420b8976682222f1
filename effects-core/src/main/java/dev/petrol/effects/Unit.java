package dev.petrol.effects;

/**
 * The unit type: the answer of an operation without a result, and the state of a stateless handler.
 */
public enum Unit {
  /** The only value. */
  UNIT
}
