package dev.petrol.parsing.engine.vm;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A search for a parse other than the one that a machine is following. It runs on a machine of its
 * own, which only recognises, and starts from the first machine's choice points, newest first.
 */
final class AlternativeSearch {
  private final ParserMachine origin;
  private final ParserMachine machine;
  private final Backtracker backtracker;
  private ParserMachine.Status status = ParserMachine.Status.UNDECIDED;

  /** Takes over {@code choices}, whose alternatives {@code origin} must not try afterwards. */
  AlternativeSearch(ParserMachine origin, List<ChoicePoint> choices) {
    this.origin = origin;
    this.machine = origin.createAlternativeMachine(choices.get(0).offset);
    this.backtracker = machine.getBacktracker();
    backtracker.adoptChoices(choices);
  }

  /**
   * Searches until it finds a parse, has tried every alternative, or comes to a choice after {@code
   * lastOffset}. In the last case, or past its limits, it is {@code UNDECIDED}. It can be resumed.
   */
  ParserMachine.Status runUpTo(int lastOffset) {
    backtracker.setLastOffset(lastOffset);
    if (status == ParserMachine.Status.UNDECIDED) {
      status = machine.runToEnd();
    }
    origin.updateFurthestOffset(machine.getFurthestOffset());
    origin.getPredictor().updateFurthestOffset(machine.getPredictor().getFurthestOffset());
    backtracker.releaseMemo();
    return status == ParserMachine.Status.REJECTED && !backtracker.isExhaustive()
        ? ParserMachine.Status.UNDECIDED
        : status;
  }

  /** Returns the choice at which the parse that was found leaves the first machine's path. */
  @Nullable Snapshot getDivergence() {
    return backtracker.getLastAdoptedChoice();
  }
}
