package dev.petrol.parsing.engine.vm;

import dev.petrol.parsing.engine.value.LinkedStack;
import dev.petrol.parsing.run.HandlerStack;
import org.jspecify.annotations.Nullable;

/**
 * An immutable configuration of a machine, from which a run can resume. Taking one costs constant
 * time, since the stacks are persistent. It does not include the values that only the result needs.
 */
public sealed class Snapshot permits ChoicePoint {
  final ColumnReader reader;
  final int state;
  final int offset;
  final CallFrame frame;
  final HandlerStack handlers;

  /** A private copy of the eager value stack, or null if that is empty. */
  final @Nullable LinkedStack eagerValues;

  /** Saves {@code machine}, which is about to execute {@code state}. */
  Snapshot(ParserMachine machine, int state) {
    this.reader = machine.reader;
    this.state = state;
    this.offset = machine.offset;
    this.frame = machine.frame;
    this.handlers = machine.handlers;
    this.eagerValues = machine.eagerValues.isEmpty() ? null : new LinkedStack(machine.eagerValues);
  }

  public int getOffset() {
    return offset;
  }

  public CallFrame getFrame() {
    return frame;
  }
}
