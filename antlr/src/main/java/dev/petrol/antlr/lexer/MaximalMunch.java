package dev.petrol.antlr.lexer;

import dev.petrol.parsing.support.Budget;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the longest match at successive offsets. When it scans far past a match without finding a
 * longer one, as in an unclosed comment, it memoises the failure, which keeps lexing linear (Reps,
 * 1998).
 */
final class MaximalMunch implements IntPredicate {
  /** Only offsets that are multiples of this interval are memoised. */
  private static final int MEMO_INTERVAL = 32;

  private static final int MEMO_ENTRY_BYTES = 64;

  private record MemoEntry(LexerDfaState state, int offset) {}

  /** The accepting state of the longest match, or the dead state if there is no match. */
  LexerDfaState acceptState = LexerDfa.DEAD;

  /** The end offset of the longest match. */
  int matchEnd;

  /** The offset of the first symbol on which the DFA had no transition. */
  int failureOffset;

  private final LexerDfa dfa;
  private final LexerRun run;
  private final String text;
  private final Budget budget;

  /**
   * The pairs of state and offset from which no match is reachable. No offset exceeds {@code
   * maxMemoOffset}.
   */
  private final Set<MemoEntry> failureMemo = new HashSet<>();

  private int maxMemoOffset = -1;
  private boolean usedPredicate;

  MaximalMunch(LexerDfa dfa, LexerRun run, String text, Budget budget) {
    this.dfa = dfa;
    this.run = run;
    this.text = text;
    this.budget = budget;
  }

  void findLongestMatch(int mode, int start) {
    run.offset = start;
    LexerDfaState first = dfa.getStartState(mode, this, budget);
    usedPredicate = false;
    acceptState = first.tokenType == LexerNfaStep.NONE ? LexerDfa.DEAD : first;
    matchEnd = start;
    runDfa(first, start);
    budget.consumeSteps(failureOffset - start + 1);
    if (failureOffset - matchEnd > MEMO_INTERVAL && !usedPredicate) {
      memoiseFailure(acceptState.equals(LexerDfa.DEAD) ? first : acceptState);
    }
  }

  /** Evaluates {@code predicate} at the current offset of {@code run}. */
  @Override
  public boolean test(int predicate) {
    usedPredicate = true;
    return dfa.nfa.predicates.get(predicate).test(run);
  }

  private void runDfa(LexerDfaState first, int start) {
    String text = this.text;
    LexerDfaState dead = LexerDfa.DEAD;
    LexerDfaState state = first;
    LexerDfaState matched = acceptState;
    int matchedEnd = matchEnd;
    int memoLimit = maxMemoOffset;
    int offset = start;
    while (offset < text.length() && (offset > memoLimit || !isMemoisedFailure(state, offset))) {
      char symbol = text.charAt(offset);
      LexerDfaState next =
          symbol < LexerDfaState.DENSE_TABLE_SIZE ? state.denseTransitions[symbol] : null;
      int nextOffset = offset + 1;
      if (next == null) {
        next = takeSlowTransition(state, offset);
        nextOffset = run.offset;
      } else if (next.equals(state) && offset > memoLimit) {
        nextOffset = skipSelfLoop(state, nextOffset);
      }
      if (next.equals(dead)) {
        break;
      }
      state = next;
      offset = nextOffset;
      if (state.tokenType != LexerNfaStep.NONE) {
        matched = state;
        matchedEnd = offset;
      }
    }
    LexerDfaState last = offset == text.length() ? takeSlowTransition(state, offset) : dead;
    if (last.tokenType != LexerNfaStep.NONE) {
      matched = last;
      matchedEnd = offset;
    }
    acceptState = matched;
    matchEnd = matchedEnd;
    failureOffset = offset;
  }

  /**
   * Skips the characters on which {@code state} transitions to itself. This is faster than the
   * general loop, since no lookup depends on the previous one.
   */
  private int skipSelfLoop(LexerDfaState state, int from) {
    @Nullable LexerDfaState[] transitions = state.denseTransitions;
    int offset = from;
    while (offset < text.length()
        && text.charAt(offset) < transitions.length
        && state.equals(transitions[text.charAt(offset)])) {
      offset++;
    }
    return offset;
  }

  /**
   * Returns the successor of {@code state}, and moves {@code run.offset} past the symbol, where a
   * predicate expects it.
   */
  private LexerDfaState takeSlowTransition(LexerDfaState state, int offset) {
    int symbol = offset == text.length() ? LexerNfaStep.END : text.codePointAt(offset);
    run.offset = symbol == LexerNfaStep.END ? offset : offset + Character.charCount(symbol);
    return dfa.getNextState(state, symbol, this, budget);
  }

  private boolean isMemoisedFailure(LexerDfaState state, int offset) {
    return offset % MEMO_INTERVAL <= 1 && failureMemo.contains(new MemoEntry(state, offset));
  }

  /**
   * Memoises a failure by rescanning the input after the match. If a surrogate pair spans a
   * multiple of {@code MEMO_INTERVAL}, the next offset is memoised instead.
   */
  private void memoiseFailure(LexerDfaState from) {
    List<MemoEntry> entries = new ArrayList<>();
    LexerDfaState state = from;
    for (int offset = matchEnd; offset < failureOffset && state.isCached; ) {
      state = takeSlowTransition(state, offset);
      boolean crossesInterval = run.offset / MEMO_INTERVAL > offset / MEMO_INTERVAL;
      offset = run.offset;
      if (crossesInterval) {
        entries.add(new MemoEntry(state, offset));
      }
    }
    if (matchEnd > maxMemoOffset) {
      budget.chargeBytes((long) -MEMO_ENTRY_BYTES * failureMemo.size());
      failureMemo.clear();
    }
    for (MemoEntry entry : entries) {
      budget.chargeBytes(failureMemo.add(entry) ? MEMO_ENTRY_BYTES : 0);
    }
    maxMemoOffset = Math.max(maxMemoOffset, failureOffset);
  }
}
