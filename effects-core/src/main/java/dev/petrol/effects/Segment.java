package dev.petrol.effects;

import org.jspecify.annotations.Nullable;

/** One entry of a {@link ScopeStack}: a {@link Scope} that a running program has entered. */
sealed class Segment permits HandlerSegment {
  final Scope scope;

  /** The enclosing segment. A root is its own parent. */
  final Segment parent;

  /** The number of scopes between this segment and the root, including this one. */
  final int depth;

  final EvidenceVector evidence;

  /**
   * The pending binds that receive the scope's result. It is mutated only in a {@link
   * HandlerSegment}.
   */
  @Nullable Frame returnFrames;

  /** Creates a root segment, which is outside every scope. */
  Segment() {
    this.scope = Scope.WIDENED;
    this.parent = this;
    this.depth = 0;
    this.evidence = EvidenceVector.UNHANDLED;
  }

  Segment(Scope scope, @Nullable Frame returnFrames, Segment parent) {
    this.scope = scope;
    this.parent = parent;
    this.depth = parent.depth + 1;
    this.evidence = scope.computeEvidence(this, parent.evidence);
    this.returnFrames = returnFrames;
  }
}
