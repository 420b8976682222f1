package dev.petrol.parsing.engine.vm;

import dev.petrol.parsing.engine.compile.Routine;
import dev.petrol.parsing.engine.predict.LookaheadState;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.run.Divergence;
import dev.petrol.parsing.run.HandlerStack;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Evaluates the lookahead queries that neither the DFA nor a probe decides: whether a routine
 * matches at an offset. Each runs in a nested machine that stops at its first match. The machines
 * of nested queries are suspended on the heap, and verdicts are cached until the run has passed
 * their offsets.
 */
final class LookaheadEvaluator {
  private static final int RESULT_BYTES = 80;
  private static final int MACHINE_BYTES = 600;

  private record Query(Routine routine, int offset, HandlerStack handlers) {}

  /** An active query, and the number of enclosing queries at the same offset. */
  private record ActiveQuery(Query query, int nestingDepth) {}

  private final RunContext run;
  private final SearchMemo memo;
  private final List<ActiveQuery> activeQueries = new ArrayList<>();
  private final List<ParserMachine> machines = new ArrayList<>();
  private Map<Query, Integer> verdicts = new HashMap<>();
  private int furthestQueryOffset;
  private boolean isEvaluating;

  LookaheadEvaluator(RunContext run) {
    this.run = run;
    this.memo = new SearchMemo(run.budget);
  }

  /** Returns whether the running machine is evaluating a query. */
  boolean isEvaluating() {
    return isEvaluating;
  }

  /**
   * Returns whether {@code routine} matches at {@code offset}, as a verdict. If it is pending,
   * {@code requester} must wait for {@link #evaluatePendingQueries}.
   */
  int evaluateQuery(
      ParserMachine requester,
      ColumnReader reader,
      Routine routine,
      int offset,
      HandlerStack handlers) {
    if (activeQueries.isEmpty() && offset > furthestQueryOffset) {
      run.budget.chargeBytes((long) -RESULT_BYTES * verdicts.size());
      verdicts = new HashMap<>();
      memo.clear();
    }
    Query query = new Query(routine, offset, handlers);
    Integer cachedVerdict = verdicts.putIfAbsent(query, LookaheadState.PENDING);
    if (cachedVerdict == null) {
      startQuery(requester, reader, query);
      return LookaheadState.PENDING;
    }
    if (cachedVerdict == LookaheadState.PENDING) {
      throw new GrammarException(
          "at "
              + run.input.getInput().span(offset, offset)
              + " a parser depends on its own negation: before it reads anything, it asks whether"
              + " it fails. Use symmetric choice, or read a symbol before the lookahead.");
    }
    return cachedVerdict;
  }

  /** Evaluates the outermost machine's query, and all queries nested in it. */
  void evaluatePendingQueries() {
    isEvaluating = true;
    while (!activeQueries.isEmpty()) {
      int depth = activeQueries.size() - 1;
      ParserMachine machine = machines.get(depth);
      ParserMachine.Status status = machine.resume();
      if (status != ParserMachine.Status.AWAITING_LOOKAHEAD) {
        Query query = activeQueries.remove(depth).query();

        run.budget.consumeSteps(
            1 + Math.max(0, machine.getFurthestOffset() - query.offset() - machine.skippedLength));
        verdicts.put(
            query,
            status == ParserMachine.Status.ACCEPTED
                ? LookaheadState.MATCHES
                : LookaheadState.FAILS);
      }
    }
    isEvaluating = false;
  }

  private void startQuery(ParserMachine requester, ColumnReader reader, Query query) {
    int depth = activeQueries.size();
    int offset = query.offset();
    ActiveQuery outer = depth == 0 ? null : activeQueries.get(depth - 1);
    int nestingDepth =
        outer != null && outer.query().offset() == offset ? outer.nestingDepth() + 1 : 0;
    if (nestingDepth > Divergence.getMaxNesting(run.options) + reader.program.getRoutineCount()) {
      throw Divergence.createNestingException(run.options, run.input.getInput(), offset, null);
    }
    run.budget.chargeBytes(RESULT_BYTES + (depth == machines.size() ? MACHINE_BYTES : 0));
    if (depth == machines.size()) {
      machines.add(requester.createPredicateMachine(memo));
    }
    activeQueries.add(new ActiveQuery(query, nestingDepth));
    furthestQueryOffset = Math.max(furthestQueryOffset, offset);
    isEvaluating = true;
    machines.get(depth).start(reader, query.routine(), offset, query.handlers(), run.isLazy);
  }
}
