package dev.petrol.parsing.engine.vm;

import dev.petrol.parsing.engine.compile.Routine;
import dev.petrol.parsing.engine.predict.LookaheadDfa;
import dev.petrol.parsing.engine.predict.LookaheadState;
import dev.petrol.parsing.engine.predict.ParseTable;
import dev.petrol.parsing.run.HandlerStack;
import org.jspecify.annotations.Nullable;

/**
 * Decides a machine's forks and lookahead queries: first with the program's DFA, and then with a
 * {@link LookaheadProbe}, which uses the active calls.
 */
public final class Predictor {
  /**
   * The total number of symbols that lookahead may scan, in addition to {@link #BUDGET_PER_SYMBOL}
   * for each symbol that the machine has read.
   */
  private static final int BASE_BUDGET = 4096;

  private static final int BUDGET_PER_SYMBOL = 8;

  /**
   * The number of symbols that one lookahead may scan once the budget is spent. This keeps the
   * total linear.
   */
  private static final int MIN_LOOKAHEAD = 8;

  private static final int FAILURE_SLOTS = 128;
  private static final int MAX_FAILURES = 8;
  private static final int RETRY_PERIOD = 32;

  private static final int[] NO_FAILURES = {};

  private final RunContext run;
  private final ParserMachine machine;
  private int[] failureCounts = NO_FAILURES;
  private @Nullable LookaheadProbe probe;
  private int horizon = Integer.MAX_VALUE;
  private int furthestOffset;
  private int lastScannedOffset;
  private long spentBudget;

  Predictor(RunContext run, ParserMachine machine) {
    this.run = run;
    this.machine = machine;
  }

  void resetBudget(int offset) {
    spentBudget = (long) BUDGET_PER_SYMBOL * offset;
  }

  /** Prevents the symbols at or after {@code offset} from ruling out a branch. */
  public void setHorizon(int offset) {
    horizon = offset;
  }

  boolean hasHorizon() {
    return horizon != Integer.MAX_VALUE;
  }

  /** Returns the furthest offset at which a branch may have been ruled out. */
  public int getFurthestOffset() {
    return Math.max(furthestOffset, probe == null ? 0 : probe.getFurthestOffset());
  }

  /**
   * Returns the index of the only viable branch of {@code fork}, or a negative number.
   *
   * @param frame the innermost active call, or null if the prediction must not depend on the call
   *     stack
   */
  public int predictBranch(ColumnReader reader, int fork, int offset, @Nullable CallFrame frame) {
    if (!reader.hasColumns()) {
      return frame == null
          ? LookaheadState.UNKNOWN
          : getProbe().predictBranch(reader, fork, offset, frame, horizon);
    }
    // A fork that lookahead repeatedly fails to decide is probably ambiguous, so it is retried only
    // once in RETRY_PERIOD visits.
    int slot = fork & (FAILURE_SLOTS - 1);
    int failureCount = failureCounts.length == 0 ? 0 : failureCounts[slot];
    int verdict =
        failureCount < MAX_FAILURES || failureCount % RETRY_PERIOD == 0
            ? computePrediction(reader, fork, offset, frame)
            : LookaheadState.UNKNOWN;
    if (verdict < 0 || failureCount > 0) {
      failureCounts = failureCounts.length == 0 ? new int[FAILURE_SLOTS] : failureCounts;
      failureCounts[slot] = verdict < 0 ? failureCount + 1 : 0;
    }
    return verdict;
  }

  /** Returns false only if the program of {@code reader} cannot match at {@code offset}. */
  public boolean mayMatch(ColumnReader reader, int offset) {
    return getProbe().mayMatch(reader, offset, horizon);
  }

  /**
   * Returns the verdict on the predicate of {@code lookState}, a {@code LOOKAHEAD} instruction. It
   * is pending if a nested machine must run.
   */
  public int evaluateLookahead(
      ColumnReader reader, int lookState, int offset, HandlerStack handlers) {
    int verdict = runDfa(reader, lookState, offset, Integer.MAX_VALUE, false);
    Routine predicate = reader.program.getState(lookState).getCallee();
    if (verdict == LookaheadState.UNKNOWN) {
      verdict = getProbe().evaluatePredicate(reader, predicate, offset);
    }
    return verdict != LookaheadState.UNKNOWN
        ? verdict
        : run.getLookaheadEvaluator().evaluateQuery(machine, reader, predicate, offset, handlers);
  }

  private int computePrediction(
      ColumnReader reader, int fork, int offset, @Nullable CallFrame frame) {
    int verdict = runDfa(reader, fork, offset, horizon, frame != null);
    if (verdict < 0 && frame != null) {
      int probedBranch = getProbe().predictBranch(reader, fork, offset, frame, horizon);
      if (probedBranch >= 0 || verdict != LookaheadState.PENDING) {
        return probedBranch;
      }
      verdict = runDfa(reader, fork, offset, horizon, false);
    }
    if (verdict >= 0) {
      furthestOffset = Math.max(furthestOffset, lastScannedOffset);
    }
    return verdict;
  }

  /**
   * Runs the DFA of {@code state}. If {@code defersToProbe} is true, it stops with a pending
   * verdict once it cannot follow some branch, since only a probe of the active calls can rule that
   * branch out.
   */
  private int runDfa(
      ColumnReader reader, int state, int offset, int endOffset, boolean defersToProbe) {
    LookaheadDfa dfa = reader.dfa;
    if (dfa == null) {
      return LookaheadState.UNKNOWN;
    }
    long remainingBudget =
        Math.max(MIN_LOOKAHEAD, BASE_BUDGET + (long) BUDGET_PER_SYMBOL * offset - spentBudget);
    int limit =
        (int) Math.min(Math.min(endOffset, run.input.length() + 1L), offset + remainingBudget);
    LookaheadState dfaState = dfa.getStartState(state);
    int scanOffset = offset;
    for (; scanOffset < limit && dfaState.getVerdict() == LookaheadState.PENDING; scanOffset++) {
      if (defersToProbe && dfaState.hasOpenBranch()) {
        return LookaheadState.PENDING;
      }
      int[] column = reader.peekColumn(scanOffset);
      if (ParseTable.getSymbolClass(column) != ParseTable.LOW_SURROGATE_CLASS) {
        dfaState = dfa.getTransition(dfaState, column);
      }
    }
    spentBudget += scanOffset - offset;
    lastScannedOffset = scanOffset - 1;
    return dfaState.getVerdict() == LookaheadState.PENDING
        ? LookaheadState.UNKNOWN
        : dfaState.getVerdict();
  }

  private LookaheadProbe getProbe() {
    if (probe == null) {
      probe = new LookaheadProbe(run);
    }
    return probe;
  }

  void updateFurthestOffset(int offset) {
    furthestOffset = Math.max(furthestOffset, offset);
  }
}
