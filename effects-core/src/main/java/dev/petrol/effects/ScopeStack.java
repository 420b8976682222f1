package dev.petrol.effects;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The scopes that a running program has entered: the metacontinuation of the {@link EffectMachine}.
 *
 * <p>Capturing copies no segment. A continuation references the segments that it captures, and
 * saves the values of those that have changed since their creation. If it is resumed where it was
 * captured, as in a search, it reuses those segments, so a scope that never changes costs nothing.
 * If it is resumed anywhere else, the segments are copied.
 */
final class ScopeStack {
  /**
   * The placeholder for a stack's root until a scope is entered. Most calls of {@code step} enter
   * none.
   */
  private static final Segment NO_SCOPE = new Segment();

  /** The saved values of a dirty segment, linked to those of the dirty segments inside it. */
  record SavedSegment(
      HandlerSegment segment,
      @Nullable Object state,
      @Nullable Frame returnFrames,
      @Nullable SavedSegment inner) {}

  Segment innermost = NO_SCOPE;

  /**
   * The dirty segments, innermost first. Exited segments stay on the list until the stack grows
   * again, since a backtracking search re-enters them immediately.
   */
  private @Nullable HandlerSegment dirtyList;

  /** Whether a continuation or a step may reference a segment and need its initial values. */
  private boolean isShared;

  /** Enters {@code scope}, whose result is returned to {@code returnFrames}. */
  void enterScope(Scope scope, @Nullable Object state, @Nullable Frame returnFrames) {
    resetDeeperSegments(innermost.depth);
    Segment parent = innermost == NO_SCOPE ? new Segment() : innermost;
    innermost =
        scope instanceof Scope.Handled handled
            ? new HandlerSegment(handled, state, returnFrames, parent)
            : new Segment(scope, returnFrames, parent);
  }

  /** Enters a scope whose row is that of the outer segment {@code handler}. */
  void enterRowOf(Segment handler, @Nullable Frame returnFrames) {
    enterScope(
        new Scope.Forwarded(innermost.depth - handler.depth, handler.evidence), null, returnFrames);
  }

  /**
   * Exits {@code segment} and the scopes inside it, and returns the frames that receive its result.
   */
  @Nullable Frame exitScope(Segment segment) {
    innermost = segment.parent;
    return segment.returnFrames;
  }

  void setState(HandlerSegment segment, @Nullable Object state) {
    if (segment.state != state) {
      if (!segment.isDirty) {
        markDirty(segment);
      }
      segment.state = state;
    }
  }

  /** Captures the continuation up to {@code handler}. The stack is unchanged. */
  Continuation<?, ?, ?, ?> captureContinuation(
      HandlerSegment handler,
      @Nullable Function<@Nullable Object, Free<?, ?>> next,
      @Nullable Frame frames) {
    SavedSegment saved = innermost == handler ? null : saveDirtySegments(handler.depth);
    return new Continuation<>(next, frames, innermost, handler, saved);
  }

  /** Pushes the scopes of the continuation {@code rest}, with its handler in {@code state}. */
  void resumeContinuation(
      Continuation<?, ?, ?, ?> rest, @Nullable Object state, @Nullable Frame returnFrames) {
    HandlerSegment handler = rest.handler;
    // Each stack has its own root, so an equal parent also implies that this stack created the
    // segments.
    if (handler.parent == innermost) {
      reenterSegments(rest, state, returnFrames);
    } else {
      enterScope(handler.scope, state, returnFrames);
      copySegments(rest.innermost, handler.depth, rest.saved, null);
    }
  }

  /**
   * Exits the scope of {@code handler} and resumes {@code rest}, which in a search belongs to that
   * same scope.
   */
  void exitAndResume(
      HandlerSegment handler, Continuation<?, ?, ?, ?> rest, @Nullable Object state) {
    if (rest.handler == handler) {
      reenterSegments(rest, state, handler.returnFrames);
    } else {
      resumeContinuation(rest, state, exitScope(handler));
    }
  }

