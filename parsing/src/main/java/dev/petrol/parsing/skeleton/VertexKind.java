package dev.petrol.parsing.skeleton;

/** How a vertex matches. */
public enum VertexKind {
  /** One symbol. */
  SYMBOL,
  /** A sequence of at most two parts. */
  ALL,
  /**
   * A choice among its parts. For a handler that may abort, they are its body and that body's
   * aborts.
   */
  ANY,
  /** The non-empty matches of its one part. */
  NONEMPTY,
  /** A lookahead: it tries its one part and consumes no input. */
  LOOK,
  /**
   * Possibly any input: the parser that a bind without an outline selects, or an unexpanded rule of
   * a family.
   */
  OPAQUE
}
