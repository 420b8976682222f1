package dev.petrol.parsing.engine.predict;

import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.compile.ProgramState.Op;
import dev.petrol.parsing.engine.compile.Routine;
import dev.petrol.parsing.support.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Computes a column of the parse table: the {@link TableEntry} of every state for one symbol class,
 * from FIRST and FOLLOW. An entry skips the forks and peeks that the symbol decides, and the calls
 * that return immediately, so a run never visits them.
 *
 * <p>If the program has actions, a column has a second half whose entries skip those too. The last
 * slot holds the class number.
 *
 * <p>A column can be computed incrementally from a <i>template</i>, the analysis of another class.
 * The hundreds of keywords that an SQL dialect allows as identifiers differ in only a few states.
 */
final class ColumnBuilder {
  /** A FIRST flag: some path from the state reads the symbol before its routine returns. */
  private static final int READS_SYMBOL = 1;

  /** A FIRST flag: some path from the state returns from its routine without reading. */
  private static final int REACHES_RETURN = 2;

  /** The group of a class that no template is expected to resemble. */
  static final int NO_GROUP = -1;

  /** The terminals that start the branches of a fork at least this wide form a group. */
  private static final int MIN_GROUP_SIZE = 32;

  /**
   * An index of the states by terminal.
   *
   * @param tests the states that test each terminal
   * @param groups for each terminal that is in a group, the widest fork with a branch that reads it
   */
  private record TerminalUses(Map<Integer, IntList> tests, Map<Integer, Integer> groups) {}

  private final ProgramState[] states;
  private final int routineCount;
  private final boolean hasActions;
  private final boolean onlyRecognizes;
  private final StateDependencies dependencies;
  private final int[] routineOfState;
  private final int[] cyclicStates;

  /**
   * For each {@code CALL} and {@code LOOKAHEAD}, the index of its callee and the state after it.
   * That state is negative for a {@code LOOKAHEAD}, whose routine any symbol may follow.
   */
  private final int[] callSites;

  /** Computed for the first column, when the terminals have been numbered. */
  private volatile @Nullable TerminalUses terminalUses;

  /**
   * Creates the builder of a program's columns.
   *
   * @param onlyRecognizes whether entries also skip exits, actions that only the result needs, and
   *     calls that read just one symbol
   */
  ColumnBuilder(
      ProgramState[] states, Routine[] routines, boolean hasActions, boolean onlyRecognizes) {
    this.onlyRecognizes = onlyRecognizes;
    this.states = states;
    this.routineCount = routines.length;
    this.hasActions = hasActions;
    routineOfState = new int[states.length];
    IntList sites = new IntList();
    int[][] successors = new int[states.length][];
    for (int i = 0; i < states.length; i++) {
      ProgramState state = states[i];
      successors[i] = getSuccessors(state);
      routineOfState[i] = state.getRoutine().getIndex();
      if (state.getOp() == Op.CALL || state.getOp() == Op.LOOKAHEAD) {
        sites
            .add(state.getCallee().getIndex())
            .add(state.getOp() == Op.CALL ? state.getNext() : -1);
      }
    }
    callSites = sites.toArray();
    dependencies = new StateDependencies(successors);
    IntList cyclic = new IntList();
    for (int i = 0; i < states.length; i++) {
      if (dependencies.isOnCycle(i)) {
        cyclic.add(i);
      }
    }
    cyclicStates = cyclic.toArray();
  }

  int getColumnLength() {
    return (hasActions ? 2 * states.length : states.length) + 1;
  }

  /** Returns the number of a group of classes with similar columns, or {@link #NO_GROUP}. */
  int findGroup(BitSet matchedTerminals) {
    Map<Integer, Integer> groups = getTerminalUses().groups;
    int group = NO_GROUP;
    for (int terminal = matchedTerminals.nextSetBit(0);
        terminal >= 0 && group == NO_GROUP;
        terminal = matchedTerminals.nextSetBit(terminal + 1)) {
      group = groups.getOrDefault(terminal, NO_GROUP);
    }
    return group;
  }

  /**
   * Analyses the symbols that match exactly {@code matchedTerminals}. The result does not depend on
   * {@code template}, which only saves work.
   */
  ColumnAnalysis analyzeClass(BitSet matchedTerminals, @Nullable ColumnAnalysis template) {
    ColumnAnalysis analysis = new ColumnAnalysis(matchedTerminals, template);
    BitSet worklist = new BitSet(states.length);
    if (template == null) {
      worklist.set(0, states.length);
    } else {
      analysis.scheduleChangedTests(template, worklist);
      analysis.resetCycles(worklist);
    }
    dependencies.solve(worklist, analysis::updateFirst);
    analysis.computeFollowFlags();
    if (template == null) {
      worklist.set(0, states.length);
    } else {
      analysis.scheduleChangedFlags(template, worklist);
    }
    dependencies.solve(worklist, analysis::updateEntries);
    return analysis;
  }

