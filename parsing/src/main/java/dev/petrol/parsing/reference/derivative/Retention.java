package dev.petrol.parsing.reference.derivative;

/** Specifies what is retained of the derivations by which a node matches one span. */
enum Retention {
  /** Only that a derivation exists. */
  NOTHING,
  /** All derivations, packed into one {@link ForestMatch}. */
  PACKED,
  /** Each derivation as a separate match with its value, which a bind or a filter needs. */
  VALUES
}
