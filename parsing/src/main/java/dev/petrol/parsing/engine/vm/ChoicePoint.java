package dev.petrol.parsing.engine.vm;

import org.jspecify.annotations.Nullable;

/**
 * A snapshot at a choice that has alternatives left: the later branches of a fork, or the later
 * results of a memoised call.
 */
final class ChoicePoint extends Snapshot implements SearchMemo.Entry {
  /** The last deferred action before the choice. */
  final DeferredAction lastAction;

  /** The length of the trail at the choice, counted from the start of the run. */
  final long trailLength;

  /** The {@link Backtracker}'s size of the path up to the choice. */
  final long pathSize;

  /** At a fork, the index of the next viable branch. */
  int nextBranch;

  /** At a call, the memoised call and its next result. */
  @Nullable RecordedCall call;

  RecordedCall.@Nullable CallResult nextResult;

  ChoicePoint(
      ParserMachine machine,
      int state,
      DeferredAction lastAction,
      long trailLength,
      long pathSize) {
    super(machine, state);
    this.lastAction = lastAction;
    this.trailLength = trailLength;
    this.pathSize = pathSize;
  }

  @Override
  public void addTo(SearchMemo memo) {
    memo.addFailure(frame, state, offset, handlers);
  }
}
