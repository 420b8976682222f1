package dev.petrol.effects;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A delimiter of a subprogram: a handler, a transformation of the row, or an exception handler. */
sealed interface Scope {
  Scope WIDENED = new Widened();

  /**
   * Returns the evidence vector inside {@code segment}, given the enclosing vector {@code outer}.
   */
  EvidenceVector computeEvidence(Segment segment, EvidenceVector outer);

  /**
   * Returns the scope in which a callee runs, or null if the row of {@code callSite} is already the
   * callee's. That is {@code calleeRow}, with the interceptions that are visible at the call site.
   *
   * <p>If {@link Free#widen} has hidden an effect of the callee, the row is taken from the nearest
   * scope outside it. A handler inside that scope has no such effect in its type, so it must not
   * capture a part of the callee.
   *
   * @param receiver the entry that received the call
   * @param receiverDepth the depth of the segment whose row is {@code calleeRow}
   */
  static @Nullable Scope forCallee(
      Segment callSite, EvidenceVector receiver, EvidenceVector calleeRow, int receiverDepth) {
    for (Segment segment = callSite; segment.depth > receiverDepth; segment = segment.parent) {
      RowProjection projection = RowProjection.find(segment.evidence, calleeRow, receiver);
      if (projection != null) {
        return segment == callSite && projection.equals(RowProjection.IDENTITY)
            ? null
            : new Projected(callSite.depth - segment.depth, projection);
      }
      if (segment.scope instanceof AtHandler
          || segment.scope instanceof Forwarded
          || (segment.scope instanceof Projected projected && projected.distance > 0)) {
        break; // The parent's row is not visible from this scope.
      }
    }
    return callSite.depth == receiverDepth
        ? null
        : new Projected(callSite.depth - receiverDepth, RowProjection.IDENTITY);
  }

  /** Prepends one effect to the row, which {@code handler} handles. */
  record Handled(Handler<?, ?, ?, ?, ?> handler) implements Scope {
    @Override
    public EvidenceVector computeEvidence(Segment segment, EvidenceVector outer) {
      return EvidenceVector.cons((HandlerSegment) segment, outer);
    }
  }

  /** Hides the first effect of the enclosing row from the program: {@link Free#widen}. */
  record Widened() implements Scope {
    @Override
    public EvidenceVector computeEvidence(Segment segment, EvidenceVector outer) {
      return outer.drop(1);
    }
  }

  /** Redirects the effect at {@code index} to the row's first handler: {@link Member#intercept}. */
  record Intercepted(int index) implements Scope {
    @Override
    public EvidenceVector computeEvidence(Segment segment, EvidenceVector outer) {
      return outer.drop(1).intercept(index, outer);
    }
  }

  /** A substituted program runs in the row of the handler of the effect at {@code index}. */
  record AtHandler(int index) implements Scope {
    @Override
    public EvidenceVector computeEvidence(Segment segment, EvidenceVector outer) {
      return Objects.requireNonNull(outer.drop(index).handler).evidence;
    }
  }

  /**
   * A substituted program runs in the row of a handler that its operation was forwarded to. That
   * handler may have no index in the enclosing row, so it is identified by {@code distance}, the
   * number of scopes further out.
   */
  record Forwarded(int distance, EvidenceVector evidence) implements Scope {
    @Override
    public EvidenceVector computeEvidence(Segment segment, EvidenceVector outer) {
      return evidence;
    }
  }

  /** The row is the {@code projection} of the row {@code distance} scopes further out. */
  record Projected(int distance, RowProjection projection) implements Scope {
    @Override
    public EvidenceVector computeEvidence(Segment segment, EvidenceVector outer) {
      Segment source = segment.parent;
      for (int i = 0; i < distance; i++) {
        source = source.parent;
      }
      return projection.apply(source.evidence);
    }
  }

  /** Leaves the row unchanged, and catches exceptions of {@code type}. */
  record Catching(Class<?> type) implements Scope {
    @Override
    public EvidenceVector computeEvidence(Segment segment, EvidenceVector outer) {
      return outer;
    }
  }
}
