package dev.petrol.parsing.ir;

/**
 * The replies that the handlers of an effect may give. A stricter kind allows more optimisation.
 */
public enum EffectKind {
  /** A handler may answer or abort. */
  GENERAL,
  /** A handler always answers. */
  ANSWERED,
  /**
   * A handler always answers with the unit, so an engine may defer it until it computes the value.
   */
  WRITE_ONLY
}
