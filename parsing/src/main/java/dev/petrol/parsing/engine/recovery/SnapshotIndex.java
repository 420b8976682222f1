package dev.petrol.parsing.engine.recovery;

import dev.petrol.parsing.engine.compile.CompilationProfile;
import dev.petrol.parsing.engine.gll.ParseRun;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.value.InputView;
import dev.petrol.parsing.engine.vm.CallFrame;
import dev.petrol.parsing.engine.vm.PauseListener;
import dev.petrol.parsing.engine.vm.Snapshot;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The snapshots of one program along an input, indexed by the furthest offset that each depends on.
 */
final class SnapshotIndex implements PauseListener {
  private static final int MAX_INTERVAL = 1024;

  /** How far a lookahead predicate is assumed to read, which the machine does not report. */
  private static final int TEXT_MARGIN = 16;

  private static final int TOKEN_MARGIN = 4;

  final Program program;
  final CompilationProfile profile;
  private final int margin;
  private final NavigableMap<Integer, Snapshot> snapshots = new TreeMap<>();
  private int targetOffset;

  SnapshotIndex(Program program, CompilationProfile profile, InputView input) {
    this.program = program;
    this.profile = profile;
    this.margin = input.isTokens() ? TOKEN_MARGIN : TEXT_MARGIN;
  }

  /** Returns the last snapshot that is independent of the input from {@code offset} on, if any. */
  @Nullable Snapshot findBefore(int offset) {
    Map.Entry<Integer, Snapshot> entry = snapshots.floorEntry(offset - margin);
    return entry == null ? null : entry.getValue();
  }

  /** Returns the offset of that snapshot, or 0 if there is none. */
  int findResumeOffset(int offset) {
    Snapshot snapshot = findBefore(offset);
    return snapshot == null ? 0 : snapshot.getOffset();
  }

  /** Removes the snapshots that may depend on the input from {@code offset} on. */
  void invalidateFrom(int offset) {
    snapshots.tailMap(offset - margin, false).clear();
  }

  /**
   * Makes {@code run} add its snapshots to this index, at ever shorter intervals as it approaches
   * {@code target}, and finish there.
   */
  void recordUpTo(ParseRun run, int target) {
    invalidateFrom(target);
    targetOffset = target;
    run.getMachine().setPauseListener(this, computeNextPause(findResumeOffset(target)));
  }

  @Override
  public int onPause(Snapshot snapshot, int furthestOffset) {
    if (snapshot.getOffset() >= targetOffset) {
      return FINISH;
    }
    int inherited = snapshots.isEmpty() ? 0 : snapshots.lastKey();
    snapshots.put(Math.max(inherited, furthestOffset), snapshot);
    return computeNextPause(snapshot.getOffset());
  }

  @Override
  public void onBacktrack(int offset) {
    while (!snapshots.isEmpty() && snapshots.lastEntry().getValue().getOffset() >= offset) {
      snapshots.pollLastEntry();
    }
  }

  /**
   * If a call that starts at {@code offset} is active in a snapshot, returns the start of the first
   * known call from the same state and frame. The input between the two consists of whole
   * iterations of a loop. Otherwise it returns {@code offset}.
   */
  int findFirstIteration(int offset) {
    Map.Entry<Integer, Snapshot> next = snapshots.higherEntry(offset);
    int first = offset;
    CallFrame call = next == null ? null : next.getValue().getFrame();
    for (; call != null && !call.isRoot() && call.getStart() >= offset; call = call.getCaller()) {
      if (call.getStart() == offset) {
        first = Math.min(first, findFirstSibling(call));
      }
    }
    return first;
  }

  // Frames are compared by identity.
  @SuppressWarnings("ReferenceEquality")
  private int findFirstSibling(CallFrame call) {
    CallFrame caller = call.getCaller();
    for (Snapshot snapshot :
        snapshots.subMap(caller.getStart(), true, call.getStart(), true).values()) {
      for (CallFrame frame = snapshot.getFrame();
          frame.isDeeperThan(caller);
          frame = frame.getCaller()) {
        if (frame.getCaller() == caller && frame.getCall().equals(call.getCall())) {
          return frame.getStart();
        }
      }
    }
    return call.getStart();
  }

  private int computeNextPause(int offset) {
    int remaining = targetOffset - offset;
    return remaining <= 2 * margin ? targetOffset : offset + Math.min(MAX_INTERVAL, remaining / 2);
  }
}
