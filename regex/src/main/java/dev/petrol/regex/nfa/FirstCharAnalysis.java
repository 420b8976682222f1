package dev.petrol.regex.nfa;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.text.AsciiBits;
import dev.petrol.regex.nfa.RegexNfaState.Kind;
import dev.petrol.regex.syntax.CodePoints;

/** Stores in each state its set of first characters, so that matchers can prune failing paths. */
final class FirstCharAnalysis {

  private FirstCharAnalysis() {}

  /** Visits {@code states} in post-order. The ε-transitions must be acyclic. */
  static void computeFirstChars(RegexNfaState[] states) {
    boolean[] computed = new boolean[states.length];
    int[] path = new int[states.length];
    for (int root = states.length - 1; root >= 0; root--) {
      int depth = 0;
      path[0] = root;
      while (!computed[root]) {
        RegexNfaState state = states[path[depth]];
        if (state.kind == Kind.CHARS) {
          setFirstChars(state, state.getCharSet());
        } else if (isOpaque(state)) {
          state.low = state.high = -1;
          state.hasNonAscii = state.nullable = true;
        } else if (!state.hasNext()) {
          state.nullable = state.kind == Kind.ACCEPT;
        } else {
          RegexNfaState next = state.kind == Kind.ATOMIC ? state.body : state.next;
          RegexNfaState other = state.kind == Kind.SPLIT ? state.other : next;
          if (!computed[next.id] || !computed[other.id]) {
            path[++depth] = computed[next.id] ? other.id : next.id;
            continue;
          }
          mergeFirstChars(state, next, other);
        }
        computed[state.id] = true;
        depth--;
      }
    }
  }

  /**
   * Returns whether a state must be tried before any character. That includes a lookaround with
   * groups, as it captures even on a path that then fails.
   */
  private static boolean isOpaque(RegexNfaState state) {
    return state.kind == Kind.END_OF_BODY
        || state.kind == Kind.CHARS_BEFORE
        || state.kind == Kind.BACK_REFERENCE
        || (state.kind == Kind.LOOKAROUND && state.operand > 0);
  }

  private static void setFirstChars(RegexNfaState state, CharSet set) {
    state.low = AsciiBits.computeLowMask(set);
    state.high = AsciiBits.computeHighMask(set);
    state.hasNonAscii = CodePoints.getMaxCodePoint(set) >= AsciiBits.SIZE;
  }

  private static void mergeFirstChars(
      RegexNfaState state, RegexNfaState next, RegexNfaState other) {
    state.low = next.low | other.low;
    state.high = next.high | other.high;
    state.hasNonAscii = next.hasNonAscii || other.hasNonAscii;
    state.nullable = next.nullable || other.nullable;
    if (state.kind == Kind.SPLIT && next.kind == Kind.CHARS && next.next == state) {
      state.isRun = true;
      state.mayBacktrackIntoRun =
          other.nullable
              || ((next.low & other.low) | (next.high & other.high)) != 0
              || (next.hasNonAscii && other.hasNonAscii);
    }
  }
}
