package dev.petrol.parsing.engine.vm;

import java.util.ArrayList;
import java.util.List;

/**
 * A frame with several callers, as in a graph-structured stack. It lets a recogniser take a
 * snapshot inside a left recursion or a common prefix. Only the general parser can return from it.
 */
public final class SharedFrame extends CallFrame {
  private final List<CallFrame> otherCalls = new ArrayList<>();

  /**
   * Copies {@code first}, the frame of the first call, which {@code callerReader}'s program made.
   */
  public SharedFrame(CallFrame first, ColumnReader callerReader) {
    super(
        first.caller,
        first.call,
        new Invocation(callerReader, null, callerReader),
        first.start,
        first.weight - first.getCaller().weight,
        first.eagerBase);
  }

  /** Adds the frame of another call. No run may have used this frame yet. */
  public void addCall(CallFrame other) {
    otherCalls.add(other);
  }

  /** Returns the frames of the calls after the first. The caller must not modify the list. */
  public List<CallFrame> getOtherCalls() {
    return otherCalls;
  }
}