  private TerminalUses getTerminalUses() {
    TerminalUses uses = terminalUses;
    if (uses == null) {
      uses = new TerminalUses(new HashMap<>(), new HashMap<>());
      for (int i = 0; i < states.length; i++) {
        Op op = states[i].getOp();
        if (op == Op.READ || op == Op.PEEK || op == Op.FALLBACK) {
          uses.tests.computeIfAbsent(states[i].getOperand(), terminal -> new IntList()).add(i);
        } else if (op == Op.FORK && states[i].getBranches().length >= MIN_GROUP_SIZE) {
          addGroup(i, uses.groups);
        }
      }
      terminalUses = uses;
    }
    return uses;
  }

  private void addGroup(int fork, Map<Integer, Integer> groups) {
    int[] branches = states[fork].getBranches();
    for (int branch : branches) {
      ProgramState start = states[branch];
      while (start.getOp() == Op.EMIT) {
        start = states[start.getNext()];
      }
      if (start.getOp() == Op.READ) {
        groups.merge(
            start.getOperand(),
            fork,
            (other, same) -> states[other].getBranches().length < branches.length ? fork : other);
      }
    }
  }

  private boolean isSkipped(ProgramState state) {
    return onlyRecognizes
        && (state.getOp() == Op.EXIT || (state.getOp() == Op.EMIT && !state.isEager()));
  }

  /** Returns whether only skipped states lie between {@code start} and its routine's end. */
  private boolean alwaysReturns(ProgramState start) {
    ProgramState state = start;
    while (isSkipped(state)) {
      state = states[state.getNext()];
    }
    return state.getOp() == Op.RETURN;
  }

  private int[] getSuccessors(ProgramState state) {
    return switch (state.getOp()) {
      case READ, RETURN -> new int[0];
      case FORK -> state.getBranches();
      case PEEK,
          SCAN,
          EMIT,
          INVOKE,
          FILTER,
          PERFORM,
          ENTER,
          LEAVE,
          CONSUMED,
          COUNT,
          FALLBACK,
          EXIT ->
          new int[] {state.getNext()};
      case LOOKAHEAD -> new int[] {state.getCallee().getFirstState(), state.getNext()};
      case CALL, BIND ->
          !state.hasCallee()
              ? new int[] {state.getNext()}
              : state.getCallee().mayBeEmpty()
                  ? new int[] {state.getCallee().getFirstState(), state.getNext()}
                  : new int[] {state.getCallee().getFirstState()};
    };
  }

  /** FIRST and FOLLOW, restricted to one symbol class, and the column that they give. */
  final class ColumnAnalysis {
    final int[] column;
    private final BitSet matchedTerminals;
    private final byte[] first;
    private final boolean[] follows = new boolean[routineCount];

    private ColumnAnalysis(BitSet matchedTerminals, @Nullable ColumnAnalysis template) {
      this.matchedTerminals = matchedTerminals;
      if (template == null) {
        first = new byte[states.length];
        column = new int[getColumnLength()];
        Arrays.fill(column, TableEntry.FAIL);
      } else {
        first = template.first.clone();
        column = template.column.clone();
      }
    }

    long estimateBytes() {
      return (long) Integer.BYTES * column.length + first.length + follows.length;
    }

    private void scheduleChangedTests(ColumnAnalysis template, BitSet worklist) {
      BitSet changed = (BitSet) matchedTerminals.clone();
      changed.xor(template.matchedTerminals);
      for (int terminal = changed.nextSetBit(0);
          terminal >= 0;
          terminal = changed.nextSetBit(terminal + 1)) {
        IntList tests = getTerminalUses().tests.get(terminal);
        for (int i = 0; tests != null && i < tests.size(); i++) {
          dependencies.schedule(tests.get(i), worklist);
        }
      }
    }

    /** On a cycle the template's values would sustain each other, so the solver starts from 0. */
    private void resetCycles(BitSet worklist) {
      for (int state : cyclicStates) {
        first[state] = 0;
        for (int slot = state; slot < column.length - 1; slot += states.length) {
          column[slot] = TableEntry.FAIL;
        }
        scheduleWithPredecessors(state, worklist);
      }
    }

    private void scheduleChangedFlags(ColumnAnalysis template, BitSet worklist) {
      for (int state : cyclicStates) {
        scheduleWithPredecessors(state, worklist);
      }
      for (int state = 0; state < first.length; state++) {
        if (first[state] != template.first[state]
            || (first[state] == REACHES_RETURN && isViable(state) != template.isViable(state))) {
          scheduleWithPredecessors(state, worklist);
        }
      }
    }

