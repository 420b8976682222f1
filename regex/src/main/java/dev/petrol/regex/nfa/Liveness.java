package dev.petrol.regex.nfa;

import dev.petrol.regex.nfa.RegexNfaState.Kind;
import dev.petrol.regex.syntax.AssertionContext;
import java.util.Arrays;

/**
 * For each position in a span of text, the states from which a goal state is reachable. A traversal
 * that enters only these live states never backtracks.
 *
 * <p>The sets are rows of bits, computed in one backward pass. For a long text only the first row
 * of each block is stored, and a block is recomputed on demand, so memory grows with the square
 * root of the length.
 */
public final class Liveness {
  /** A table of at most this many words is kept whole. */
  private static final int MAX_FULL_TABLE_WORDS = 1 << 16;

  /** The states from {@code first} to {@code last}, and the {@code goal} state. */
  private record StateRange(int first, int last, int goal) {}

  private final Predecessors predecessors;
  private final StateRange stateRange;
  private final InputText text;
  private final int from;
  private final int to;
  private final boolean endsAnywhere;

  private final int wordsPerRow;
  private final int blockLength;
  private final long[] firstRows;
  private final int[] stack;
  private int stackSize;

  // One even and one odd block, so that a traversal can cross a block boundary in both directions.
  private final long[][] blocks = new long[2][];
  private final int[] loadedBlocks = {-1, -1};

  /** A text and its assertion context. It is not thread-safe. */
  public record InputText(String string, AssertionContext assertionContext) {
    /** Creates a text whose region is all of {@code string}. */
    public InputText(String string) {
      this(string, new AssertionContext(string));
    }

    /** Returns the index after the code point at {@code position}. */
    public int getNextIndex(int position) {
      return position + Character.charCount(string.codePointAt(position));
    }
  }

  private Liveness(
      RegexNfa nfa, StateRange stateRange, InputText text, int from, int to, boolean endsAnywhere) {
    this.predecessors = nfa.getPredecessors();
    this.stateRange = stateRange;
    this.text = text;
    this.from = from;
    this.to = to;
    this.endsAnywhere = endsAnywhere;
    stack = new int[stateRange.last() - stateRange.first() + 1];
    wordsPerRow = (stack.length + 63) / 64;
    int positionCount = to - from + 1;
    blockLength =
        Math.min(
            positionCount,
            Math.max(MAX_FULL_TABLE_WORDS / wordsPerRow, (int) Math.sqrt(positionCount)));
    int lastBlock = (positionCount - 1) / blockLength;
    firstRows = new long[(lastBlock + 2) * wordsPerRow];
    for (int block = lastBlock; block > 0; block--) {
      System.arraycopy(loadBlock(block), 0, firstRows, block * wordsPerRow, wordsPerRow);
    }
  }

  /** The goal is a match that ends anywhere. */
  public static Liveness ofSearch(RegexNfa nfa, InputText text) {
    return new Liveness(nfa, getFullRange(nfa), text, 0, text.string().length(), true);
  }

  /** The goal is a match that ends at {@code to}. */
  public static Liveness ofMatch(RegexNfa nfa, InputText text, int from, int to) {
    return new Liveness(nfa, getFullRange(nfa), text, from, to, false);
  }

  /** The goal is to close, at {@code to}, the sub-expression that the state {@code open} starts. */
  public static Liveness ofSubexpression(RegexNfa nfa, int open, InputText text, int from, int to) {
    int close = nfa.getState(open).getOther().getId();
    return new Liveness(nfa, new StateRange(open, close, close), text, from, to, false);
  }

  private static StateRange getFullRange(RegexNfa nfa) {
    return new StateRange(0, nfa.size() - 1, nfa.getAcceptState().getId());
  }

  /** Returns whether the goal is reachable from {@code state} at {@code position}. */
  public boolean isLive(int state, int position) {
    int bit = state - stateRange.first();
    return (loadBlock((position - from) / blockLength)[getRowOffset(position) + (bit >> 6)]
            & 1L << bit)
        != 0;
  }

  /** Advances {@code \G} to {@code position}. Earlier positions must not be queried again. */
  public void setPreviousMatchEnd(int position) {
    text.assertionContext().setPreviousMatchEnd(position);
    computeRow(loadBlock((position - from) / blockLength), position);
  }

  private int getRowOffset(int position) {
    return (position - from) % blockLength * wordsPerRow;
  }

  /** Returns the rows of a block, followed by the first row of the next. */
  private long[] loadBlock(int block) {
    int slot = block & 1;
    if (loadedBlocks[slot] != block) {
      if (loadedBlocks[slot] < 0) {
        blocks[slot] = new long[(blockLength + 1) * wordsPerRow];
      }
      loadedBlocks[slot] = block;
      System.arraycopy(
          firstRows,
          (block + 1) * wordsPerRow,
          blocks[slot],
          blockLength * wordsPerRow,
          wordsPerRow);
      int start = from + block * blockLength;
      for (int position = start + Math.min(to - start, blockLength - 1);
          position >= start;
          position--) {
        Interrupts.checkInterruptFrequently(position);
        computeRow(blocks[slot], position);
      }
    }
    return blocks[slot];
  }

  /** Computes the row of {@code position} from the next row. */
  private void computeRow(long[] rows, int position) {
    int row = getRowOffset(position);
    String string = text.string();
    if (position > from
        && position < to
        && Character.isSurrogatePair(string.charAt(position - 1), string.charAt(position))) {
      System.arraycopy(rows, row + wordsPerRow, rows, row, wordsPerRow);
      return;
    }
    Arrays.fill(rows, row, row + wordsPerRow, 0);
    if (endsAnywhere || position == to) {
      markLive(rows, row, stateRange.goal());
    }
    if (position < to) {
      markConsumingStates(rows, row, string.codePointAt(position));
    }
    while (stackSize > 0) {
      int live = stack[--stackSize];
      for (int i = predecessors.offsets[live]; i < predecessors.offsets[live + 1]; i++) {
        RegexNfaState state = predecessors.states[i];
        if (state.getKind() == Kind.ASSERTION
            ? text.assertionContext().evaluateAssertion(state.getAssertion(), position)
            : state.getKind() != Kind.CHARS) {
          markLive(rows, row, state.getId());
        }
      }
    }
  }

  private void markConsumingStates(long[] rows, int row, int codePoint) {
    for (int word = 0; word < wordsPerRow; word++) {
      for (long bits = rows[row + wordsPerRow + word]; bits != 0; bits &= bits - 1) {
        int live = stateRange.first() + word * 64 + Long.numberOfTrailingZeros(bits);
        for (int i = predecessors.offsets[live]; i < predecessors.offsets[live + 1]; i++) {
          RegexNfaState state = predecessors.states[i];
          if (state.getKind() == Kind.CHARS && state.getCharSet().contains(codePoint)) {
            markLive(rows, row, state.getId());
          }
        }
      }
    }
  }

  private void markLive(long[] rows, int row, int state) {
    int bit = state - stateRange.first();
    if (bit >= 0 && state <= stateRange.last() && (rows[row + (bit >> 6)] & 1L << bit) == 0) {
      rows[row + (bit >> 6)] |= 1L << bit;
      stack[stackSize++] = state;
    }
  }
}
