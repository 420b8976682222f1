package dev.petrol.regex.nfa;

import dev.petrol.regex.nfa.RegexNfaState.Kind;
import dev.petrol.regex.syntax.PatternLimitException;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Applies an {@link EmptyIteration} rule to an NFA, by pairing each state with the repetition whose
 * current iteration has consumed nothing yet. Tracking one such repetition suffices. If an empty
 * iteration ends the loop it is the outermost, as all inside it are empty too; if it is forbidden
 * it is the innermost, which no path leaves without consuming input.
 */
final class EmptyIterationUnfolder {
  private static final int MAX_STATES = 1_000_000;
  private static final int NONE = 0;

  /** A repetition is identified by its nesting depth, from 1. */
  private record LoopState(RegexNfaState state, int emptyLoopDepth) {}

  private final RegexNfa sourceNfa;
  private final boolean endsLoop;
  private final List<LoopState> loopStates = new ArrayList<>();
  private final List<RegexNfaState> states = new ArrayList<>();
  private final Map<LoopState, RegexNfaState> copies = new HashMap<>();

  EmptyIterationUnfolder(RegexNfa sourceNfa, EmptyIteration rule) {
    this.sourceNfa = sourceNfa;
    this.endsLoop = rule == EmptyIteration.ENDS_THE_LOOP;
  }

  RegexNfa unfold() {
    RegexNfaState start = getOrCreateCopy(sourceNfa.getStartState(), NONE);
    for (int id = 0; id < states.size(); id++) {
      RegexNfaState copy = states.get(id);
      LoopState loopState = loopStates.get(id);
      if (copy.hasNext()) {
        boolean hasConsumed = copy.kind == Kind.ATOMIC || copy.kind == Kind.BACK_REFERENCE;
        copy.next =
            getOrCreateCopy(loopState.state.next, hasConsumed ? NONE : loopState.emptyLoopDepth);
      }
      if (copy.hasBody()) {
        copy.body = getOrCreateCopy(loopState.state.body, NONE);
      }
      if (copy.hasOther()) {
        copy.other = getOrCreateCopy(loopState.state.other, loopState.emptyLoopDepth);
      }
    }
    RegexNfaState accept = getOrCreateCopy(sourceNfa.getAcceptState(), NONE);
    return new RegexNfa(
        sourceNfa.getPattern(), states.toArray(new RegexNfaState[0]), start, accept);
  }

  private RegexNfaState getOrCreateCopy(RegexNfaState state, int emptyLoopDepth) {
    LoopState loopState = skipMarkerStates(state, emptyLoopDepth);
    RegexNfaState copy = copies.get(loopState);
    if (copy != null) {
      return copy;
    } else if (states.size() == MAX_STATES) {
      throw new PatternLimitException(
          "With its nested repetitions unfolded, the pattern is larger than the limit of "
              + MAX_STATES
              + " states",
          sourceNfa.getPattern(),
          state.source.span().start());
    }
    copy =
        loopState.state.copyWithKind(
            loopState.state.kind == Kind.ITERATED ? Kind.FAIL : loopState.state.kind);
    copies.put(loopState, copy);
    loopStates.add(loopState);
    states.add(copy);
    return copy;
  }

  /** Returns the next state that the result retains, or the end of a forbidden iteration. */
  private LoopState skipMarkerStates(RegexNfaState from, int emptyLoopDepth) {
    RegexNfaState state = from;
    int loopDepth = emptyLoopDepth;
    while (true) {
      RegexNfaState next = state.next;
      switch (state.kind) {
        case CHARS, CHARS_BEFORE, END_OF_BODY, ACCEPT, FAIL -> {
          return new LoopState(state, NONE);
        }
        case ASSERTION, SPLIT, SEAL, LOOKAROUND, ATOMIC, BACK_REFERENCE -> {
          return new LoopState(state, loopDepth);
        }
        case OPEN, CLOSE, JUMP -> {
          if (state.source instanceof RegexExpr.Group) {
            return new LoopState(state, loopDepth);
          }
        }
        case REQUIRED -> loopDepth = endsLoop && loopDepth == NONE ? state.operand : loopDepth;
        case OPTIONAL -> loopDepth = !endsLoop || loopDepth == NONE ? state.operand : loopDepth;
        case ITERATED -> {
          if (endsLoop && loopDepth != NONE) {
            next = state.other;
            loopDepth = loopDepth == state.operand ? NONE : loopDepth;
          } else if (loopDepth == state.operand) {
            return new LoopState(state, NONE);
          }
        }
      }
      state = next;
    }
  }
}
