package dev.petrol.antlr.lexer;

import dev.petrol.parsing.input.CharSet;

/** One state of an {@link LexerNfa}. Its fields are set once, when the automaton is built. */
final class LexerNfaState {
  enum Op {
    /** Consumes a code point in {@code set}. */
    CHAR_SET,
    /** Matches the end of the input. */
    END,
    /** Follows each of {@code branches}, in priority order. */
    FORK,
    /**
     * A non-greedy fork: a thread that traverses it is dropped once a higher-priority thread of its
     * rule matches.
     */
    LAZY_FORK,
    CALL,
    RETURN,
    /** Continues if the predicate {@code operand} is true. */
    PREDICATE,
    /** Records the action {@code operand}, which runs if the configuration's token is selected. */
    ACTION
  }

  private static final int[] NO_BRANCHES = {};

  Op op = Op.RETURN;
  int next;
  int[] branches = NO_BRANCHES;
  CharSet set = CharSet.NONE;

  /** The callee's first state, or the index of the predicate or the action. */
  int operand;
}
