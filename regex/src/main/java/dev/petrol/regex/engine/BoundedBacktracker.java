package dev.petrol.regex.engine;

import dev.petrol.regex.nfa.Interrupts;
import dev.petrol.regex.nfa.RegexNfa;
import dev.petrol.regex.nfa.RegexNfaState;
import dev.petrol.regex.nfa.RegexNfaState.Kind;
import java.util.Arrays;

/**
 * A bounded backtracking matcher: it follows one path at a time from a given start, and computes
 * the groups.
 *
 * <p>It tests the next character before each choice and pushes no branch that cannot consume it, so
 * most patterns are matched in one pass. It gives up once the backtracked work exceeds a multiple
 * of the length of text read, or when it needs a frame that its bounded stack has dropped.
 */
final class BoundedBacktracker {
  /**
   * A frame is three ints. A backtrack frame holds a state id, a position, and the start of the run
   * that may be shortened, if any. A capture frame holds the slot's complement and its old value.
   */
  private static final int FRAME_SIZE = 3;

  private static final int NOT_A_RUN = -1;
  private static final int MAX_STACK_SIZE = FRAME_SIZE << 16;
  private static final int[] NO_FRAMES = {};

  /** Added to the length of text read when the work limit is computed. */
  private static final int BASE_LENGTH = 16;

  private final RegexEngine engine;
  private final RegexNfa nfa;
  private final SearchInput input;
  private final int[] slots;
  private int[] stack = NO_FRAMES;
  private boolean droppedFrames;

  /** About how many characters the last failed attempt read. */
  int cost;

  BoundedBacktracker(RegexEngine engine, SearchInput input, int[] slots) {
    this.engine = engine;
    this.nfa = engine.getNfa();
    this.input = input;
    this.slots = slots;
  }

  /**
   * Returns the end of the preferred match from {@code start}, or a {@link MatchStatus}.
   *
   * @param whole whether the match must end at {@code limit}
   * @param maxRereadFactor the maximum ratio of backtracked work to the length of text read
   */
  int matchAt(int start, int limit, boolean whole, int maxRereadFactor) {
    CharSequence text = input.text;
    for (int slot = 2; slot < slots.length; slot++) {
      slots[slot] = Slots.UNSET;
    }
    droppedFrames = false;
    RegexNfaState state = nfa.getStartState();
    int position = start;
    int top = 0;
    int furthest = start;
    long backtrackedWork = 0;
    int choiceCount = 0;
    while (true) {
      Kind kind = state.getKind();
      if (kind == Kind.CHARS) {
        int width = position < limit ? getMatchedWidth(state, text, position, limit) : 0;
        if (width > 0) {
          position += width;
          state = state.getNext();
          continue;
        }
      } else if (kind == Kind.SPLIT) {
        if (state.isRun()) {
          int runStart = position;
          position = engine.getCharMatcher(state.getNext()).findRunEnd(text, position, limit);
          if (state.mayBacktrackIntoRun() && position > runStart) {
            top = pushFrame(top, state.getOther().getId(), position, runStart);
          }
          state = state.getOther();
        } else {
          Interrupts.checkInterruptPeriodically(++choiceCount);
          int c = position < limit ? SearchInput.charAt(text, position) : -1;
          if (!isViable(state.getNext(), c, whole)) {
            state = state.getOther();
          } else {
            if (isViable(state.getOther(), c, whole)) {
              top = pushFrame(top, state.getOther().getId(), position, NOT_A_RUN);
            }
            state = state.getNext();
          }
        }
        continue;
      } else if (kind == Kind.ACCEPT) {
        if (!whole || position == limit) {
          return position;
        }
      } else if (kind == Kind.ASSERTION) {
        if (input.evaluateAssertion(state.getAssertion(), position)) {
          state = state.getNext();
          continue;
        }
      } else {
        int oldValue = slots[state.getOperand()];
        if (top > 0) {
          top = pushFrame(top, ~state.getOperand(), oldValue, NOT_A_RUN);
        }
        slots[state.getOperand()] = Slots.computeValue(state, oldValue, position);
        state = state.getNext();
        continue;
      }

      furthest = Math.max(furthest, position);
      top = unwindStack(top, limit, whole);
      if (top == 0) {
        cost = (int) Math.min(backtrackedWork + furthest - start, Integer.MAX_VALUE / 2);
        return droppedFrames ? MatchStatus.GAVE_UP : MatchStatus.NO_MATCH;
      }
      int resumePosition = stack[top - 2];
      backtrackedWork += 1 + position - resumePosition;
      if (backtrackedWork > maxRereadFactor * ((long) furthest - start + BASE_LENGTH)) {
        return MatchStatus.GAVE_UP;
      }
      position = resumePosition;
      state = nfa.getState(stack[top - FRAME_SIZE]);
      if (stack[top - 1] == NOT_A_RUN) {
        top -= FRAME_SIZE;
      }
    }
  }

  private int getMatchedWidth(RegexNfaState state, CharSequence text, int position, int limit) {
    char c = SearchInput.charAt(text, position);
    if (c < CharMatcher.ASCII_SIZE) {
      return state.startsWithAscii(c) ? 1 : 0;
    }
    int codePoint = SearchInput.codePointAt(text, position, limit);
    return engine.getCharMatcher(state).contains(codePoint) ? Character.charCount(codePoint) : 0;
  }

  /** Returns whether {@code state} may succeed before {@code c}, which is -1 at the limit. */
  private static boolean isViable(RegexNfaState state, int c, boolean whole) {
    return c < 0 ? state.isNullable() : state.mayStartWith(c) || (state.isNullable() && !whole);
  }

  private int pushFrame(int height, int operand, int position, int runStart) {
    int top = height < stack.length ? height : growStack();
    stack[top] = operand;
    stack[top + 1] = position;
    stack[top + 2] = runStart;
    return top + FRAME_SIZE;
  }

  /** Grows the full stack, or else drops its older half. Returns its height. */
  private int growStack() {
    int height = stack.length;
    if (height < MAX_STACK_SIZE) {
      stack = Arrays.copyOf(stack, Math.max(8 * FRAME_SIZE, 2 * height));
      return height;
    }
    System.arraycopy(stack, height / 2, stack, 0, height / 2);
    droppedFrames = true;
    return height / 2;
  }

  /** Pops frames until the top frame holds a state and a position at which to resume. */
  private int unwindStack(int from, int limit, boolean whole) {
    int top = from;
    for (; top > 0; top -= FRAME_SIZE) {
      int operand = stack[top - FRAME_SIZE];
      int runStart = stack[top - 1];
      if (operand < 0) {
        slots[~operand] = stack[top - 2];
      } else if (runStart == NOT_A_RUN) {
        break;
      } else {
        RegexNfaState exit = nfa.getState(operand);
        int position = stack[top - 2] - 1;
        while (position >= runStart
            && !isViable(exit, SearchInput.charAt(input.text, position), whole)) {
          position--;
        }
        if (position >= runStart) {
          stack[top - 2] =
              input.isInsideSurrogatePair(position, runStart, limit) ? position - 1 : position;
          break;
        }
      }
    }
    return top;
  }
}
