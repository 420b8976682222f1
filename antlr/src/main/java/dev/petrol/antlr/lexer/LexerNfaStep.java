package dev.petrol.antlr.lexer;

import dev.petrol.antlr.lexer.LexerNfaState.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One step of the NFA simulation: advances configurations over a symbol and computes their epsilon
 * closure, in priority order. Once a configuration has matched, the lower-priority ones of its rule
 * that have traversed a non-greedy fork are dropped.
 */
final class LexerNfaStep {
  /** The symbol at the end of the input. */
  static final int END = -1;

  /** A pseudo-symbol that consumes nothing, for the closure at the start of a token. */
  static final int START = -2;

  static final int NONE = -1;

  final List<LexerConfig> reached = new ArrayList<>();

  /**
   * A predicate whose result is required but is not in {@code predicateResults}, which leaves the
   * step incomplete; or {@link #NONE}.
   */
  int pendingPredicate = NONE;

  private final LexerNfa nfa;
  private final int symbol;
  private final Map<Integer, Boolean> predicateResults;
  private final Set<LexerConfig> visited = new HashSet<>();
  private final Deque<LexerConfig> pending = new ArrayDeque<>();
  private int matchedRule = NONE;

  LexerNfaStep(
      LexerNfa nfa,
      List<LexerConfig> sourceConfigs,
      int symbol,
      Map<Integer, Boolean> predicateResults) {
    this.nfa = nfa;
    this.symbol = symbol;
    this.predicateResults = predicateResults;
    for (LexerConfig config : sourceConfigs) {
      LexerNfaState state = nfa.states.get(config.state());
      boolean matches = symbol == END ? state.op == Op.END : state.set.contains(symbol);
      if (symbol == START || (matches && !isPruned(config))) {
        pending.push(symbol == START ? config : config.withState(state.next));
      }
      while (!pending.isEmpty() && pendingPredicate == NONE) {
        LexerConfig next = pending.pop();
        if (visited.add(next)) {
          expandClosure(next);
        }
      }
    }
  }

  private boolean isPruned(LexerConfig config) {
    return config.isLazy() && config.rule() == matchedRule;
  }

  private void expandClosure(LexerConfig config) {
    LexerNfaState state = nfa.states.get(config.state());
    int rule = config.rule();
    IntStack callStack = config.callStack();
    switch (state.op) {
      case CHAR_SET, END -> {
        if (state.op == Op.END && symbol == END) {
          pending.push(config.withState(state.next));
        } else if (!isPruned(config)) {
          reached.add(config);
        }
      }
      case FORK, LAZY_FORK -> {
        boolean isLazy = config.isLazy() || state.op == Op.LAZY_FORK;
        for (int i = state.branches.length - 1; i >= 0; i--) {
          pending.push(
              new LexerConfig(state.branches[i], rule, callStack, config.actions(), isLazy));
        }
      }
      case CALL -> {
        // A tail call pushes nothing, unless it is the outermost call: an empty stack identifies
        // the token's own rule, the only one whose actions are recorded.
        IntStack calleeStack =
            state.next == nfa.exitState && callStack.size > 0
                ? callStack
                : new IntStack(state.next, callStack);
        pending.push(
            new LexerConfig(state.operand, rule, calleeStack, config.actions(), config.isLazy()));
      }
      case RETURN -> {
        if (callStack.size > 0) {
          pending.push(
              new LexerConfig(
                  callStack.top, rule, callStack.tail, config.actions(), config.isLazy()));
        } else {
          reached.add(config);
          matchedRule = rule;
        }
      }
      case PREDICATE -> {
        Boolean holds = predicateResults.get(state.operand);
        if (holds == null) {
          pendingPredicate = state.operand;
        } else if (holds) {
          pending.push(config.withState(state.next));
        }
      }
      case ACTION -> {
        // An action that a loop traverses again is recorded only once; otherwise an empty loop
        // would not terminate.
        boolean recordsAction = callStack.size == 0 && !config.actions().contains(state.operand);
        IntStack actions =
            recordsAction ? new IntStack(state.operand, config.actions()) : config.actions();
        pending.push(new LexerConfig(state.next, rule, callStack, actions, config.isLazy()));
      }
    }
  }
}
