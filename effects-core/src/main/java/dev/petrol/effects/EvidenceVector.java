package dev.petrol.effects;

import org.jspecify.annotations.Nullable;

/**
 * The evidence vector of a scope: for each index of its row, the handler that receives the
 * operations. Handler lookup is therefore linear in the length of the row, however many handlers
 * are nested. Past the last cell, operations are unhandled, and suspend the machine at consecutive
 * indexes of the outermost row.
 */
final class EvidenceVector {
  static final EvidenceVector UNHANDLED = new EvidenceVector(null, 0, null, null);

  /**
   * How an entry was redirected: the entry {@code source} replaced {@code shadowed}. {@code origin}
   * is the entry that the first of a chain of interceptions replaced.
   */
  record Interception(EvidenceVector source, EvidenceVector shadowed, EvidenceVector origin) {}

  /** The handler at index 0, or null if the operations at that index are unhandled. */
  final @Nullable HandlerSegment handler;

  /** The index in the outermost row at which unhandled operations suspend the machine. */
  final int unhandledIndex;

  /** The interception that produced the entry at index 0, or null if there was none. */
  final @Nullable Interception interception;

  /** The entries after the first, or null if they are unhandled at consecutive indexes. */
  final @Nullable EvidenceVector rest;

  private EvidenceVector(
      @Nullable HandlerSegment handler,
      int unhandledIndex,
      @Nullable Interception interception,
      @Nullable EvidenceVector rest) {
    this.handler = handler;
    this.unhandledIndex = unhandledIndex;
    this.interception = interception;
    this.rest = rest;
  }

  static EvidenceVector cons(HandlerSegment handler, EvidenceVector rest) {
    return new EvidenceVector(handler, 0, null, rest);
  }

  /** Returns the first entry of this vector, followed by {@code newRest}. */
  EvidenceVector withRest(EvidenceVector newRest) {
    return new EvidenceVector(handler, unhandledIndex, interception, newRest);
  }

  EvidenceVector drop(int count) {
    EvidenceVector vector = this;
    for (int remaining = count; remaining > 0; remaining--) {
      if (vector.rest == null) {
        return new EvidenceVector(null, vector.unhandledIndex + remaining, null, null);
      }
      vector = vector.rest;
    }
    return vector;
  }

  /**
   * Returns this vector with the entry at {@code index} redirected to the first entry of {@code
   * source}.
   */
  EvidenceVector intercept(int index, EvidenceVector source) {
    return index == 0
        ? new EvidenceVector(
            source.handler,
            source.unhandledIndex,
            new Interception(source, this, getOrigin()),
            drop(1))
        : withRest(drop(1).intercept(index - 1, source));
  }

  /** Returns whether the first entries of both vectors send operations to the same handler. */
  boolean hasSameHandler(EvidenceVector other) {
    return handler == other.handler && unhandledIndex == other.unhandledIndex;
  }

  /**
   * Returns whether the first entries of both vectors denote the same effect, that is, whether they
   * were the same entry before any interception.
   */
  boolean hasSameOrigin(EvidenceVector other) {
    return getOrigin().hasSameHandler(other.getOrigin());
  }

  private EvidenceVector getOrigin() {
    return interception == null ? this : interception.origin;
  }
}
