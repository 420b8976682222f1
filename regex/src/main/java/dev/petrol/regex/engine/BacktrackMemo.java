package dev.petrol.regex.engine;

import dev.petrol.regex.nfa.RegexNfa;
import dev.petrol.regex.nfa.RegexNfaState;
import dev.petrol.regex.nfa.RegexNfaState.Kind;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The memo table of {@link MemoBacktracker}: the result of each state at each position. Only states
 * where paths join are stored: any other is reached no more often than its predecessor.
 */
final class BacktrackMemo {
  /**
   * The result of the paths from a state, up to the end of the enclosing body or pattern.
   *
   * @param end the end of the first successful path, or {@link MatchStatus#NO_MATCH}
   * @param target the position at which a lookbehind required the body to end; the entry is valid
   *     for no other
   * @param captures pairs of a slot and its final value
   */
  @SuppressWarnings("ArrayRecordComponent") // The array is immutable; entries are not compared.
  record Entry(int end, int target, int[] captures) {}

  private static final int BLOCK_SIZE = 128;
  private static final int NO_ROW = -1;

  private final int[] rows;
  private final int rowCount;

  /** For each block of positions, a page of entries for each row that has any. */
  private final NavigableMap<Integer, @Nullable Entry[][]> blocks = new TreeMap<>();

  private int currentIndex = -1;
  private @Nullable Entry[][] currentBlock = {};

  /** Adjacent entries are usually equal, and then share one object. */
  private Entry lastEntry = new Entry(MatchStatus.NO_MATCH, 0, new int[0]);

  BacktrackMemo(RegexNfa nfa) {
    rows = computeInDegrees(nfa);
    int count = 0;
    for (int id = 0; id < rows.length; id++) {
      rows[id] = rows[id] > 1 && nfa.getState(id).hasNext() ? count++ : NO_ROW;
    }
    rowCount = count;
  }

  private static int[] computeInDegrees(RegexNfa nfa) {
    int[] inDegrees = new int[nfa.size()];
    inDegrees[nfa.getStartState().getId()]++;
    for (int id = 0; id < inDegrees.length; id++) {
      RegexNfaState state = nfa.getState(id);
      // An atomic group may reach one end position from many start positions.
      inDegrees[state.getNext().getId()] +=
          state.getKind() == Kind.ATOMIC ? 2 : state.hasNext() ? 1 : 0;
      inDegrees[state.getOther().getId()] += state.hasOther() ? 1 : 0;
      inDegrees[state.getBody().getId()] += state.hasBody() ? 1 : 0;
    }
    return inDegrees;
  }

  boolean isMemoised(RegexNfaState state) {
    return rows[state.getId()] != NO_ROW;
  }

  @Nullable Entry get(int state, int position, int target) {
    Entry entry = getPage(state, position)[position % BLOCK_SIZE];
    return entry != null && entry.target == target ? entry : null;
  }

  void put(int state, int position, int end, int target, int[] captures) {
    if (lastEntry.end != end
        || lastEntry.target != target
        || !Arrays.equals(lastEntry.captures, captures)) {
      lastEntry = new Entry(end, target, captures);
    }
    getPage(state, position)[position % BLOCK_SIZE] = lastEntry;
  }

  /** Evicts the blocks before the one that precedes the block of {@code position}. */
  void evictBefore(int position) {
    while (!blocks.isEmpty() && blocks.firstKey() < position / BLOCK_SIZE - 1) {
      blocks.pollFirstEntry();
    }
  }

  private @Nullable Entry[] getPage(int state, int position) {
    if (position / BLOCK_SIZE != currentIndex) {
      currentIndex = position / BLOCK_SIZE;
      currentBlock = blocks.computeIfAbsent(currentIndex, index -> new Entry[rowCount][]);
    }
    int row = rows[state];
    if (currentBlock[row] == null) {
      currentBlock[row] = new Entry[BLOCK_SIZE];
    }
    return currentBlock[row];
  }
}
