package dev.petrol.parsing.engine.vm;

import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.value.LinkedStack;
import dev.petrol.parsing.run.HandlerStack;
import org.jspecify.annotations.Nullable;

/**
 * The frame of a call that was made during a search, with the results that it has returned. Once
 * the search has backtracked past the call, those are all its results, in order of preference.
 */
final class RecordedCall extends CallFrame implements SearchMemo.Entry {
  /** One way in which the call returned. */
  static final class CallResult {
    final int end;
    final HandlerStack handlers;
    final DeferredAction lastAction;
    @Nullable CallResult next;

    CallResult(int end, HandlerStack handlers, DeferredAction lastAction) {
      this.end = end;
      this.handlers = handlers;
      this.lastAction = lastAction;
    }
  }

  final HandlerStack handlers;

  /** The last deferred action before the call. The actions of each result come after it. */
  final DeferredAction actionBefore;

  /** The number of open choice points at the call. */
  final int choiceCount;

  /** False once {@link #firstResult} can no longer become the complete list of results. */
  boolean isRecording = true;

  @Nullable CallResult firstResult;
  private @Nullable CallResult lastResult;

  RecordedCall(
      CallFrame caller,
      ProgramState call,
      int start,
      LinkedStack.@Nullable Slot eagerBase,
      HandlerStack handlers,
      DeferredAction actionBefore,
      int choiceCount) {
    super(caller, call, null, start, 1, eagerBase);
    this.handlers = handlers;
    this.actionBefore = actionBefore;
    this.choiceCount = choiceCount;
  }

  void addResult(CallResult result) {
    if (lastResult == null) {
      firstResult = result;
    } else {
      lastResult.next = result;
    }
    lastResult = result;
  }

  @Override
  public void addTo(SearchMemo memo) {
    if (isRecording) {
      isRecording = false;
      memo.addCall(this);
    }
  }
}
