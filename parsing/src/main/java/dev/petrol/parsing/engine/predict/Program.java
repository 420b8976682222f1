package dev.petrol.parsing.engine.predict;

import dev.petrol.parsing.engine.compile.CompilationProfile;
import dev.petrol.parsing.engine.compile.CompiledCode;
import dev.petrol.parsing.engine.compile.Mode;
import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.compile.ProgramState.Op;
import dev.petrol.parsing.engine.compile.Routine;
import dev.petrol.parsing.engine.compile.TerminalIndex;
import dev.petrol.parsing.facts.NodeGraph;
import dev.petrol.parsing.ir.Node;
import io.vavr.Lazy;
import org.jspecify.annotations.Nullable;

/**
 * A compiled parser, as an array of states. Its {@link Tables} grow lazily; nothing else changes.
 */
public final class Program {
  /**
   * The lookahead tables, which let a run skip the states that its input decides.
   *
   * @param actionFreeOffset the index in a column of the first entry that skips actions
   */
  public record Tables(ParseTable columns, int actionFreeOffset, LookaheadDfa dfa) {}

  private static final int STATE_BYTES = 100;

  private final ProgramState[] states;
  private final Routine root;
  private final int routineCount;
  private final boolean reordersTrees;
  private final boolean isDependent;
  private final boolean hasRecoveryPoints;
  private final @Nullable Tables tables;
  private final @Nullable Lazy<Tables> recognitionTables;

  private Program(CompiledCode code, boolean hasTables) {
    this.root = code.getRoot();
    this.states = code.getStates();
    this.routineCount = code.getRoutines().length;
    this.reordersTrees = code.reordersTrees();
    this.isDependent =
        !hasTables
            || root.getMode().isEager()
            || hasOp(Op.FILTER, Op.BIND, Op.INVOKE, Op.PERFORM, Op.ENTER);
    this.hasRecoveryPoints = hasOp(Op.FALLBACK);
    Routine[] routines = code.getRoutines();
    TerminalIndex terminals = hasTables ? new TerminalIndex(states) : null;
    this.tables = terminals == null ? null : createTables(routines, terminals, false);
    this.recognitionTables =
        terminals == null ? null : Lazy.of(() -> createTables(routines, terminals, true));
  }

  /** Compiles {@code graph}. If {@code toEnd}, it must match up to the end of the input. */
  public static Program compile(
      NodeGraph graph, CompilationProfile purpose, Mode mode, boolean toEnd) {
    return new Program(CompiledCode.compileGraph(graph, purpose, mode, toEnd), true);
  }

  /** Returns a program without tables, which is quick to compile and slower to run. */
  static Program compileInline(Node node, CompilationProfile purpose, Mode mode) {
    return new Program(CompiledCode.compileInline(node, purpose, mode), false);
  }

  /** Returns the routine in which a run starts. */
  public Routine getRoot() {
    return root;
  }

  public ProgramState getState(int state) {
    return states[state];
  }

  /** Returns the state that an {@link TableEntry} refers to. */
  public ProgramState getEntryState(int entry) {
    return states[entry >= 0 ? entry : TableEntry.getState(entry)];
  }

  /** Returns the state at which the call of a handler's body goes on after an abort. */
  public int getAbortTarget(ProgramState call) {
    return states[call.getNext()].getNext();
  }

  /**
   * Returns about how much memory a call keeps alive. It is 0 for a program with tables, which its
   * node keeps anyway.
   */
  public int getTransientBytes() {
    return tables == null ? STATE_BYTES * (states.length + 2) : 0;
  }

  public int getStateCount() {
    return states.length;
  }

  public int getRoutineCount() {
    return routineCount;
  }

  public @Nullable Tables getTables() {
    return tables;
  }

  /**
   * Returns the tables for a run that needs neither the result's value nor a report of each call.
   */
  public @Nullable Tables getRecognitionTables() {
    return recognitionTables == null ? null : recognitionTables.get();
  }

  /** Returns whether the first of several trees may differ from the preferred one. */
  public boolean reordersTrees() {
    return reordersTrees;
  }

  /** Returns false only if the course of a run depends on no value and no handler. */
  public boolean isDependent() {
    return isDependent;
  }

  public boolean hasRecoveryPoints() {
    return hasRecoveryPoints;
  }

  private Tables createTables(Routine[] routines, TerminalIndex terminals, boolean onlyRecognizes) {
    boolean hasActions = hasOp(Op.EMIT);
    ColumnBuilder lookahead = new ColumnBuilder(states, routines, hasActions, onlyRecognizes);
    int actionFreeOffset = hasActions ? states.length : 0;
    return new Tables(
        new ParseTable(terminals, lookahead),
        actionFreeOffset,
        new LookaheadDfa(states, routineCount, actionFreeOffset));
  }

  private boolean hasOp(Op... ops) {
    for (ProgramState state : states) {
      for (Op op : ops) {
        if (state.getOp() == op) {
          return true;
        }
      }
    }
    return false;
  }
}