    private void scheduleWithPredecessors(int state, BitSet worklist) {
      dependencies.schedule(state, worklist);
      dependencies.schedulePredecessors(state, worklist);
    }

    private void computeFollowFlags() {
      follows[routineCount - 1] = true;
      boolean changed;
      do {
        changed = false;
        for (int i = callSites.length - 2; i >= 0; i -= 2) {
          int callee = callSites[i];
          int next = callSites[i + 1];
          if (!follows[callee] && (next < 0 || isViable(next))) {
            follows[callee] = true;
            changed = true;
          }
        }
      } while (changed);
    }

    /** Returns whether the flags of {@code state} changed. */
    private boolean updateFirst(int state) {
      byte oldFlags = first[state];
      first[state] = (byte) computeFirst(states[state]);
      return first[state] != oldFlags;
    }

    /** Returns whether the entries of {@code state} changed. */
    private boolean updateEntries(int state) {
      int entry = isViable(state) ? computeEntry(state) : TableEntry.FAIL;
      boolean changed = entry != column[state];
      column[state] = entry;
      if (hasActions) {
        int entryAfterActions =
            TableEntry.hasKind(TableEntry.EVENT, entry)
                ? column[states.length + states[TableEntry.getState(entry)].getNext()]
                : entry;
        changed |= entryAfterActions != column[states.length + state];
        column[states.length + state] = entryAfterActions;
      }
      return changed;
    }

    private int computeFirst(ProgramState state) {
      return switch (state.getOp()) {
        case READ -> matchedTerminals.get(state.getOperand()) ? READS_SYMBOL : 0;
        case RETURN -> REACHES_RETURN;
        case PEEK ->
            matchedTerminals.get(state.getOperand()) == state.isMatchExpected()
                ? first[state.getNext()]
                : 0;
        case LOOKAHEAD -> state.isMatchExpected() && !mayMatch(state) ? 0 : first[state.getNext()];
        case FALLBACK -> matchedTerminals.get(state.getOperand()) ? first[state.getNext()] : 0;
        case EMIT, FILTER, ENTER, LEAVE, CONSUMED, COUNT, EXIT -> first[state.getNext()];
        case PERFORM, SCAN, INVOKE ->
            state.getOp() == Op.PERFORM && !state.isOpaque()
                ? first[state.getNext()]
                : READS_SYMBOL;
        case FORK -> {
          int union = 0;
          for (int branch : state.getBranches()) {
            union |= first[branch];
          }
          yield union;
        }
        case CALL, BIND -> {
          if (!state.hasCallee()) {
            yield READS_SYMBOL;
          }
          int callee = first[state.getCallee().getFirstState()];
          boolean mayContinue = (callee & REACHES_RETURN) != 0 && state.getCallee().mayBeEmpty();
          yield (callee & READS_SYMBOL) | (mayContinue ? first[state.getNext()] : 0);
        }
      };
    }

    private boolean mayMatch(ProgramState look) {
      return first[look.getCallee().getFirstState()] != 0;
    }

    private boolean isViable(int state) {
      return (first[state] & READS_SYMBOL) != 0
          || (first[state] != 0 && follows[routineOfState[state]]);
    }

    private int computeEntry(int index) {
      ProgramState state = states[index];
      if (isSkipped(state)) {
        return column[state.getNext()];
      }
      int general = TableEntry.of(TableEntry.GENERAL, index);
      return switch (state.getOp()) {
        case READ -> state.getNext();
        case PEEK -> column[state.getNext()];
        case LOOKAHEAD -> mayMatch(state) ? general : column[state.getNext()];
        case EMIT -> TableEntry.of(TableEntry.EVENT, index);
        case RETURN -> TableEntry.of(TableEntry.RETURN, index);
        case SCAN, INVOKE, BIND, FILTER, PERFORM, ENTER, LEAVE, CONSUMED, COUNT, FALLBACK, EXIT ->
            general;
        case FORK -> {
          int viableEntry = TableEntry.FAIL;
          int viableCount = 0;
          for (int branch : state.getBranches()) {
            if (isViable(branch)) {
              viableEntry = column[branch];
              viableCount++;
            }
          }
          yield viableCount == 1 ? viableEntry : general;
        }
        case CALL -> {
          int callee = state.getCallee().getFirstState();
          if (dependencies.isOnCycle(callee)) {
            yield general;
          }
          if (onlyRecognizes && column[callee] >= 0 && alwaysReturns(states[column[callee]])) {
            yield state.getNext();
          }
          boolean returnsImmediately = TableEntry.hasKind(TableEntry.RETURN, column[callee]);
          yield returnsImmediately
              ? column[state.getNext()]
              : TableEntry.of(TableEntry.CALL, index);
        }
      };
    }
  }
}