  /** Resumes {@code rest}, whose handler segment belongs to this stack and has the same parent. */
  private void reenterSegments(
      Continuation<?, ?, ?, ?> rest, @Nullable Object state, @Nullable Frame returnFrames) {
    HandlerSegment handler = rest.handler;
    if (dirtyList != handler) {
      resetOtherSegments(handler);
    }
    handler.state = state;
    if (handler.returnFrames != returnFrames) {
      handler.returnFrames = returnFrames;
    }
    for (SavedSegment saved = rest.saved; saved != null; saved = saved.inner) {
      saved.segment.state = saved.state;
      saved.segment.returnFrames = saved.returnFrames;
      pushDirty(saved.segment);
    }
    if (innermost != rest.innermost) {
      innermost = rest.innermost;
    }
  }

  /**
   * Returns the values of the dirty segments that are deeper than {@code depth}, outermost first.
   */
  @Nullable SavedSegment saveDirtySegments(int depth) {
    isShared = true;
    resetDeeperSegments(innermost.depth);
    SavedSegment saved = null;
    for (HandlerSegment current = dirtyList;
        current != null && current.depth > depth;
        current = current.nextDirty) {
      saved = new SavedSegment(current, current.state, current.returnFrames, saved);
    }
    return saved;
  }

  /**
   * Enters copies of {@code top} and of its enclosing segments that are deeper than {@code depth}.
   * {@code outerFrames} is appended to the return frames of the outermost copy.
   */
  void copySegments(
      Segment top, int depth, @Nullable SavedSegment savedSegments, @Nullable Frame outerFrames) {
    // Index 0 is the parent of the copies. Each other entry is replaced by its copy in order, so
    // that a Forwarded scope can find the copy of its handler.
    Segment[] segments = new Segment[top.depth - depth + 1];
    segments[0] = innermost;
    for (Segment segment = top; segment.depth > depth; segment = segment.parent) {
      segments[segment.depth - depth] = segment;
    }
    SavedSegment saved = savedSegments;
    Frame appendedFrames = outerFrames;
    for (int i = 1; i < segments.length; i++) {
      Segment segment = segments[i];
      if (saved != null && saved.segment == segment) {
        enterScope(segment.scope, saved.state, Frame.concat(saved.returnFrames, appendedFrames));
        saved = saved.inner;
      } else if (segment instanceof HandlerSegment unchanged) {
        enterScope(
            segment.scope,
            unchanged.initialState,
            Frame.concat(unchanged.initialReturnFrames, appendedFrames));
      } else if (segment.scope instanceof Scope.Forwarded current) {
        enterRowOf(segments[i - 1 - current.distance()], segment.returnFrames);
      } else {
        enterScope(segment.scope, null, Frame.concat(segment.returnFrames, appendedFrames));
      }
      segments[i] = innermost;
      appendedFrames = null;
    }
  }

  private void markDirty(HandlerSegment segment) {
    if (!isShared) {
      segment.initialState = null; // A reference could retain a long lazy stream.
    }
    HandlerSegment inner = dirtyList;
    if (inner == null || inner.depth < segment.depth) {
      pushDirty(segment);
      return;
    }
    while (inner.nextDirty != null && inner.nextDirty.depth > segment.depth) {
      inner = inner.nextDirty;
    }
    segment.isDirty = true;
    segment.nextDirty = inner.nextDirty;
    inner.nextDirty = segment;
  }

  private void pushDirty(HandlerSegment segment) {
    segment.isDirty = true;
    segment.nextDirty = dirtyList;
    dirtyList = segment;
  }

  /**
   * Resets the other dirty segments at the depth of {@code handler} or deeper, and makes {@code
   * handler} the head of the dirty list.
   */
  private void resetOtherSegments(HandlerSegment handler) {
    resetDeeperSegments(handler.depth);
    if (dirtyList != handler) {
      resetDeeperSegments(handler.depth - 1);
      pushDirty(handler);
    }
  }

  /** Restores the initial values of the segments that are deeper than {@code depth}. */
  private void resetDeeperSegments(int depth) {
    for (HandlerSegment top = dirtyList; top != null && top.depth > depth; top = dirtyList) {
      dirtyList = top.nextDirty;
      top.isDirty = false;
      top.nextDirty = null;
      top.state = top.initialState;
      top.returnFrames = top.initialReturnFrames;
    }
  }
}
