package dev.petrol.parsing.engine.vm;

import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.compile.Routine;
import dev.petrol.parsing.engine.predict.LookaheadState;
import dev.petrol.parsing.engine.predict.TableEntry;
import org.jspecify.annotations.Nullable;

/**
 * A bounded backtracking search for lookahead, which builds no values. Unlike a DFA, it can use the
 * actual call stack, and programs without tables. Its step count is bounded, and so is its
 * recursion depth.
 */
final class LookaheadProbe {
  private static final int MAX_STEPS = 96;

  /** A branch that reads this many symbols counts as viable. */
  private static final int MAX_SYMBOLS = 6;

  private static final int NO_CALL = -1;

  private final RunContext run;
  private final int[] callStates = new int[MAX_STEPS];
  private final int[] parentCalls = new int[MAX_STEPS];

  private int remainingSteps;
  private int endOffset;
  private int furthestOffset;

  LookaheadProbe(RunContext run) {
    this.run = run;
  }

  /** Returns the furthest offset at which a path has failed, outside lookahead predicates. */
  int getFurthestOffset() {
    return furthestOffset;
  }

  /** Returns the index of the only viable branch of {@code fork}, or a negative number. */
  int predictBranch(ColumnReader reader, int fork, int offset, CallFrame frame, int horizon) {

    int[] branches = reader.program.getState(fork).getBranches();
    int viableBranch = LookaheadState.UNKNOWN;
    for (int i = branches.length - 1; i >= 0; i--) {
      // If all other branches fail, the last needs no test: the machine will run it anyway.
      if ((i == 0 && viableBranch < 0) || isViable(reader, branches[i], offset, frame, horizon)) {
        if (viableBranch >= 0) {
          return LookaheadState.UNKNOWN;
        }
        viableBranch = i;
      }
    }
    return viableBranch;
  }

  /** Returns false only if the program of {@code reader} cannot match at {@code offset}. */
  boolean mayMatch(ColumnReader reader, int offset, int horizon) {
    return isViable(reader, reader.program.getRoot().getFirstState(), offset, null, horizon);
  }

  /**
   * Returns whether {@code predicate} matches at {@code offset}, as a verdict that may be unknown.
   */
  int evaluatePredicate(ColumnReader reader, Routine predicate, int offset) {
    remainingSteps = MAX_STEPS;
    return searchPaths(reader, predicate.getFirstState(), offset, NO_CALL, null, true);
  }

  private boolean isViable(
      ColumnReader reader, int state, int offset, @Nullable CallFrame frame, int horizon) {
    remainingSteps = MAX_STEPS;
    endOffset = (int) Math.min(horizon, (long) offset + MAX_SYMBOLS);
    return searchPaths(reader, state, offset, NO_CALL, frame, false) != LookaheadState.FAILS;
  }

  /**
   * Follows every path from {@code firstState} at offset {@code start}, and returns a verdict.
   *
   * @param firstCall the innermost of the search's own calls
   * @param firstFrame the machine's frame that encloses those calls, or null if the caller is
   *     unknown
   */
  private int searchPaths(
      ColumnReader firstReader,
      int firstState,
      int start,
      int firstCall,
      @Nullable CallFrame firstFrame,
      boolean inPredicate) {
    ColumnReader reader = firstReader;
    int next = firstState;
    int offset = start;
    int call = firstCall;
    CallFrame frame = firstFrame;
    int successVerdict = LookaheadState.MATCHES;
    while (--remainingSteps >= 0 && (offset < endOffset || inPredicate)) {
      int entry = reader.peekColumn(offset)[reader.actionFreeOffset + next];
      if (entry == TableEntry.FAIL) {
        return recordFailure(offset, inPredicate);
      }
      if (entry >= 0) {
        next = entry;
        offset++;
        continue;
      }
      ProgramState state = reader.program.getState(TableEntry.getState(entry));
      next = state.getNext();
      switch (state.getOp()) {
        case READ, SCAN -> {
          int end =
              state.getOp() == ProgramState.Op.READ
                  ? run.input.matchTerminal(state.getTerminal(), offset)
                  : run.matcher.matchNode(state.getNode(), offset);
          if (end < 0) {
            return recordFailure(~end, inPredicate);
          }
          offset = end;
        }
        case PEEK -> {
          if (run.input.matchesAt(state.getTerminal(), offset) != state.isMatchExpected()) {
            return recordFailure(offset, inPredicate);
          }
        }
        case LOOKAHEAD -> {
          int predicateVerdict =
              searchPaths(reader, state.getCallee().getFirstState(), offset, NO_CALL, null, true);
          if (predicateVerdict == LookaheadState.UNKNOWN) {
            successVerdict = LookaheadState.UNKNOWN;
          } else if (!state.isSatisfiedBy(predicateVerdict)) {
            return recordFailure(offset, inPredicate);
          }
        }
        case FORK -> {
          int verdict = recordFailure(offset, inPredicate);
          for (int i = 0; i < state.getBranches().length && verdict == LookaheadState.FAILS; i++) {
            verdict = searchPaths(reader, state.getBranches()[i], offset, call, frame, inPredicate);
          }
          return verdict == LookaheadState.MATCHES ? successVerdict : verdict;
        }
        case CALL -> {
          // A call is stored in the slot of its step, so no path overwrites the calls of another.
          callStates[remainingSteps] = TableEntry.getState(entry);
          parentCalls[remainingSteps] = call;
          call = remainingSteps;
          next = state.getCallee().getFirstState();
        }
        case RETURN -> {
          if (call != NO_CALL) {
            next = reader.program.getState(callStates[call]).getNext();
            call = parentCalls[call];
          } else if (frame != null && frame.hasSoleCaller()) {
            reader =
                frame.invocation == null
                    ? reader
                    : run.adoptReader(frame.invocation.continuationReader());
            CallFrame continuation = frame.getContinuation();
            next = continuation.getCall().getNext();
            frame = continuation.getCaller();
          } else {
            return frame instanceof SharedFrame ? LookaheadState.UNKNOWN : successVerdict;
          }
        }
        case INVOKE, BIND, PERFORM, FILTER, CONSUMED, COUNT, FALLBACK -> {
          if (state.isOpaque()) {
            return LookaheadState.UNKNOWN;
          }
          successVerdict = LookaheadState.UNKNOWN;
        }
        case EMIT, ENTER, LEAVE, EXIT -> {}
      }
    }
    return LookaheadState.UNKNOWN;
  }

  private int recordFailure(int offset, boolean inPredicate) {
    if (inPredicate) {
      return LookaheadState.FAILS;
    }
    if (offset >= endOffset) {
      return LookaheadState.UNKNOWN;
    }
    furthestOffset = Math.max(furthestOffset, offset);
    return LookaheadState.FAILS;
  }
}
