package dev.petrol.parsing.engine.vm;

/** Receives the snapshots of a machine that pauses at given offsets. */
public interface PauseListener {
  /** The result of {@link #onPause} that ends the run. */
  int FINISH = -1;

  /**
   * Returns the offset of the next pause, which must be after that of {@code snapshot}.
   *
   * @param furthestOffset the furthest offset at which the run may have ruled out a branch
   */
  int onPause(Snapshot snapshot, int furthestOffset);

  /** Is called when a search abandons its path from {@code offset} on. */
  void onBacktrack(int offset);
}
