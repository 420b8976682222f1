package dev.petrol.parsing.engine.vm;

import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.value.LinkedStack;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An active call of a routine. Frames are linked to their callers and never change, so a reference
 * to the innermost one saves the whole call stack.
 */
public sealed class CallFrame permits RecordedCall, SharedFrame {
  /** The approximate size of a frame in bytes. */
  static final int BYTES = 40;

  private static final int MAX_SKIPPED_TAIL_CALLS = 8;

  /**
   * The details of a call from another program.
   *
   * @param callerReader the reader of the calling program
   * @param continuation the result of {@link #skipTailCalls}
   * @param continuationReader the reader of the program that made that call
   */
  record Invocation(
      ColumnReader callerReader,
      @Nullable CallFrame continuation,
      ColumnReader continuationReader) {}

  /** The caller's frame, or null in the outermost frame. */
  final @Nullable CallFrame caller;

  /** The state that made the call, or null in the outermost frame. */
  final @Nullable ProgramState call;

  final @Nullable Invocation invocation;
  final int start;

  /** The memory that this frame and its callers retain, in units of {@link #BYTES}. */
  final int weight;

  /** The top of the eager value stack at the call. */
  final LinkedStack.@Nullable Slot eagerBase;

  CallFrame(
      @Nullable CallFrame caller,
      @Nullable ProgramState call,
      @Nullable Invocation invocation,
      int start,
      int ownWeight,
      LinkedStack.@Nullable Slot eagerBase) {
    this.caller = caller;
    this.call = call;
    this.invocation = invocation;
    this.start = start;
    this.weight = caller == null ? 0 : caller.weight + ownWeight;
    this.eagerBase = eagerBase;
  }

  /** Returns the outermost frame of a run that starts at offset {@code start}. */
  static CallFrame createRoot(int start) {
    return new CallFrame(null, null, null, start, 0, null);
  }

  /**
   * Returns the frame of a call from this one. {@code call} is a state of {@code callerReader}'s
   * program, and {@code callee} may be another program.
   */
  public CallFrame push(
      ColumnReader callerReader,
      ProgramState call,
      Program callee,
      int start,
      LinkedStack.@Nullable Slot eagerBase) {
    if (callee.equals(callerReader.program)) {
      return new CallFrame(this, call, null, start, 1, eagerBase);
    }
    int ownWeight = 2 + callee.getTransientBytes() / BYTES;
    return new CallFrame(
        this, call, skipTailCalls(callerReader, call), start, ownWeight, eagerBase);
  }

  public boolean isRoot() {
    return caller == null;
  }

  boolean hasSoleCaller() {
    return !isRoot() && !(this instanceof SharedFrame);
  }

  public CallFrame getCaller() {
    return Objects.requireNonNull(caller, "the outermost frame has no caller");
  }

  /** Returns the state that made the call. */
  public ProgramState getCall() {
    return Objects.requireNonNull(call, "the outermost frame has no caller");
  }

  /** Returns the program that made the call, given the program {@code callee} that it called. */
  public Program getCallerProgram(Program callee) {
    return invocation == null ? callee : invocation.callerReader.program;
  }

  /** Returns the offset at which the routine was called. */
  public int getStart() {
    return start;
  }

  /** Returns whether this frame is nested more deeply than {@code other}, on the same stack. */
  public boolean isDeeperThan(CallFrame other) {
    return weight > other.weight;
  }

  public LinkedStack.@Nullable Slot getEagerBase() {
    return eagerBase;
  }

  /**
   * Finds the nearest frame whose caller has work left after {@code call} returns, so that
   * lookahead passes a recursion through binds in constant time. The continuation is null if that
   * is the frame of {@code call} itself.
   */
  private Invocation skipTailCalls(ColumnReader callerReader, ProgramState call) {
    CallFrame continuation = null;
    ColumnReader reader = callerReader;
    CallFrame outer = this;
    boolean isTail = call.isTail();
    for (int count = 0;
        count < MAX_SKIPPED_TAIL_CALLS && isTail && outer.hasSoleCaller();
        count++) {
      reader = outer.invocation == null ? reader : outer.invocation.continuationReader;
      continuation = outer.getContinuation();
      isTail = continuation.getCall().isTail();
      outer = continuation.getCaller();
    }
    return new Invocation(callerReader, continuation, reader);
  }

  /** Returns this frame, or an outer one if only known tail calls lie between the two. */
  CallFrame getContinuation() {
    return invocation == null || invocation.continuation == null ? this : invocation.continuation;
  }
}
